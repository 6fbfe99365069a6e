// Lists of records that arrive as copies, so that nothing is shared and only their ids line them up.
import { fixture, generate, randomIntegers, range, shuffled } from '../support/data.js';
import { adapt } from '../support/packages.js';

const record = (id) => ({ id, title: `Record ${id}`, done: false, rank: id % 100 });
const copyOf = (records) => JSON.parse(JSON.stringify(records));

const CHANGES = {
  '1% edited': (records) => records.map((old, i) => (i % 100 === 50 ? { ...old, done: true } : old)),
  shifted: (records) => [
    ...records.slice(records.length / 10),
    ...generate(records.length / 10, (i) => record(-1 - i)),
  ],
  reversed: (records) => records.toReversed(),
  shuffled: (records) => shuffled(records),
};

const versions = fixture((_, change, size) => {
  const base = generate(size, record);
  const middle = size >> 1;
  return { base, ours: base.with(middle, { ...base[middle], title: 'Ours' }), theirs: copyOf(CHANGES[change](base)) };
});

const OPERATIONS = {
  diff: (library, { base, theirs }) => ({ run: () => library.diff(base, theirs), check: library.countOf }),
  applyPatch({ applyPatch, diff }, { base, theirs }) {
    const patch = diff(base, theirs);
    return { run: () => applyPatch(base, patch), check: (result) => result[7].id, expected: theirs[7].id };
  },
  merge3: ({ merge3 }, { base, ours, theirs }) => ({
    run: () => merge3(base, ours, theirs),
    check: ({ value, conflicts }) => [value.length, conflicts.length],
    expected: [theirs.length, 0],
  }),
};

const copyRows = Object.entries(OPERATIONS).flatMap(([operation, task]) =>
  Object.keys(CHANGES).map((change) => ({
    name: `${operation} of a copy, ${change}`,
    // jsondiffpatch takes quadratic time and memory once records change places.
    ...(operation === 'diff' && change === '1% edited' ? {} : { only: ['perdure'] }),
    setup: (library, size) => ({ ops: 1, ...task(library, versions(library, change, size)) }),
  })),
);

/** Ten edits to a Vector: ticks, insertions, removals and moves. */
function tenEdits(vector, seed) {
  const below = randomIntegers(seed);
  return range(10).reduce((next, i) => {
    const index = below(next.size);
    if (i % 4 === 0) return next.update(index, (old) => ({ ...old, done: true }));
    if (i % 4 === 1) return next.insert(index, record(-100 * seed - i));
    return i % 4 === 2 ? next.remove(index) : next.remove(index).insert(below(next.size - 1), next.get(index));
  }, vector);
}

export default {
  title: 'Patches and merges of records',
  sizes: [10_000, 100_000],
  libraries: adapt({
    perdure: (exports) => ({ ...exports, countOf: (patch) => patch.length }),
    jsondiffpatch({ create }) {
      const differ = create({ objectHash: (item) => item.id });
      // A delta has one key for each changed element, and one that marks it as an array's.
      return { diff: (a, b) => differ.diff(a, b), countOf: (delta) => Object.keys(delta).length - 1 };
    },
  }),
  rows: [
    ...copyRows,
    {
      name: 'merge3 of versions of a Vector, ten edits a side',
      only: ['perdure'],
      setup({ merge3, Vector }, size) {
        const base = Vector.generate(size, record);
        const [ours, theirs] = [tenEdits(base, 1), tenEdits(base, 2)];
        return { ops: 1, run: () => merge3(base, ours, theirs), check: ({ value }) => value.size, expected: size + 2 };
      },
    },
  ],
};
