import { pack, unpack } from 'perdure';

self.addEventListener('message', ({ data }) => {
  const history = unpack(data);
  const { present } = history;
  const total = present.rows.reduce((sum, row) => sum + row.id, 0);
  self.postMessage(pack(history.push({ ...present, totals: present.totals.set('ids', total) })));
});
