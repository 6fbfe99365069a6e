import { assert } from 'chai';
import {
  BiMap,
  BoundedQueue,
  ExpiringCache,
  FixedMap,
  fromPlain,
  HashMap,
  HashSet,
  LazyMap,
  ListMultimap,
  Multiset,
  OrderedMap,
  OrderedSet,
  SetMultimap,
  SortedMap,
  SortedSet,
  toPlain,
  UndoHistory,
  Vector,
} from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { Shelf, SHELF } from '../../saving/codec/shelf.js';
import { Point } from '../../saving/codec/support.js';

describe('toPlain', () => {
  const inner = Vector.of(1);

  it('makes an object of every kind of map, deeply', () => {
    const entries = [['a', inner]];
    const maps = [HashMap, OrderedMap, SortedMap, FixedMap, BiMap].map((Kind) => Kind.from(entries));
    maps.push(
      new Map(entries),
      ExpiringCache.from(entries, { ttl: 1 }),
      LazyMap.from(['a'], () => inner),
    );
    maps.push(ListMultimap.from([['a', 1]]), SetMultimap.from([['a', 1]]), { a: inner }, { __proto__: null, a: inner });
    for (const map of maps) assert.deepEqual(toPlain(map), { a: [1] });
  });

  it('makes an array of every other kind, deeply', () => {
    const lists = [Vector, HashSet, OrderedSet, Multiset].map((Kind) => Kind.of(inner));
    for (const list of [...lists, BoundedQueue.from([inner], 2), new Set([inner]), [inner]])
      assert.deepEqual(toPlain(list), [[1]]);
    assert.deepEqual(toPlain([SortedSet.of(2, 1), Multiset.of('a', 'a')]), [
      [1, 2],
      ['a', 'a'],
    ]);
  });

  it('reads a kind that it has never heard of, by the protocol', () => {
    assert.deepEqual(toPlain([new Shelf([['a', inner]])]), [{ a: [1] }]);
    const shelfOf = (entries, traits) =>
      Object.defineProperty(new Shelf(entries), Symbol.for('perdure.kind'), { value: { ...SHELF, ...traits } });
    assert.deepEqual(toPlain(shelfOf([[0, inner]], { shape: 'list' })), [[1]]);
    assert.deepEqual(toPlain(shelfOf([[inner, inner]], { shape: 'set' })), [[1]]);
    assert.deepEqual(toPlain(shelfOf([['a', 2]], { counted: true })), ['a', 'a']);
  });

  it('makes an own property of a name that objects inherit, even from a setter', () => {
    Object.defineProperty(Object.prototype, 'trapped', { set() {}, configurable: true });
    try {
      const map = OrderedMap.from(['a', 'trapped', 'toString', 'b'].map((key) => [key, key.length]));
      for (const object of [toPlain(map), map.toObject()]) assert.deepEqual(Object.entries(object), [...map]);
    } finally {
      delete Object.prototype.trapped;
    }
  });

  it('refuses to merge two keys, or to make a name of an object', () => {
    for (const [a, b] of [
      [1, '1'],
      ['1', 1],
      [1n, 1],
      [null, 'null'],
      [undefined, 'undefined'],
      [true, 'true'],
    ]) {
      const entries = [
        [a, 0],
        [b, 0],
      ];
      for (const map of [HashMap.from(entries), new Map(entries), ListMultimap.from(entries)]) {
        throwsCode(() => toPlain({ map }), 'KEY_CLASH', /^toPlain/);
      }
    }
    throwsCode(() => toPlain(HashMap.from([[{}, 1]])), 'INVALID_ARGUMENT', /primitive key/);
  });
});

describe('fromPlain', () => {
  it("makes Vectors and OrderedMaps, in the order of an object's keys", () => {
    const value = fromPlain({ z: [1, { y: 2 }], a: undefined });
    assert.isTrue(
      value.equals(OrderedMap.fromObject({ z: Vector.of(1, OrderedMap.fromObject({ y: 2 })), a: undefined })),
    );
  });

  it('leaves collections, and native Maps and Sets, as they are', () => {
    for (const value of [Vector.of([1]), new Shelf([]), new Map([[1, []]]), new Set()])
      assert.strictEqual(fromPlain([value]).get(0), value);
  });

  it('is undone by toPlain', () => {
    withSeeds(30, (random) => {
      const json = (depth) => {
        if (depth === 0 || random.chance(0.2)) return random.pick([null, 1.5, '', true]);
        const items = random.array(random.int(6), () => json(depth - 1));
        const name = () => random.pick(['z', 'a', '3', '__proto__', 'constructor', 'size', 'groups']);
        return random.chance(0.5) ? items : Object.fromEntries(items.map((item) => [name(), item]));
      };
      const value = deepFreeze(json(4));
      assert.strictEqual(JSON.stringify(toPlain(fromPlain(value))), JSON.stringify(value));
    });
  });
});

describe('toPlain and fromPlain', () => {
  it('leave other values as they are', () => {
    for (const value of [undefined, -0, 1n, 'text', String, new Date(), /a/, new Point([], 2), UndoHistory.of([])]) {
      assert.isTrue(Object.is(toPlain(fromPlain([value]))[0], value));
    }
  });

  it('keep symbol keys, and take __proto__ for an ordinary key', () => {
    const symbol = Symbol('s');
    const plain = toPlain(fromPlain({ ['__proto__']: { polluted: 1 }, [symbol]: 2 }));
    assert.deepEqual(Reflect.ownKeys(plain), ['__proto__', symbol]);
    assert.strictEqual(Object.getPrototypeOf(plain), Object.prototype);
    assert.isUndefined(plain.polluted);
  });

  it('convert a shared part once', () => {
    const plain = toPlain(fromPlain(Array.from({ length: 100 }).reduce((part) => [part, part], 0)));
    assert.isTrue(Array.isArray(plain[0]) && plain[0] === plain[1]);
  });

  it('accept 1,000 levels, and refuse more or a cycle', () => {
    const deep = Array.from({ length: 500 }).reduce((part) => [{ part }], 0);
    const cycle = {};
    cycle.self = [cycle];
    for (const convert of [toPlain, fromPlain]) {
      throwsCode(() => convert([deep]), 'TOO_DEEP');
      throwsCode(() => convert(cycle), 'TOO_DEEP');
    }
    assert.strictEqual(JSON.stringify(toPlain(fromPlain(deep))), JSON.stringify(deep));
  });
});
