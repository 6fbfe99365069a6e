// Histories that are rebased. No peer has those, so release 0.2.0 is shown beside us, and counts in no mean.
import { fixture, range } from './data.js';
import { adapt } from './packages.js';

export const RELEASE = '0.2.0';

export const libraries = adapt({ perdure: (exports) => exports, [RELEASE]: (exports) => exports });

export const record = (id) => ({ id, title: `Record ${id}`, done: false, rank: id % 100 });
const tick = (records, index) => records.update(index, (old) => ({ ...old, done: !old.done }));
const countDone = (records) => records.reduce((sum, { done }) => sum + (done ? 1 : 0), 0);

/** What the user and the other writer do in round `i`, each in a half of the list of their own. */
export const WORK = {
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
export const rebased = fixture(({ UndoHistory, Vector }, work, size, steps) => {
  const { mine, theirs } = WORK[work];
  let history = UndoHistory.of(Vector.generate(size, record));
  for (const i of range(steps)) {
    if (i > 0) history = history.rebase(theirs(history.present, i - 1));
    history = history.push(mine(history.present, i));
  }
  return { history, outside: theirs(history.present, steps - 1) };
});

export const summaryOf = ({ present }) => [present.size, countDone(present)];
