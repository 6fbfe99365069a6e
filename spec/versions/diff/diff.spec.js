import { assert } from 'chai';
import * as perdure from 'perdure';
import { deepFreeze, newObjects, reads, sameItems, throwsCode } from '../../support/assertions.js';
import { WIDTH } from '../../support/invariants.js';
import { Random, withSeeds } from '../../support/random.js';
import { edited, KIND_NAMES, otherCopy, picture, randomState, sameState } from '../../support/states.js';
import { range } from '../../support/range.js';

const { applyPatch, by, diff, HashMap, HashSet, invertPatch, OrderedMap, OrderedSet, PatchError, Vector } = perdure;
const pairs = (size) => range(size).map((i) => [i, i]);

/** Inputs and patch are frozen, so a write to any of them throws. */
function checkLaws(a, b, cloneOfA = a) {
  const patch = deepFreeze(diff(deepFreeze(a), deepFreeze(b)));
  const inverse = deepFreeze(invertPatch(patch));
  const patched = applyPatch(cloneOfA, patch);
  sameState(patched, b);
  sameState(applyPatch(b, inverse), a);
  sameState(applyPatch(patched, inverse), a);
  assert.strictEqual(patch.length === 0, picture(a) === picture(b));
  return patch;
}

describe('diff, applyPatch and invertPatch', () => {
  for (const name of KIND_NAMES) {
    describe(name, () => {
      it('keeps the laws between related versions', () =>
        withSeeds(40, (random) => {
          const base = randomState(random, name, { size: 150 });
          checkLaws(edited(random, base, random.skewed(4)), edited(random, base, 1 + random.skewed(12)));
        }));

      it('keeps the laws between unrelated inputs', () =>
        withSeeds(20, (random) => {
          const other = random.chance(0.8) ? name : random.pick(KIND_NAMES);
          checkLaws(randomState(random, name), randomState(random, other));
        }));

      it('keeps the laws between clones, also from the other loaded copy', () =>
        withSeeds(20, (random) => {
          const seed = random.int(2 ** 30);
          const p = random.pick([perdure, otherCopy]);
          const a = randomState(new Random(seed), name);
          const clone = randomState(new Random(seed), name, { p });
          assert.deepEqual(diff(a, clone), []);
          const b = edited(random, clone, 1 + random.skewed(6), p);
          checkLaws(a, b, clone);
          checkLaws(clone, b, a);
        }));
    });
  }

  it('descends to the changed value, and keeps the identity of the rest', () => {
    const a = { user: { name: 'a' }, todos: OrderedMap.from([[7, { tags: Vector.of('x'), notes: [] }]]) };
    const b = perdure.setIn(a, ['todos', 7, 'tags', 0], 'y');
    const patch = diff(a, b);
    assert.deepEqual(patch, [{ op: 'replace', path: ['todos', 7, 'tags', 0], value: 'y', previous: 'x' }]);
    const patched = applyPatch(a, patch);
    assert.strictEqual(patched.user, a.user);
    assert.strictEqual(patched.todos.get(7).notes, a.todos.get(7).notes);
    assert.strictEqual(applyPatch(a, []), a);
  });

  it('tells undefined from absent, sees symbol keys, and replaces a root', () => {
    const key = Symbol('key');
    assert.deepEqual(diff({}, { a: undefined }), [{ op: 'add', path: ['a'], value: undefined }]);
    assert.deepEqual(diff({ [key]: 1 }, {}), [{ op: 'remove', path: [key], previous: 1 }]);
    assert.deepEqual(checkLaws(1, 2), [{ op: 'replace', path: [], value: 2, previous: 1 }]);
  });

  it('tells long vectors apart by one late element, and takes a shift among clones for no change', () => {
    const long = Vector.generate(200, () => ({}));
    const fits = (vector) => applyPatch([vector], [{ op: 'remove', path: [0], previous: long }]);
    assert.deepEqual(fits(long.remove(100).push({})), []);
    for (const other of [long.set(150, 1), long.remove(100).push(1)]) throwsCode(() => fits(other), 'PATCH_MISMATCH');
  });

  it('goes into native Maps, and replaces instances of classes whole', () => {
    class Point {
      x = 1;
    }
    assert.deepEqual(diff([new Map([[1, [2]]])], [new Map([[1, [2]]])]), []);
    assert.deepEqual(diff([new Map([[1, 2]])], [new Map([[1, 3]])])[0].path, [0, 1]);
    assert.deepEqual(diff([new Point()], [new Point()])[0].path, [0]);
  });

  it('replaces a collection whose options differ', () => {
    const { BoundedQueue, caseInsensitive, SortedSet } = perdure;
    for (const [a, b] of [
      [HashSet.of('a'), HashSet.from(['a'], { equivalence: caseInsensitive })],
      [BoundedQueue.from([1], 2), BoundedQueue.from([1], 3)],
      [SortedSet.of(1), SortedSet.of('a')],
    ]) {
      assert.deepEqual(checkLaws(a, b), [{ op: 'replace', path: [], value: b, previous: a }]);
    }
  });

  it('sees a change inside an item that its set takes for the same', () => {
    const equivalence = by((item) => item.id);
    for (const Kind of [HashSet, OrderedSet]) {
      const [a, b] = [1, 2].map((n) => Kind.from([{ id: 1, n }, { id: 2 }], { equivalence }));
      assert.lengthOf(checkLaws(a, b), 2);
    }
  });

  it('swaps the values of a BiMap, which no single step could', () => {
    checkLaws(perdure.BiMap.fromObject({ a: 1, b: 2 }), perdure.BiMap.fromObject({ a: 2, b: 1 }));
  });

  it('computes no value of a LazyMap', () => {
    const lazy = perdure.LazyMap.from([1, 2], () => assert.fail('computed'));
    sameItems(applyPatch(lazy, diff(lazy, lazy.add(3).delete(1))).keys(), [2, 3]);
  });
});

