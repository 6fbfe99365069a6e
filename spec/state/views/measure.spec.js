import { assert } from 'chai';
import { HashMap, measure, Vector } from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';
import { survivors } from '../../support/collect.js';
import { checkAgainst } from '../../support/prefix-sums.js';
import { effort, Random, withSeeds } from '../../support/random.js';

const itself = (value) => value;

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
