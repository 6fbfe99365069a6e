// What `edit` does that `produce` does not.
import { assert } from 'chai';
import {
  current,
  edit,
  HashMap,
  HashSet,
  Multiset,
  OrderedMap,
  original,
  SortedMap,
  UndoHistory,
  Vector,
} from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';

const records = (size) => Array.from({ length: size }, (_, id) => ({ id, n: 0 }));
const keyed = (size) => records(size).map((record) => [record.id, record]);
const isOdd = ({ id }) => id % 2 === 1;
const counts = (collection) => Array.from(collection.values(), ({ n }) => n);

describe('edit', () => {
  it('leaves a collection alone when a helper derives from it', () => {
    const state = deepFreeze({ issues: HashMap.from(keyed(5)), n: 0 });
    const next = edit(state, (draft) => void (draft.n = draft.issues.filter(isOdd).size));
    assert.deepEqual([next.n, next.issues === state.issues], [2, true]);
  });

  it('returns nothing from an update, so that a recipe needs no braces', () => {
    const next = edit({ list: Vector.of(2), bag: Multiset.of(1) }, (draft) => {
      assert.deepEqual([draft.list.push(1), draft.list.sort(), draft.bag.delete(1)], [undefined, undefined, undefined]);
      return draft.list.unshift(0);
    });
    assert.deepEqual([[...next.list], next.bag.size], [[0, 1, 2], 0]);
  });

  it('shares the records of a draft with what is derived from it, whichever is written first', () => {
    for (const whole of [Vector.from(records(4)), SortedMap.from(keyed(4))]) {
      const next = edit(deepFreeze({ whole }), (draft) => {
        draft.part = draft.whole.slice(1);
        if (whole.shift) draft.whole.shift();
        else draft.whole.delete(0);
        draft.part.find(({ id }) => id === 1).n++;
        draft.whole.find(({ id }) => id === 3).n += 3;
      });
      assert.deepEqual(
        [counts(next.whole), counts(next.part)],
        [
          [1, 0, 3],
          [1, 0, 3],
        ],
      );
      assert.strictEqual(next.part.find(isOdd), next.whole.find(isOdd));
    }
  });

  it('keeps a write to what was derived out of its source, and the other way round', () => {
    const [member] = records(1);
    const next = edit({ set: HashSet.of(member) }, (draft) => {
      draft.set.forEach((one) => one.n++);
      draft.copy = draft.set.difference([member]).union([member]);
      draft.set.add('only here');
    });
    assert.sameDeepMembers([...next.set], [{ id: 0, n: 1 }, 'only here']);
    assert.deepEqual([...next.copy], [{ id: 0, n: 0 }]);
  });

  it('gives the same state if what is assigned comes out as it was', () => {
    for (const rows of [Vector.from(records(70)), HashSet.from(records(70)), OrderedMap.from(keyed(70))]) {
      const state = { rows, held: HashMap.fromObject({ rows }) };
      const next = edit(state, (draft) => {
        draft.rows = draft.rows.filter(({ n }) => n === 0);
        draft.held.update('rows', (held) => held.filter(({ n }) => n === 0));
      });
      assert.strictEqual(next, state);
    }
  });

  it('takes what was derived as the next state, and gives it to current and original', () => {
    const next = edit(Vector.from(records(4)), (draft) => {
      const ids = draft.map(({ id }) => id);
      ids.pop();
      assert.deepEqual(
        [[...current(ids)], [...original(ids)]],
        [
          [0, 1, 2],
          [0, 1, 2, 3],
        ],
      );
      return draft.filter(isOdd);
    });
    assert.deepEqual([...next], records(4).filter(isOdd));
  });

  it('gives a new object its own draft in each place', () => {
    const blank = { tags: [] };
    const next = edit({}, (draft) => {
      [draft.a, draft.b] = [blank, blank];
      draft.a.tags.push('a');
      draft.c = { ...blank };
      assert.isEmpty(draft.c.tags);
    });
    assert.deepEqual([next.a.tags, next.b === blank, blank.tags], [['a'], true, []]);
  });

  it('gives a draft for a collection that is the fallback of get', () => {
    const next = edit(HashMap.empty(), (draft) => {
      for (const name of ['a', 'b']) {
        const names = draft.get('key', Vector.empty());
        names.push(name);
        draft.set('key', names);
      }
    });
    assert.deepEqual([...next.get('key')], ['a', 'b']);
  });

  it('refuses a root that it cannot draft, before the recipe runs', () => {
    for (const root of [1, null, undefined, new Date(), UndoHistory.of({}), new (class Point {})()]) {
      throwsCode(() => edit(root, () => assert.fail('it ran')), 'INVALID_ARGUMENT', /^edit: expected a plain object/);
    }
  });

  it('names itself in the errors that it shares with produce', () => {
    throwsCode(() => edit({}, async () => {}), 'ASYNC_RECIPE', /^edit/);
    throwsCode(() => edit({ n: 0 }, (draft) => ++draft.n), 'EDITED_AND_RETURNED', /^edit/);
    let derived;
    edit(Vector.of(1), (draft) => void (derived = draft.slice(0)));
    throwsCode(() => derived.size, 'DRAFT_CLOSED');
  });
});
