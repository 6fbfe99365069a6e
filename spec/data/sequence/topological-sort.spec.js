import { assert } from 'chai';
import { shuffle, topologicalSort, Vector } from 'perdure';
import { sameItems, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

/** Takes the earliest item that waits for none, for as long as there is one. */
function model(items, pairs) {
  const sorted = [];
  const free = (item) => !sorted.includes(item) && pairs.every(([a, b]) => b !== item || sorted.includes(a));
  while (items.some(free)) sorted.push(items.find(free));
  return sorted;
}

describe('topologicalSort', () => {
  it('gives the earliest order, or names a true cycle', () => {
    const outcomes = new Set();
    withSeeds(500, (random) => {
      const items = shuffle([undefined, ...range(random.int(14))], () => random.next());
      const pairs = random.array(random.int(items.length + 2), () => [random.pick(items), random.pick(items)]);
      const expected = model(items, pairs);
      outcomes.add(expected.length === items.length);
      if (expected.length === items.length) return sameItems(topologicalSort(items.values(), pairs.values()), expected);
      const { cycle, message } = throwsCode(() => topologicalSort(items, pairs), 'CIRCULAR');
      assert.include(message, cycle.map(String).join(' -> '));
      assert.strictEqual(cycle[0], cycle.at(-1));
      assert.strictEqual(new Set(cycle).size, cycle.length - 1);
      cycle.slice(1).forEach((item, i) => assert.deepInclude(pairs, [cycle[i], item]));
    });
    assert.strictEqual(outcomes.size, 2);
  });

  it('takes a chain, a ring and a star of 100,000 @slow', () => {
    const items = range(100000);
    const chain = items.slice(1).map((n) => [n, n - 1]);
    sameItems(topologicalSort(items, chain), items.toReversed());
    assert.lengthOf(throwsCode(() => topologicalSort(items, [...chain, [0, 99999]]), 'CIRCULAR').cycle, 100001);
    const star = items.slice(0, -1).map((n) => [99999, n]);
    sameItems(topologicalSort(items, star), [99999, ...range(99999)]);
  });

  it('finds items by value', () => {
    const [a, b] = [Vector.of(1), Vector.of(2)];
    sameItems(topologicalSort([a, b], [[Vector.of(2), Vector.of(1)]]), [b, a]);
    sameItems(topologicalSort([], []), []);
  });

  it('refuses unknown and repeated items, and bad arguments', () => {
    throwsCode(() => topologicalSort('ab', [['a', 'c']]), 'UNKNOWN_KEY', /^topologicalSort: .*"c"/);
    throwsCode(() => topologicalSort('aba', []), 'DUPLICATE_KEY', /^topologicalSort: "a"/);
    for (const args of [[1, []], [[]], ['ab', ['ab']], ['ab', [null]]]) {
      throwsCode(() => topologicalSort(...args), 'INVALID_ARGUMENT', /^topologicalSort: /);
    }
  });
});
