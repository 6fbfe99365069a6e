// Undo beside outside changes, in each kind of container, and in lists whose elements have no id.
import { assert } from 'chai';
import {
  BiMap,
  by,
  caseInsensitive,
  HashMap,
  HashSet,
  OrderedSet,
  pack,
  SetMultimap,
  setIn,
  SortedMap,
  SortedSet,
  UndoHistory,
  unpack,
} from 'perdure';
import { deepFreeze } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { edited, KIND_NAMES, randomState, sameState } from '../../support/states.js';

describe('undo in each kind of container', () => {
  it('leaves the other items of a group, and the other fields of a record in a set', () => {
    const tags = SetMultimap.empty().add('a', 'mine');
    const grouped = UndoHistory.of(SetMultimap.empty()).push(tags).rebase(tags.add('a', 'yours'));
    assert.deepEqual([...grouped.undo().present], [['a', 'yours']]);
    const set = (me, you) => HashSet.of({ id: 1, me, you });
    assert.deepEqual([...UndoHistory.of(set(0, 0)).push(set(1, 0)).rebase(set(1, 1)).undo().present], [...set(0, 1)]);
  });

  it('knows a key by the rule of its container, and an object by its copy', () => {
    const folding = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
    const hashed = HashMap.empty({ equivalence: caseInsensitive });
    const sorted = SortedMap.empty({ compare: folding });
    for (const [empty, mine, yours] of [
      [hashed, hashed.set('a', 1), hashed.set('A', 1)],
      [sorted, sorted.set('a', 1), sorted.set('A', 1)],
      [new Set(), new Set([{ k: 1 }]), new Set([{ k: 1 }])],
    ]) {
      const history = UndoHistory.of(empty).push(mine).push(empty).rebase(yours);
      assert.strictEqual(history.goTo(0).present, yours);
      assert.lengthOf(history.clashes(0), 1);
    }
    const items = HashSet.empty({ equivalence: by(({ k }) => k) });
    const history = UndoHistory.of(items).push(items.add({ k: 1, v: 1 }));
    assert.lengthOf(history.rebase(items.add({ k: 1, v: 2 })).clashes(0), 1);
  });

  it('loses no item of a set to one that an undo makes equal to it', () => {
    const compare = (a, b) => a.rank - b.rank;
    const ranked = (...pairs) =>
      SortedSet.from(
        pairs.map(([id, rank]) => ({ id, rank })),
        { compare },
      );
    const history = UndoHistory.of(ranked([1, 1]))
      .push(ranked([1, 2]))
      .rebase(ranked([2, 1], [1, 2]));
    assert.deepEqual([history.undo().present.size, history.clashes(0)], [2, [[]]]);
  });

  it('keeps the order of the edited records of a set, and puts a property back in its place', () => {
    const row = (id, v) => ({ id, v });
    for (const make of [(rows) => OrderedSet.from(rows), (rows) => new Set(rows)]) {
      const history = UndoHistory.of(make([row(0, 0), row(1, 0), row(2, 0)]))
        .push(make([row(0, 1), row(2, 1)]))
        .rebase(make([row(0, 2), row(2, 2)]));
      assert.deepEqual([...history.undo().present], [row(0, 2), row(1, 0), row(2, 2)]);
    }
    const history = UndoHistory.of({ a: 1, b: 2, c: 3 }).push({ b: 2 }).rebase({ b: 4, d: 5 });
    assert.deepEqual(Object.keys(history.undo().present), [...'abcd']);
  });

  it('reads a swap of two keys in one way, whatever the versions share', () => {
    const first = BiMap.from([
      [0, 0],
      [1, 1],
    ]);
    const second = first.forceSet(2, 1);
    const third = second.forceSet(1, 1);
    const history = UndoHistory.of(first).push(second).push(third).rebase(third.delete(0).set(0, 3));
    assert.deepEqual([...unpack(pack(history)).undo().present], [...history.undo().present]);
  });

  for (const name of KIND_NAMES) {
    it(`obeys the laws in ${name}`, () =>
      withSeeds(60, (random) => {
        const first = deepFreeze(randomState(random, name, { size: 40, depth: 1 }));
        const second = deepFreeze(edited(random, first, 1 + random.int(2)));
        const outside = deepFreeze(edited(random, second, 1 + random.int(2)));
        for (const onClash of ['keep', 'undo']) {
          const stepped = UndoHistory.of({ value: first }, { onClash }).push({ value: second });
          // A change elsewhere, and changes in a row that come to nothing, touch nothing.
          sameState(stepped.rebase({ value: outside }).rebase({ value: second, n: 1 }).undo().present.value, first);
          const history = stepped.rebase({ value: outside });
          const undone = history.undo();
          sameState(undone.rebase({ ...undone.present, n: 1 }).redo().present.value, outside);
          sameState(stepped.rebase({ value: first }).undo().present.value, first);
        }
      }));
  }
});

describe('undo among elements with no id', () => {
  it('takes no equal value in another cell for its own', () => {
    assert.deepEqual(UndoHistory.of([0, 0]).push([0, 5]).push([0, 6]).rebase([5, 6]).goTo(0).present, [5, 0]);
    const history = UndoHistory.of(['', 'x']).push(['', 'p']).push(['', 'q']).rebase(['p', 'q']);
    assert.deepEqual(history.goTo(0).present, ['p', 'x']);
  });

  it('takes back every cell of one user in a board, also once old changes have been dropped', () =>
    withSeeds(60, (random) => {
      const first = random.array(3, () => random.array(24, () => random.int(2)));
      // The user has the even columns.
      const flip = (board, parity) => {
        const path = [random.int(3), 2 * random.int(12) + parity];
        return setIn(board, path, 1 - board[path[0]][path[1]]);
      };
      const limit = random.pick([4, Infinity]);
      let history = UndoHistory.of(first, { limit });
      for (let round = 0; round < 50; round++) {
        history = history.push(flip(history.present, 0), { group: limit === 4 && round > 1 ? 1 : undefined });
        history = history.rebase(flip(history.present, 1));
      }
      const expected = history.present.map((row, y) => row.map((cell, x) => (x % 2 ? cell : first[y][x])));
      assert.deepEqual(history.goTo(0).present, expected);
    }));

  it('edits no other row for one that has shifted, and loses no number that both swapped', () => {
    const [a, b, c, mine] = ['a', 'b', 'c', 'mine'].map((name) => [name, name.toUpperCase(), 0]);
    const history = UndoHistory.of([a, b, mine.with(2, 1)])
      .push([a, b, mine])
      .rebase([a, mine, c]);
    assert.deepEqual(history.undo().present, [a, mine.with(2, 1), c]);
    const swapped = UndoHistory.of([1, 2, 3], { onClash: 'undo' }).push([1, 3, 2]).rebase([3, 1, 2]);
    assert.sameMembers(swapped.undo().present, [1, 2, 3]);
  });
});
