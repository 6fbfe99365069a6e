// Undoing a whole history beside another writer, and the heap of one that has a limit.
import { range } from '../support/data.js';
import { libraries, rebased, record, RELEASE, summaryOf, WORK } from '../support/histories.js';

const undoAll = (work, steps, beside) => ({
  name: `undo ${work} one by one in 2,000 records, by steps`,
  sizes: [steps],
  ...beside,
  setup(library) {
    const { history, outside } = rebased(library, work, 2000, steps);
    return {
      ops: 1,
      // A new version for each call, so that nothing which an earlier call has read of the changes is remembered.
      input: () => history.rebase(outside),
      run: (start) => range(steps).reduce((next) => next.undo(), start),
      check: summaryOf,
      expected: work === 'ticks' ? [2000, steps] : [2000 + steps, 0],
    };
  },
});

const ROUNDS = {
  'push and rebase': (history, push, rebase) => rebase(push(history)),
  'grouped push and rebase': (history, push, rebase) => rebase(push(history, 'typing')),
  'push, rebase and undo': (history, push, rebase) => rebase(push(history)).undo(),
};

const heapRow = ([name, round]) => ({
  name: `heap at limit 5, by rounds of ${name}`,
  sizes: [10_000, 100_000],
  memory: true,
  // In 0.2.0, each of these undos merges every change so far, which would take hours.
  ...(name.endsWith('undo') ? { only: ['perdure'] } : { shown: [RELEASE] }),
  setup({ UndoHistory, Vector }, rounds) {
    const { mine, theirs } = WORK.ticks;
    const first = UndoHistory.of(Vector.generate(2000, record), { limit: 5 });
    const start = range(5).reduce((next, i) => next.push(mine(next.present, i)), first);
    const play = (history, i) =>
      round(
        history,
        (next, group) => next.push(mine(next.present, i % 10), { group }),
        (next) => next.rebase(theirs(next.present, i)),
      );
    return { ops: 1, isLong: true, run: () => range(rounds).reduce(play, start), check: summaryOf };
  },
});

export default {
  title: 'Undo beside another writer',
  needsRelease: true,
  libraries,
  rows: [
    ...Object.keys(WORK).flatMap((work) => [
      undoAll(work, 200, { shown: [RELEASE] }),
      undoAll(work, 1000, { only: ['perdure'] }),
    ]),
    ...Object.entries(ROUNDS).map(heapRow),
  ],
};
