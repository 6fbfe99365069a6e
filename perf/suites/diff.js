import { randomIntegers, randomKeys, range } from '../support/data.js';
import { adapt, packages } from '../support/packages.js';

const BASELINE = 'entry by entry';

/** Ten edits to a map: six values set, two keys deleted and two added. */
function mapsOf(Kind, size) {
  const keys = randomKeys('string', size + 2);
  const a = Kind.from(keys.slice(2).map((key, i) => [key, i]));
  const some = range(8).map((i) => keys[2 + Math.floor(((i + 0.5) * size) / 8)]);
  return [a, a.deleteAll(some.slice(6)).setAll([...some.slice(0, 6), keys[0], keys[1]].map((key) => [key, -1]))];
}

function compareMaps(a, b) {
  let changes = 0;
  let shared = 0;
  a.forEach((value, key) => {
    const other = b.get(key);
    if (other !== undefined) shared++;
    if (other !== value) changes++;
  });
  return changes + b.size - shared;
}

function vectorsOf(Vector, size, edit) {
  const a = Vector.from(range(size));
  const below = randomIntegers(size);
  return [a, range(10).reduce((vector, i) => edit(vector, below(size - 10), i), a)];
}

/** The elements rise and new ones are negative, so one pass is enough even after inserts and removals. */
function compareVectors(a, b) {
  const theirs = b.values();
  let changes = 0;
  let other = theirs.next().value;
  for (const item of a) {
    while (other === -2) [changes, other] = [changes + 1, theirs.next().value];
    if (other !== item) changes++;
    if (other === item || other === -1) other = theirs.next().value;
  }
  return changes;
}

const row = (name, make, compare) => ({
  name,
  growth: true,
  setup(library, size) {
    const [a, b] = make(library.exports, size);
    return { ops: 1, run: library.diffs ? () => library.exports.diff(a, b).length : () => compare(a, b), expected: 10 };
  },
});

/** Two versions that were edited apart and have the same contents again. */
const equalsRow = (name, make) => ({
  name: `equals, ${name}`,
  growth: true,
  only: ['perdure'],
  setup({ exports }, size) {
    const a = make(exports, size);
    const b = range(10).reduce((next, i) => next.set((i * size) / 10, -1).set((i * size) / 10, (i * size) / 10), a);
    return { ops: 1, run: () => a.equals(b), expected: true };
  },
});

const shifting = (vector, index, i) => (i % 2 ? vector.insert(index, -2) : vector.remove(index));

export default {
  title: 'diff of two versions ten edits apart',
  sizes: [100_000],
  shown: [BASELINE],
  mixedAs: { [BASELINE]: 'perdure' },
  libraries: adapt({
    perdure: (exports) => ({ exports, diffs: true }),
    [BASELINE]: async () => ({ exports: await packages.perdure() }),
  }),
  rows: [
    row('HashMap', ({ HashMap }, size) => mapsOf(HashMap, size), compareMaps),
    row('OrderedMap', ({ OrderedMap }, size) => mapsOf(OrderedMap, size), compareMaps),
    row('Vector, sets', ({ Vector }, size) => vectorsOf(Vector, size, (v, index) => v.set(index, -1)), compareVectors),
    row('Vector, inserts and removals', ({ Vector }, size) => vectorsOf(Vector, size, shifting), compareVectors),
    equalsRow('Vector', ({ Vector }, size) => Vector.from(range(size))),
    equalsRow('OrderedMap', ({ OrderedMap }, size) => OrderedMap.from(range(size).entries())),
  ],
};
