// One value that a recipe reaches in two ways: as a draft and as itself, or in two places.
import { assert } from 'chai';
import { BiMap, current, ExpiringCache, HashMap, HashSet, isDraft, ListMultimap, mergeDeep, original } from 'perdure';
import { OrderedSet, produce, UndoHistory, Vector } from 'perdure';
import { reachable, throwsCode } from '../../support/assertions.js';

describe('a value that the recipe put in', () => {
  it('takes an update to a collection that was added to it later, at any size', () => {
    for (const length of [3, 100, 5000]) {
      const { rows } = produce({}, (draft) => {
        draft.rows = Array.from({ length }, () => ({}));
        for (let i = 0; i < length; i++) draft.rows[i].n = i;
        draft.rows[0].tags = Vector.empty();
        draft.rows[0].tags.push('x');
      });
      assert.deepEqual([[...rows[0].tags], rows.at(-1).n], [['x'], length - 1]);
    }
  });

  it('may not be written both through its draft and through its variable', () => {
    const recipe = (draft) => {
      const record = { a: 0, b: 0 };
      draft.set('k', record).get('k').a = 1;
      record.b = 2;
    };
    throwsCode(() => produce(HashMap.empty(), recipe), 'DRAFT_BUSY', /its own variable/);
  });

  it('stays one object in two places of plain data, as in Immer', () => {
    const [item, other] = [{ n: 0 }, { n: 0 }];
    const next = produce({ list: [] }, (draft) => {
      draft.list.push(item, other);
      [draft.selected, draft.inner] = [item, { other }];
      draft.selected.n++;
      draft.list[1].n = draft.list[0].n + 1;
    });
    assert.deepEqual([next.list, next.inner.other.n, item.n], [[{ n: 1 }, { n: 2 }], 2, 0]);
    assert.strictEqual(next.selected, next.list[0]);
  });

  it('is two objects if it is frozen, holds a collection, comes from a snapshot, or is in a collection', () => {
    const sources = [
      () => Object.freeze({ n: 0 }),
      () => ({ n: 0, tags: HashSet.empty() }),
      (draft) => current(draft).item,
    ];
    for (const source of sources) {
      const next = produce({ item: { n: 0 } }, (draft) => {
        draft.a = draft.b = source(draft);
        draft.a.n++;
      });
      assert.deepEqual([next.a.n, next.b.n], [1, 0]);
    }
    const padded = produce(Vector.empty(), (draft) => void draft.padEnd(2, { n: 0 }).get(1).n++);
    assert.deepEqual([...padded], [{ n: 0 }, { n: 1 }]);
  });

  it('harms no old state if it came from current, original or an inner recipe', () => {
    const make = () => ({
      a: { meta: { n: 0 }, sel: { n: 0 }, map: HashMap.fromObject({ k: { n: 0 } }) },
      b: { sel: { n: 0 } },
    });
    const sources = [
      (draft) => mergeDeep(current(draft.b), { more: 1 }),
      (draft) => ({ ...original(draft.b) }),
      (draft) => produce(draft.a, (inner) => void Object.assign(inner, { sel: inner.map.get('k'), map: null })),
    ];
    for (const source of sources) {
      const state = make();
      const next = produce(state, (draft) => {
        draft.a = source(draft);
        draft.a.sel.n = 9;
      });
      assert.strictEqual(next.a.sel.n, 9);
      assert.strictEqual(JSON.stringify(state), JSON.stringify(make()));
    }
  });

  it('is searched only where it differs from a value that is known', () => {
    let reads = 0;
    const map = HashMap.from(
      Array.from({ length: 2000 }, (_, id) => [
        id,
        {
          get n() {
            return ++reads;
          },
        },
      ]),
    );
    const state = { history: UndoHistory.of(map), past: [], maps: Vector.of(map, map.delete(1), map.delete(2)), map };
    produce(state, (draft) => {
      draft.history = draft.history.push(map.set(0, {}));
      draft.past.push(current(draft.map));
      draft.maps.reverse();
    });
    assert.isBelow(reads, 100);
  });
});

describe('a draft that is put in a collection', () => {
  const item = { n: 0 };

  it('stays live as the value of a BiMap', () => {
    const state = { item: { n: 0 }, map: BiMap.fromObject({ a: item }) };
    const next = produce(state, (draft) => {
      const value = draft.map.get('a');
      value.n++;
      draft.map.forceSet('b', value).set('c', draft.item);
      value.n++;
      draft.item.n = 7;
    });
    assert.deepEqual(
      [[...next.map], next.map.getKey(next.item)],
      [
        [
          ['b', { n: 2 }],
          ['c', { n: 7 }],
        ],
        'c',
      ],
    );
  });

  it('is found by its base as a member, and ends as its finished value', () => {
    produce({ item, set: HashSet.empty(), list: Vector.of(item, 1, item) }, (draft) => {
      assert.isTrue(draft.set.add(draft.item).has(item));
      assert.strictEqual(draft.set.delete(item).size, 0);
      assert.strictEqual(draft.list.indexOf(draft.list.get(2)), 0);
    });
    const edit = (draft) => void draft.item.n++;
    for (const put of [(d) => d.set.add(d.item), (d) => d.set.add(item).replace(item, d.item)]) {
      for (const steps of [
        [edit, put],
        [put, edit],
      ]) {
        const next = produce({ item, set: OrderedSet.empty() }, (draft) => steps.forEach((step) => step(draft)));
        assert.isTrue(next.set.size === 1 && next.set.has(next.item));
      }
    }
  });

  it('does not bring its edits back with a member that is added again', () => {
    const next = produce(HashSet.of(item), (draft) => {
      draft.forEach((member) => member.n++);
      draft.clear().addAll([item]);
    });
    assert.deepEqual([...next], [{ n: 0 }]);
  });

  it('is removed from a ListMultimap as its value would be', () => {
    const map = ListMultimap.from([
      ['a', item],
      ['a', Vector.of(1)],
    ]);
    assert.strictEqual(
      produce({ item, map }, (d) => void d.map.remove('a', d.item).remove('a', Vector.of(1))).map.size,
      0,
    );
  });

  it('is not left in a snapshot of a native Set', () => {
    produce({ item }, (draft) => {
      draft.set = new Set([{ held: draft.item }]);
      assert.isFalse([...reachable([...current(draft).set])].some(isDraft));
    });
  });
});

describe('the draft of a collection', () => {
  it('renews an edited entry of a cache before a later write', () => {
    const cache = ExpiringCache.fromObject({ a: { n: 0 }, b: { n: 0 } }, { ttl: 10, time: 0, maxSize: 2 }).advanceTo(9);
    const after = (write) =>
      produce(cache, (draft) => void (draft.get('a').n++, write(draft), draft.get('a').n++)).toObject();
    assert.deepEqual(
      after((draft) => draft.set('c', 1)),
      { a: { n: 2 }, c: 1 },
    );
    assert.deepEqual(
      after((draft) => draft.advanceTo(12)),
      { a: { n: 2 } },
    );
  });

  it('stays live after an inner recipe has read it', () => {
    const next = produce({ a: { list: Vector.of(1) } }, (draft) => {
      const { list } = draft.a;
      draft.a = produce(draft.a, (inner) => void (inner.size = inner.list.size));
      list.push(2);
    });
    assert.deepEqual([...next.a.list], [1, 2]);
  });

  it('does not become the state when an update that changed nothing is returned', () => {
    throwsCode(() => produce({ map: HashMap.empty() }, (draft) => draft.map.delete(1)), 'EDITED_AND_RETURNED');
  });
});
