// diff and applyPatch where values have been copied: records, leaves and keys.
import { runInNewContext } from 'node:vm';
import { assert } from 'chai';
import {
  applyPatch,
  BiMap,
  diff,
  FixedMap,
  HashMap,
  HashSet,
  invertPatch,
  LazyMap,
  pack,
  shuffle,
  structural,
  UndoHistory,
  unpack,
  Vector,
} from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

const copyOf = (value, options) => unpack(JSON.parse(JSON.stringify(pack(value, options))), options);

describe('diff of a copied list', () => {
  for (const key of ['id', 'name']) {
    const rows = (size) => range(size).map((i) => ({ [key]: i, n: 0 }));

    it(`has one operation for each removal or edit of objects with an own ${key}`, () => {
      const fewer = rows(10_000).filter((_, i) => i % 10 !== 3);
      const edited = rows(10_000).map((row, i) => (i % 100 ? row : { ...row, n: 1 }));
      for (const make of [Array.from, Vector.from]) {
        assert.lengthOf(diff(make(rows(10_000)), make(fewer)), 1000);
        assert.lengthOf(diff(make(rows(10_000)), make(edited)), 100);
      }
    });

    it(`has at most two operations for each move of objects with an own ${key}`, () =>
      withSeeds(5, (random) => {
        const a = rows(500);
        const moved = range(20).reduce((list) => {
          const from = random.int(500);
          return list.toSpliced(from, 1).toSpliced(random.int(500), 0, list[from]);
        }, rows(500));
        assert.isAtMost(diff(a, moved).length, 40);
        for (const b of [moved, rows(500).reverse(), shuffle(rows(500), () => random.next())]) {
          const patch = diff(a, b);
          assert.isAtMost(patch.length, 1000);
          assert.deepEqual(applyPatch(a, patch), b);
          assert.deepEqual(applyPatch(b, invertPatch(patch)), a);
        }
      }));
  }

  it('never edits one record into another', () => {
    assert.deepEqual(diff([{ id: 1, n: 0 }], [{ id: 2, n: 0 }]), [
      { op: 'replace', path: [0], value: { id: 2, n: 0 }, previous: { id: 1, n: 0 } },
    ]);
    const [a, b] = [[{ key: 1 }, { key: 2, n: 0 }], [{ key: 2, n: 1 }]];
    assert.deepEqual(
      diff(a, b, { identify: (row) => row.key }).map(({ op, path }) => [op, path]),
      [
        ['remove', [0]],
        ['replace', [0, 'n']],
      ],
    );
  });
});

describe('a leaf', () => {
  class Zoned extends Date {
    constructor(zone) {
      super(0);
      this.zone = zone;
    }
  }
  class Entity {
    constructor(fields) {
      Object.assign(this, fields, { self: this, part: new (Entity.Part ??= class {})() });
    }
    equals(other) {
      return this.id === other.id;
    }
  }
  class Registry extends Map {}
  class Secret {
    #value;
    constructor(value) {
      this.#value = value;
    }
    equals(other) {
      return this.#value === other.#value;
    }
  }

  /** Each makes a leaf, which differs from all the others. */
  const LEAVES = [
    () => new Date(0),
    () => new Date(NaN),
    () => new Zoned('UTC'),
    () => new Zoned('CET'),
    () => /a/g,
    () => /a/i,
    () => new URL('https://example.com/a'),
    () => new URL('https://example.com/b'),
    () => new Uint8Array([1, 2]),
    () => new Uint8Array([0, 1, 3]).subarray(1),
    () => Object.assign(new Uint8Array([1, 2]), { width: 2 }),
    () => new Int8Array([1, 2]),
    () => Buffer.from([1, 2]),
    () => new Uint8Array([1, 2]).buffer,
    () => new Uint8Array([1, 3]).buffer,
    () => new Entity({ id: 1, name: 'a' }),
    () => new Entity({ id: 1, name: 'b' }),
    () => new Entity({ id: 1, easing: Math.sin }),
    () => new Entity({ id: 1, easing: Math.cos }),
    () => new Secret(1),
    () => new Secret(2),
    () =>
      new Registry([
        [1, {}],
        [2, {}],
      ]),
    () =>
      new Registry([
        [2, {}],
        [1, {}],
      ]),
    () => Object.assign(new Set(), { label: 'a' }),
    () => Object.assign(new Set(), { label: 'b' }),
    () => UndoHistory.of({ n: 1 }),
    () => UndoHistory.of({ n: 2 }),
  ];

  it('is unchanged if its class, value, fields and order are', () => {
    LEAVES.forEach((make, i) =>
      LEAVES.forEach((other, j) => assert.lengthOf(diff([make()], [other()]), i === j ? 0 : 1, `${i} ${j}`)),
    );
    const makeAll = () => LEAVES.map((make) => make());
    assert.lengthOf(diff(makeAll(), makeAll().slice(1)), 1);
    assert.deepEqual(
      diff([new Date(0), /a/, new Uint8Array(1)], runInNewContext('[new Date(0), /a/, new Uint8Array(1)]')),
      [],
    );
  });

  it('is unchanged by caching its hash', () => {
    class Cached extends Secret {
      hashCode() {
        return (this.hash ??= 1);
      }
    }
    const [hashed] = HashSet.of(new Cached(1));
    assert.deepEqual(diff([hashed], [new Cached(1)]), []);
  });

  it('fits a packed patch by its value', () => {
    const options = { classes: { URL: { type: URL, pack: (url) => url.href, unpack: (href) => new URL(href) } } };
    const a = { link: new URL('https://example.com/') };
    assert.deepEqual(applyPatch(a, copyOf(diff(a, {}), options)), {});
  });

  it('is compared by `equals` where that has an answer', () => {
    class Opaque {
      n = 1;
    }
    const equals = (x, y) => (x instanceof Opaque ? x.n === y.n : undefined);
    assert.deepEqual(
      diff([new Opaque(), 1], [new Opaque(), 2], { equals }).map(({ path }) => path),
      [[1]],
    );
    const patch = diff([new Opaque()], []);
    assert.deepEqual(applyPatch([new Opaque()], patch, { equals }), []);
    throwsCode(() => applyPatch([new Opaque()], patch), 'PATCH_MISMATCH');
    throwsCode(() => diff(1, 2, { equals: true }), 'INVALID_ARGUMENT', /diff equals/);
  });
});

