// One rebase, and the undo after it, in short and in long histories.
import { libraries, rebased, RELEASE, summaryOf } from '../support/histories.js';

const afterRebase = (name, work, run) => ({
  name: `${name} in 10,000 records, by steps`,
  sizes: [10, 10_000],
  shown: [RELEASE],
  setup(library, steps) {
    const { history, outside } = rebased(library, work, 10_000, steps);
    return { ops: 1, run: () => run(history.rebase(outside)), check: summaryOf };
  },
});

export default {
  title: 'A rebase, and an undo after it',
  needsRelease: true,
  libraries,
  rows: [
    afterRebase('rebase', 'ticks', (history) => history),
    afterRebase('rebase and undo a tick', 'ticks', (history) => history.undo()),
    afterRebase('rebase and undo an insertion', 'insertions', (history) => history.undo()),
    afterRebase('rebase and undo a removal', 'removals', (history) => history.undo()),
  ],
};
