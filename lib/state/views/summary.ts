/*
 * A *summary* is what `sortBy`, `sum` and their like make of some entries, in whatever order those come. It needs no map
 * of the entries, and keeps all that it knows in a *tally*. So one summary can serve every group of a `groupBy`.
 */
import type { Pair } from '../../protocol/kind.js';
import type { EntryChange } from './delta.js';
import { type AnyMap, entriesOf } from './maps.js';
import { type Outcome, stepAfter } from './rule.js';
import type { Step } from './step.js';

export interface Tally {
  /** How many entries it covers. */
  readonly size: number;
}

/** The entries are some or all of those of `map`. A result must be the old one itself if it would be the same. */
export interface Summary<T extends Tally = Tally> {
  afresh(entries: readonly Pair[], last: T | undefined, map: AnyMap): T;
  /** It gives undefined where a rule's `update` would. */
  update(tally: T, changes: readonly EntryChange[], map: AnyMap): T | undefined;
  resultOf(tally: T): unknown;
}

/** A step whose result is a summary of the map that `parent` gives. */
export interface SummaryStep extends Step {
  readonly parent: Step;
  readonly summary: Summary;
}

export function isSummaryStep(step: Step): step is SummaryStep {
  return 'summary' in step;
}

interface Tallied extends Outcome {
  readonly tally: Tally;
}

export function summaryStep(operation: string, parent: Step, summary: Summary): SummaryStep {
  const outcomeOf = (tally: Tally): Tallied => ({ tally, result: summary.resultOf(tally) });
  const { read, followsOnly } = stepAfter<Tallied>(operation, parent, {
    afresh: (input, last) => outcomeOf(summary.afresh(entriesOf(input), last?.outcome.tally, input)),
    update({ tally }, { changes }, input) {
      const next = summary.update(tally, changes, input);
      return next && outcomeOf(next);
    },
  });
  return { read, followsOnly, parent, summary };
}
