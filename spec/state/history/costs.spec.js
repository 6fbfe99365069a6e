import { setImmediate as nextTask } from 'node:timers/promises';
import { assert } from 'chai';
import { HashMap, pack, UndoHistory, Vector } from 'perdure';
import { newObjects, reachable } from '../../support/assertions.js';
import { range } from '../../support/range.js';

describe('the cost of a rebased history', () => {
  it('makes few objects however long the history is, and so does the undo after it', () => {
    let history = UndoHistory.of(HashMap.empty());
    for (let i = 0; i < 5000; i++) {
      history = history.push(history.present.set('mine', i));
      history = history.rebase(history.present.set('yours', i));
    }
    const next = history.rebase(history.present.set('yours', -1)).undo();
    assert.isBelow(newObjects(history, next), 60);
    assert.deepEqual(next.present.toObject(), { mine: 4998, yours: -1 });
  });

  it('lets go of outside changes that no state needs', async () => {
    const refs = [];
    const fresh = () => refs[refs.push(new WeakRef({ n: refs.length })) - 1].deref();
    let history = UndoHistory.of(fresh(), { limit: 8 });
    for (let i = 0; i < 500; i++) history = history.push(fresh()).rebase(fresh()).rebase(fresh());
    await nextTask();
    globalThis.gc();
    assert.isBelow(refs.filter((ref) => ref.deref()).length, 3 * history.size);
  });

  it('reads each outside change once in a run of undos', () => {
    function recordsRead(steps) {
      let count = 0;
      const identify = ({ id }) => (count++, id);
      const tick = (records, index) => records.update(index, (old) => ({ ...old, done: true }));
      let history = UndoHistory.of(
        Vector.generate(2000, (id) => ({ id })),
        { merge: { identify } },
      );
      for (let i = 0; i < steps; i++) {
        history = history.push(tick(history.present, 2 * i));
        history = history.rebase(tick(history.present, 2 * i + 1));
      }
      while (history.canUndo) history = history.undo();
      assert.deepEqual(
        history.present
          .filter(({ done }) => done)
          .map(({ id }) => id)
          .toArray(),
        range(steps).map((i) => 2 * i + 1),
      );
      return count;
    }
    assert.isBelow(recordsRead(400), 11 * recordsRead(40));
  });

  it('does not read a long group again for each push that joins it', () => {
    function comparisons(rounds) {
      let count = 0;
      const identify = ({ id }) => (count++, id);
      const first = { records: Vector.generate(2000, (id) => ({ id })), pushes: 0 };
      const tick = ({ records }, index) => records.update(index, (old) => ({ ...old, done: true }));
      let history = UndoHistory.of(first, { merge: { identify } });
      for (let i = 0; i < rounds; i++) {
        history = history.push({ pushes: i + 1, records: tick(history.present, 2 * i) }, { group: 1 });
        history = history.rebase({ ...history.present, records: tick(history.present, 2 * i + 1) });
      }
      assert.strictEqual(history.undo().present.records.filter(({ done }) => done).size, rounds);
      return count;
    }
    assert.isBelow(comparisons(400), 11 * comparisons(40));
  });

  const ROUNDS = {
    'a push': (history, push, rebase) => rebase(push(history)),
    'a grouped push': (history, push, rebase) => rebase(push(history, 'typing')),
    'a push and an undo': (history, push, rebase) => rebase(push(history)).undo(),
    'an undo and a redo': (history, push, rebase) => rebase(rebase(history).undo()).redo(),
  };
  for (const [name, round] of Object.entries(ROUNDS)) {
    for (const onClash of ['keep', 'undo']) {
      it(`stays flat under a limit, with ${name} for each rebase and onClash: '${onClash}'`, () => {
        let n = 0;
        // Each outside change clashes, and has a key that was never seen before.
        const push = (history, group) => history.push({ ...history.present, mine: ++n, both: n }, { group });
        const rebase = (history) => history.rebase({ ...history.present, theirs: { [++n]: true }, both: n });
        let history = range(5).reduce((next) => push(next), UndoHistory.of({}, { limit: 5, onClash }));
        for (let i = 0; i < 2000; i++) {
          history = round(history, push, rebase);
          if (i % 97 === 0) assert.isBelow(reachable(history).size, 400, `round ${i}`);
        }
        assert.hasAllKeys(history.goTo(0).present.theirs, Object.keys(history.present.theirs));
      });
    }
  }

  it('still knows of an early clash after it has dropped the changes around it', () => {
    let history = UndoHistory.of({ x: 0, n: 0 }, { limit: 5 }).push({ x: 1, n: 0 }).rebase({ x: 5, n: 0 });
    for (let n = 1; n < 500; n++) {
      history = history.push({ ...history.present, typed: n }, { group: 1 });
      history = history.rebase({ ...history.present, x: 1, n });
    }
    assert.deepEqual([history.undo(2).present, history.clashes(0)], [{ x: 1, n: 499 }, [['x']]]);
  });

  it('takes rebases of states with a cycle, however many', () => {
    const loop = (n) => ((state) => Object.assign(state, { self: state }))({ n });
    let history = UndoHistory.of(loop(0), { limit: 2 }).push(loop(1));
    for (let n = 2; n < 100; n++) history = history.rebase(loop(n)).push(loop(-n)).undo();
    assert.strictEqual(history.present.n, 99);
  });

  it('is packed in about one state and the edits, after undos too', () => {
    const length = (value) => JSON.stringify(pack(value)).length;
    const first = Vector.generate(5000, (id) => ({ id }));
    let history = UndoHistory.of(first);
    for (let i = 0; i < 20; i++) {
      history = history.push(history.present.set(200 * i, { id: 200 * i, mine: true }));
      history = history.rebase(history.present.insert(4990 - 100 * i, { id: -1 - i }));
    }
    assert.isBelow(length(history.undo(12).redo(4)), 1.2 * length(first));
  });
});
