import { assert } from 'chai';
import * as perdure from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { NESTINGS, otherCopy, sameState } from '../../support/states.js';

const { deleteIn, getIn, HashMap, setIn, updateIn, Vector } = perdure;

describe('paths', () => {
  it('read and write through any mix of containers', () =>
    withSeeds(100, (random) => {
      const wraps = random.array(1 + random.int(8), () => random.pick(Object.values(NESTINGS)));
      const path = wraps.map((wrap) => wrap(0)[1]);
      const around = (leaf) => deepFreeze(wraps.reduceRight((inner, wrap) => wrap(inner)[0], leaf));
      const root = around({ n: 1 });
      assert.strictEqual(getIn(root, [...path, 'n']), 1);
      sameState(setIn(root, [...path, 'm'], undefined), around({ n: 1, m: undefined }));
      sameState(
        updateIn(root, [...path, 'n'], (n) => n + 1),
        around({ n: 2 }),
      );
      sameState(deleteIn(root, [...path, 'n']), around({}));
      assert.strictEqual(setIn(root, [...path, 'n'], 1), root);
      assert.strictEqual(deleteIn(root, [...path, 'm', 'deeper']), root);
    }));

  it('keep the identity of every untouched branch', () => {
    const root = { left: {}, right: Vector.of([], HashMap.fromObject({ a: {}, b: 1 })) };
    const next = setIn(root, ['right', 1, 'b'], 2);
    for (const path of [['left'], ['right', 0], ['right', 1, 'a']])
      assert.strictEqual(getIn(next, path), getIn(root, path));
  });

  it('take the empty path for the root', () => {
    assert.strictEqual(getIn(1, []), 1);
    assert.strictEqual(setIn(1, [], 2), 2);
    throwsCode(() => deleteIn({}, []), 'INVALID_ARGUMENT');
  });

  it('read undefined past a missing key or null, and make no container to write there', () => {
    for (const root of [{}, { a: null }, { a: undefined }]) {
      assert.isUndefined(getIn(root, ['a', 'b']));
      assert.strictEqual(deleteIn(root, ['a', 'b']), root);
      throwsCode(() => setIn(root, ['a', 'b'], 1), 'INVALID_PATH', /setIn: \["a", "b"\] is blocked .* at \["a"\]/);
    }
  });

  it('name the path that goes through a primitive or an object of another class', () => {
    for (const a of [1, 'text', false, new Date(0), new (class extends Map {})()]) {
      for (const operation of [getIn, setIn, updateIn, deleteIn]) {
        const message = new RegExp(`^${operation.name}: \\["a", "length"\\] .* at \\["a"\\]`);
        throwsCode(() => operation({ a }, ['a', 'length'], () => 0), 'INVALID_PATH', message);
      }
    }
  });

  it('go into native Maps and Sets, and change only a copy', () => {
    const root = {
      map: new Map([
        [1, { n: 1 }],
        [2, { n: 2 }],
      ]),
      set: new Set('xyz'),
    };
    assert.strictEqual(getIn(root, ['map', 2, 'n']), 2);
    assert.strictEqual(getIn(root, ['set', 'y']), 'y');
    assert.isUndefined(getIn(root, ['map', 'size']));
    assert.deepEqual(
      [...setIn(root, ['map', 1, 'n'], 5).map],
      [
        [1, { n: 5 }],
        [2, { n: 2 }],
      ],
    );
    assert.deepEqual([...setIn(root, ['set', 'y'], 'Y').set], [...'xYz']);
    assert.deepEqual([...deleteIn(root, ['map', 1]).map.keys(), ...deleteIn(root, ['set', 'x']).set], [2, 'y', 'z']);
    assert.strictEqual(deleteIn(root, ['set', 'q']), root);
    assert.deepEqual([...root.map, ...root.set], [[1, { n: 1 }], [2, { n: 2 }], ...'xyz']);
  });

  it('reach only the elements that a list has', () => {
    for (const list of [[1, 2], Vector.of(1, 2)]) {
      assert.deepEqual([...deleteIn(list, [0])], [2]);
      for (const index of [2, -1, 0.5, '0', 'length']) {
        assert.isUndefined(getIn(list, [index]));
        if (Number.isInteger(index)) assert.strictEqual(deleteIn(list, [index]), list);
        else for (const path of [[index], [index, 'deeper']]) throwsCode(() => deleteIn(list, path), 'INVALID_PATH');
        throwsCode(() => setIn(list, [index], 0), 'INVALID_PATH');
      }
    }
  });

  for (const [copy, p] of Object.entries({ this: perdure, 'the other': otherCopy })) {
    it(`follow the rules of each kind from ${copy} loaded copy`, () => {
      sameState(deleteIn(p.HashSet.of(1, 2), [1]), p.HashSet.of(2));
      sameState(setIn(p.OrderedSet.of(1, 2), [1], 3), p.OrderedSet.of(3, 2));
      sameState(
        updateIn(p.Multiset.of('a'), ['a'], (count) => count + 1),
        p.Multiset.of('a', 'a'),
      );
      sameState(deleteIn(p.ListMultimap.fromObject({ k: [1] }), ['k', 0]), p.ListMultimap.empty());
      assert.strictEqual(
        getIn(
          p.LazyMap.from([3], (key) => key * 2),
          [3],
        ),
        6,
      );
      assert.strictEqual(setIn(p.ExpiringCache.empty({ ttl: 5, time: 0 }), ['a'], 1).expiresAt('a'), 5);
      assert.throws(() => setIn(p.BiMap.fromObject({ a: 1 }), ['b'], 1), p.DuplicateValueError);
      assert.throws(() => setIn(p.FixedMap.fromObject({ a: 1 }), ['b'], 1), p.UnknownKeyError);
      throwsCode(() => deleteIn(p.FixedMap.fromObject({ a: 1 }), ['a']), 'INVALID_PATH', /FixedMap/);
      throwsCode(() => setIn(p.LazyMap.from([1], String), [1], 0), 'INVALID_PATH', /LazyMap/);
    });
  }

  it('refuse a path that is no array, a key that no object can have, and a change that is no function', () => {
    for (const operation of [getIn, setIn, updateIn, deleteIn]) {
      throwsCode(() => operation({}, 'a.b', () => 0), 'INVALID_ARGUMENT', /"a.b"/);
    }
    throwsCode(() => setIn({}, [{}], 1), 'INVALID_PATH');
    throwsCode(() => updateIn({}, ['a'], 1), 'INVALID_ARGUMENT');
  });
});
