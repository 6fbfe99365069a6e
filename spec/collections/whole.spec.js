// Operations on two large collections, or on all of one, against native Maps.
import { assert } from 'chai';
import { caseInsensitive, HashMap, HashSet, OrderedMap, OrderedSet, SortedMap, SortedSet } from 'perdure';
import { deepFreeze, newObjects, sameItems, throwsCode } from '../support/assertions.js';
import { checkCores, WIDTH } from '../support/invariants.js';
import { HASHINGS } from '../support/keys.js';
import { runModel } from '../support/model.js';
import { range } from '../support/range.js';

const ascending = (a, b) => (a < b ? -1 : Number(a > b));
const byKey = (entries) => [...entries].sort((a, b) => ascending(a[0], b[0]));
const asText = (n) => `key ${n}`;

/** A kind, its options, how it makes a key of a number, and how many keys to draw from. */
const KINDS = {
  ...Object.fromEntries(
    Object.entries(HASHINGS).map(([name, options]) => [
      `HashMap, ${name}`,
      [HashMap, options, Number, options ? 150 : 3000],
    ]),
  ),
  OrderedMap: [OrderedMap, undefined, asText, 1500],
  'SortedMap of numbers': [SortedMap, undefined, Number, 3000],
  'SortedMap of strings': [SortedMap, undefined, asText, 1500],
  'SortedMap with a comparator': [SortedMap, { compare: ascending }, Number, 1500],
};

function matchesNativeMap(Kind, options, keyOf, keyCount) {
  /** Some are spread over all keys, and some crowd into a short run. Keys repeat. */
  function entriesFor(random) {
    const [first, span] = random.chance(0.5) ? [0, keyCount] : [random.int(keyCount), 1 + random.skewed(keyCount)];
    return random.array(random.skewed(keyCount), () => [keyOf((first + random.int(span)) % keyCount), random.int(4)]);
  }
  const withEntries = (update) => (map, model, random) => {
    const entries = entriesFor(random);
    return [update(map, entries), new Map([...model, ...entries])];
  };
  const inOrder = (entries) => (Kind === OrderedMap ? [...entries] : byKey(entries));

  runModel({
    seeds: 3,
    steps: 60,
    start: () => [Kind.empty(options), new Map()],
    operations: {
      setAll: withEntries((map, entries) => map.setAll(entries)),
      'merge unrelated': withEntries((map, entries) => map.merge(Kind.from(entries, options))),
      'merge with a resolver'(map, model, _, [other, theirs]) {
        const resolve = (ours, value) => (3 * ours + value) % 4;
        const resolved = [...theirs].map(([key, value]) => [
          key,
          model.has(key) ? resolve(model.get(key), value) : value,
        ]);
        return [map.merge(other, resolve), new Map([...model, ...resolved])];
      },
      'merge a version': (map, model, _, [other, theirs]) => [map.merge(other), new Map([...model, ...theirs])],
      filter(map, model, random) {
        const step = 2 + random.skewed(50);
        const dropped = new Set([...model.keys()].filter(() => random.int(step) === 0));
        const seen = [];
        const kept = map.filter((_, key) => (seen.push(key), !dropped.has(key)));
        sameItems(seen, [...map.keys()]);
        return [kept, new Map([...model].filter(([key]) => !dropped.has(key)))];
      },
      mapValues(map, model, random) {
        const most = random.int(5);
        const change = (value) => Math.min(value, most - 1);
        return [map.mapValues(change), new Map([...model].map(([key, value]) => [key, change(value)]))];
      },
    },
    check(map, model, random) {
      checkCores(deepFreeze(map));
      assert.strictEqual(map.size, model.size);
      sameItems((Kind === HashMap ? byKey(map.toArray()) : map.toArray()).flat(), inOrder(model).flat());
      for (const [key, value] of model) if (map.get(key) !== value) assert.fail(`get(${key})`);
      assert.deepEqual(
        map.reduce((all, value, key) => (all.push([key, value]), all), []),
        [...map],
      );
      const copy = Kind.from(Kind === OrderedMap ? model : [...model].reverse(), options);
      assert.isTrue(map.equals(copy));
      assert.strictEqual(map.merge(copy), map);
      if (model.size === 0) return;
      const [key, value] = random.pick([...model]);
      assert.isFalse(map.equals(copy.set(key, 'other')));
      assert.isFalse(map.equals(copy.delete(key).set(keyOf(keyCount), value)));
    },
  });
}

