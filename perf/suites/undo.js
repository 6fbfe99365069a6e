// Undoing a whole history beside another writer.
import { range } from '../support/data.js';
import { libraries, rebased, RELEASE, summaryOf, WORK } from '../support/histories.js';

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

export default {
  title: 'Undo beside another writer',
  needsRelease: true,
  libraries,
  rows: Object.keys(WORK).flatMap((work) => [
    undoAll(work, 200, { shown: [RELEASE] }),
    undoAll(work, 1000, { only: ['perdure'] }),
  ]),
};
