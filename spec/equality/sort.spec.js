import { assert } from 'chai';
import { descending, HashMap, seq, SortedMap, Vector, view } from 'perdure';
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

describe('a sort key', () => {
  const SORTS = {
    Vector: (items, keyOf) => Vector.from(items).sortBy(keyOf),
    seq: (items, keyOf) => seq(items).sortBy(keyOf).toArray(),
    view: (items, keyOf) =>
      view((map) => map)
        .sortBy(keyOf)
        .map(([, item]) => item)(HashMap.from(items.entries())),
  };

  /** Values of each type, from the lowest up. */
  const LADDERS = [
    [-Infinity, -1e300, -(2 ** 32), -2.5, -1, -5e-324, 0, 5e-324, 0.1, 0.1 + 2 ** -55, 1, 2 ** 31, 2 ** 53, Infinity],
    ['', '\0', '\0\0\0\0', 'A', 'a', 'a\0', 'ab', 'abc', 'abcd', 'abd', '\ud83d\ude00', '\uffff'],
    [false, true],
    [-1n, 0n, 2n ** 70n],
    [new Date(-1), new Date(0), new Date(1)],
    [[], [1], [1, 1], [1, 2], [1, null], [2], [undefined, 0]],
  ];

  /** A function that gives a random key, with numbers that put it in its place. */
  function keyMaker(random, depth = 0, sign = 1) {
    if (depth < 3 && random.chance(0.3)) {
      const inner = keyMaker(random, depth + 1, -sign);
      return () => ((made) => ({ ...made, key: descending(made.key) }))(inner());
    }
    if (depth < 3 && random.chance(0.4)) {
      const makers = random.array(1 + random.int(3), () => keyMaker(random, depth + 1, sign));
      return () => {
        const parts = makers.map((make) => make());
        return { key: parts.map(({ key }) => key), ranks: parts.flatMap(({ ranks }) => ranks) };
      };
    }
    // The last ladder has missing values inside, which no direction moves.
    const ladder = random.pick(sign === 1 ? LADDERS : LADDERS.slice(0, -1));
    const missingShare = random.pick([0, 0, 0.2]);
    return () => {
      if (random.chance(missingShare)) return { key: random.pick([null, undefined]), ranks: [99] };
      const rung = random.int(ladder.length);
      return { key: ladder[rung] === 0 ? random.pick([0, -0]) : ladder[rung], ranks: [sign * rung] };
    };
  }

  const byRanks = (a, b) => a.ranks.map((rank, i) => rank - b.ranks[i]).find((order) => order !== 0) ?? 0;

  for (const [name, sort] of Object.entries(SORTS)) {
    it(`of a ${name} can be a boolean, null, an array or descending, in any mixture`, () => {
      withSeeds(150, (random) => {
        const items = random.array(random.pick([2, 20, 1500]), keyMaker(random));
        sameItems(
          sort(items, ({ key }) => key),
          items.toSorted(byRanks),
        );
      });
    });

    it(`of a ${name} is refused if it has no order beside another`, () => {
      const cycle = [];
      cycle.push(cycle);
      const pairs = [
        [true, 1],
        [[1], 1],
        [[1], ['1']],
        [[NaN], [NaN]],
        [{}, {}],
        [descending(1), 1],
        [descending(1), descending('1')],
      ];
      for (const keys of pairs) throwsCode(() => sort(keys, (key) => key), 'NOT_COMPARABLE');
      throwsCode(() => sort([descending(1), 2], (key) => key), 'NOT_COMPARABLE', /descending\(1\)/);
      throwsCode(() => sort([cycle, cycle], (key) => key), 'TOO_DEEP');
    });
  }

  it('means the same to minBy and maxBy', () => {
    withSeeds(100, (random) => {
      const items = random.array(1 + random.int(20), keyMaker(random));
      assert.strictEqual(
        seq(items).minBy(({ key }) => key),
        items.toSorted(byRanks)[0],
      );
      assert.strictEqual(
        seq(items).maxBy(({ key }) => descending(key)),
        items.toSorted(byRanks)[0],
      );
    });
  });
});
