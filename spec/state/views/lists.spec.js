import { assert } from 'chai';
import { HashMap, OrderedMap, SortedMap, Vector, view } from 'perdure';
import { sameItems, throwsCode } from '../../support/assertions.js';
import { range } from '../../support/range.js';

const itself = (value) => value;
const numbers = Vector.from(range(5000));

/** `fn`, and a function that gives what it was called with since that was last asked. */
function watched(fn) {
  const seen = [];
  return [(...args) => (seen.push(...args), fn(...args)), () => seen.splice(0)];
}

describe('a view of a list', () => {
  it('filters only as far as its window needs, and no element twice', () => {
    const [test, tested] = watched((n) => n % 10 === 0);
    const tens = view(itself).filter(test);
    const [first, second] = [tens.slice(0, 3), tens.slice(3, 6)];
    sameItems(first(numbers), [0, 10, 20]);
    sameItems(tested(), range(21));
    sameItems(second(numbers), [30, 40, 50]);
    sameItems(tested(), range(51).slice(21));
    assert.strictEqual(tens(numbers).size, 500);
    sameItems(tested(), range(5000).slice(51));
  });

  it('follows an edit in its window, ignores one beyond, and refills the window', () => {
    const [test, tested] = watched((n) => n % 10 === 0);
    const window = view(itself).filter(test).slice(0, 3);
    const first = window(numbers);
    tested();
    assert.strictEqual(window(numbers.set(4000, 7)), first);
    assert.strictEqual(window(numbers.set(5, 7)), first);
    sameItems(tested(), [7]);
    sameItems(window(numbers.set(5, 7).remove(10)), [0, 20, 30]);
    sameItems(tested(), range(31).slice(21));
  });

  it('stops early after a jump, or a long insert at the start', () => {
    const [test, tested] = watched((n) => n % 10 === 0);
    const window = view(itself).filter(test).slice(0, 3);
    for (const list of [numbers, numbers.map((n) => n + 10), numbers.insertAll(0, range(200))]) {
      window(list);
      assert.lengthOf(tested(), 21);
    }
  });

  it('stops early through maps, other filters, slices, view and view.given', () => {
    const [test, tested] = watched((n) => n % 2 === 0);
    const evens = view.given(
      () => 0,
      () => view(itself).filter(test),
    );
    const window = view(evens)
      .map((n) => n + 1)
      .filter((n) => n % 3 === 0)
      .slice(1)
      .slice(0, 3);
    sameItems(window(numbers), [9, 15, 21]);
    assert.isBelow(tested().length, 30);
  });

  it('keeps what map made of an element that moves, also past all that it had done', () => {
    const rows = view(itself).map((n) => ({ n }));
    const window = rows.filter(({ n }) => n === 0).slice(0, 1);
    const first = window(numbers);
    assert.strictEqual(window(numbers.shift().push(0)), first);
    const all = rows(numbers);
    sameItems(rows(numbers.reverse()), all.toArray().reverse());
  });

  it('is the same object for a copy, and for edits that cancel out among equal elements', () => {
    const rows = view(itself).map((n) => ({ n }));
    const zeros = Vector.generate(2000, () => 0);
    const first = rows(zeros);
    assert.strictEqual(rows(zeros.remove(5).insert(1500, 0)), first);
    assert.strictEqual(rows(Vector.from([...zeros])), first);
    assert.isTrue(Object.is(rows(zeros.remove(5).push(-0)).last().n, -0));
  });

  it('keeps the window of a sorted map through a large change elsewhere', () => {
    const window = view(itself).sortBy(itself).slice(0, 5);
    const map = HashMap.from(numbers.entries());
    assert.strictEqual(window(map), window(map.filter((n) => n < 100)));
  });

  it('is as it was after a callback throws', () => {
    const rows = view(itself)
      .filter((n) => n !== 3)
      .map((n) => (n < 0 ? assert.fail('negative') : { n }));
    const first = rows(numbers);
    assert.throws(() => rows(numbers.remove(0).set(4000, -1)), 'negative');
    assert.strictEqual(rows(numbers), first);
    assert.strictEqual(rows(numbers.pop()).first(), first.first());
  });

  it('filters a list or a map, whichever the state has', () => {
    const odd = view(itself).filter((n) => n % 2);
    sameItems(odd(Vector.of(1, 2)), [1]);
    assert.deepEqual(odd(HashMap.fromObject({ a: 1, b: 2 })).toObject(), { a: 1 });
  });

  it('refuses a step that is for the other shape', () => {
    const map = HashMap.fromObject({ a: 1 });
    throwsCode(() => view(itself).slice(0, 1)(map), 'INVALID_ARGUMENT', /view.slice: expected a Vector, got HashMap/);
    throwsCode(() => view(itself).map(itself)(map), 'INVALID_ARGUMENT', /view.map: expected a Vector/);
    throwsCode(() => view(itself).sortBy(itself)(numbers), 'INVALID_ARGUMENT', /view.sortBy: expected a HashMap/);
    throwsCode(() => view(itself).count()(numbers), 'INVALID_ARGUMENT', /view.count: expected a HashMap/);
    throwsCode(() => view(itself).slice(1n), 'INVALID_ARGUMENT', /view.slice/);
  });
});

describe('the entries of a view of a map', () => {
  it('follow a move, an edit and an insertion, and leave every other pair alone', () => {
    const [change, changed] = watched(([key]) => key);
    const keys = view(itself).entries().map(change);
    const map = OrderedMap.from(range(5000).map((n) => [n, 'old']));
    sameItems(keys(map), range(5000));
    changed();
    const edited = map.moveTo(4000, 1).set(2, 'new').insertAt(0, -1, 'new').delete(3);
    sameItems(keys(edited), [...edited.keys()]);
    assert.sameMembers(
      changed()
        .map(([key]) => key)
        .filter((key) => key !== 4000),
      [-1, 2],
    );
  });

  it('follow a SortedMap whose keys change their type', () => {
    const entries = view(itself).entries();
    assert.deepEqual(
      entries(
        SortedMap.from([
          [2, 'b'],
          [1, 'a'],
        ]),
      ).toArray(),
      [
        [1, 'a'],
        [2, 'b'],
      ],
    );
    assert.deepEqual(entries(SortedMap.from([['x', 'a']])).toArray(), [['x', 'a']]);
  });

  it('are refused for a HashMap, which has no order', () => {
    throwsCode(() => view(itself).entries()(HashMap.empty()), 'INVALID_ARGUMENT', /view.entries.*sortBy/);
  });
});
