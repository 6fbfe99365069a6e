// Recipes that could lose an update, or write to an old state. Each must hold for both functions.
import { assert } from 'chai';
import * as p from 'perdure';
import { BiMap, current, HashMap, HashSet, isDraft, ListMultimap, OrderedSet, SortedSet, Vector } from 'perdure';
import { deepFreeze, reads, throwsCode } from '../../support/assertions.js';

const IMMERABLE = Symbol.for('immer-draftable');
const byP = { compare: (a, b) => a.p - b.p };
const ranks = (set) => Array.from(set, (member) => member.p);

class Position {
  [IMMERABLE] = true;
  at = { x: 0 };

  get x() {
    return this.at.x;
  }

  set x(x) {
    this.at.x = x;
  }

  move() {
    this.x++;
  }
}

class Groups extends Map {
  opened = [];

  get(key) {
    if (!this.has(key)) super.set(key, []);
    this.opened.push(key);
    return super.get(key);
  }
}

for (const name of ['edit', 'produce']) {
  const run = p[name];

  describe(`a new value in ${name}`, () => {
    it('takes an update to a collection that is put in it after it was read', () => {
      const next = run({ rows: [] }, (draft) => {
        draft.rows.push({});
        const row = draft.rows[0];
        row.tags = HashSet.empty();
        row.tags.add('x');
      });
      assert.isTrue(next.rows[0].tags.has('x'));
    });

    it('is never written, wherever it comes from', () => {
      const state = { vector: Vector.of({ n: 0 }) };
      const payload = { list: [{ n: 0 }] };
      const next = run(state, (draft) => {
        draft.array = current(draft.vector).toArray();
        draft.array[0].n = 1;
        draft.payload = payload;
        draft.payload.list[0].n = 2;
      });
      assert.deepEqual([next.array, next.payload.list], [[{ n: 1 }], [{ n: 2 }]]);
      assert.deepEqual([[...state.vector], [...next.vector], payload.list], Array(3).fill([{ n: 0 }]));
    });

    it('may be a clone made from the descriptors of a draft', () => {
      const next = run(deepFreeze({ a: { inner: { n: 0 } } }), (draft) => {
        const clone = Object.create(Object.prototype, Object.getOwnPropertyDescriptors(draft.a));
        clone.inner.n++;
        draft.b = clone;
      });
      assert.deepEqual(next, { a: { inner: { n: 1 } }, b: { inner: { n: 1 } } });
    });
  });

  describe(`an instance of a class in ${name}`, () => {
    it("is drafted if it has Immer's mark, with its getters, setters and methods", () => {
      const state = { position: new Position() };
      const { position } = run(state, (draft) => {
        draft.position.x = 8;
        draft.position.move();
        assert.strictEqual(draft.position.x, 9);
      });
      assert.deepEqual([position instanceof Position, position.x, state.position.x], [true, 9, 0]);
    });

    it('is drafted if it is a Map or a Set of a subclass, or with a field', () => {
      class Tags extends Set {}
      const make = () => ({
        groups: new Groups([['a', [1]]]),
        tags: new Tags([{ n: 0 }]),
        named: Object.assign(new Map([['a', 1]]), { meta: { n: 0 } }),
      });
      const state = make();
      const next = run(state, ({ groups, tags, named }) => {
        groups.get('a').push(2);
        groups.get('b').push(3);
        tags.forEach((tag) => tag.n++);
        named.set('a', 2).meta.n++;
      });
      assert.deepEqual(
        [...next.groups],
        [
          ['a', [1, 2]],
          ['b', [3]],
        ],
      );
      assert.deepEqual(
        [next.groups.opened, [...next.tags], [...next.named], next.named.meta],
        [['a', 'b'], [{ n: 1 }], [['a', 2]], { n: 1 }],
      );
      assert.isTrue(next.groups instanceof Groups && next.tags instanceof Tags);
      assert.deepEqual([state, state.groups.opened, state.named.meta], [make(), [], { n: 0 }]);
      assert.strictEqual(
        run(state, (draft) => void [...draft.groups, ...draft.tags, draft.named.meta]),
        state,
      );
    });

    it('is drafted if it is a Map or a Set that has been frozen', () => {
      const state = p.freeze({ map: new Map([[0, { n: 0 }]]), set: new Set([0]) });
      const next = run(state, ({ map, set }) => void [map.set(1, 1).get(0).n++, set.add(1).delete(0)]);
      assert.deepEqual([[...next.map.set(2, 2).values()], [...next.set]], [[{ n: 1 }, 1, 2], [1]]);
    });

    it('drafts a default that a subclass of Map stores', () => {
      const blank = { n: 0 };
      class Defaults extends Map {
        get(key) {
          return super.get(key) ?? (super.set(key, blank) && blank);
        }
      }
      const next = run(new Defaults(), (draft) => {
        draft.get('a').n++;
        draft.forEach((value, key, map) => assert.isTrue(map === draft && value === draft.get(key)));
      });
      assert.deepEqual([next.get('a'), blank], [{ n: 1 }, { n: 0 }]);
    });

    it('is refused as a root that is written', () => {
      const root = new (class Counter {
        inner = { n: 0 };
      })();
      throwsCode(() => run(root, (draft) => void draft.inner.n++), 'INVALID_ARGUMENT', /immerable/);
    });
  });

  describe(`a set that goes by its members' contents, in ${name},`, () => {
    const kinds = [SortedSet.empty(byP), OrderedSet.empty({ equivalence: p.by((member) => member.p) })];
    const after = (empty, recipe) => run(deepFreeze(empty.addAll([{ p: 1 }, { p: 2 }, { p: 3 }])), recipe);

    it('finds its edited members where they are now', () => {
      for (const empty of kinds) {
        const next = after(empty, (draft) => {
          for (const member of draft) member.p++;
          assert.deepEqual([draft.has({ p: 1 }), draft.has({ p: 4 })], [false, true]);
          draft.add({ p: 1 });
        });
        assert.sameMembers(ranks(next), [1, 2, 3, 4]);
      }
    });

    it('loses no member that equals another only until the next turn of a loop', () => {
      for (const empty of kinds) {
        const next = after(empty, (draft) => {
          for (const member of draft) {
            if (member.p === 3) draft.delete(member);
            else draft.add({ p: 10 * member.p++ });
            assert.isTrue(draft.has({ p: 10 }));
          }
        });
        assert.deepEqual(ranks(next), [2, 3, 10, 20]);
      }
    });

    it('loses none to any other use in such a loop, and keeps their order', () => {
      const uses = [(d) => d.size, (d) => d.deleteAll([]), (d) => d.filter(() => true), (d) => d.addAll([{ p: 99 }])];
      for (const [empty, use] of kinds.flatMap((kind) => uses.map((one) => [kind, one]))) {
        const next = after(empty, (draft) => {
          for (const member of draft) use(draft, member.p++);
        });
        assert.deepEqual(ranks(next).slice(0, 3), [2, 3, 4], String(use));
      }
    });

    it('takes out just the member whose draft it is given, of two that are equal', () => {
      for (const [empty, index] of kinds.flatMap((kind) => [0, 1].map((i) => [kind, i]))) {
        const next = after(empty, (draft) => {
          const twins = [...draft];
          twins[0].p = 2;
          draft.delete(twins[index]);
          twins[1 - index].p = 0;
        });
        assert.deepEqual(ranks(next), [0, 3]);
      }
    });

    it('refuses a member that was edited inside a set that the recipe made', () => {
      const recipe = (draft) => {
        draft.set = kinds[1].add(draft.item);
        draft.item.p = 2;
        draft.set.add(draft.item);
      };
      throwsCode(() => run({ item: { p: 1 } }, recipe), 'INVALID_ARGUMENT', /edited while it was a key/);
    });

    it('follows an edit inside a member, also to a draft from elsewhere', () => {
      const compare = (a, b) => a.list.first().p - b.list.first().p;
      const state = { list: Vector.of({ p: 1 }), set: SortedSet.from([{ list: Vector.of({ p: 2 }) }], { compare }) };
      for (const listOf of [(d) => d.list.slice(0), (d) => Vector.of(d.list.first())]) {
        run(state, (draft) => {
          draft.set.add({ list: listOf(draft) });
          draft.list.first().p = 3;
          assert.strictEqual(draft.set.first().list.first().p, 2);
        });
      }
    });

    it('merges members that stay equal', () => {
      const next = after(kinds[0], (draft) => {
        draft.first().p = 2;
        assert.strictEqual(draft.size, 2);
        draft.add({ p: 1 });
      });
      assert.deepEqual(ranks(next), [1, 2, 3]);
    });

    it('is like a BiMap, whose keys can trade values', () => {
      const map = BiMap.fromObject({ a: { p: 1 }, b: { p: 2 } }, { valueEquivalence: p.by((value) => value.p) });
      const next = run(map, (draft) => {
        [draft.get('a').p, draft.get('b').p] = [2, 1];
        assert.strictEqual(draft.getKey({ p: 1 }), 'b');
      });
      assert.strictEqual(next.getKey({ p: 2 }), 'a');
    });
  });

  describe(`a draft of ${name}`, () => {
    it('is found by the value that it was made from, also after an edit', () => {
      const item = { n: 0 };
      const state = {
        array: [1, item],
        list: Vector.of(1, item),
        set: new Set([item]),
        map: new Map([[item, 1]]),
        item,
      };
      run(state, (draft) => {
        for (const wanted of [item, draft.item, item]) {
          const found = [draft.array.indexOf(wanted), draft.array.lastIndexOf(wanted), draft.list.indexOf(wanted)];
          assert.deepEqual([...found, draft.map.get(wanted)], [1, 1, 1, 1]);
          assert.isTrue(draft.array.includes(wanted) && draft.set.has(wanted));
          for (const part of [draft.array[1], draft.list.get(1), ...draft.set]) part.n++;
        }
      });
    });

    it('is one key with another draft of the same object', () => {
      const user = {};
      for (const totals of [new Map(), HashMap.empty()]) {
        const next = run({ rows: [1, 2].map((n) => ({ user, n })), totals }, (draft) => {
          for (const row of draft.rows) draft.totals.set(row.user, (draft.totals.get(row.user) ?? 0) + row.n);
          assert.isTrue(draft.totals.has(user));
        });
        assert.deepEqual([next.totals.size, next.totals.get(user)], [1, 3]);
      }
    });

    it('is a value of its own in a BiMap, once it is edited', () => {
      const next = run({ list: Array(2).fill({ n: 0 }), both: BiMap.empty() }, ({ list, both }) => {
        list.forEach((item, i) => both.forceSet((item.n = i + 1), item));
        both.forceSet(3, list[1]);
      });
      assert.deepEqual(next.both.toObject(), { 1: { n: 1 }, 3: { n: 2 } });
    });

    it('goes through a multimap as it was, which takes a spelling only from add', () => {
      const lists = ListMultimap.from(Object.entries({ a: 1, b: 2 }), { equivalence: p.caseInsensitive });
      const next = run(lists, (draft) => {
        const seen = Array.from(draft, ([, n]) => [draft.add('a', 9), draft.add('b', 9), n].at(-1));
        assert.sameMembers(seen, [1, 2]);
        draft.get('NEW');
        draft.add('new', 1);
        assert.sameMembers([...draft.keys()], ['a', 'b', 'new']);
      });
      assert.sameMembers([...next.keys()], ['a', 'b', 'new']);
    });

    it('is refused, and not taken for a leaf, by the deep operations', () => {
      const state = { m: HashMap.fromObject({ k: 1 }) };
      run(state, (draft) => {
        const uses = [
          () => p.mergeDeep(draft, { m: { j: 2 } }),
          () => p.mergeDeep(state, draft),
          () => p.toPlain(draft),
          () => p.diff(state, draft),
          () => p.toJsonPatch(state, draft),
          () => p.merge3(state, draft, { m: state.m.clear() }),
        ];
        for (const use of uses) throwsCode(use, 'INVALID_PATH', /HashMap draft; give it current/);
        assert.isTrue(state.m.equals(draft.m) && HashSet.of(state.m).has(draft.m));
      });
    });

    it('stays as it was when an update throws', () => {
      const state = { both: BiMap.fromObject({ a: { n: 0 }, b: 1 }), fixed: p.FixedMap.fromObject({ a: { n: 0 } }) };
      const next = run(state, ({ both, fixed }) => {
        both.get('a').n = 1;
        fixed.get('a').n = 1;
        throwsCode(() => both.set('a', 1), 'DUPLICATE_VALUE');
        throwsCode(() => fixed.setAll(Object.entries({ a: { n: 5 }, unknown: 0 })), 'UNKNOWN_KEY');
      });
      assert.deepEqual([next.both.get('a'), next.fixed.get('a')], [{ n: 1 }, { n: 1 }]);
    });

    it('keeps the lease of a cache entry that is only finished, and not edited', () => {
      const state = { item: { n: 0 }, cache: p.ExpiringCache.empty({ ttl: 10, time: 0 }) };
      const { cache } = run(state, (draft) => {
        draft.cache.set('a', { held: draft.item }, { ttl: 99 });
        draft.cache.set('b', { n: 0 });
        draft.cache.get('b').n++;
        draft.cache.advanceTo(5);
      });
      assert.deepEqual([cache.expiresAt('a'), cache.expiresAt('b'), isDraft(cache.get('a').held)], [99, 10, false]);
    });

    it('keeps hidden properties', () => {
      for (const key of ['hidden', Symbol('hidden')]) {
        const next = run(Object.defineProperty({ sibling: {} }, key, { value: { n: 1 } }), (draft) => {
          draft.sibling.n = draft.copy = draft[key].n;
          assert.strictEqual(draft[key].n++, 1);
        });
        assert.deepEqual([next[key], Object.keys(next)], [{ n: 2 }, ['sibling', 'copy']]);
      }
    });

    it('refuses a property that its container would lose', () => {
      for (const root of [[], new Map(), new Set(), Vector.of(1), HashMap.empty()]) {
        throwsCode(() => run(root, (draft) => void (draft.x = 3)), 'INVALID_ARGUMENT', /no property x/);
      }
      throwsCode(() => run(Vector.of(1), (draft) => void (draft[0] = 3)), 'INVALID_ARGUMENT');
      throwsCode(() => run([], (draft) => void (draft[-1] = 3)), 'INVALID_ARGUMENT');
    });
  });

  describe(`${name} itself`, () => {
    it('passes `this` to a curried recipe, which needs no argument if it has a default state', () => {
      const counter = {
        step: 2,
        next: run(
          function (draft) {
            draft.n += this.step;
          },
          { n: 1 },
        ),
      };
      assert.deepEqual(counter.next(), { n: 3 });
    });

    it('refuses a patch listener', () => {
      throwsCode(
        () =>
          run(
            {},
            () => {},
            () => {},
          ),
        'INVALID_ARGUMENT',
        /diff/,
      );
    });

    it('reads little more of a long list or map than of a short one', () => {
      const recipes = [
        ({ list }) => {
          for (const [index, record] of list.entries()) if (record.id === 5) return void list.remove(index);
        },
        (draft) => void (draft.list = draft.list.slice(0, 10)),
        (draft) => void (draft.list = draft.list.slice(1).concat([{}])).last(),
        (draft) => void (draft.map = draft.map.range(1)).get(7).id++,
        ({ list, map }) => void [list.clear(), map.clear()],
      ];
      for (const recipe of recipes) {
        const [short, long] = [200, 20_000].map((size) => {
          const list = Vector.generate(size, (id) => ({ id }));
          const roots = [list, p.SortedMap.from(list.entries())];
          return reads(roots, (watchedList, map) => run({ list: watchedList, map }, recipe));
        });
        assert.isBelow(long, 10 * short, String(recipe));
      }
    });

    it('does a fixed amount of work for each turn of a loop', () => {
      let hashed = 0;
      const equivalence = { hash: (key) => (hashed++, key.id ?? key), equals: (a, b) => (a.id ?? a) === (b.id ?? b) };
      const turns = [
        ({ set }, id) => [set.addAll([{ id }]), set.find(Boolean).id],
        ({ set }, id) => [set.add({ id }), (set.find(Boolean).n = id), set.union([]).size],
        (draft, id) => (draft.set = draft.set.union([{ id }])),
        ({ lists }, id) => [lists.add(id, { id }), lists.add(0, { id }), lists.size],
      ];
      for (const turn of turns) {
        const [few, many] = [100, 1000].map((count) => {
          const state = { set: HashSet.empty({ equivalence }), lists: ListMultimap.empty({ equivalence }) };
          hashed = 0;
          run(state, (draft) => Array.from({ length: count }).forEach((_, id) => turn(draft, id)));
          return hashed;
        });
        assert.isBelow(many, 15 * few, String(turn));
      }
    });
  });
}
