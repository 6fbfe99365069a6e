import { assert } from 'chai';
import { HashMap, HashSet, hasIn, mergeDeep, mergeIn, OrderedMap, toPlain, Vector } from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';

const state = deepFreeze({
  users: OrderedMap.fromObject({ a: { name: 'A', address: { town: 'T', zip: 1 }, note: undefined } }),
  native: new Map([['k', { n: 1, m: 1 }]]),
  list: Vector.of({ n: 1 }),
  tags: HashSet.of('x'),
});

describe('hasIn', () => {
  it('tells a missing value from undefined', () => {
    for (const path of [[], ['users', 'a', 'note'], ['list', 0, 'n'], ['tags', 'x'], ['native', 'k']]) {
      assert.isTrue(hasIn(state, path));
    }
    for (const path of [['users', 'b', 'name'], ['list', 1], ['toString'], ['users', 'a', 'name', 'length']]) {
      assert.isFalse(hasIn(state, path));
    }
    throwsCode(() => hasIn([new URL('a:b')], [0, 'href']), 'INVALID_PATH');
    throwsCode(() => hasIn(state, 'users'), 'INVALID_ARGUMENT');
  });
});

describe('mergeIn', () => {
  it('sets several keys at one level', () => {
    const next = mergeIn(state, ['users', 'a'], { name: 'B', address: { town: 'U' } });
    assert.deepEqual(next.users.get('a'), { name: 'B', address: { town: 'U' }, note: undefined });
    assert.deepEqual([...mergeIn(state, ['users'], new Map([['b', 1]])).users.keys()], ['a', 'b']);
    assert.strictEqual(mergeIn(state, ['users', 'a'], { name: 'A' }), state);
  });

  it('revives no missing record, and takes only maps and objects', () => {
    for (const path of [['users', 'b'], ['list']]) throwsCode(() => mergeIn(state, path, {}), 'INVALID_ARGUMENT');
    throwsCode(() => mergeIn(state, [], [1]), 'INVALID_ARGUMENT');
  });
});

describe('mergeDeep', () => {
  it('goes into maps and objects, and replaces all else', () => {
    const partial = { users: { a: { address: { zip: 2 } } }, native: HashMap.fromObject({ k: { m: 2 } }), list: [0] };
    const next = mergeDeep(state, partial);
    assert.deepEqual(toPlain(next), {
      users: { a: { name: 'A', address: { town: 'T', zip: 2 }, note: undefined } },
      native: { k: { n: 1, m: 2 } },
      list: [0],
      tags: ['x'],
    });
    assert.instanceOf(next.users, OrderedMap);
    assert.deepEqual(state.native.get('k'), { n: 1, m: 1 });
    assert.strictEqual(mergeDeep(next, partial), next);
  });

  it('reaches no prototype, and refuses a cycle', () => {
    const merged = mergeDeep({}, JSON.parse('{ "__proto__": { "polluted": 1 }, "constructor": { "polluted": 1 } }'));
    assert.deepEqual([merged.polluted, {}.polluted, Object.polluted], [undefined, undefined, undefined]);
    const ring = () => ((object) => Object.assign(object, { next: object }))({});
    throwsCode(() => mergeDeep(ring(), ring()), 'TOO_DEEP');
  });
});