describe('the size of a patch', () => {
  it('is one operation for one element inserted, removed or set', () =>
    withSeeds(150, (random) => {
      const spread = random.pick([1, 2, 1e9]);
      let vector = Vector.generate(1 + random.skewed(3000), () => random.int(spread));
      for (let i = random.int(20); i > 0; i--) vector = vector.insert(random.int(vector.size), random.int(spread));
      const i = random.int(vector.size);
      const item = random.int(spread);
      for (const next of [vector.insert(i, item), vector.remove(i), vector.set(i, -1), vector.unshift(item)]) {
        assert.lengthOf(diff(vector, next), 1);
        assert.lengthOf(diff(vector.toArray(), next.toArray()), 1);
      }
    }));

  it('is one operation also in a vector that holds one node many times', () =>
    withSeeds(60, (random) => {
      let vector = Vector.from(range(WIDTH * (1 + random.int(4))));
      for (let i = 0; i < 4; i++) vector = vector.concat(vector);
      const i = random.int(vector.size);
      for (const next of [vector.insert(i, -1), vector.remove(i)]) assert.lengthOf(diff(vector, next), 1);
    }));

  it('is at most one operation for each of several scattered edits', () =>
    withSeeds(40, (random) => {
      const a = Vector.from(range(5000));
      let b = a;
      for (let i = 0; i < 10; i++) b = b.splice(random.int(b.size), ...random.pick([[1], [0, -1], [1, -1]]));
      const patch = diff(a, b);
      assert.isAtMost(patch.length, 10);
      sameItems(applyPatch(a, patch), b.toArray());
    }));

  it('is two operations for a moved key, even when the move relabels its neighbours', () =>
    withSeeds(2, (random) => {
      let map = OrderedMap.from(pairs(300));
      for (let i = 0; i < 300; i++) {
        const next = map.moveTo(random.int(300), random.chance(0.9) ? 150 : random.int(300));
        assert.lengthOf(diff(map, next), next === map ? 0 : 2);
        map = next;
      }
    }));

  it('is one operation for one insertion among clones', () => {
    const rows = () => range(100).map((id) => ({ id }));
    assert.deepEqual(diff(rows(), rows().toSpliced(40, 0, { id: -1 })), [{ op: 'add', path: [40], value: { id: -1 } }]);
    assert.lengthOf(diff(['title', ...rows()], rows()), 1);
  });
});