describe('work over whole collections', () => {
  for (const [name, settings] of Object.entries(KINDS)) {
    it(`matches a native Map, in ${name}`, () => matchesNativeMap(...settings));
  }

  const entries = range(20_000).map((n) => [2 * n, n]);

  for (const Kind of [HashMap, OrderedMap, SortedMap]) {
    it(`shares what merge, filter and mapValues leave alone, in ${Kind.name}`, () => {
      const map = Kind.from(entries);
      const few = Kind.from([
        [4, 'changed'],
        [30_001, 'added'],
      ]);
      const updates = [map.merge(few), map.filter((n) => n !== 777), map.mapValues((n) => (n === 777 ? 0 : n))];
      for (const next of updates) assert.isBelow(newObjects(map, next), WIDTH < 32 ? 60 : 30);
    });
  }

  for (const Kind of [HashMap, SortedMap]) {
    it(`shares the nodes that a large merge does not reach, in ${Kind.name}`, () => {
      const map = Kind.from(entries);
      const copy = Kind.from(entries).set(4, 'changed').set(30_001, 'added');
      assert.isBelow(newObjects(map, map.merge(copy)), WIDTH < 32 ? 60 : 30);
    });
  }

  it('keeps our spelling and takes their value, wherever in two tries a key is', () => {
    const options = { equivalence: caseInsensitive };
    for (const [ourCount, theirCount] of [
      [3, 2000],
      [2000, 3],
      [500, 500],
    ]) {
      const ours = range(ourCount).map(asText);
      const theirs = range(theirCount).map((n) => asText(n).toUpperCase());
      const both = ours.slice(0, theirCount);
      const mapOf = (keys, value) =>
        HashMap.from(
          keys.map((key) => [key, value]),
          options,
        );
      const merged = new Map(mapOf(ours, 'ours').merge(mapOf(theirs, 'theirs')));
      for (const key of both) assert.equal(merged.get(key), 'theirs');
      const common = HashSet.from(ours, options).intersection(HashSet.from(theirs, options));
      assert.sameMembers([...common], both);
      assert.isTrue(common.every((item, key) => item === key));
    }
  });

  it('looks at few items of a large set, when a small one meets it', () => {
    let calls = 0;
    const equivalence = { hash: (key) => (calls++, key), equals: (a, b) => (calls++, a === b) };
    const compare = (a, b) => (calls++, a - b);
    for (const [Kind, options] of [
      [HashSet, { equivalence }],
      [OrderedSet, { equivalence }],
      [SortedSet, { compare }],
    ]) {
      const small = Kind.from([-1, 7, 4000], options);
      const large = Kind.from(range(5000), options);
      calls = 0;
      assert.sameMembers([...small.intersection(large)], [7, 4000]);
      assert.sameMembers([...small.difference(large)], [-1]);
      assert.isFalse(small.isSubsetOf(large) || small.isDisjointFrom(large));
      assert.isTrue(small.delete(-1).isSubsetOf(large));
      assert.isBelow(calls, 500, Kind.name);
    }
  });

  it('goes by our own rules when a larger set has others', () => {
    const byLength = { compare: (a, b) => a.length - b.length };
    for (const small of [OrderedSet.from(['A'], { equivalence: caseInsensitive }), SortedSet.from(['A'], byLength)]) {
      for (const large of [OrderedSet.of('a', 'bb'), SortedSet.of('a', 'bb')]) {
        assert.strictEqual(small.intersection(large), small);
        assert.isTrue(small.isSubsetOf(large) && small.difference(large).isEmpty() && !small.isDisjointFrom(large));
        assert.deepEqual([...small.union(large)], ['A', 'bb']);
      }
    }
  });

  it('keeps the first spelling in a sorted merge', () => {
    const options = { compare: (a, b) => a.length - b.length };
    const map = SortedMap.fromObject({ a: 1, ccc: 3 }, options);
    const added = Object.entries({ x: 4, yy: 5, zz: 6 });
    for (const other of [added, SortedMap.from(added, options), SortedMap.from(added)]) {
      assert.deepEqual(map.merge(other).toObject(), { a: 4, yy: 6, ccc: 3 });
    }
  });

  it('refuses to merge sorted keys that have no order with ours', () => {
    const numbers = SortedMap.from(entries.slice(0, 100));
    for (const other of [
      SortedMap.fromObject({ a: 1 }),
      [
        [1, 1],
        ['a', 1],
      ],
      [[NaN, 1]],
      [
        [1, 1],
        [undefined, 1],
      ],
    ]) {
      throwsCode(() => numbers.merge(other), 'NOT_COMPARABLE');
    }
  });
});
