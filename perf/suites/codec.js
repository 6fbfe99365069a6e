import { generate } from '../support/data.js';
import { adapt } from '../support/packages.js';

const records = (size) => generate(size, (id) => ({ id, name: `item ${id}`, done: id % 3 === 0 }));

const row = (name, plain, wrap, last) => ({
  name,
  growth: true,
  setup(library, size) {
    const value = library.hold(plain(records(size)), wrap);
    return { ops: size, run: () => library.roundTrip(value), check: (result) => last(result, size - 1) };
  },
});

const read = (container, key) => (container.get ? container.get(key) : container[key]);

export default {
  title: 'pack plus unpack, for each small record',
  sizes: [100_000],
  libraries: adapt({
    perdure: (exports) => ({
      hold: (plain, wrap) => wrap(exports, plain),
      roundTrip: (value) => exports.unpack(exports.pack(value)),
    }),
    'JSON round trip': () => ({ hold: (plain) => plain, roundTrip: (value) => JSON.parse(JSON.stringify(value)) }),
  }),
  rows: [
    row(
      'Vector',
      (items) => items,
      ({ Vector }, items) => Vector.from(items),
      read,
    ),
    row(
      'HashMap',
      (items) => Object.fromEntries(items.map((item) => [`k${item.id}`, item])),
      ({ HashMap }, object) => HashMap.fromObject(object),
      (result, id) => read(result, `k${id}`),
    ),
  ],
};
