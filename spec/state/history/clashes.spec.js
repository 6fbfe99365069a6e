import { assert } from 'chai';
import { BiMap, BoundedQueue, pack, setIn, UndoHistory, unpack } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

const whole = [{ id: 1, text: 'Hello world', height: 20 }];
const split = [
  { id: 1, text: 'Hello', height: 20 },
  { id: 2, text: 'world', height: 0 },
];
const measured = setIn(split, [1, 'height'], 20);

describe('UndoHistory.clashes', () => {
  it('names what an undo leaves, also after a redo and within a group', () => {
    const history = UndoHistory.of(whole).push(split, { group: 1 }).rebase(measured);
    const typedOn = history.push(setIn(measured, [1, 'text'], 'world!'), { group: 1 });
    for (const each of [history, history.undo().redo(), typedOn, unpack(pack(typedOn))]) {
      assert.deepEqual([each.clashes(0), each.undo().present.length], [[[1]], 2]);
    }
    assert.deepEqual([history.clashes(1), history.undo().clashes(1)], [[], []]);
  });

  it('gives each path once, with its index in the present', () => {
    const [a, b] = [{ id: 'a' }, { id: 'b' }];
    const row = (n) => ({ id: 'row', n });
    const history = UndoHistory.of([row(0)])
      .push([row(1)])
      .push([row(2)])
      .rebase([a, row(9)])
      .push([b, a, row(9)]);
    assert.deepEqual([history.clashes(2), history.clashes(0)], [[], [[2, 'n']]]);
  });

  it('names a parent that has gone, and no place where the outside change did what the step would', () => {
    const history = UndoHistory.of({ list: { cards: ['a'] }, n: 0 }).push({ list: { cards: [] }, n: 1 });
    assert.deepEqual(history.rebase({ n: 0 }).clashes(0), [['list']]);
  });

  it('forgets a place to which the same group gives a value again', () => {
    const history = UndoHistory.of({ x: 0 }).push({ x: 1 }, { group: 1 }).rebase({ x: 5 }).push({ x: 7 }, { group: 1 });
    assert.deepEqual([history.clashes(0), history.undo().present], [[], { x: 5 }]);
    const replaced = UndoHistory.of({ x: 0 }).push({ x: 1 }).rebase({ x: 5 }).undo().replace({ x: 7 }).redo();
    assert.deepEqual([replaced.clashes(0), replaced.undo().present], [[], { x: 7 }]);
  });

  it('names a collection whose rule the step and the change would break together', () => {
    const queue = UndoHistory.of({ q: BoundedQueue.from(['a', 'b'], 2) }).push({ q: BoundedQueue.from(['b'], 2) });
    const seats = UndoHistory.of({ q: BiMap.from([['a', 1]]) }).push({ q: BiMap.from([['a', 2]]) });
    for (const history of [
      queue.rebase({ q: BoundedQueue.from(['b', 'c'], 2) }),
      seats.rebase({ q: seats.present.q.set('b', 1) }),
    ]) {
      assert.deepEqual(history.clashes(0), [['q']]);
      assert.strictEqual(history.undo().present, history.present);
    }
  });

  it('leaves a replacement or a move of elements with no id whole', () => {
    for (const [first, second, outside] of [
      [['a b'], ['a', 'b'], ['a', 'b!']],
      [['a b'], ['a', 'b'], ['a']],
      [[...'xabc'], [...'abcx'], [...'abcy']],
      [[...'xabc'], [...'abcx'], [...'abc']],
    ]) {
      const history = UndoHistory.of(first).push(second).rebase(outside);
      assert.deepEqual(history.undo().present, outside);
      assert.isNotEmpty(history.clashes(0));
    }
  });

  it('leaves a move to another container whole, so that nothing is doubled or lost', () => {
    const card = { id: 'c', title: 'x', rank: 1 };
    const board = (todo, done, archive = []) => ({ todo, done, archive });
    const cases = [
      [board([card], []), board([], [card]), board([], [{ ...card, title: 'y' }])],
      [board([card], []), board([], [{ ...card, rank: 2 }]), board([], [], [{ ...card, rank: 2 }])],
      [board(['c'], []), board([], ['c']), board([], [], ['c'])],
      [board({ c: card }, {}), board({}, { c: card }), board({}, {})],
    ];
    for (const [first, second, outside] of cases) {
      const history = UndoHistory.of(first).push(second).rebase(outside);
      assert.strictEqual(history.undo().present, outside);
      assert.include(
        history.clashes(0).map(([column]) => column),
        'todo',
      );
    }
    for (const [first, second, outside] of cases.slice(1)) {
      assert.deepEqual(UndoHistory.of(first, { onClash: 'undo' }).push(second).rebase(outside).undo().present, outside);
    }
    const [user, post] = [
      { id: 1, name: 'a' },
      { id: 1, title: 'b' },
    ];
    const unrelated = UndoHistory.of({ users: [user], posts: [] }).push({ users: [], posts: [post] });
    assert.deepEqual(unrelated.rebase({ users: [], posts: [] }).undo().present, { users: [user], posts: [] });
  });

  it('takes no letter of a text for one that someone else has typed', () => {
    const history = UndoHistory.of([...'see the zoo.']).push([...'see .']);
    assert.strictEqual(
      history
        .rebase([...'zsee .'])
        .undo()
        .present.join(''),
      'zsee the zoo.',
    );
    assert.strictEqual(
      history
        .rebase([...'see the zoo.'])
        .undo()
        .present.join(''),
      'see the zoo.',
    );
  });

  it('is empty without a rebase, and refuses an index that is out of range', () => {
    assert.deepEqual(UndoHistory.of(0).push(1).clashes(0), []);
    for (const bad of [-1, 2, 0.5, undefined])
      throwsCode(() => UndoHistory.of(0).push(1).clashes(bad), 'OUT_OF_RANGE', /clashes/);
  });
});

