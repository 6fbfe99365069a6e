// spec/integration/json-patch.spec.js checks both directions against another implementation.
import { assert } from 'chai';
import * as perdure from 'perdure';
import { deepFreeze, newObjects, throwsCode } from '../../support/assertions.js';
import { range } from '../../support/range.js';

const {
  applyJsonPatch,
  BiMap,
  fromPlain,
  HashMap,
  HashSet,
  OrderedMap,
  PatchError,
  SortedMap,
  toJsonPatch,
  toPlain,
  Vector,
} = perdure;
const apply = (root, ...operations) => applyJsonPatch(deepFreeze(root), deepFreeze(operations));

describe('toJsonPatch', () => {
  it('escapes names, and gives plain values', () => {
    const a = { 'a/b': HashMap.from([[7, Vector.of(1)]]), '~': 1, '': HashSet.of() };
    const b = { 'a/b': a['a/b'].set(7, Vector.of(0, 1)).set(8, Vector.of(2)), '': HashSet.of('x') };
    assert.sameDeepMembers(toJsonPatch(a, b), [
      { op: 'remove', path: '/~0' },
      { op: 'add', path: '/a~1b/7/0', value: 0 },
      { op: 'add', path: '/a~1b/8', value: [2] },
      { op: 'add', path: '//0', value: 'x' },
    ]);
    assert.deepEqual(toJsonPatch(1, [Vector.of()]), [{ op: 'replace', path: '', value: [[]] }]);
  });

  it('takes undefined as JSON does', () => {
    assert.deepEqual(
      toJsonPatch({ a: 1, b: undefined, c: undefined, d: [1] }, { a: undefined, b: 2, d: [undefined] }),
      [
        { op: 'remove', path: '/a' },
        { op: 'add', path: '/b', value: 2 },
        { op: 'replace', path: '/d/0', value: null },
      ],
    );
  });

  it('refuses keys that toPlain refuses', () => {
    const map = HashMap.from([[1, 'a']]);
    throwsCode(() => toJsonPatch(map, map.set('1', 'b')), 'KEY_CLASH');
    throwsCode(() => toJsonPatch(map, map.set({}, 'b')), 'INVALID_ARGUMENT');
  });
});

