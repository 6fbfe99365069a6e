import { assert } from 'chai';
import {
  BiMap,
  by,
  ExpiringCache,
  edit,
  HashMap,
  HashSet,
  LazyMap,
  LiveCache,
  OrderedMap,
  pack,
  SortedSet,
  Store,
  UndoHistory,
  unpack,
  Vector,
} from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { Shelf, SHELF } from './shelf.js';
import { byId, dataOf, descending, OPTIONS, Point, viaJson } from './support.js';

describe('pack refuses', () => {
  const REFUSED = [
    [() => 1, /a function/],
    [Symbol('s'), /a symbol/],
    [{ [Symbol('s')]: 1 }, /a symbol key/],
    [Object.assign([], { [Symbol('s')]: 1 }), /a symbol key/],
    [new Point(1, 2), /unregistered Point/],
    [new (class Map extends globalThis.Map {})(), /unregistered Map/],
    [new (class extends Array {})(), /unregistered class/],
    [Object.assign(/a/, { extra: 1 }), /extra properties/],
    [Object.assign(new Uint8Array(1), { extra: 1 }), /extra properties/],
    [Buffer.from('a'), /unregistered Buffer/],
    [new SharedArrayBuffer(1), /SharedArrayBuffer/],
    [Object(1), /Number/],
    [new Store(1), /Store/],
    [new LiveCache({ ttl: 1 }), /LiveCache/],
    [LazyMap.from([1], String), /a LazyMap/],
    [new Shelf([]), /a Shelf/],
    [Object.defineProperty({}, Symbol.for('perdure.kind'), { value: SHELF }), /a symbol key/],
    [SortedSet.empty({ compare: descending }), /unregistered comparator/],
    [HashSet.empty({ equivalence: byId }), /unregistered equivalence/],
    [BiMap.empty({ valueEquivalence: by(String) }), /unregistered equivalence/],
    [Object.assign(new Array(1), { extra: 1 }), /extra properties/],
    [Object.assign(new Array(2), { '01': 1 }), /extra properties/],
    [Object.assign([1], { extra: 1 }), /extra properties/],
    [Object.assign(new Map(), { length: 1 }), /extra properties/],
    [Object.assign(new Date(), { zone: 'UTC' }), /extra properties/],
  ];

  it('what it cannot restore, with its path', () => {
    for (const [value, message] of REFUSED) {
      const state = { users: HashMap.from([[7, Vector.of(0, [new Map([['k', value]])])]]) };
      const error = throwsCode(() => pack(state), 'NOT_PACKABLE', message);
      assert.deepEqual(error.path, ['users', 7, 1, 0, 'k']);
      assert.include(error.message, 'at ["users", 7, 1, 0, "k"]');
      assert.deepEqual(throwsCode(() => pack(value), 'NOT_PACKABLE').path, []);
    }
  });

  it('with the path into an edited version, a history or a cache', () => {
    const rows = Vector.generate(500, (i) => i);
    const history = UndoHistory.of(rows).push(rows.insert(300, String));
    assert.deepEqual(throwsCode(() => pack({ history }), 'NOT_PACKABLE').path, ['history', 1, 300]);
    const cache = ExpiringCache.from([['k', { f: String }]], { ttl: 1 });
    assert.deepEqual(throwsCode(() => pack(cache), 'NOT_PACKABLE').path, ['k', 'f']);
  });

  it('a subclass of a registered class', () => {
    throwsCode(() => pack(new (class Pixel extends Point {})(1, 2), OPTIONS), 'NOT_PACKABLE', /Pixel/);
  });

  it('a cycle, with its path', () => {
    const state = { a: [] };
    state.a.push(Vector.of(state));
    assert.deepEqual(throwsCode(() => pack(state), 'TOO_DEEP', /a cycle/).path, ['a', 0, 0]);
  });
});

describe('nesting', () => {
  const WRAPPERS = {
    arrays: (inner) => [inner],
    objects: (inner) => ({ inner }),
    'native Maps': (inner) => new Map([[1, inner]]),
    Vectors: (inner) => Vector.of(inner),
    OrderedMaps: (inner) => OrderedMap.from([[1, inner]]),
    HashSets: (inner) => HashSet.of(inner),
    caches: (inner) => ExpiringCache.from([[1, inner]], { ttl: Infinity, time: 0 }),
    histories: (inner) => UndoHistory.of(inner),
  };
  const nested = (levels, wrap) => Array.from({ length: levels }).reduce((inner) => wrap(inner), new Date(0));

  for (const [name, wrap] of Object.entries(WRAPPERS)) {
    it(`of ${name} is accepted to 1,000 levels, and no further @slow`, () => {
      const data = pack(nested(1000, wrap));
      assert.deepEqual(pack(unpack(viaJson(data))), data);
      throwsCode(() => pack([nested(1000, wrap)]), 'TOO_DEEP', /over 1000 levels/);
      throwsCode(() => unpack(dataOf([...data.records, ['Array', data.root]], data.shapes)), 'TOO_DEEP');
    });
  }

  it('counts the levels of a part that was packed before', () => {
    const deep = nested(998, WRAPPERS.arrays);
    assert.lengthOf(unpack(pack([deep, [deep]])), 2);
    assert.deepEqual(throwsCode(() => pack([deep, [[deep]]]), 'TOO_DEEP').path, [1, 0, 0]);
  });

  it('does not count the levels that a version has dropped @slow', () => {
    const states = [HashMap.from(Array.from({ length: 200 }, (_, i) => [i, i]))];
    for (let i = 0; i < 1500; i++) states.push(states[i].set('previous', states[i].delete('previous')).set(0, -i));
    assert.isTrue(unpack(pack(states))[1500].equals(states[1500]));
  });
});