describe('a patch', () => {
  it('sees the order of a native Set or Map, and takes a clone of one for no change', () => {
    assert.deepEqual([...applyPatch(new Set('xy'), diff(new Set('xy'), new Set('yx')))], ['y', 'x']);
    const map = new Map([[{ n: 1 }, new Set([{}, [NaN]])]]);
    assert.deepEqual(diff(map, structuredClone(map)), []);
  });

  it('passes a value of a BiMap from one key to another, though its successor looks the same', () => {
    const [x, y] = [{}, {}];
    const [a, b] = [
      BiMap.from([['a', x]]),
      BiMap.from([
        ['a', y],
        ['b', x],
      ]),
    ];
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      assert.isTrue(applyPatch(from, diff(from, to)).equals(to));
      assert.isTrue(applyPatch(to, invertPatch(diff(from, to))).equals(from));
    }
    assert.deepEqual(diff(b, copyOf(b)), []);
  });

  it('goes into a FixedMap whose keys are equal copies', () => {
    const make = (value) => FixedMap.from([[[1, 2], value]], { equivalence: structural });
    assert.deepEqual(diff(make(1), make(1)), []);
    assert.deepEqual(diff(make(1), make(2)), [{ op: 'replace', path: [[1, 2]], value: 2, previous: 1 }]);
  });

  it('brings in the very keys of its target, and finds keys by their copies', () => {
    const [p, q] = [{ n: 1 }, { n: 1 }];
    assert.isTrue(applyPatch(HashSet.of(p), diff(HashSet.of(p), HashSet.of(q))).has(q));
    const map = HashMap.from([
      [p, 'first'],
      [q, 'second'],
    ]);
    const patched = applyPatch(map, copyOf(diff(map, map.set(q, 'new'))));
    assert.deepEqual([patched.get(p), patched.get(q)], ['first', 'new']);
  });

  it('has a LazyMap compute a key again that was removed and added', () => {
    let calls = 0;
    const lazy = LazyMap.from(['a', 'b'], () => ++calls);
    assert.deepEqual([...lazy.values()], [1, 2]);
    const removal = diff(lazy, lazy.delete('a'));
    const back = applyPatch(applyPatch(lazy, removal), invertPatch(removal));
    assert.deepEqual([...back.values(), ...lazy.values()], [3, 2, 1, 2]);
  });

  it('of many operations in any order edits an array as splices do', () =>
    withSeeds(20, (random) => {
      const model = range(50);
      const patch = range(60).map((value) => {
        const op = random.pick(['add', 'add', 'remove', 'replace']);
        const index = random.int(model.length + (op === 'add' ? 1 : 0));
        const [previous] = model.splice(index, op === 'add' ? 0 : 1, ...(op === 'remove' ? [] : [value]));
        return { op, path: [index], value, previous };
      });
      assert.deepEqual(applyPatch(Object.freeze(range(50)), patch), model);
      throwsCode(
        () => applyPatch(range(50), [...patch, { op: 'add', path: [model.length + 1], value: 0 }]),
        'PATCH_MISMATCH',
      );
    }));

  it('can be applied by `reduce`', () => assert.strictEqual([diff(1, 2), diff(2, 3)].reduce(applyPatch, 1), 3));
});