describe('the cost of diff', () => {
  const rekeyed = (map, i, n) => (n % 2 ? map.delete(i) : map.set(i, -1));
  const subjects = {
    Vector: [(size) => Vector.from(range(size)), (vector, i, n) => (n % 2 ? vector.remove(i) : vector.insert(i, -1))],
    'Vector inside an array': [
      (size) => [Vector.from(range(size)), {}],
      ([vector], i) => [vector.set(vector.size - 1 - (i >> 4), -1), {}],
    ],
    HashMap: [(size) => HashMap.from(pairs(size)), rekeyed],
    OrderedMap: [(size) => OrderedMap.from(pairs(size)), rekeyed],
    SortedMap: [(size) => perdure.SortedMap.from(pairs(size)), rekeyed],
    HashSet: [(size) => HashSet.from(range(size)), (set, i) => set.delete(i)],
    Multiset: [(size) => perdure.Multiset.from(range(size)), (bag, i) => bag.add(i)],
    BiMap: [(size) => perdure.BiMap.from(pairs(size)), (map, i) => map.set(i, -i)],
  };

  for (const [name, [make, edit]] of Object.entries(subjects)) {
    it(`follows the change in a ${name}, as do applyPatch and merge3`, () => {
      const [small, large] = [2000, 40_000].map((size) => {
        const a = make(size);
        const b = range(10).reduce((next, n) => edit(next, (size / 20) * (2 * n + 1), n), a);
        assert.isBelow(newObjects(a, applyPatch(a, diff(a, b))), 600);
        return [
          reads([a, b], (...inputs) => assert.lengthOf(diff(...inputs), 10)),
          reads([a, b, edit(a, 3, 0)], (...inputs) => assert.isEmpty(perdure.merge3(...inputs).conflicts)),
        ];
      });
      for (const i of [0, 1]) assert.isBelow(large[i], 4 * small[i], 'reads at 20 times the size');
    });
  }

  it('compares unrelated elements a linear number of times', () => {
    let comparisons = 0;
    class Item {
      equals = () => ++comparisons < 0;
      hashCode = () => 0;
    }
    const size = 5000;
    const [a, b] = [0, 1].map(() => Vector.generate(size, () => new Item()));
    assert.lengthOf(diff(a, b), size);
    assert.isBelow(comparisons, 20 * size);
  });

  it('stays right when the search for the shortest patch gives up', () =>
    withSeeds(4, (random) => {
      const a = Vector.generate(3000, () => random.int(random.pick([3, 5000])));
      const b = perdure.Vector.from(a.toArray().sort(() => random.next() - 0.5));
      sameItems(applyPatch(a, diff(a, b)), b.toArray());
    }));

  it('does not double with each level of sets within sets', () => {
    let comparisons = 0;
    class Item {
      equals = () => ++comparisons > 0;
      hashCode = () => 0;
    }
    const [a, b] = [0, 1].map(() => range(16).reduce((inner) => HashSet.of(inner), new Item()));
    assert.deepEqual(diff(a, b), []);
    assert.isBelow(comparisons, 200);
  });
});

