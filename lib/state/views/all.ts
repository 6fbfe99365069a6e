// The step of `view.all`, which gives the results of several steps as one object.
import { sameItems } from '../../base/objects.js';
import { Cell } from './memory.js';
import type { Step } from './step.js';
import { isSummaryStep, type Summary, type SummaryStep, type Tally } from './summary.js';

interface Gathered {
  readonly results: readonly unknown[];
  readonly object: object;
}

function gathered(names: readonly PropertyKey[], results: readonly unknown[], last: Gathered | undefined): Gathered {
  if (last && sameItems(last.results, results)) return last;
  return { results, object: Object.fromEntries(names.map((name, i) => [name, results[i]])) };
}

/** Whether a step's result is an object that `view.all` made. */
export function isAllStep(step: Step): boolean {
  return 'members' in step;
}

/** If all the steps are summaries of one map, so is this one. */
export function allStep(names: readonly PropertyKey[], steps: readonly Step[]): Step | SummaryStep {
  const memory = new Cell<Gathered | undefined>(undefined);
  const step: Step & { readonly members: readonly Step[] } = {
    members: steps,
    read(state) {
      const results = steps.map((member) => member.read(state));
      const next = gathered(names, results, memory.value);
      if (next !== memory.value) memory.write(next);
      return next.object;
    },
    followsOnly: (source) => steps.every((member) => member.followsOnly(source)),
  };
  const isSummary = steps.length > 0 && steps.every(isSummaryStep);
  if (!isSummary || steps.some(({ parent }) => parent !== steps[0].parent)) return step;
  const summaries = steps.map(({ summary }) => summary);
  return { ...step, parent: steps[0].parent, summary: allSummary(names, summaries) };
}

interface Tallies extends Tally {
  readonly tallies: readonly Tally[];
  readonly gathered: Gathered;
}

function allSummary(names: readonly PropertyKey[], summaries: readonly Summary[]): Summary<Tallies> {
  function talliesOf(tallies: readonly Tally[], last: Tallies | undefined): Tallies {
    const results = summaries.map((summary, i) => summary.resultOf(tallies[i]));
    return { size: tallies[0].size, tallies, gathered: gathered(names, results, last?.gathered) };
  }

  return {
    afresh(entries, last, map) {
      const tallies = summaries.map((summary, i) => summary.afresh(entries, last?.tallies[i], map));
      return talliesOf(tallies, last);
    },
    update(last, changes, map) {
      const tallies = summaries.map((summary, i) => summary.update(last.tallies[i], changes, map));
      return tallies.every((tally) => tally !== undefined) ? talliesOf(tallies, last) : undefined;
    },
    resultOf: (tallies) => tallies.gathered.object,
  };
}
