import { assert } from 'chai';
import { caseInsensitive, HashMap, OrderedMap, SortedMap, Vector, view } from 'perdure';
import { reads, sameItems, throwsCode } from '../../support/assertions.js';
import { range } from '../../support/range.js';

const itself = (value) => value;

describe('view.all', () => {
  it('is the same object while its members are', () => {
    const all = view.all({ count: view(({ map }) => map).count(), name: ({ name }) => name });
    const state = { map: HashMap.fromObject({ a: 1 }), name: NaN };
    const first = all(state);
    assert.deepEqual(first, { count: 1, name: NaN });
    assert.strictEqual(all({ ...state, map: state.map.set('a', 2) }), first);
    assert.deepEqual(all({ ...state, name: 'b' }), { count: 1, name: 'b' });
  });

  it('takes any name, and no members', () => {
    assert.deepEqual(Object.entries(view.all({ ['__proto__']: itself })(1)), [['__proto__', 1]]);
    assert.deepEqual(view.all({})(1), {});
  });

  it('refuses what is no object of views', () => {
    for (const views of [undefined, [itself], new Map(), { a: 1 }]) {
      throwsCode(() => view.all(views), 'INVALID_ARGUMENT', /view.all/);
    }
  });
});

describe('view.given', () => {
  const list = Vector.from(range(100));
  function limited() {
    const limits = [];
    const made = view.given(
      ({ limit }) => limit,
      (limit) => {
        assert.isAtLeast(limit, 0);
        limits.push(limit);
        return view((state) => state.list).filter((n) => n < limit);
      },
    );
    return [made, limits];
  }

  it('makes its view once for each change of the parameter', () => {
    const [below, limits] = limited();
    sameItems(below({ list, limit: 2 }), [0, 1]);
    sameItems(below({ list: list.shift(), limit: 2 }), [1]);
    sameItems(below({ list, limit: 3 }), [0, 1, 2]);
    assert.deepEqual(limits, [2, 3]);
  });

  it('keeps a result that a new parameter leaves as it was, also if a window is read first', () => {
    const [below] = limited();
    const first = below({ list, limit: 60 });
    below.slice(0, 1)({ list, limit: 59.5 });
    assert.strictEqual(below({ list, limit: 59.5 }), first);
    assert.strictEqual(below({ list: list.pop(), limit: 59.5 }), first);
  });

  it('keeps a result whose pairs, groups and members the new view has built alike', () => {
    const map = HashMap.from(list.entries());
    const sorted = (source) => source.sortBy(itself);
    const grouped = (source) => source.groupBy((n) => n % 3, sorted);
    const makers = [sorted, grouped, (source) => view.all({ groups: grouped(source), counts: source.countBy(itself) })];
    for (const make of makers) {
      const made = view.given(itself, (limit) => make(view(() => map).filter((n) => n < limit)));
      const first = made(50);
      assert.strictEqual(made(49.5), first);
      assert.notStrictEqual(made(51), first);
    }
  });

  it("never gives one record of the user's for another", () => {
    const records = [{ n: 1 }, { n: 1 }, [1, 2], [1, 2]];
    const picked = view.given(itself, (index) => () => records[index]);
    records.forEach((record, index) => assert.strictEqual(picked(index), record));
    const listed = view.given(itself, (index) => () => Vector.of(records[index]));
    for (const index of [0, 1]) assert.strictEqual(listed(index).first(), records[index]);
  });

  it('keeps its view after make throws', () => {
    const [below, limits] = limited();
    const first = below({ list, limit: 2 });
    assert.throws(() => below({ list, limit: -1 }));
    assert.strictEqual(below({ list, limit: 2 }), first);
    assert.deepEqual(limits, [2]);
  });

  it('refuses what is no view', () => {
    throwsCode(() => view.given(itself), 'INVALID_ARGUMENT', /view.given/);
    throwsCode(() => view.given(itself, itself)(1), 'INVALID_ARGUMENT', /make to return a view/);
  });
});

describe("a view's merge", () => {
  const merged = () => view(([ours]) => ours).merge(view(([, other]) => other));

  it('keeps our spelling and order, and lets the last of two keys that are one to us win', () => {
    const ours = OrderedMap.fromObject({ b: 1, a: 1 }, { equivalence: caseInsensitive });
    const other = OrderedMap.fromObject({ c: 2, A: 2, C: 3 });
    const made = merged();
    assert.deepEqual(
      [...made([ours, other])],
      [
        ['b', 1],
        ['a', 2],
        ['c', 3],
      ],
    );
    assert.deepEqual(
      [...made([ours.delete('a'), other.delete('C')])],
      [
        ['b', 1],
        ['c', 2],
        ['A', 2],
      ],
    );
  });

  it("follows a HashMap's order when a key that both have shifts it", () => {
    const ours = OrderedMap.from(range(60).entries());
    const made = merged();
    let other = HashMap.from(range(20).map((n) => [n + 100, 0]));
    for (const key of ours.keys()) {
      other = other.set(key, 0);
      sameItems(made([ours, other]).keys(), [...new Map([...ours, ...other]).keys()]);
    }
  });

  it('takes sorted keys that all change their type', () => {
    const made = merged();
    made([SortedMap.from([[1, 0]]), HashMap.from([[2, 0]])]);
    sameItems(made([SortedMap.from([['b', 0]]), HashMap.from([['a', 0]])]).keys(), ['a', 'b']);
  });

  for (const Kind of [HashMap, OrderedMap, SortedMap]) {
    it(`of a ${Kind.name} reads little for an edit to either side`, () => {
      const ours = Kind.from(range(20_000).entries());
      const other = HashMap.from(range(10_000).entries());
      const roots = [ours, other, ours.set(-1, 0), other.delete(5).set(15_000, 0)];
      let made;
      const readsFor = (edits) =>
        reads(roots, (a, b, nextA, nextB) => {
          made = merged();
          made([a, b]);
          if (edits) made([nextA, nextB]);
        });
      assert.isBelow(readsFor(true) - readsFor(false), 5000);
    });
  }

  it('refuses what is no map', () => {
    throwsCode(() => merged()([HashMap.empty(), Vector.of([1, 2])]), 'INVALID_ARGUMENT', /view.merge/);
  });
});

describe('a merge of ordered views', () => {
  it('keeps the place of the key undefined', () => {
    const mapOf = (...keys) => OrderedMap.from(keys.map((key) => [key, 1]));
    const other = mapOf('z');
    const merged = view(itself).merge(view(() => other));
    merged(mapOf('a'));
    sameItems(merged(mapOf('a', undefined, 'x')).keys(), ['a', undefined, 'x', 'z']);
  });
});
