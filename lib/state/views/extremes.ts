// The summary of `min` and `max`. It keeps all the entries sorted, to have the next at hand when the first one goes.
import { naturalOrder } from '../../equality/compare.js';
import { descending } from '../../equality/sort-key.js';
import type { Pair } from '../../protocol/kind.js';
import type { OfEntry } from './maps.js';
import { type Sorted, SortSummary } from './sort.js';
import type { Step } from './step.js';
import { type Summary, summaryStep, type Tally } from './summary.js';

interface Extreme extends Tally {
  readonly sorted: Sorted;
  readonly first: Pair | undefined;
  readonly value: unknown;
}

export function extremeStep(operation: 'view.min' | 'view.max', parent: Step, valueOf: OfEntry): Step {
  return summaryStep(operation, parent, extremeSummary(operation, valueOf));
}

function extremeSummary(operation: string, valueOf: OfEntry): Summary<Extreme> {
  const keyOf: OfEntry = operation === 'view.min' ? valueOf : (value, key) => descending(valueOf(value, key));
  const sort = new SortSummary(operation, keyOf, naturalOrder);

  function extremeOf(sorted: Sorted, last: Extreme | undefined): Extreme {
    // Missing values go last, so the first entry has one only if all do.
    const first = sort.resultOf(sorted).first();
    const value = first === last?.first ? last?.value : first && (valueOf(first[1], first[0]) ?? undefined);
    return { size: sorted.size, sorted, first, value };
  }

  return {
    afresh: (entries, last, map) => extremeOf(sort.afresh(entries, last?.sorted, map), last),
    update(last, changes, map) {
      const sorted = sort.update(last.sorted, changes, map);
      return sorted && extremeOf(sorted, last);
    },
    resultOf: ({ value }) => value,
  };
}
