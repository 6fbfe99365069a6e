import { assert } from 'chai';
import {
  by,
  caseInsensitive,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  pack,
  structural,
  UndoHistory,
  unpack,
  Vector,
} from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { collidingStrings } from '../../support/flood.js';
import { withSeeds } from '../../support/random.js';
import { KINDS, randomState } from './random-state.js';
import { byId, checkValid, dataOf, OPTIONS, Point, viaJson } from './support.js';
import { range } from '../../support/range.js';

describe('unpack, given altered data', () => {
  const ODD = [
    null,
    true,
    -1,
    0,
    1,
    2,
    0.5,
    2 ** 31,
    1e300,
    '',
    '__proto__',
    'constructor',
    'structural',
    [],
    {},
    [[0]],
  ];
  const TAGS = [...Object.keys(KINDS), 'UndoHistory', 'Array', 'Map', 'Set', 'Dictionary', 'Date', 'class', 'bigint'];

  function mutate(random, data) {
    let parent = random.chance(0.03) ? data : random.chance(0.05) ? data.shapes : random.pick(data.records);
    let key;
    for (;;) {
      if (typeof parent !== 'object' || parent === null) return;
      key = random.pick(Object.keys(parent)) ?? 0;
      if (typeof parent[key] !== 'object' || parent[key] === null || random.chance(0.3)) break;
      parent = parent[key];
    }
    const old = parent[key];
    const changes = [
      () => (parent[key] = structuredClone(random.pick(ODD))),
      () => (parent[key] = [random.int(data.records.length)]),
      () => (parent[key] = typeof old === 'number' ? old + random.pick([-1, 1]) : random.pick(TAGS)),
      () => (parent[key] = structuredClone(random.pick(Object.values(parent)))),
      () => (parent[key] = JSON.parse('{"__proto__":{"polluted":1}}')),
      () => parent.splice?.(+key, random.pick([1, 2, Infinity])),
      () => parent.splice?.(+key, 0, structuredClone(old)),
    ];
    random.pick(changes)();
  }

  it('gives a coded error or a valid value, and changes no prototype', () => {
    const prototypes = () =>
      [Object, Array, Map, HashMap, Vector].map((type) => Object.getOwnPropertyDescriptors(type.prototype));
    const before = prototypes();
    const outcomes = new Set();
    withSeeds(60, (random) => {
      const text = JSON.stringify(pack(randomState(random, 2, 25), OPTIONS));
      for (let i = 0; i < 60; i++) {
        const data = JSON.parse(text);
        for (let count = random.skewed(3); count >= 0 && Array.isArray(data.records); count--) mutate(random, data);
        let value;
        try {
          value = unpack(data, OPTIONS);
        } catch (error) {
          assert.oneOf(error.code, ['INVALID_DATA', 'NOT_REGISTERED', 'UNKNOWN_VERSION'], error.stack);
          outcomes.add('error');
          continue;
        }
        checkValid(value);
        outcomes.add('value');
      }
    });
    assert.hasAllKeys(outcomes, ['error', 'value']);
    assert.deepEqual(prototypes(), before);
  });

  it('refuses every truncation of the records', () => {
    withSeeds(2, (random) => {
      const data = pack(randomState(random, 3, 10), OPTIONS);
      for (const length of range(data.records.length)) {
        throwsCode(
          () => unpack({ ...data, records: data.records.slice(0, length) }, OPTIONS),
          'INVALID_DATA',
          /dangling/,
        );
      }
    });
  });

  it('refuses a key that a large HashMap repeats far from its first place', () => {
    const data = pack(HashMap.from(Array.from({ length: 9000 }, (_, i) => [i, i])));
    assert.equal(unpack(data).size, 9000);
    const entries = data.records[0][2];
    entries.push(entries[0], 'again');
    throwsCode(() => unpack(data), 'INVALID_DATA');
  });

  it('stops at the first hole of a huge sparse array, which structuredClone can carry', () => {
    const sparse = (...items) => Object.assign(items, { length: 2 ** 32 - 1 });
    for (const data of [
      dataOf(sparse()),
      dataOf([sparse('Array')]),
      dataOf([['HashSet', {}, sparse()]]),
      dataOf([], [sparse()]),
    ]) {
      throwsCode(() => unpack(data), 'INVALID_DATA');
    }
  });
});

