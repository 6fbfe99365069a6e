/*
 * Chooses the steps of `groupBy`, `groupByEach` and `countBy`. grouping.ts deals the entries out. Then either
 * group-summaries.ts sums each group up at once, or group-rule.ts makes a map of each, and each-group.ts a view of that.
 */
import { typeError } from '../../base/errors.js';
import { Multiset } from '../../collections/multi/multiset.js';
import { EachGroup } from './each-group.js';
import { groupRule } from './group-rule.js';
import { groupSummariesRule } from './group-summaries.js';
import { type Grouping, hasSpellings } from './grouping.js';
import type { AnyMap } from './maps.js';
import { stepAfter } from './rule.js';
import { sourceStep, type Step } from './step.js';
import { isSummaryStep, type Summary, summaryStep } from './summary.js';
import { foldSummary } from './totals.js';

/** Gives the last step of a group's view, for the step that gives the group. */
type Each = (group: Step) => Step;

export function groupByStep(parent: Step, grouping: Grouping, each: Each | undefined): Step {
  const { operation, equivalence } = grouping;
  const groups = stepAfter(operation, parent, groupRule(grouping));
  if (!each) return groups;

  const choose = (): Step => {
    // A name is spelled as by its group's first entry, and only a map of the group knows which that is.
    const summary = hasSpellings(grouping) ? undefined : summaryMadeBy(each, operation);
    if (summary) return stepAfter(operation, parent, groupSummariesRule(grouping, summary));
    return new EachGroup(groups, equivalence, each);
  };
  // `each` first runs when the view is read, so it may use views that are made later, or be recursive.
  let chosen: Step | undefined;
  return {
    read: (state) => (chosen ??= choose()).read(state),
    followsOnly: (source) => (chosen ?? groups).followsOnly(source),
  };
}

/** Tries `each` on a stand-in for any group, and gives the summary if its view is just a summary of that. */
function summaryMadeBy(each: Each, operation: string): Summary | undefined {
  const standIn = sourceStep(() => {
    throw typeError('INVALID_ARGUMENT', operation, 'a callback read the view of its own group');
  });
  try {
    const step = each(standIn);
    return isSummaryStep(step) && step.parent === standIn ? step.summary : undefined;
  } catch {
    // It needs a real group. Any other fault shows again when it gets one.
    return undefined;
  }
}

/** `countBy` under an equivalence, which takes the spelling of each name from its group. */
export function countGroupsStep(parent: Step, grouping: Grouping): Step {
  const { operation, equivalence } = grouping;
  const counts = foldSummary(
    Multiset.empty({ equivalence }),
    (all, group, name) => all.add(name, (group as AnyMap).size),
    (all, _, name) => all.setCount(name, 0),
  );
  return summaryStep(operation, groupByStep(parent, grouping, undefined), counts);
}
