/*
 * Chooses the steps of `groupBy`, `groupByEach` and `countBy`. grouping.ts deals the entries out. The general way is then
 * for group-rule.ts to make a map of each group, and each-group.ts a view of that. Where all that is wanted of a group is
 * a summary, group-summaries.ts takes a short cut with no maps. It is left for good if they turn out to be needed.
 */
import { typeError } from '../../base/errors.js';
import { Multiset } from '../../collections/multi/multiset.js';
import type { Keying } from '../../equality/equality.js';
import { EachGroup } from './each-group.js';
import { groupRule } from './group-rule.js';
import { groupSummariesRule } from './group-summaries.js';
import type { Grouping } from './grouping.js';
import type { AnyMap, OfEntry } from './maps.js';
import { stepAfter } from './rule.js';
import { hasSpellings } from './spelling.js';
import { sourceStep, type Step } from './step.js';
import { isSummaryStep, type SummaryStep, summaryStep } from './summary.js';
import { countBySummary, foldSummary } from './totals.js';

/** What a short cut throws to give up. A user meets it only by keeping the view that `each` was given. */
const NEEDS_MAPS = /* @__PURE__ */ typeError('INVALID_ARGUMENT', 'view.groupBy', 'a group was read outside its view');

function giveUp(): never {
  throw NEEDS_MAPS;
}

/** The short cut is made at the first read, so an `each` may use views that are made later, or be recursive. */
function withShortCut(general: Step, makeShortCut: () => Step): Step {
  let step: Step | undefined;
  return {
    read(state) {
      try {
        return (step ??= makeShortCut()).read(state);
      } catch (error) {
        if (error !== NEEDS_MAPS || step === general) throw error;
        return (step = general).read(state);
      }
    },
    followsOnly: (source) => (step ?? general).followsOnly(source),
  };
}

/** A name is spelled as by its group's first entry, and only a map of the group knows which that is. */
function withOneSpelling(name: unknown, equivalence: Keying): unknown {
  return hasSpellings(name, equivalence) ? giveUp() : name;
}

/** `each` gives the last step of a group's view, for the step that gives the group. */
export function groupByStep(parent: Step, grouping: Grouping, each?: (group: Step) => Step): Step {
  const { operation, namesOf, equivalence } = grouping;
  const groups = stepAfter(operation, parent, groupRule(grouping));
  if (!each) return groups;
  return withShortCut(new EachGroup(groups, equivalence, each), () => {
    const anyGroup = sourceStep(giveUp);
    const step = each(anyGroup);
    if (!isSummaryStep(step) || step.parent !== anyGroup) giveUp();
    const checkedNames: Grouping['namesOf'] = (value, key) => {
      const names = namesOf(value, key);
      for (const name of names) withOneSpelling(name, equivalence);
      return names;
    };
    return stepAfter(operation, parent, groupSummariesRule({ ...grouping, namesOf: checkedNames }, step.summary));
  });
}

export function countByStep(parent: Step, keyOf: OfEntry, equivalence: Keying): Step | SummaryStep {
  const operation = 'view.countBy';
  const groups = groupByStep(parent, { operation, namesOf: (value, key) => [keyOf(value, key)], equivalence });
  const sizes = foldSummary(
    Multiset.empty({ equivalence }),
    (counts, group, name) => counts.add(name, (group as AnyMap).size),
    (counts, _, name) => counts.setCount(name, 0),
  );
  const general = summaryStep(operation, groups, sizes);
  if (equivalence) return general;
  const summary = countBySummary((value, key) => withOneSpelling(keyOf(value, key), undefined));
  return { ...withShortCut(general, () => summaryStep(operation, parent, summary)), parent, summary };
}