describe("unpack's limit on work @slow", () => {
  /** Builds data record by record. `add` gives a reference. */
  function build(write) {
    const records = [];
    write((...record) => [records.push(record) - 1]);
    return dataOf(records, [['id']]);
  }
  const refuses = (write, options = OPTIONS) =>
    throwsCode(() => unpack(build(write), options), 'TOO_COSTLY', /trusted/);

  /** Each makes a value that holds `part` twice. */
  const DOUBLINGS = {
    arrays: (add, part) => add('Array', part, part),
    'native Maps': (add, part) => add('Map', part, part),
    dictionaries: (add, part) => add('Dictionary', 'a', part, 'b', part),
    Vectors: (add, part) => add('Vector', {}, 0, 0, [part, part]),
    'versions of a Vector': (add, part) => add('Vector', add('Vector', {}, 0, 0, [part]), 0, 0, [part]),
    HashMaps: (add, part) => add('HashMap', {}, [1, part, 2, part]),
    caches: (add, part) => add('ExpiringCache', {}, 0, [1, part, 1, 1, 0, 2, part, 1, 1, 1]),
    multimaps: (add, part) =>
      add('ListMultimap', { valueEquivalence: 'structural' }, [1, add('Vector', {}, 0, 0, [add('Array', part, part)])]),
    histories: (add, part) =>
      add('UndoHistory', 1, 1, 'g', add('Vector', {}, 0, 0, ['', '']), add('Vector', {}, 0, 0, [part, part])),
  };
  const huge = (add, double = DOUBLINGS.arrays) => range(60).reduce((part) => double(add, part), 0);

  for (const [name, double] of Object.entries(DOUBLINGS)) {
    it(`refuses a key of 2^60 parts made of ${name}, but not such a value`, () => {
      refuses((add) => add('HashSet', { equivalence: 'structural' }, [huge(add, double)]));
      assert.strictEqual(unpack(build((add) => add('HashMap', {}, [1, huge(add, double)]))).size, 1);
    });
  }

  it('refuses such a key in an edit, in a removal, behind a projection and as the value of a BiMap', () => {
    const options = { equivalence: 'structural' };
    refuses((add) => add('OrderedSet', add('OrderedSet', options, [1]), [huge(add)]));
    refuses((add) => add('Multiset', add('Multiset', options, [1, 1]), [], [huge(add)]));
    refuses((add) => add('HashSet', { equivalence: 'byId' }, [add(0, huge(add, DOUBLINGS.Vectors))]));
    refuses((add) => add('BiMap', { valueEquivalence: 'structural' }, [1, huge(add)]));
    refuses((add) => add('BiMap', add('BiMap', { valueEquivalence: 'structural' }, []), [1, huge(add)]));
  });

  it('refuses a long string or bigint as the key of very many collections', () => {
    for (const type of ['string', 'bigint']) {
      refuses((add) => {
        const key = add(type, 'f'.repeat(type === 'string' ? 100_000 : 10_000));
        for (let i = 0; i < 5000; i++) add('SortedSet', {}, [key]);
      });
    }
  });

  // Empty queues of different capacities are unequal, and have one hash under every seed.
  const colliding = (add, count) => range(count).map((i) => add('BoundedQueue', { capacity: i + 1 }));

  it('refuses keys that all collide, given at once or one by one', () => {
    refuses((add) => add('HashSet', {}, colliding(add, 5000)));
    refuses((add) =>
      add(
        'BiMap',
        {},
        colliding(add, 5000).flatMap((value, i) => [i, value]),
      ),
    );
    refuses((add) => colliding(add, 5000).reduce((set, key) => add('HashSet', set, [key]), add('HashSet', {}, [])));
  });

  it('refuses repeated searches through keys that collide', () => {
    for (const kind of ['HashMap', 'FixedMap']) {
      refuses((add) => {
        const keys = colliding(add, 300);
        const base = add(
          kind,
          {},
          keys.flatMap((key) => [key, 0]),
        );
        for (let i = 0; i < 20_000; i++) add(kind, base, [keys[299], 0]);
      });
    }
  });

  it('refuses a key whose own members collide', () => {
    refuses((add) =>
      add('HashSet', { equivalence: 'structural' }, [add('Set', ...range(5000).map(() => add('Array')))]),
    );
  });

  it('refuses edits that each disturb a large key of one base', () => {
    let hashed = 0;
    // Every key has one slot at the root, so a new one pushes the large one down.
    const oneSlot = { hash: (key) => (key.size ? (hashed++, 0) : 32), equals: (a, b) => a === b };
    const write = (add) => {
      const base = add('HashSet', { equivalence: 'oneSlot' }, [add('Vector', {}, 0, 0, range(20_000))]);
      for (let i = 0; i < 5000; i++) add('HashSet', base, [i]);
    };
    refuses(write, { equivalences: { oneSlot } });
    assert.isBelow(hashed, 500);
  });

  it('refuses an insert that relabels many keys, repeated on one base', () => {
    // Finds the costliest of many inserts at one place, by the keys that it hashes.
    const hashed = new Set();
    const options = { equivalences: { counted: by((key) => (hashed.add(key), key)) } };
    const keys = range(300).map((i) => `${i}`.padEnd(4000));
    const [old, added] = [keys.slice(0, 20), keys.slice(20)];
    let set = OrderedSet.from(old, { equivalence: options.equivalences.counted });
    const costs = added.map((key) => {
      hashed.clear();
      set = set.insertAt(10, key);
      return hashed.size;
    });
    const write = (inserts) => (add) => {
      const first = add('OrderedSet', { equivalence: 'counted' }, old);
      const base = add('OrderedSet', first, added.slice(0, inserts), [], range(inserts).fill(10));
      for (let i = 0; i < 10_000; i++) add('OrderedSet', base, [i], [], [10]);
    };
    assert.strictEqual(unpack(build(write(1)), options).indexOf(9999), 10);
    refuses(write(costs.indexOf(Math.max(...costs))), options);
  });

  it('is lifted by { trusted: true }', () => {
    const data = build((add) => add('HashSet', {}, colliding(add, 2000)));
    throwsCode(() => unpack(data), 'TOO_COSTLY');
    assert.strictEqual(unpack(data, { trusted: true }).size, 2000);
  });

  describe('lets honest data through:', () => {
    const graph = range(60).reduce((part) => ({ left: part, right: part }), {});
    const versions = (first, count, edit) =>
      range(count).reduce((all, i) => all.push(edit(all.last(), i)), Vector.of(first));
    const HONEST = {
      'keys that only point into a large graph': () => [
        HashSet.of(graph, Vector.of(graph, graph)),
        HashSet.from(
          range(99).map((id) => ({ id, graph })),
          { equivalence: byId },
        ),
      ],
      'many edits beside one very large key': () =>
        versions(HashMap.from([...range(300), 'x'.repeat(1e6)].map((key) => [key, 0])), 5000, (map, i) =>
          map.set(i % 300, i),
        ),
      'many edits at long keys': () => {
        const keys = range(200).map((i) => `${i}`.padEnd(4000, '/'));
        return versions(HashMap.from(keys.map((key) => [key, 0])), 10_000, (map, i) => map.set(keys[i % 200], i));
      },
      'many edits at compound keys': () => {
        const keys = range(200).map((i) => ({ page: i, filter: range(20) }));
        const first = HashMap.from(
          keys.map((key) => [key, 0]),
          { equivalence: structural },
        );
        return versions(first, 5000, (map, i) => map.set(keys[i % 200], i));
      },
      'many collections with equal keys': () => range(5000).map(() => HashSet.of(new Point(1, 2), Vector.of(1))),
      'many inserts at one place': () =>
        versions(OrderedMap.from(range(99).map((n) => [n, n])), 4000, (map, i) => map.insertAt(50, `k${i}`, i)),
      'strings whose first hash collides': () =>
        [undefined, caseInsensitive].map((equivalence) => HashSet.from(collidingStrings(12), { equivalence })),
      'many versions of a history': () =>
        versions(UndoHistory.of(-1), 3000, (history, i) => history.push(i, { label: `step ${i}` })),
    };

    for (const [name, make] of Object.entries(HONEST)) {
      it(name, () => {
        const value = make();
        assert.strictEqual(unpack(viaJson(pack(value, OPTIONS)), OPTIONS).at(-1).size, value.at(-1).size);
      });
    }
  });
});
