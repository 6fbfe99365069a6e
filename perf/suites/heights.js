// Virtual scrolling: a row gets a new height, and then the row at an offset is found.
import { generate, randomIntegers } from '../support/data.js';
import { adapt } from '../support/packages.js';

const IN_PLACE = 'prefix sums, in place';
const COPIED = 'prefix sums, new state';

const LEAST_HEIGHT = 20;
const ROWS_ON_SCREEN = 40;

function perdureList({ measure, Vector }) {
  return (start) => {
    const { indexAt } = measure((row) => row.height);
    let rows = Vector.from(start);
    return {
      edit: (row) => (rows = rows.set(row.id, row)),
      find: (offset) => indexAt(rows, offset),
    };
  };
}

/** Every sum is added up again. In place, nothing is allocated; otherwise the rows and the sums are a new state. */
const prefixSumList = (isInPlace) => () => (start) => {
  let rows = start.slice();
  let ends = new Float64Array(rows.length);
  return {
    edit(row) {
      if (!isInPlace) [rows, ends] = [rows.slice(), new Float64Array(rows.length)];
      rows[row.id] = row;
      addUp(rows, ends);
    },
    find(offset) {
      let [low, high] = [0, rows.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (ends[middle] > offset) high = middle;
        else low = middle + 1;
      }
      return low;
    },
  };
};

function addUp(rows, ends) {
  for (let i = 0, sum = 0; i < rows.length; i++) ends[i] = sum += rows[i].height;
}

/** A row is a line whose length, with its line break, is the height. */
function codemirrorList({ Text }) {
  const lines = generate(100, (length) => 'x'.repeat(length));
  const texts = lines.map((line) => Text.of([line]));
  return (start) => {
    let text = Text.of(start.map(({ height }) => lines[height - 1]));
    return {
      edit({ id, height }) {
        const { from, to } = text.line(id + 1);
        text = text.replace(from, to, texts[height - 1]);
      },
      find: (offset) => text.lineAt(offset).number - 1,
    };
  };
}

const row = (name, spanOf) => ({
  name,
  growth: true,
  setup(makeList, size) {
    const below = randomIntegers(size);
    const rowFor = (id) => ({ id, height: LEAST_HEIGHT + below(60) });
    const rows = generate(size, rowFor);
    const list = makeList(rows);
    const span = spanOf(size);
    const edited = new Set();
    return {
      ops: 1,
      input() {
        const id = ((size - span) >> 1) + below(span);
        edited.add(id);
        return [rowFor(id), (((size - span) >> 1) + below(span)) * LEAST_HEIGHT];
      },
      run: (input) => (list.edit(input[0]), list.find(input[1])),
      // Each library has had time for another number of edits, so they are taken back before the results are compared.
      check() {
        for (const id of [...edited, 0]) list.edit(rows[id]);
        return generate(20, (i) => list.find(((i * 7919) % size) * LEAST_HEIGHT));
      },
    };
  },
});

export default {
  title: 'Row heights',
  sizes: [1000, 100_000],
  leastTime: 800,
  shown: [IN_PLACE, COPIED, 'codemirror'],
  libraries: adapt({
    perdure: perdureList,
    [IN_PLACE]: prefixSumList(true),
    [COPIED]: prefixSumList(false),
    codemirror: codemirrorList,
  }),
  rows: [
    row('edit and find, anywhere', (size) => size),
    row(`edit and find, within ${ROWS_ON_SCREEN} rows`, () => ROWS_ON_SCREEN),
  ],
};
