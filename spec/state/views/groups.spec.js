import { assert } from 'chai';
import { by, caseInsensitive, HashMap, HashSet, OrderedMap, structural, view } from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { range } from '../../support/range.js';

const itself = (value) => value;
const source = () => view(itself);
const numbers = HashMap.from(range(200).entries());

describe('the groups of a view', () => {
  it('have an entry once for each key that it yields, from any iterable object', () => {
    const map = OrderedMap.fromObject({ a: ['x', 'y', 'x'], b: HashSet.of('y'), c: [], d: new Set([undefined]) });
    const counts = source().groupByEach(itself, (group) => group.count());
    assert.sameDeepMembers(
      [...counts(map)],
      [
        ['x', 1],
        ['y', 2],
        [undefined, 1],
      ],
    );
    assert.sameDeepMembers([...counts(map.set('a', ['y', 'y']).delete('d'))], [['y', 2]]);
  });

  it('are spelled as by their first entry, so a corrected name shows', () => {
    const options = { equivalence: caseInsensitive };
    const views = [
      source().groupBy(itself, options),
      source().groupBy(itself, (group) => group.count(), options),
      source().groupByEach((name) => [name], undefined, options),
      source().countBy(itself, options),
    ];
    const map = OrderedMap.fromObject({ a: 'bUg', b: 'BUG' });
    for (const [state, name] of [
      [map, 'bUg'],
      [map.set('a', 'bug'), 'bug'],
      [map.moveTo('b', 0), 'BUG'],
    ]) {
      for (const made of views) assert.deepEqual([...made(state).keys()], [name]);
    }
  });

  it('show the edit of a name that is equal by its id', () => {
    class User {
      constructor(id, name) {
        Object.assign(this, { id, name });
      }
      equals(other) {
        return other.id === this.id;
      }
      hashCode() {
        return this.id;
      }
    }
    const views = [
      source().groupBy(itself),
      source().groupBy(itself, (group) => group.count()),
      source().countBy(itself),
      source().groupBy(
        () => 0,
        (group) => group.countBy(itself),
      ),
    ];
    for (const user of ['nobody', new User(1, 'Ann'), new User(1, 'Anne')]) {
      const results = views.map((made) => made(HashMap.fromObject({ a: user })));
      for (const result of results.with(3, results[3].get(0))) assert.strictEqual([...result.keys()][0], user);
    }
  });

  it('keep a name that the callback makes anew with the same fields', () => {
    const counts = source().countBy((n) => ({ odd: n % 2 }), { equivalence: by(({ odd }) => odd) });
    const map = OrderedMap.from(range(6).entries());
    assert.strictEqual(counts(map), counts(map.set(4, 8)));
    assert.strictEqual(counts(map), counts(map.set(0, 8)));
  });

  it('can be named by arrays and Dates, with structural', () => {
    const nameOf = (n) => [n % 2, new Date(0)];
    const options = { equivalence: structural };
    for (const made of [
      source().countBy(nameOf, options),
      source().groupBy(nameOf, (group) => group.count(), options),
    ]) {
      const first = made(numbers);
      assert.sameDeepMembers(
        [...first.entries()],
        [
          [nameOf(0), 100],
          [nameOf(1), 100],
        ],
      );
      assert.strictEqual(made(numbers.mapValues((n) => n + 2)), first);
    }
  });

  it('share one view if that is a sort or a total', () => {
    const makers = [
      (group) => group.sortBy(itself),
      (group) => view.all({ count: group.count(), least: group.min(itself) }),
    ];
    for (const make of makers) {
      let made = 0;
      assert.strictEqual(source().groupBy(itself, (group) => (made++, make(group)))(numbers).size, 200);
      assert.strictEqual(made, 1);
    }
  });

  it('keep a folded object through a large change to other groups', () => {
    const add = (total, n) => ({ sum: (total?.sum ?? 0) + n });
    const sums = source().groupBy(
      (n) => n < 10,
      (group) => group.fold(null, add, (total, n) => add(total, -n)),
    );
    assert.strictEqual(sums(numbers).get(true), sums(numbers.filter((n) => n < 20)).get(true));
  });

  it('do not share an object that a fold starts from', () => {
    const sets = source().groupBy(
      (n) => n < 10,
      (group) => group.fold(new Set(), (all, n) => all.add(n), itself),
    );
    assert.deepEqual([sets(numbers).get(true).size, sets(numbers).get(false).size], [10, 190]);
  });

  it('can each have a function with a memory of its own, or look at their entries first', () => {
    const withMemory = (group) => {
      let first;
      return (state) => (first ??= group(state));
    };
    const sizes = source()
      .groupBy((n) => n < 10, withMemory)
      .mapValues(({ size }) => size);
    const peeking = source().groupBy(
      (n) => n < 10,
      (group) => ((size) => group.sum(() => size))(group(numbers).size),
    );
    assert.deepEqual([sizes(numbers).get(true), sizes(numbers).get(false)], [10, 190]);
    assert.deepEqual([peeking(numbers).get(true), peeking(numbers).get(false)], [100, 190 * 190]);
  });

  it('can be read by their own callbacks', () => {
    const shares = source().groupBy(
      (n) => n < 8,
      (group) => group.sum(() => 1 / group(numbers).size),
    );
    assert.strictEqual(shares(numbers).get(true), 1);
  });

  it('refuse keys that are no collection, and options that are none', () => {
    for (const keys of ['bug', undefined, 1, {}]) {
      throwsCode(() => source().groupByEach(() => keys)(numbers), 'INVALID_ARGUMENT', /groupByEach: expected keysOf/);
    }
    throwsCode(() => source().groupBy(itself, structural), 'INVALID_ARGUMENT', /options such as/);
    throwsCode(() => source().countBy(itself, structural), 'INVALID_ARGUMENT', /options such as/);
    throwsCode(() => source().groupBy(itself, 1), 'INVALID_ARGUMENT', /a function/);
  });
});