describe("onClash: 'undo'", () => {
  const start = (state) => UndoHistory.of(state, { onClash: 'undo' });

  it('takes a step back whole, and redo brings the outside change back', () => {
    const history = start(whole).push(split).rebase(measured);
    assert.deepEqual([history.undo().present, history.clashes(0)], [whole, []]);
    assert.deepEqual(
      history
        .undo()
        .rebase([{ id: 0 }, ...whole])
        .redo().present,
      [{ id: 0 }, ...measured],
    );
  });

  it('keeps what the outside change did elsewhere', () => {
    const history = start({ x: 0, y: 0 }).push({ x: 1, y: 0 }).rebase({ x: 5, y: 5 });
    assert.deepEqual(history.undo().present, { x: 0, y: 5 });
  });

  it('follows an element with no id through its edits, and takes no other in its place', () => {
    const after = (...lists) =>
      lists.reduce(
        (history, list, n) => history.push({ ...history.present, n }).rebase({ list, n }),
        start({ list: ['a'] }).push({ list: ['a', 'mine'] }),
      );
    assert.deepEqual(after(['a', 'mine!'], ['a', 'new', 'mine!']).goTo(0).present.list, ['a', 'new']);
    assert.deepEqual(after(['a'], ['a', 'new']).goTo(0).present.list, ['a', 'new']);
    assert.deepEqual(
      start([])
        .push([{ title: 'A' }])
        .rebase([{ id: 7, title: 'A' }])
        .undo().present,
      [],
    );
  });

  it('removes an element again that the undo of a later step has brought back', () => {
    const history = start(['a'])
      .push(['a', 'b'])
      .push(['a', 'c'])
      .rebase(['a', 'b'])
      .push(['a', 'b', 'd'])
      .undo()
      .rebase(['a']);
    assert.deepEqual([history.undo().present, history.undo(2).present], [['a', 'b'], ['a']]);
  });

  it('is kept by clear and pack, counts in equals, and is checked', () => {
    const history = unpack(pack(start(0).push(1).clear()));
    assert.strictEqual(history.push(2).rebase(3).undo().present, 1);
    assert.isFalse(history.equals(UndoHistory.of(1)));
    assert.isTrue(UndoHistory.of(1, { onClash: 'keep' }).equals(UndoHistory.of(1)));
    for (const onClash of ['Undo', true, null])
      throwsCode(() => UndoHistory.of(0, { onClash }), 'INVALID_ARGUMENT', /onClash/);
  });
});
