import { HashMap, pack, UndoHistory, unpack, Vector } from 'perdure';

/** Has a worker add a step to a history, and describes the history that comes back. */
export async function roundTrip() {
  const first = { rows: Vector.generate(10000, (id) => ({ id })), totals: HashMap.empty(), at: new Date(5) };
  const sent = UndoHistory.of(first).push({ ...first, rows: first.rows.set(0, { id: 5000 }) });
  const worker = new Worker('worker.js', { type: 'module' });
  const reply = await new Promise((resolve, reject) => {
    worker.addEventListener('message', ({ data }) => resolve(data));
    worker.addEventListener('error', ({ message }) => reject(new Error(message)));
    worker.postMessage(pack(sent));
  });
  const history = unpack(reply);
  const [oldest, middle, newest] = Array.from(history.entries(), ({ state }) => state);
  return {
    steps: history.index,
    total: newest.totals.get('ids'),
    time: newest.at.getTime(),
    firstIds: [oldest.rows.first().id, newest.rows.first().id],
    sharesVector: middle.rows === newest.rows,
    sharedRows: oldest.rows.filter((row, i) => row === newest.rows.get(i)).size,
  };
}
