import { randomKeys, shuffled, SMALL } from '../support/data.js';
import { adapt } from '../support/packages.js';

function fields(library, size) {
  const object = Object.fromEntries(randomKeys('string', size).map((key, i) => [key, i]));
  // Names as the engine holds them for properties, which is how they are when written in a program.
  const keys = shuffled(Object.keys(object));
  // Every field is set, as it is in a record that has been in use.
  const record = keys.reduce((next, key) => next.set(key, object[key] + 1), library.from(object));
  return { keys, record };
}

function getEach(record, keys) {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum = (sum + record.get(keys[i])) & SMALL;
  return sum;
}

function setEach(record, keys) {
  for (let i = 0; i < keys.length; i++) record = record.set(keys[i], -i);
  return record;
}

export default {
  title: 'FixedMap',
  sizes: [10, 100],
  libraries: adapt({
    perdure: ({ FixedMap }) => ({ from: (object) => FixedMap.fromObject(object) }),
    immutable: ({ Record }) => ({ from: (object) => Record(object)() }),
  }),
  rows: [
    {
      name: 'get',
      setup(library, size) {
        const { record, keys } = fields(library, size);
        return { ops: size, run: () => getEach(record, keys) };
      },
    },
    {
      name: 'set',
      setup(library, size) {
        const { record, keys } = fields(library, size);
        return { ops: size, run: () => setEach(record, keys), check: (result) => getEach(result, keys) };
      },
    },
  ],
};