describe('a patch on the wrong base', () => {
  const { BiMap, BoundedQueue, ExpiringCache, FixedMap } = perdure;
  const cache = ExpiringCache.empty({ ttl: 5, time: 0, maxSize: 1 });
  const cases = {
    'another value': [{ a: 1 }, { a: 2 }, { a: 3 }],
    'a key that is missing': [{ a: 1 }, {}, {}],
    'a key that is there': [{}, { a: 1 }, { a: 1 }],
    'a primitive on the way': [{ a: [1] }, { a: [2] }, { a: 1 }],
    'an array that is too short': [[1, 2], [1, 2, 3], [1]],
    'a Vector that is too short': [Vector.of(1, 2), Vector.of(1, 2, 3), Vector.of(1)],
    'another element': [Vector.of(1, 2), Vector.of(1), Vector.of(1, 3)],
    'an item that is missing': [HashSet.of(1), HashSet.of(), HashSet.of(2)],
    'a key in another place': [OrderedSet.of(1, 2), OrderedSet.of(2), OrderedSet.of(2, 1)],
    'a place past the end': [OrderedSet.of(1, 2), OrderedSet.of(1, 2, 3), OrderedSet.of(1)],
    'fixed keys': [{ a: 1 }, {}, FixedMap.fromObject({ a: 1 })],
    'a value that is taken': [BiMap.empty(), BiMap.fromObject({ a: 1 }), BiMap.fromObject({ b: 1 })],
    'a full queue': [BoundedQueue.empty(1), BoundedQueue.from([1], 1), BoundedQueue.from([2], 1)],
    'a full cache': [cache, cache.set('a', 1), cache.set('b', 1)],
  };

  for (const [name, [a, b, wrong]] of Object.entries(cases)) {
    it(`throws for ${name}, after an operation that fits`, () => {
      const patch = diff({ first: 1, second: a }, { first: 2, second: b });
      const base = { first: 1, second: wrong };
      const before = picture(base);
      const error = throwsCode(() => applyPatch(base, patch), 'PATCH_MISMATCH', /^applyPatch: cannot .* at \["second"/);
      assert.instanceOf(error, PatchError);
      assert.deepEqual(error.path, patch[1].path);
      assert.strictEqual(picture(base), before);
    });
  }

  it('either throws PatchError or gives a sound value', () => {
    let refused = 0;
    withSeeds(400, (random) => {
      const a = randomState(random, random.pick(KIND_NAMES), { size: 12 });
      const patch = diff(a, edited(random, a, 3));
      const wrong = deepFreeze(edited(random, a, 3));
      try {
        picture(applyPatch(wrong, patch));
      } catch (error) {
        assert.instanceOf(error, PatchError);
        refused++;
      }
    });
    assert.isAbove(refused, 50);
  });
});

describe('a patch written by hand', () => {
  it('is not changed by a later operation that adds into its value', () => {
    const patch = [
      { op: 'add', path: ['a'], value: [] },
      { op: 'add', path: ['a', 0], value: 1 },
    ];
    assert.deepEqual(applyPatch({}, patch), { a: [1] });
    assert.deepEqual(patch[0].value, []);
  });

  it('may leave out previous, but then has no inverse', () => {
    const patch = [{ op: 'replace', path: ['a'], value: 2 }];
    assert.deepEqual(applyPatch({ a: 1 }, patch), { a: 2 });
    throwsCode(() => invertPatch(patch), 'INVALID_ARGUMENT', /invertPatch.*previous/);
  });

  it('is refused if it is malformed', () => {
    for (const patch of [
      null,
      {},
      [null],
      [{ op: 'move', path: [0] }],
      [{ op: 'add', path: 'a' }],
      [{ op: 'remove', path: [] }],
    ]) {
      throwsCode(() => applyPatch({}, patch), 'INVALID_ARGUMENT', /applyPatch/);
      throwsCode(() => invertPatch(patch), 'INVALID_ARGUMENT', /invertPatch/);
    }
    for (const key of ['length', '0', -1, 0.5]) {
      throwsCode(() => applyPatch([1], [{ op: 'add', path: [key], value: 0 }]), 'PATCH_MISMATCH');
    }
  });
});
