// The heap that a history with a limit keeps alive, beyond the state that it began with.
import { range } from '../support/data.js';
import { libraries, record, RELEASE, summaryOf, WORK } from '../support/histories.js';

const ROUNDS = {
  'push and rebase': (history, push, rebase) => rebase(push(history)),
  'grouped push and rebase': (history, push, rebase) => rebase(push(history, 'typing')),
  'push, rebase and undo': (history, push, rebase) => rebase(push(history)).undo(),
};

const heapRow = ([name, round]) => ({
  name: `heap, by rounds of ${name}`,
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
  title: 'The heap of a rebased history with limit 5',
  needsRelease: true,
  libraries,
  rows: Object.entries(ROUNDS).map(heapRow),
};
