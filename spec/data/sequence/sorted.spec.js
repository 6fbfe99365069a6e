import { assert } from 'chai';
import { joinSorted, mergeSorted } from 'perdure';
import { sameItems, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

const byKey = (a, b) => a.key - b.key;
const sortedList = (random) => random.array(random.skewed(30), () => ({ key: random.int(10) })).sort(byKey);

describe('mergeSorted and joinSorted', () => {
  it('merge as a stable sort does', () => {
    withSeeds(300, (random) => {
      const [a, b] = [sortedList(random), sortedList(random)];
      sameItems(mergeSorted(a, b, byKey), [...a, ...b].sort(byKey));
    });
  });

  it('pair off the items of each key in turn', () => {
    withSeeds(300, (random) => {
      const lists = [sortedList(random), sortedList(random)];
      const expected = range(10).flatMap((key) => {
        const [lefts, rights] = lists.map((list) => list.filter((item) => item.key === key));
        return range(Math.max(lefts.length, rights.length)).flatMap((i) => [
          lefts[i] && rights[i] ? 'both' : lefts[i] ? 'left' : 'right',
          lefts[i],
          rights[i],
        ]);
      });
      sameItems(
        joinSorted(...lists, byKey).flatMap(({ side, left, right }) => [side, left, right]),
        expected,
      );
    });
  });

  it('use the natural order, and take undefined as an item', () => {
    sameItems(mergeSorted([2, 10], [9]), [2, 9, 10]);
    sameItems(
      mergeSorted([undefined, 2], [undefined, 1], (a, b) => (a ?? 0) - (b ?? 0)),
      [undefined, undefined, 1, 2],
    );
    throwsCode(() => mergeSorted([1], ['a']).first(), 'NOT_COMPARABLE');
  });

  for (const combine of [mergeSorted, joinSorted]) {
    it(`compare at most once an item in ${combine.name}`, () => {
      let calls = 0;
      const evens = range(50000).map((n) => 2 * n);
      const odds = evens.map((n) => n + 1);
      assert.strictEqual(combine(evens, odds, (a, b) => (calls++, a - b)).count(), 100000);
      assert.isBelow(calls, 100000);
    });

    it(`refuse bad arguments to ${combine.name} at the call`, () => {
      for (const args of [
        [1, []],
        [[], null],
        [[], [], {}],
      ]) {
        throwsCode(() => combine(...args), 'INVALID_ARGUMENT', new RegExp(`^${combine.name}: `));
      }
    });
  }
});
