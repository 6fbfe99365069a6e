import { range, SMALL } from '../support/data.js';
import { adapt } from '../support/packages.js';

const triple = (n) => n * 3;
const isEven = (n) => n % 2 === 0;
const add = (sum, n) => (sum + n) & SMALL;

const row = (name, sourceOf) => ({
  name: `map, filter, reduce over ${name}`,
  setup(library, size) {
    const source = sourceOf(library, range(size));
    return { ops: size, run: () => library.lazy(source).map(triple).filter(isEven).reduce(add, 0) };
  },
});

export default {
  title: 'seq',
  sizes: [100_000],
  libraries: adapt({
    perdure: ({ seq, Vector }) => ({ lazy: seq, list: (items) => Vector.from(items) }),
    immutable: ({ Seq, List }) => ({ lazy: Seq, list: List }),
  }),
  rows: [row('an array', (_, items) => items), row('a vector', (library, items) => library.list(items))],
};