describe('unpack refuses', () => {
  it('JSON text, and says so', () => {
    throwsCode(() => unpack(JSON.stringify(pack(1))), 'INVALID_DATA', /JSON\.parse/);
  });

  it('what pack did not make', () => {
    for (const data of [undefined, null, 1, [], {}, { ...pack(1), version: '1' }, { ...pack(1), version: 0 }]) {
      throwsCode(() => unpack(data), 'INVALID_DATA', /did not make/);
    }
    for (const field of ['shapes', 'records', 'root'])
      throwsCode(() => unpack({ ...pack(1), [field]: undefined }), 'INVALID_DATA');
  });

  it('a newer version, whatever else it holds', () => {
    throwsCode(() => unpack({ format: 'perdure', version: 4 }), 'UNKNOWN_VERSION', /version 4/);
  });

  it('a name that is not registered', () => {
    for (const value of [
      new Point(1, 2),
      SortedSet.empty({ compare: descending }),
      HashSet.empty({ equivalence: byId }),
    ]) {
      throwsCode(() => unpack(pack(value, OPTIONS)), 'NOT_REGISTERED', /"(Point|descending|byId)"/);
    }
    for (const name of ['__proto__', 'constructor'])
      throwsCode(() => unpack(dataOf([['class', name, 1]])), 'NOT_REGISTERED');
  });

  it("what a class refuses, with the class's error as the cause", () => {
    const data = dataOf([
      ['Array', 'x', 'y'],
      ['class', 'Point', [0]],
    ]);
    assert.strictEqual(
      throwsCode(() => unpack(data, OPTIONS), 'INVALID_DATA', /record 1/).cause.message,
      'not a point',
    );
  });

  const one = ['Vector', {}, 0, 0, ['a']];
  const two = ['Vector', {}, 0, 0, ['a', 'b']];
  const BROKEN = {
    'a reference to itself': [['Array', [0]]],
    'a reference forward': [['Array', [1]], ['Array']],
    'a reference by name': [['Array', ['length']]],
    'an object as an operand': [['Array', {}]],
    'an unknown type': [['toString', {}]],
    'a type in an array': [[['HashSet'], {}, []]],
    'a kind that has no record': [['LazyMap', {}, []]],
    'an unknown shape': [[0, 1]],
    'a bad number': [['number', 'one']],
    'a bad bigint': [['bigint', '']],
    'half an entry': [['HashMap', {}, ['a']]],
    'half a native entry': [['Map', 'a']],
    'a repeated key': [['HashSet', { equivalence: 'caseInsensitive' }, ['a', 'A']]],
    'the removal of an absent key': [
      ['HashSet', {}, ['a']],
      ['HashSet', [0], [], ['b']],
    ],
    'a base of another kind': [one, ['HashSet', [0], []]],
    'an unknown option': [['HashSet', { size: 5 }, []]],
    'an edit past the end': [one, ['Vector', [0], 1, 1, []]],
    'a place past the end': [
      ['OrderedSet', {}, ['a']],
      ['OrderedSet', [0], ['b'], [], [2]],
    ],
    'keys with no order': [['SortedSet', {}, [1, 'a']]],
    'a new key in a FixedMap': [
      ['FixedMap', {}, ['a', 1]],
      ['FixedMap', [0], ['b', 1]],
    ],
    'a repeated value in a BiMap': [['BiMap', {}, ['a', 1, 'b', 1]]],
    'a count of 0': [['Multiset', {}, ['a', 0]]],
    'a count that is text': [['Multiset', {}, ['a', '1']]],
    'an empty group': [
      ['Vector', {}],
      ['ListMultimap', {}, ['a', [0]]],
    ],
    'a group of another kind': [one, ['SetMultimap', {}, ['a', [0]]]],
    'a queue over its capacity': [['BoundedQueue', { capacity: 1 }, 0, 0, [1, 2]]],
    'an expired entry': [['ExpiringCache', {}, 5, ['a', 1, 5, 1, 0]]],
    'a cache over its size': [['ExpiringCache', { maxSize: 1 }, 0, ['a', 1, 5, 5, 0, 'b', 1, 5, 5, 1]]],
    'a cache with no time': [['ExpiringCache', {}, null, []]],
    'a history with no present': [['undefined'], one, ['UndoHistory', 1, 5, [0], [1], [1]]],
    'a history over its limit': [['undefined'], two, ['UndoHistory', 0, 0, [0], [1], [1]]],
    'a history with too few labels': [['undefined'], one, two, ['UndoHistory', 0, 5, [0], [1], [2]]],
    'a label that is no string': [['undefined'], ['Vector', {}, 0, 0, [1]], ['UndoHistory', 0, 5, [0], [1], [1]]],
    'an open group before the end': [two, ['UndoHistory', 0, 5, 'g', [0], [0]]],
  };

  for (const [name, records] of Object.entries(BROKEN)) {
    it(name, () => {
      const at = name === 'a reference forward' ? 0 : records.length - 1;
      throwsCode(() => unpack(dataOf(records)), 'INVALID_DATA', new RegExp(`at record ${at}:`));
    });
  }
});

describe('the options of pack and unpack', () => {
  it('are checked', () => {
    const wrong = [null, 1, { classes: { Point } }, { comparators: { c: 1 } }, { equivalences: { e: descending } }];
    for (const options of wrong) {
      throwsCode(() => pack(1, options), 'INVALID_ARGUMENT', /^pack/);
      throwsCode(() => unpack(pack(1), options), 'INVALID_ARGUMENT', /^unpack/);
    }
  });
});

describe('pack of a draft', () => {
  it('says to use current', () => {
    edit({ list: Vector.of(1) }, (draft) => {
      throwsCode(() => pack(draft), 'NOT_PACKABLE', /a draft without current\(\)/);
    });
  });
});
