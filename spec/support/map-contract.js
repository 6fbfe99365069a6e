import { assert } from 'chai';
import { deepFreeze, sameItems, throwsCode } from './assertions.js';
import { batchContract, commonContract } from './common-contract.js';
import { checkCores } from './invariants.js';
import { runModel } from './model.js';

export const pairs = (n) => Array.from({ length: n }, (_, i) => [i, `v${i}`]);

/** Checks every read of `map` against a native Map. `order` is 'insertion', 'sorted' or undefined. */
export function checkMap(map, model, order) {
  checkCores(map);
  assert.strictEqual(map.size, model.size);
  const entries = [...map];
  const keys = entries.map(([key]) => key);
  assert.strictEqual(new Set(keys).size, model.size);
  if (order) sameItems(keys, order === 'sorted' ? [...model.keys()].sort((a, b) => a - b) : [...model.keys()]);
  const values = keys.map((key) => (model.has(key) ? model.get(key) : 'not in the model'));
  sameItems(
    entries.map(([, value]) => value),
    values,
  );
  sameItems(
    keys.map((key) => map.get(key, 'absent')),
    values,
  );
  sameItems(map.keys(), keys);
  sameItems(map.values(), values);
  const visited = [];
  map.forEach((value, key) => visited.push(key, value));
  sameItems(
    visited,
    entries.flatMap((entry) => entry),
  );
}

/** The updates that every full map has, for `runModel`. */
export function mapOperations(key) {
  const value = (random) => (random.chance(0.1) ? undefined : random.int(4));
  const keys = (random) => random.array(random.skewed(120), () => key(random));
  const entries = (random) => keys(random).map((k) => [k, value(random)]);
  const only = (model, test) => new Map([...model].filter(([k, v]) => test(k, v)));
  const resolve = (ours, theirs) => ((ours ?? 0) + 2 * (theirs ?? 1)) % 5;
  const resolved = (model, added) =>
    [...added].reduce((next, [k, v]) => next.set(k, next.has(k) ? resolve(next.get(k), v) : v), new Map(model));
  return {
    set(map, model, random) {
      const [k, v] = [key(random), value(random)];
      assert.strictEqual(map.set(k, v) === map, model.has(k) && model.get(k) === v);
      return [map.set(k, v), new Map(model).set(k, v)];
    },
    delete(map, model, random) {
      const k = key(random);
      assert.strictEqual(map.has(k), model.has(k));
      assert.strictEqual(map.delete(k) === map, !model.has(k));
      return [map.delete(k), only(model, (other) => !Object.is(other, k))];
    },
    update(map, model, random) {
      const k = key(random);
      return [map.update(k, (v = 10) => v + 1), new Map(model).set(k, (model.get(k) ?? 10) + 1)];
    },
    setAll(map, model, random) {
      const added = entries(random);
      return [map.setAll(added), new Map([...model, ...added])];
    },
    deleteAll(map, model, random) {
      const gone = keys(random);
      return [map.deleteAll(gone), only(model, (k) => !gone.includes(k))];
    },
    pick(map, model, random) {
      const wanted = [...keys(random), ...[...model.keys()].filter(() => random.chance(0.8))];
      const found = wanted.filter((k) => model.has(k));
      return [map.pick(wanted), only(model, (k) => found.includes(k))];
    },
    merge: (map, model, _, [other, theirs]) => [map.merge(other), new Map([...model, ...theirs])],
    mergeResolving: (map, model, _, [other, theirs]) => [map.merge(other, resolve), resolved(model, theirs)],
    mergeEntries(map, model, random) {
      const added = entries(random);
      return [map.merge(added, resolve), resolved(model, added)];
    },
    filter: (map, model) => [map.filter((v) => v !== 1), only(model, (_, v) => v !== 1)],
    mapValues(map, model) {
      const change = (v) => (v === 2 ? 0 : v);
      return [map.mapValues(change), new Map([...model].map(([k, v]) => [k, change(v)]))];
    },
    batch(map, model, random) {
      const next = new Map(model);
      const result = map.batch((draft) => {
        for (const [k, v] of entries(random)) {
          assert.strictEqual(draft.get(k), next.get(k));
          if (random.chance(0.05)) draft.setAll([]);
          for (const target of [draft, next]) {
            if (v === 0) target.delete(k);
            else target.set(k, v);
          }
        }
      });
      return [result, next];
    },
  };
}

