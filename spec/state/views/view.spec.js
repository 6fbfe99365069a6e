import { assert } from 'chai';
import { caseInsensitive, HashMap, HashSet, OrderedMap, SortedMap, structural, Vector, view } from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { survivors } from '../../support/collect.js';
import { withSeeds } from '../../support/random.js';

const itself = (value) => value;
const numbered = (Kind, size) => Kind.from(Array.from({ length: size }, (_, id) => [id, { n: id }]));
const keysOf = (sorted) => sorted.toArray().map(([key]) => key);

describe('a view', () => {
  for (const Kind of [HashMap, OrderedMap, SortedMap]) {
    it(`of a ${Kind.name} calls as few callbacks for one edit at any size`, () => {
      const callsAt = (size) => {
        let calls = 0;
        const counted =
          (fn) =>
          (...args) => (calls++, fn(...args));
        const shared = view(itself).filter(counted(({ n }) => n % 7 !== 1));
        const parity = counted(({ n }) => n % 2);
        const users = HashMap.from([[0, 'even']]);
        const views = [
          shared.mapValues(parity),
          shared.sortBy(counted(({ n }) => -n)),
          shared.countBy(parity),
          shared.sum(parity),
          shared.fold(0, counted(itself), counted(itself)),
          shared.join(() => users, parity),
          shared.groupBy(parity, (group) => group.sortBy(parity)),
          shared.groupByEach(
            counted(({ n }) => [n % 2, 2]),
            (group) => group.filter(parity).max(parity),
          ),
          shared.merge(() => users).sum(counted(() => 1)),
          shared
            .sortBy(({ n }) => n)
            .filter(counted(itself))
            .map(counted(itself)),
        ];
        const start = numbered(Kind, size);
        const edits = [start.set(10, { n: 13 }), start, start.delete(10), start, start.moveTo?.(10, 40) ?? start];
        return [start, ...edits].map((map) => {
          calls = 0;
          for (const made of views) made(map);
          return calls;
        });
      };
      const [, ...few] = callsAt(60);
      assert.deepEqual(callsAt(3000).slice(1), few);
      assert.isAtMost(Math.max(...few), 28);
    });
  }

  it('runs a shared step once', () => {
    const seen = [];
    const shared = view(itself).filter((_, key) => seen.push(key));
    const map = numbered(OrderedMap, 2);
    for (const state of [map, map.set(5, {})])
      for (const made of [shared.sum(() => 1), shared.countBy(itself)]) made(state);
    assert.deepEqual(seen, [0, 1, 5]);
  });

  it('keeps the mapped value of an entry that stays, through a large change too', () => {
    const wrapped = view(itself).mapValues((value) => ({ value }));
    const map = numbered(HashMap, 500);
    const first = wrapped(map);
    assert.strictEqual(wrapped(HashMap.from([...map])), first);
    assert.strictEqual(wrapped(map.mapValues((value, key) => (key === 3 ? value : {}))).get(3), first.get(3));
  });

  it('is as it was after a callback throws, in every step', () => {
    const failing = (value) => {
      if (value.copy.n < 0) throw new Error('negative');
      return value.copy.n;
    };
    const copies = view(itself).mapValues((value) => ({ copy: value }));
    const grouped = copies.groupBy(
      ({ copy }) => copy.n % 2 === 0,
      (group) => group.sortBy(failing),
    );
    const map = numbered(HashMap, 50);
    const [before, copiesBefore] = [grouped(map), copies(map)];
    assert.throws(() => grouped(map.set(2, { n: 4 }).set(7, { n: -1 })), 'negative');
    assert.strictEqual(grouped(map), before);
    assert.strictEqual(copies(map), copiesBefore);
    assert.strictEqual(grouped(map.delete(0)).get(true).size, 24);
  });

  it('stays right if a callback gives a new object for the same entry', () => {
    const source = view(itself);
    const fresh = ({ n }) => [n % 2];
    const [groups, counts] = [source.groupBy(fresh), source.countBy(fresh)];
    const joined = source.join(() => HashMap.empty(), fresh);
    const sizes = source.groupBy(fresh, (group) => group.count());
    const map = numbered(OrderedMap, 9);
    for (const state of [map, map.set(1, { n: 5 }), map.delete(2), map.delete(2).moveTo(0, 5)]) {
      assert.deepEqual(
        [groups(state).size, counts(state).size, joined(state).size, sizes(state).size],
        Array(4).fill(state.size),
      );
    }
  });

  it('keeps a folded collection only if its contents are identical', () => {
    const copy = view(itself).fold(
      HashMap.empty(),
      (all, value, key) => all.set(key, value),
      (all, _, key) => all.delete(key),
    );
    for (const zero of [0, -0])
      assert.isTrue(
        Object.is(
          copy(HashMap.fromObject({ a: Vector.of(zero) }))
            .get('a')
            .get(0),
          zero,
        ),
      );
  });

  it('groups by a collection as by a value', () => {
    const groups = view(itself).groupBy(({ n }) => Vector.of(n % 2, 'x'));
    const map = numbered(HashMap, 6);
    const first = groups(map);
    const next = groups(map.set(0, { n: 2 }));
    assert.strictEqual(next.size, 2);
    assert.strictEqual(next.get(Vector.of(1, 'x')), first.get(Vector.of(1, 'x')));
  });

  it('joins by the rules of the other map, and redoes only the pairs of a match that changed', () => {
    for (const [equivalence, spell] of [
      [caseInsensitive, (n) => `U${n}`],
      [structural, (n) => [`u${n}`]],
    ]) {
      const key = (n) => (equivalence === structural ? spell(n) : spell(n).toLowerCase());
      const joined = view((state) => state.items).join(
        view((state) => state.users),
        ({ n }) => spell(n % 3),
      );
      const state = { items: numbered(HashMap, 6), users: HashMap.from([[key(0), 'a']], { equivalence }) };
      const first = joined(state);
      const next = joined({ ...state, users: state.users.set(key(1), 'b') });
      assert.deepEqual(next.get(4), [{ n: 4 }, 'b']);
      assert.strictEqual(next.get(3), first.get(3));
      assert.strictEqual(joined({ ...state, users: state.users.set(key(1), 'b').set(key(9), 'c') }), next);
    }
  });

  for (const Kind of [HashMap, OrderedMap, SortedMap]) {
    it(`of a large ${Kind.name} follows all the changes to a small map that it is joined or merged with`, () => {
      let calls = 0;
      const [large, small] = [view(([map]) => map), view(([, map]) => map)];
      const sortKeyOf = () => (calls++, 0);
      const views = [large.join(small, (_, id) => (calls++, id)), large.merge(small), small.merge(large)].map((made) =>
        made.sortBy(sortKeyOf),
      );
      const map = numbered(Kind, 3000);
      const callsFor = (other) => {
        calls = 0;
        for (const made of views) made([map, other]);
        return calls;
      };
      callsFor(Kind.empty());
      for (const other of [numbered(Kind, 40), numbered(Kind, 40), Kind.empty()]) assert.isBelow(callsFor(other), 300);
    });
  }

  it('follows a SortedMap whose keys all change their type', () => {
    const makers = [
      (source) => source.mapValues((value) => ({ value })),
      (source) => source.join(() => HashMap.empty(), itself),
      (source) =>
        source.groupBy(
          () => 0,
          (group) => group.sortBy(() => 0),
        ),
      (source) => view.given(itself, () => source.filter(itself)),
    ];
    for (const size of [2, 500]) {
      const map = numbered(SortedMap, size);
      const renamed = SortedMap.from([...map].map(([id, value]) => [`${id}`, value]));
      for (const make of makers) {
        const made = make(view(itself));
        made(map);
        assert.deepEqual(JSON.stringify(made(renamed)), JSON.stringify(make(view(itself))(renamed)));
      }
    }
  });

  it('releases old versions', async () => {
    const source = view((state) => state.items).filter(() => true);
    const views = [
      source.sortBy(({ n }) => n),
      source.join(source, ({ n }) => n),
      source.groupBy(
        ({ n }) => n % 3,
        (group) => group.join(source, ({ n }) => n).mapValues(itself),
      ),
      source.groupByEach(
        ({ n }) => [n % 3],
        (group) => view.all({ list: group.sortBy(({ n }) => n), most: group.max(({ n }) => n) }),
      ),
      source.merge(source),
      view
        .given(
          (state) => state.items.get(5),
          (record) => source.sortBy(({ n }) => n).filter(([, other]) => other === record),
        )
        .map(([, record]) => ({ record }))
        .slice(0, 5),
    ];
    let state = { items: numbered(OrderedMap, 100) };
    const old = [];
    for (let n = 0; n < 20; n++) {
      state = { items: state.items.set(5, { n }) };
      old.push(
        [state, state.items, state.items.get(5), ...views.map((made) => made(state))].map((o) => new WeakRef(o)),
      );
    }
    assert.isEmpty(await survivors(old.slice(0, -1).flat()));
    assert.strictEqual(views[0](state), old.at(-1)[3].deref());
  });

  describe('sortBy', () => {
    it('puts undefined last, and takes sort keys that all change their type', () => {
      const sorted = view(itself).sortBy(itself);
      assert.deepEqual(keysOf(sorted(HashMap.fromObject({ a: undefined, b: 2, c: 1 }))), ['c', 'b', 'a']);
      assert.deepEqual(keysOf(sorted(HashMap.fromObject({ a: undefined, b: 'x', c: 'y' }))), ['b', 'c', 'a']);
    });

    it('breaks ties between keys of any type, in whatever order they came', () => {
      const keys = [1, 2, 1n, 'a', false, true, new Date(0), new Date(0), NaN, null, undefined];
      keys.push(Symbol('s'), Symbol('s'), Symbol.for('r'), {}, {}, Vector.of(1), Vector.of(2), itself);
      const tied = () => view(itself).sortBy(() => 0);
      const expected = keysOf(tied()(HashMap.from(keys.map((key) => [key, 0]))));
      assert.deepEqual(expected.slice(0, 6), keys.slice(0, 6));
      withSeeds(10, (random) => {
        const sorted = tied();
        let map = OrderedMap.empty();
        while (map.size < keys.length) {
          map = map.set(random.pick(keys), 0);
          sorted(map);
        }
        assert.isTrue(keysOf(sorted(map)).every((key, i) => Object.is(key, expected[i])));
      });
    });
  });

  describe('min and max', () => {
    it('skip missing values, and give the value itself', () => {
      const [early, late] = [new Date(1), new Date(2)];
      const range = view.all({ min: view(itself).min(itself), max: view(itself).max(itself) });
      const dates = HashMap.fromObject({ a: null, b: late, c: undefined, d: early });
      assert.strictEqual(range(dates).min, early);
      assert.strictEqual(range(dates).max, late);
      assert.deepEqual(range(dates.deleteAll('bd')), { min: undefined, max: undefined });
      assert.deepEqual(range(HashMap.fromObject({ a: '', b: 'b' })), { min: '', max: 'b' });
      assert.deepEqual(range(HashMap.empty()), { min: undefined, max: undefined });
      throwsCode(() => range(dates.set('e', NaN)), 'NOT_COMPARABLE', /view.min: NaN, from the entry "e"/);
    });

    it('keep an object that the callback made while its entry stays', () => {
      const latest = view(itself).max(({ n }) => new Date(n));
      const map = numbered(HashMap, 200);
      const first = latest(map);
      assert.strictEqual(latest(map.delete(3)), first);
      assert.strictEqual(latest(map.filter(({ n }) => n > 150)), first);
    });
  });

  it('has methods that can be taken off it, copied to a wrapper, or replaced', () => {
    const source = view(itself);
    const map = numbered(HashMap, 3);
    const { count } = source;
    const wrapper = Object.assign((state) => source(state).delete(0), source);
    assert.deepEqual([count()(map), wrapper.count()(map), view(wrapper).count()(map)], [3, 3, 2]);
    assert.strictEqual(Object.assign(source, { count: 7 }).count, 7);
  });

  describe('sum', () => {
    const sumOf = (...terms) => view(itself).sum(itself)(HashMap.from(terms.entries()));

    it('rounds only once', () => {
      assert.strictEqual(sumOf(...Array(10).fill(0.1)), 1);
      assert.strictEqual(sumOf(1e100, 1, -1e100), 1);
      assert.strictEqual(sumOf(2 ** 53 - 1, 1, 1, 5e-324), 2 ** 53 + 2);
      assert.strictEqual(sumOf(1.5e308, 1.5e308, -1.5e308, 5e-324), 1.5e308);
      assert.strictEqual(sumOf(1.5e308, 1.5e308), Infinity);
      assert.strictEqual(sumOf(5e-324, 5e-324, -0), 1e-323);
    });

    it('of two numbers is what + gives', () => {
      withSeeds(300, (random) => {
        const scale = random.int(2090) - 1074;
        const [a, b] = random.array(2, () => (random.next() - 0.5) * 2 ** Math.min(scale + random.int(60), 1023));
        assert.strictEqual(sumOf(a, b), a + b);
      });
    });

    it('keeps no trace of a term that has gone', () => {
      const total = view(itself).sum(itself);
      const map = HashMap.fromObject({ a: 0.1, b: 0.2 });
      for (const term of [1e20, 1e-20, 1.7e308, Infinity, -Infinity, NaN, 2 ** 53 - 1]) {
        assert.strictEqual(total(map), 0.1 + 0.2);
        assert.isTrue(Object.is(total(map.set('c', term)), 0.1 + 0.2 + term));
      }
      assert.strictEqual(total(map.clear()), 0);
      assert.isNaN(sumOf(Infinity, -Infinity));
    });
  });

  it('refuses what it cannot follow or order', () => {
    for (const source of [undefined, {}, new Map(), HashSet.of(1)]) {
      throwsCode(() => view(itself).sum(itself)(source), 'INVALID_ARGUMENT', /select to return a HashMap/);
    }
    const source = view(itself);
    const one = HashMap.fromObject({ a: 1 });
    for (const sortKey of [NaN, {}, [1, NaN], new Date(NaN)])
      throwsCode(() => source.sortBy(() => sortKey)(one), 'NOT_COMPARABLE');
    const sorted = source.sortBy(itself);
    sorted(one);
    throwsCode(() => sorted(one.set('b', 'x')), 'NOT_COMPARABLE');
    throwsCode(() => source.sortBy(itself, (a, b) => a > b)(one.set('b', 2)), 'INVALID_ARGUMENT', /a number/);
    throwsCode(() => source.sum(String)(one), 'INVALID_ARGUMENT', /view.sum/);
    throwsCode(() => source.groupBy(itself, () => 1)(one), 'INVALID_ARGUMENT', /each to return a view/);
    throwsCode(() => source.join(source.sum(itself), itself)(one), 'INVALID_ARGUMENT');
    throwsCode(() => view(), 'INVALID_ARGUMENT');
    const steps = 'filter map mapValues join merge groupBy groupByEach countBy sortBy sum min max fold'.split(' ');
    for (const step of steps) throwsCode(() => source[step](), 'INVALID_ARGUMENT', new RegExp(`view.${step}:`));
  });
});
