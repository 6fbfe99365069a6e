// Undo beside another writer. No peer has that, so release 0.2.0 is shown, and counts in no mean.
import { fixture, range } from '../support/data.js';
import { adapt } from '../support/packages.js';

const RELEASE = '0.2.0';

const record = (id) => ({ id, title: `Record ${id}`, done: false, rank: id % 100 });
const tick = (records, index) => records.update(index, (old) => ({ ...old, done: !old.done }));
const countDone = (records) => records.reduce((sum, { done }) => sum + (done ? 1 : 0), 0);

/** What the user and the other writer do in round `i`, each in a half of the list of their own. */
const WORK = {
  ticks: {
    mine: (records, i) => tick(records, (records.size >> 1) + ((i * 7) % (records.size >> 1))),
    theirs: (records, i) => tick(records, (i * 7) % (records.size >> 1)),
  },
  insertions: {
    mine: (records, i) => records.insert(records.size - ((i * 7) % 1000), record(-1 - 2 * i)),
    theirs: (records, i) => records.insert((i * 7) % 1000, record(-2 - 2 * i)),
  },
  removals: {
    mine: (records, i) => records.remove(records.size - 1 - ((i * 7) % 500)),
    theirs: (records, i) => records.insert((i * 7) % 1000, record(-1 - i)),
  },
};

/** A history of `steps` steps with a rebase after each, but for the last rebase, whose state is `outside`. */
const rebased = fixture(({ UndoHistory, Vector }, work, size, steps) => {
  const { mine, theirs } = WORK[work];
  let history = UndoHistory.of(Vector.generate(size, record));
  for (const i of range(steps)) {
    if (i > 0) history = history.rebase(theirs(history.present, i - 1));
    history = history.push(mine(history.present, i));
  }
  return { history, outside: theirs(history.present, steps - 1) };
});

const summaryOf = ({ present }) => [present.size, countDone(present)];

const undoAll = (work, steps, libraries) => ({
  name: `undo ${work} one by one in 2,000 records, by steps`,
  sizes: [steps],
  ...libraries,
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

const afterRebase = (name, work, run) => ({
  name: `${name} in 10,000 records, by steps`,
  sizes: [10, 10_000],
  shown: [RELEASE],
  setup(library, steps) {
    const { history, outside } = rebased(library, work, 10_000, steps);
    return { ops: 1, run: () => run(history.rebase(outside)), check: summaryOf };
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
    return { ops: 1, copies: 1, run: () => range(rounds).reduce(play, start), check: summaryOf };
  },
});

export default {
  title: 'Undo beside another writer',
  needsRelease: true,
  libraries: adapt({ perdure: (exports) => exports, [RELEASE]: (exports) => exports }),
  rows: [
    ...Object.keys(WORK).flatMap((work) => [
      undoAll(work, 200, { shown: [RELEASE] }),
      undoAll(work, 1000, { only: ['perdure'] }),
    ]),
    afterRebase('rebase', 'ticks', (history) => history),
    afterRebase('rebase and undo a tick', 'ticks', (history) => history.undo()),
    afterRebase('rebase and undo an insertion', 'insertions', (history) => history.undo()),
    afterRebase('rebase and undo a removal', 'removals', (history) => history.undo()),
    ...Object.entries(ROUNDS).map(heapRow),
  ],
};
