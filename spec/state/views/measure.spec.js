import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { assert } from 'chai';
import { HashMap, measure, Vector } from 'perdure';
import { readTrace } from '../../../docs/examples/replay/trace.js';
import { deepFreeze, throwsCode } from '../../support/assertions.js';
import { survivors } from '../../support/collect.js';
import { effort, Random, withSeeds } from '../../support/random.js';

const itself = (value) => value;

function prefixSums(sizes) {
  const sums = [0];
  for (const size of sizes) sums.push(sums.at(-1) + size);
  return sums;
}

function checkAgainst(sizes, { total, offsetOf, indexAt }, vector, random) {
  const sums = prefixSums(sizes);
  const end = sums.at(-1);
  assert.strictEqual(total(vector), end);
  for (const index of [0, sizes.length, ...random.array(5, () => random.int(sizes.length))]) {
    assert.strictEqual(offsetOf(vector, index), sums[index]);
    for (const offset of [sums[index], sums[index] - 0.25, random.next() * end]) {
      assert.strictEqual(indexAt(vector, offset), offset < end ? sums.findLastIndex((sum) => sum <= offset) : -1);
    }
  }
}

const EDITS = [
  (vector, make) => vector.push(make()),
  (vector, make) => vector.unshift(make()),
  (vector) => vector.pop().shift(),
  (vector, make, random) => vector.splice(random.int(vector.size), 1, make()),
  // Two edits in one place leave a focus.
  (vector, make) => vector.splice(vector.size >> 1, 0, make()).splice(vector.size >> 1, 0, make()),
  (vector, make, random) =>
    vector.splice(random.int(vector.size), random.skewed(200), ...random.array(random.skewed(200), make)),
  (vector, _, random) => vector.slice(random.skewed(vector.size)).concat(vector.slice(0, random.skewed(vector.size))),
];

/** Calls `check` with random versions, of which some are new, and some old or unrelated. */
function withVersions(random, make, check) {
  const versions = random.array(2, () => Vector.generate(random.skewed(3000), make));
  for (let step = 0; step < 60 * effort.steps; step++) {
    const base = random.chance(0.7) ? versions.at(-1) : random.pick(versions);
    versions.push(random.pick(EDITS)(base, make, random));
    check(random.chance(0.7) ? versions.at(-1) : random.pick(versions));
  }
}

/** Typing that mostly goes on where it was, in the form that `readTrace` gives. */
function randomTrace(random) {
  const text = [];
  let caret = 0;
  const edits = random.array(4000, () => {
    if (random.chance(0.05)) caret = random.int(text.length + 1);
    const removed = Math.min(random.chance(0.2) ? random.skewed(30) : 0, text.length - caret);
    const inserted = random.array(random.skewed(12), () => random.pick('abc \n'));
    text.splice(caret, removed, ...inserted);
    caret += inserted.length;
    return [caret - inserted.length, removed, inserted];
  });
  return { start: [], edits, end: text.join('') };
}

/** Replays a trace on a Vector of lines, each an array of code points. The measure alone says where an edit goes. */
function checkTrace({ start, edits, end }) {
  const linesOf = (points) =>
    points
      .join('')
      .split('\n')
      .map((line) => [...line]);
  const lengths = measure((line) => line.length + 1);
  const random = new Random(1);
  const check = (lines) =>
    checkAgainst(
      lines.toArray().map((line) => line.length + 1),
      lengths,
      lines,
      random,
    );
  const kept = [];
  let lines = Vector.from(linesOf(start));
  edits.forEach(([position, removed, inserted], turn) => {
    const [first, last] = [position, position + removed].map((offset) => lengths.indexAt(lines, offset));
    const head = lines.get(first).slice(0, position - lengths.offsetOf(lines, first));
    const tail = lines.get(last).slice(position + removed - lengths.offsetOf(lines, last));
    lines = lines.splice(first, last - first + 1, ...linesOf([...head, ...inserted, ...tail]));
    if (turn % 50 !== 0) return;
    kept.push(lines);
    check(lines);
    check(random.pick(kept));
  });
  assert.strictEqual(lines.map((line) => line.join('')).join('\n'), end);
}

