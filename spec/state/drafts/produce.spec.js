import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { assert } from 'chai';
import { current, HashMap, HashSet, isDraft, OrderedSet, original, produce, UndoHistory, Vector } from 'perdure';
import { deepFreeze, reachable, reads, throwsCode } from '../../support/assertions.js';

const sample = () =>
  deepFreeze({ user: { name: 'a', tags: ['x'] }, rows: [{ id: 1 }, { id: 2 }], list: Vector.of({ n: 1 }) });
const hasNoDraft = (value) => assert.isFalse([...reachable(value)].some(isDraft));

describe('produce', () => {
  it('copies only the way to an edit', () => {
    const state = sample();
    const next = produce(state, (draft) => {
      draft.rows[1].id = draft.user.tags.length + draft.list.get(0).n + 1;
    });
    assert.deepEqual(next.rows, [{ id: 1 }, { id: 3 }]);
    for (const pick of [(s) => s.user, (s) => s.rows[0], (s) => s.list]) assert.strictEqual(pick(next), pick(state));
    assert.isNotFrozen(next);
  });

  it('gives the same state if nothing changed', () => {
    const state = sample();
    const recipes = [
      (draft) => void JSON.stringify(draft),
      (draft) => void (draft.user.name = 'a'),
      (draft) => void (draft.user = state.user),
      (draft) => void ((draft.user.name, (draft.user = state.user)), delete draft.absent),
      (draft) => void (draft.list = draft.list.set(0, draft.list.get(0))),
      (draft) => draft,
    ];
    for (const recipe of recipes) assert.strictEqual(produce(state, recipe), state);
  });

  it('takes a returned state, a primitive, and a recipe alone', () => {
    const state = sample();
    assert.strictEqual(produce(state, (draft) => ({ moved: draft.user })).moved, state.user);
    assert.strictEqual(
      produce(1, (n) => n + 1),
      2,
    );
    assert.isNull(produce(null, () => {}));
    const history = UndoHistory.of(state);
    assert.strictEqual(
      produce(history, () => {}),
      history,
    );
    const add = produce((draft, n) => void draft.push(n), [0]);
    assert.deepEqual(
      [add([1], 2), add(undefined, 3)],
      [
        [1, 2],
        [0, 3],
      ],
    );
  });

  it('leaves no draft in what the recipe built', () => {
    const state = sample();
    const next = produce(state, (draft) => {
      const { user } = draft;
      draft.held = Object.freeze({
        list: Vector.of([user]),
        map: HashMap.from([[user, new Map([[user, new Set([user])]])]]),
        set: OrderedSet.of(1, user, 2),
        history: UndoHistory.of(0).push(user).rebase([user]),
      });
      user.name = 'b';
    });
    hasNoDraft(next);
    const { user, held } = next;
    assert.strictEqual(held.list.get(0)[0], user);
    assert.isTrue(held.map.get(user).get(user).has(user));
    assert.strictEqual(held.set.indexOf(user), 1);
    assert.strictEqual(held.history.present[0], user);
    assert.strictEqual(user.name, 'b');
  });

  it('drafts a collection that the recipe put in, wherever it is', () => {
    const state = sample();
    const next = produce(state, (draft) => {
      draft.copy = state.list;
      draft.copy.get(0).n = 2;
      draft.nested = [{ tags: HashSet.empty() }];
      draft.nested[0].tags.add('new');
      draft.plain = {};
      draft.plain.list = Vector.empty();
      draft.plain.list.push(draft.user);
    });
    hasNoDraft(next);
    assert.deepEqual(
      [[...next.copy], [...next.nested[0].tags], [...next.plain.list]],
      [[{ n: 2 }], ['new'], [state.user]],
    );
  });

  it('searches a new version of a collection only where it differs', () => {
    const cost = (size) =>
      reads([HashMap.from(Array.from({ length: size }, (_, i) => [i, { i }]))], (map) => {
        produce({ map }, (draft) => void (draft.map = map.set(0, {})));
        produce({ map }, (draft) => void (draft.map.get(1).i = -1));
        produce({ map }, () => ({ map: map.delete(2) }));
      });
    assert.isBelow(cost(20_000), 20 * cost(200));
  });

  it('runs inside another recipe without writing to its draft', () => {
    const state = { ...sample(), native: new Map([['k', { n: 1 }]]) };
    const next = produce(state, (outer) => {
      const inner = produce(outer, (draft) => {
        draft.user.name = 'inner';
        draft.list.get(0).n++;
        draft.native.get('k').n++;
      });
      assert.strictEqual(current(outer), state);
      outer.inner = inner;
      outer.inner.rows[0].id = 7;
    });
    hasNoDraft(next);
    const { user, list, native, rows } = next.inner;
    assert.deepEqual([user.name, list.get(0), native.get('k'), rows[0]], ['inner', { n: 2 }, { n: 2 }, { id: 7 }]);
    assert.deepEqual([next.user.name, state.native.get('k')], ['a', { n: 1 }]);
  });

  it('keeps a missing prototype, symbols and holes, and reaches no prototype', () => {
    const symbol = Symbol('s');
    const state = { bare: Object.assign(Object.create(null), { [symbol]: {} }), sparse: Array(3) };
    const next = produce(state, (draft) => {
      draft.bare[symbol].n = 1;
      draft.sparse[1] = 1;
      draft['__proto__'] = { polluted: true };
    });
    assert.isNull(Object.getPrototypeOf(next.bare));
    assert.deepEqual([next.bare[symbol], Object.keys(next.sparse), next.polluted], [{ n: 1 }, ['1'], undefined]);
  });

  it('drafts the data of another realm, and leaves instances of classes alone', () => {
    const state = { date: new Date(0), ...runInNewContext('({ rows: [{ n: 0 }], map: new Map([[1, { n: 0 }]]) })') };
    const next = produce(state, (draft) => {
      assert.strictEqual(draft.date, state.date);
      draft.map.get(1).n = ++draft.rows[0].n;
    });
    assert.deepEqual(
      [state, next].map(({ rows, map }) => rows[0].n + map.get(1).n),
      [0, 2],
    );
  });

  it('has current, original and isDraft, and prints as its contents', () => {
    const state = sample();
    produce(state, (draft) => {
      const fresh = { n: 1 };
      draft.fresh = fresh;
      draft.list.push(draft.user);
      const snapshot = current(draft);
      fresh.n++;
      draft.list.get(1).name = 'later';
      hasNoDraft(snapshot);
      assert.deepEqual([snapshot.fresh, snapshot.list.get(1).name], [{ n: 1 }, 'a']);
      assert.strictEqual(original(draft.list), state.list);
      assert.deepEqual([draft, draft.list, draft.fresh, state, 1].map(isDraft), [true, true, true, false, false]);
      assert.strictEqual(inspect(draft), inspect(current(draft)));
      assert.strictEqual(inspect(draft.rows), inspect(state.rows));
    });
    for (const fn of [current, original]) throwsCode(() => fn(state), 'INVALID_ARGUMENT', /a draft/);
  });

  it('refuses a draft that has escaped', () => {
    let escaped;
    produce({ ...sample(), map: new Map(), set: new Set([1]) }, (draft) => {
      escaped = { ...draft, iterator: draft.list.values(), members: draft.set.values() };
    });
    const { user, rows, list, map, iterator, members } = escaped;
    const uses = [
      () => user.name,
      () => (user.name = 'b'),
      () => delete user.name,
      () => Object.keys(user),
      () => rows.length,
      () => list.size,
      () => list.push(1),
      () => map.set(1, 1),
      () => iterator.next(),
      () => members.next(),
      () => current(user),
      () => produce(user, () => {}),
      () => produce({}, (draft) => void (draft.held = [user])),
    ];
    for (const use of uses) throwsCode(use, 'DRAFT_CLOSED');
  });

  it('refuses an async recipe, one that edits and returns, and what would bypass the draft', () => {
    const state = sample();
    throwsCode(() => produce(state, async (draft) => (await Promise.resolve(), draft.rows.pop())), 'ASYNC_RECIPE');
    throwsCode(() => produce(state, (draft) => draft.rows.push(1)), 'EDITED_AND_RETURNED');
    throwsCode(() => produce(state, (draft) => draft.list.push(1)), 'EDITED_AND_RETURNED');
    throwsCode(() => produce(state), 'INVALID_ARGUMENT');
    for (const misuse of [
      Object.freeze,
      (o) => Object.setPrototypeOf(o, null),
      (o) => Object.defineProperty(o, 'a', {}),
    ]) {
      throwsCode(() => produce(state, (draft) => void misuse(draft)), 'INVALID_ARGUMENT');
    }
    throwsCode(() => produce(state, (draft) => void draft.list.filter(() => draft.list.push(1))), 'DRAFT_BUSY');
  });

  it('takes 1,000 levels, and refuses more or a cycle through a draft', () => {
    for (const [wrap, open] of [
      [(inner) => ({ inner }), (outer) => outer.inner],
      [(inner) => Vector.of(inner), (outer) => outer.get(0)],
      [(inner) => HashMap.from([[0, inner]]), (outer) => outer.get(0)],
    ]) {
      const down = (value, depth) => Array(depth).fill().reduce(open, value);
      const edited = (depth) =>
        produce(Array(depth).fill().reduce(wrap, { n: 0 }), (draft) => void down(draft, depth).n++);
      assert.strictEqual(down(edited(999), 999).n, 1);
      throwsCode(() => edited(1000), 'TOO_DEEP');
    }
    throwsCode(() => produce({}, (draft) => void (draft.self = draft)), 'TOO_DEEP');
    const ring = {};
    ring.next = ring;
    assert.strictEqual(produce({}, (draft) => void (draft.ring = ring)).ring, ring);
    throwsCode(
      () => produce({ a: {} }, (draft) => void (draft.ring = Object.assign(ring, { a: draft.a }))),
      'TOO_DEEP',
    );
  });
});
