import { SortedMap, Vector } from 'perdure';
import { sameItems, throwsCode } from '../support/assertions.js';
import { withSeeds } from '../support/random.js';

const KEYS = {
  numbers: (random, span) => (random.chance(0.1) ? random.pick([-0, 0.5, Infinity, -Infinity]) : random.int(span) - 3),
  strings: (random, span) => String(random.int(span)),
  bigints: (random, span) => BigInt(random.int(span)),
};

const byKey = (a, b) => (a.key < b.key ? -1 : Number(a.key > b.key));

describe('sorting by keys', () => {
  for (const [name, keyFor] of Object.entries(KEYS)) {
    it(`is stable, for ${name} in any order, sorted, or reversed`, () => {
      withSeeds(60, (random) => {
        const span = 1 + random.skewed(500);
        const mixed = random.array(random.skewed(500), () => ({ key: keyFor(random, span) }));
        for (const items of [mixed, mixed.toSorted(byKey), mixed.toSorted(byKey).reverse()]) {
          const sorted = items.toSorted(byKey);
          sameItems(
            Vector.from(items).sortBy(({ key }) => key),
            sorted,
          );
          const entryOf = (item) => [item.key, item];
          sameItems([...SortedMap.from(items.map(entryOf))].flat(), [...new Map(sorted.map(entryOf))].flat());
        }
      });
    });
  }

  it('refuses NaN, and keys of two types, wherever they stand', () => {
    for (const keys of [
      [1, 2, NaN],
      [NaN, 1],
      [1, 2, '3'],
      ['1', '2', 3],
    ]) {
      throwsCode(() => Vector.from(keys).sortBy((key) => key), 'NOT_COMPARABLE');
      throwsCode(() => SortedMap.from(keys.map((key) => [key, 0])), 'NOT_COMPARABLE');
    }
  });
});