describe('a measure', () => {
  it('gives what prefix sums give, on new, old and unrelated versions', () => {
    withSeeds(60, (random) => {
      const sizes = measure(itself);
      const zeroShare = random.pick([0, 0.3, 0.98]);
      const make = () => (random.chance(zeroShare) ? 0 : random.int(200) / 2);
      withVersions(random, make, (vector) => checkAgainst(vector.toArray(), sizes, vector, random));
    });
  });

  it('agrees with itself to the last bit where sums are rounded', () => {
    withSeeds(30, (random) => {
      const { total, offsetOf, indexAt } = measure(itself);
      const make = () => random.pick([0, 0.1, 1 / 3, 1e-14, 1e6 * random.next()]);
      withVersions(random, make, (vector) => {
        assert.strictEqual(offsetOf(vector, vector.size), total(vector));
        const from = random.int(vector.size);
        for (let index = from; index < Math.min(from + 40, vector.size); index++) {
          const [start, end] = [offsetOf(vector, index), offsetOf(vector, index + 1)];
          assert.isTrue(vector.get(index) === 0 ? end === start : end >= start);
          if (end > start) assert.strictEqual(indexAt(vector, start), index);
        }
      });
    });
  });

  it('finds the lines of random typing', () => withSeeds(3, (random) => checkTrace(randomTrace(random))));

  // TRACES names a folder of recorded editing traces, as the benchmark's --traces does.
  const folder = process.env.TRACES;
  for (const file of folder ? readdirSync(folder).filter((name) => name.includes('.json')) : []) {
    it(`finds the lines of ${file} @slow`, () => checkTrace(readTrace(join(folder, file))));
  }

  it('reads a few leaves for an edit to any version, even once its cache is gone', async () => {
    let calls = 0;
    const { indexAt } = measure((size) => (calls++, size));
    const versions = [1, 2].map((size) => deepFreeze(Vector.generate(20_000, () => size)));
    for (const vector of versions) indexAt(vector, 0);
    for (let turn = 1; turn < 20; turn++) {
      if (turn === 10) await survivors([]);
      calls = 0;
      indexAt(versions[turn % 2].insert(turn * 1000, 5), turn * 700);
      assert.isBelow(calls, 100);
    }
  });

  it('keeps no version alive', async () => {
    const { total } = measure(({ height }) => height);
    const measured = () => {
      const rows = Vector.generate(2000, () => ({ height: 1 })).push({ height: 1 });
      total(rows);
      return [rows, rows.first(), rows.last()].map((target) => new WeakRef(target));
    };
    assert.isEmpty(await survivors(measured()));
    assert.strictEqual(total(Vector.empty()), 0);
  });

  it('can measure an element by the Vector inside it', () => {
    const rows = measure((row) => 1 + rows.total(row.children));
    const leaf = () => ({ children: Vector.empty() });
    const tree = Vector.generate(100, (i) => ({ children: Vector.generate(i, leaf) }));
    assert.strictEqual(rows.offsetOf(tree, 70), (70 * 71) / 2);
    assert.strictEqual(rows.indexAt(tree, (70 * 71) / 2 - 1), 69);
  });

  it('names an element with a bad size, and is right afterwards', () => {
    const sizes = measure(({ size }) => size);
    const good = Vector.generate(2000, () => ({ size: 1 }));
    for (const size of [-1, NaN, Infinity, '1', undefined, 1n]) {
      const bad = good.set(5, { size: 2 }).set(1500, { size, toJSON: () => ({ id: 'x' }) });
      const code = typeof size === 'number' ? 'OUT_OF_RANGE' : 'INVALID_ARGUMENT';
      for (const call of Object.values(sizes)) throwsCode(() => call(bad, 0), code, /for \{"id":"x"\} at index 1500/);
      checkAgainst(Array(2000).fill(1), sizes, good, new Random(1));
    }
  });

  it('refuses other arguments, and gives -1 outside the total', () => {
    const { total, offsetOf, indexAt } = measure(itself);
    const sizes = Vector.of(1, 2);
    throwsCode(() => measure(), 'INVALID_ARGUMENT');
    for (const other of [[1], HashMap.empty(), undefined])
      throwsCode(() => total(other), 'INVALID_ARGUMENT', /a Vector/);
    for (const index of [-1, 3, 0.5, undefined]) throwsCode(() => offsetOf(sizes, index), 'OUT_OF_RANGE');
    throwsCode(() => indexAt(sizes, '1'), 'INVALID_ARGUMENT');
    for (const offset of [-0.1, 3, NaN, Infinity]) assert.strictEqual(indexAt(sizes, offset), -1);
  });
});
