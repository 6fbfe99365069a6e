import { assert } from 'chai';
import { deepFreeze, sameItems, throwsCode } from './assertions.js';
import { batchContract, commonContract } from './common-contract.js';
import { checkCores } from './invariants.js';
import { runModel } from './model.js';
import { range } from './range.js';

/** Each binary operation on native Sets. The order of a result is that of an OrderedSet. */
export const ALGEBRA = {
  union: (a, b) => new Set([...a, ...b]),
  intersection: (a, b) => new Set([...a].filter((item) => b.has(item))),
  difference: (a, b) => new Set([...a].filter((item) => !b.has(item))),
  symmetricDifference: (a, b) => new Set([...ALGEBRA.difference(a, b), ...ALGEBRA.difference(b, a)]),
};

export function checkRelations(set, other, a, b) {
  const shared = ALGEBRA.intersection(a, b).size;
  const actual = [set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)];
  sameItems(actual, [shared === a.size, shared === b.size, shared === 0]);
}

/** Checks every read of `set` against a native Set. `order` is 'insertion', 'sorted' or undefined. */
export function checkSet(set, model, order) {
  checkCores(set);
  const items = [...set];
  sameItems([set.size, items.length, new Set(items).size], [model.size, model.size, model.size]);
  if (!items.every((item) => model.has(item) && set.has(item))) assert.fail(`${set} has other items`);
  if (order) sameItems(items, order === 'sorted' ? [...model].sort((a, b) => a - b) : [...model]);
  const visited = [];
  set.forEach((item) => visited.push(item));
  sameItems(visited, items);
}

/** `invariants` checks the kind's own rules. The rest of the settings go to `runModel`. */
export function setModel(Kind, { options, key, order, operations, invariants, ...settings }) {
  const keys = (random) => random.array(random.skewed(150), () => key(random));
  const binary =
    (name) =>
    (set, model, random, [version, versionModel]) => {
      const items = keys(random);
      const [other, theirs] = random.pick([
        [version, versionModel],
        [items, new Set(items)],
      ]);
      checkRelations(set, other, model, theirs);
      const operation = { addAll: 'union', deleteAll: 'difference' }[name] ?? name;
      return [set[name](other), ALGEBRA[operation](model, theirs)];
    };
  const halve = (item) => (typeof item === 'number' && item > 100 ? item >> 1 : item);
  runModel({
    ...settings,
    start: () => [Kind.empty(options), new Set()],
    operations: {
      ...Object.fromEntries([...Object.keys(ALGEBRA), 'addAll', 'deleteAll'].map((name) => [name, binary(name)])),
      add(set, model, random) {
        const item = key(random);
        assert.strictEqual(set.add(item) === set, model.has(item));
        return [set.add(item), new Set(model).add(item)];
      },
      delete(set, model, random) {
        const item = key(random);
        assert.strictEqual(set.delete(item) === set, !model.has(item));
        return [set.delete(item), ALGEBRA.difference(model, new Set([item]))];
      },
      filter(set, model, random) {
        const gone = new Set(keys(random));
        return [set.filter((item) => !gone.has(item)), ALGEBRA.difference(model, gone)];
      },
      map: (set, model) => [set.map(halve), new Set([...model].map(halve))],
      batch(set, model, random) {
        const next = new Set(model);
        const result = set.batch((draft) => {
          for (const item of keys(random)) {
            assert.strictEqual(draft.has(item), next.has(item));
            const name = random.pick(['add', 'add', 'delete']);
            for (const target of [draft, next]) target[name](item);
          }
        });
        return [result, next];
      },
      ...operations,
    },
    check(set, model, random) {
      checkSet(set, model, order);
      invariants?.(set, random);
      if (!random.chance(0.1)) return;
      const rebuilt = Kind.from(order ? model : [...model].reverse(), options);
      assert.isTrue(set.equals(rebuilt) && rebuilt.equals(set));
      assert.strictEqual(set.hashCode(), rebuilt.hashCode());
    },
  });
}

/** What HashSet, OrderedSet and SortedSet all do. */
export function setContract(tag, Kind) {
  const make = (n) => Kind.from(range(n));
  commonContract(tag, make, (set) => set.delete(0).add(-1));
  batchContract(make, (set, n) => (n % 3 === 2 ? set.delete(n + 99) : set.add(n + 100)));

  describe('as any set', () => {
    it('returns itself from an update that changes nothing', () => {
      const set = make(100);
      const results = [
        set.add(1),
        set.delete(-1),
        set.addAll([1, 2]),
        set.deleteAll([-1]),
        set.filter(() => true),
        set.map((x) => x),
        set.union(make(50)),
        set.union(make(100)),
        set.intersection(make(200)),
        set.intersection(range(100)),
        set.difference([-1]),
        set.symmetricDifference([]),
        set.batch((draft) => draft.add(1).delete(-1)),
      ];
      for (const result of results) assert.strictEqual(result, set);
      const empty = make(1).delete(0);
      for (const result of [empty.union([]), empty.intersection(set), empty.difference(empty)]) {
        assert.strictEqual(result, empty);
      }
    });

    it('has what the native Set methods ask of an argument', () => {
      const set = Kind.of(1, 2);
      assert.deepEqual([set.size, set.has(2), [...set.keys()].sort()], [2, true, [1, 2]]);
      assert.sameDeepMembers(
        [...set.entries()],
        [
          [1, 1],
          [2, 2],
        ],
      );
    });

    it('leaves both operands as they were', () => {
      const [a, b] = [deepFreeze(make(100)), deepFreeze(make(150).deleteAll(range(50)))];
      assert.deepEqual(
        Object.keys(ALGEBRA).map((name) => a[name](b).size),
        [150, 50, 50, 100],
      );
      checkSet(a, new Set(range(100)));
      checkSet(b, new Set(range(150).slice(50)));
    });

    it('names the operation and the value in bad input', () => {
      const names = [...Object.keys(ALGEBRA), 'isSubsetOf', 'isSupersetOf', 'isDisjointFrom', 'addAll', 'deleteAll'];
      for (const name of [...names, 'filter', 'map']) {
        throwsCode(() => make(0)[name](7), 'INVALID_ARGUMENT', new RegExp(`${name}: .*7`));
      }
      throwsCode(() => Kind.from(null), 'INVALID_ARGUMENT', /from.*null/);
    });
  });
}