/** `invariants` checks the kind's own rules. The rest of the settings go to `runModel`. */
export function mapModel(Kind, { options, key, order, operations, invariants, ...settings }) {
  runModel({
    ...settings,
    start: () => [Kind.empty(options), new Map()],
    operations: { ...mapOperations(key), ...operations },
    check(map, model, random) {
      checkMap(map, model, order);
      invariants?.(map, random);
      if (!random.chance(0.1)) return;
      const rebuilt = Kind.from(order ? model : [...model].reverse(), options);
      assert.isTrue(map.equals(rebuilt) && rebuilt.equals(map));
      assert.strictEqual(map.hashCode(), rebuilt.hashCode());
      assert.isFalse(map.equals(rebuilt.set(key(random), 'other')));
    },
  });
}

/** What every map can read. `make(entries)` builds one. */
export function readableMapContract(tag, make, change = (map) => map.set(0, 'changed')) {
  commonContract(tag, (n) => make(pairs(n)), change);

  describe('as any map', () => {
    it('tells an undefined value from an absent key', () => {
      const map = make([[1, undefined]]);
      assert.deepEqual([map.has(1), map.get(1, 'fallback')], [true, undefined]);
      assert.deepEqual([map.has(2), map.get(2), map.get(2, 'fallback')], [false, undefined, 'fallback']);
    });

    it('reads as a native Map does', () => {
      for (const n of [3, 40, 5000]) checkMap(make(pairs(n)), new Map(pairs(n)));
    });

    it('makes an object in which __proto__ is a property', () => {
      const object = make([
        ['__proto__', { x: 1 }],
        ['constructor', 2],
      ]).toObject();
      assert.strictEqual(Object.getPrototypeOf(object), Object.prototype);
      assert.sameDeepMembers(Object.entries(object), [
        ['__proto__', { x: 1 }],
        ['constructor', 2],
      ]);
    });
  });
}

/** What HashMap, OrderedMap and SortedMap all do. */
export function mapContract(tag, Kind) {
  const make = (n) => Kind.from(pairs(n));
  readableMapContract(tag, (entries) => Kind.from(entries));
  batchContract(make, (map, n) => (n % 3 === 2 ? map.delete(n - 1) : map.set(n, n)));

  describe('as a full map', () => {
    it('returns itself from an update that changes nothing', () => {
      const map = make(100).set(5, NaN);
      const results = [
        map.set(5, NaN),
        map.delete(-1),
        map.update(3, (v) => v),
        map.setAll([[1, 'v1']]),
        map.deleteAll([-1]),
        map.pick(map.keys()),
        map.merge(map),
        map.merge(make(3)),
        map.merge(make(90), (ours) => ours),
        map.filter(() => true),
        map.mapValues((v) => v),
        map.batch((draft) => draft.set(1, 'v1').delete(-1)),
      ];
      for (const result of results) assert.strictEqual(result, map);
      assert.isTrue(Object.is(map.set(1, 0).set(1, -0).get(1), -0));
    });

    it('shows a resolver every shared key, even of shared nodes', () => {
      const counts = Kind.from(pairs(200)).mapValues(() => 1);
      assert.isTrue(counts.merge(counts, (a, b) => a + b).every((count) => count === 2));
    });

    it('is whole after a callback or an iterable throws', () => {
      const map = deepFreeze(make(100));
      let calls = 0;
      const failing = (value) => (++calls % 50 ? value + '!' : assert.fail('stop'));
      function* broken() {
        yield [1, 'x'];
        throw new Error('stop');
      }
      for (const name of ['filter', 'mapValues']) assert.throws(() => map[name](failing), 'stop');
      assert.throws(() => map.merge(make(100), failing), 'stop');
      assert.throws(() => map.setAll(broken()), 'stop');
      checkMap(map, new Map(pairs(100)));
    });

    it('is made from an object', () => {
      assert.deepEqual(Kind.fromObject({ a: 1, b: undefined }).toObject(), { a: 1, b: undefined });
      assert.strictEqual(Kind.fromObject(JSON.parse('{"__proto__":1}')).get('__proto__'), 1);
    });

    it('names the operation and the value in bad input', () => {
      throwsCode(() => Kind.from({ a: 1 }), 'INVALID_ARGUMENT', /from: expected an iterable, got \{"a":1\}/);
      throwsCode(() => Kind.from(['ab']), 'INVALID_ARGUMENT', /entry, got "ab"/);
      throwsCode(() => Kind.fromObject(new Map()), 'INVALID_ARGUMENT', /fromObject/);
      throwsCode(() => Kind.empty(5), 'INVALID_ARGUMENT', /empty.*5/);
      for (const name of ['setAll', 'deleteAll', 'pick', 'merge', 'filter', 'mapValues', 'batch']) {
        throwsCode(() => make(0)[name](7), 'INVALID_ARGUMENT', new RegExp(`${name}: .*7`));
      }
      throwsCode(() => make(1).update(0, 7), 'INVALID_ARGUMENT', /update/);
    });
  });
}