describe('applyJsonPatch', () => {
  for (const [form, make] of Object.entries({ 'plain data': (value) => value, collections: fromPlain })) {
    const root = () => make({ list: [1, 2], box: { 'a/b': 1, '~1': { n: 0 } }, none: null });

    it(`has all six operations in ${form}`, () => {
      const patched = apply(
        root(),
        { op: 'test', path: '/box', value: { '~1': { n: -0 }, 'a/b': 1 } },
        { op: 'add', path: '/list/-', value: 3 },
        { op: 'move', from: '/list/0', path: '/list/2' },
        { op: 'replace', path: '/box/~01/n', value: 1 },
        { op: 'copy', from: '/box/~01', path: '/none' },
        { op: 'add', path: '/none/n', value: 2, ignored: true },
        { op: 'remove', path: '/box/a~1b' },
      );
      assert.deepEqual(toPlain(patched), { list: [2, 3, 1], box: { '~1': { n: 1 } }, none: { n: 2 } });
      assert.deepEqual(toPlain(apply(root(), { op: 'move', from: '/list', path: '' })), [1, 2]);
    });

    it(`keeps what it does not change in ${form}`, () => {
      const start = root();
      assert.strictEqual(
        apply(start, { op: 'replace', path: '/list/0', value: 1 }, { op: 'move', from: '/box', path: '/box' }),
        start,
      );
      assert.strictEqual(
        perdure.getIn(apply(start, { op: 'remove', path: '/list/0' }), ['box']),
        perdure.getIn(start, ['box']),
      );
    });

    it(`throws PatchError for an operation that does not fit ${form}`, () => {
      for (const operation of [
        { op: 'test', path: '/list', value: [1] },
        { op: 'test', path: '/list/0', value: '1' },
        { op: 'test', path: '/missing', value: null },
        { op: 'replace', path: '/missing', value: 1 },
        { op: 'add', path: '/missing/a', value: 1 },
        { op: 'add', path: '/none/a', value: 1 },
        { op: 'copy', from: '/missing', path: '/a' },
        { op: 'remove', path: '' },
        { op: 'remove', path: '/list/-' },
        ...['3', '01', '-1', '1e0', 'length', ''].map((token) => ({ op: 'add', path: `/list/${token}`, value: 1 })),
      ]) {
        const error = throwsCode(
          () => apply(root(), { op: 'add', path: '/new', value: 1 }, operation),
          'PATCH_MISMATCH',
          /^applyJsonPatch: cannot/,
        );
        assert.instanceOf(error, PatchError);
      }
    });
  }

  it('refuses a malformed patch before it calls anything', () => {
    const revive = () => assert.fail('called');
    for (const operation of [
      null,
      { op: 'rename', path: '' },
      { op: 'add', path: '/a' },
      { op: 'copy', path: '/a' },
      { op: 'move', from: '/a', path: '/a/b' },
      ...['a', '/~', '/~2', ['a'], undefined].map((path) => ({ op: 'remove', path })),
    ]) {
      throwsCode(
        () => applyJsonPatch({ a: {} }, [{ op: 'add', path: '/b', value: 1 }, operation], { revive }),
        'INVALID_ARGUMENT',
        /^applyJsonPatch/,
      );
    }
    throwsCode(() => applyJsonPatch({}, '[]'), 'INVALID_ARGUMENT');
    throwsCode(() => apply({}, { op: 'remove', path: '/a'.repeat(1001) }), 'TOO_DEEP');
  });

  it('reaches no prototype', () => {
    for (const root of [{}, [], HashMap.empty(), Vector.of()]) {
      for (const path of ['/__proto__/x', '/constructor/prototype/x'])
        throwsCode(() => apply(root, { op: 'add', path, value: 1 }), 'PATCH_MISMATCH');
      throwsCode(() => apply(root, { op: 'copy', from: '/constructor', path: '/0' }), 'PATCH_MISMATCH');
    }
    const patched = apply(
      {},
      { op: 'add', path: '/__proto__', value: {} },
      { op: 'add', path: '/__proto__/x', value: 1 },
    );
    assert.deepEqual([Object.entries(patched), patched.x, {}.x], [[['__proto__', { x: 1 }]], undefined, undefined]);
  });

  it("gives a new key the type of the map's keys, also after the map was emptied", () => {
    for (const Kind of [HashMap, OrderedMap, SortedMap]) {
      const root = { map: Kind.from([[1, 'a']]) };
      const { map } = apply(
        root,
        { op: 'remove', path: '/map/1' },
        { op: 'add', path: '/n', value: 0 },
        { op: 'add', path: '/map/2', value: 'b' },
      );
      assert.deepEqual([...map], [[2, 'b']]);
      assert.deepEqual([...apply(Kind.from([['0', 'a']]), { op: 'add', path: '/1', value: 'b' }).keys()].sort(), [
        '0',
        '1',
      ]);
    }
  });

  it("counts a set's indices as the operations leave them", () => {
    const root = { set: perdure.SortedSet.of(1, 2) };
    const { set } = apply(
      root,
      { op: 'add', path: '/set/0', value: 9 },
      { op: 'add', path: '/n', value: 0 },
      { op: 'remove', path: '/set/1' },
    );
    assert.deepEqual([...set], [2, 9]);
    throwsCode(() => apply(root, { op: 'add', path: '/set/-', value: 1 }), 'PATCH_MISMATCH', /1 twice/);
  });

  it("checks a kind's rule after a run of operations", () => {
    const map = BiMap.fromObject({ a: 1, b: 2 });
    const first = { op: 'replace', path: '/a', value: 2 };
    assert.deepEqual(apply(map, first, { op: 'replace', path: '/b', value: 1 }).toObject(), { a: 2, b: 1 });
    assert.strictEqual(throwsCode(() => apply(map, first), 'PATCH_MISMATCH').cause.code, 'DUPLICATE_VALUE');
  });

  it('revives incoming values, and tests a Date by its JSON', () => {
    const paths = [];
    const revive = (value, path) => (paths.push(path), fromPlain(value));
    const root = { at: new Date(0), map: HashMap.from([[1, Vector.of()]]) };
    const patch = [
      { op: 'test', path: '/at', value: '1970-01-01T00:00:00.000Z' },
      { op: 'add', path: '/map/1/-', value: [5] },
    ];
    assert.isTrue(
      applyJsonPatch(root, patch, { revive })
        .map.get(1)
        .equals(Vector.of(Vector.of(5))),
    );
    assert.deepEqual(paths, [['map', 1, 0]]);
  });

  it('copies only the paths that it edits', () => {
    const a = { list: Vector.from(range(50_000)), map: HashMap.from(range(50_000).map((i) => [i, i])) };
    const b = { list: a.list.insert(7, -1), map: a.map.set(9, -1) };
    assert.isBelow(newObjects(a, applyJsonPatch(a, toJsonPatch(a, b))), 100);
  });

  it('takes 1,000 levels', () => {
    const [a, b] = [1, 2].map((leaf) => range(1000).reduce((inner, i) => (i % 2 ? Vector.of(inner) : { inner }), leaf));
    assert.deepEqual(perdure.diff(applyJsonPatch(a, toJsonPatch(a, b)), b), []);
    throwsCode(() => toJsonPatch([a], [b]), 'TOO_DEEP');
  });
});
