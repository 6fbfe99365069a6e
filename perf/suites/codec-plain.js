// JSON gets the records alone, in the order in which they were made, and reads them into a native Map by their ids.
import { generate } from '../support/data.js';
import { adapt } from '../support/packages.js';

const recordsOf = (size) => generate(size, (id) => ({ id, name: `item ${id}`, done: id % 3 === 0 }));

const codecOf = ({ HashMap, pack, unpack }) => ({
  hold: (records) => HashMap.from(records.map((record) => [record.id, record])),
  pack,
  write: (map) => JSON.stringify(pack(map)),
  read: (text) => unpack(JSON.parse(text)),
});

function readJson(text) {
  const map = new Map();
  for (const record of JSON.parse(text)) map.set(record.id, record);
  return map;
}

const summaryOf = (map) => [map.size, map.get(map.size - 1)];

const writing = (name, method) => ({
  name,
  // The row after it has all the work.
  aside: method === 'pack',
  setup(library, size) {
    const held = library.hold(recordsOf(size));
    const check = (data) => summaryOf(library.read(typeof data === 'string' ? data : JSON.stringify(data)));
    return { ops: size, run: () => library[method](held), check };
  },
});

export default {
  title: 'A HashMap of plain records, to text and back',
  sizes: [100_000],
  leastTime: 1500,
  needsRelease: true,
  shown: ['0.2.0'],
  libraries: adapt({
    perdure: codecOf,
    '0.2.0': codecOf,
    JSON: () => ({ hold: (records) => records, pack: JSON.stringify, write: JSON.stringify, read: readJson }),
  }),
  rows: [
    writing('pack alone', 'pack'),
    writing('pack and stringify', 'write'),
    {
      name: 'parse and unpack',
      setup(library, size) {
        const text = library.write(library.hold(recordsOf(size)));
        return { ops: size, run: () => library.read(text), check: summaryOf };
      },
    },
  ],
};
