// A step that follows one map. A *rule* says what the step makes of a whole map, and of the changes to one.
import { type Delta, deltaBetween, NO_DELTA } from './delta.js';
import { type AnyMap, checkMap } from './maps.js';
import { Cell } from './memory.js';
import type { Step } from './step.js';

/** A step's result, with whatever else it needs to keep that up to date. */
export interface Outcome<R = unknown> {
  readonly result: R;
}

/** An input, and what a step made of it. */
export interface Seen<O extends Outcome> {
  readonly input: AnyMap;
  readonly outcome: O;
}

/** How a step gets its outcome. Both ways must give the old result itself if the new one would be the same. */
export interface Rule<O extends Outcome> {
  afresh(input: AnyMap, last: Seen<O> | undefined): O;
  /** It gives undefined if an entry is not where a callback now says it was put. The step then starts afresh. */
  update(outcome: O, delta: Delta, input: AnyMap): O | undefined;
}

/** A step that derives its result from the map that `parent` gives. An error names `operation`. */
export function stepAfter<O extends Outcome>(operation: string, parent: Step, rule: Rule<O>): Step<O['result']> {
  const follow = followerOf(operation, rule);
  return { read: (state) => follow(parent.read(state)), followsOnly: (source) => parent.followsOnly(source) };
}

/** A function from a map to the rule's result, which remembers the last of each. */
export function followerOf<O extends Outcome>(operation: string, rule: Rule<O>): (input: unknown) => O['result'] {
  const memory = new Cell<Seen<O> | undefined>(undefined);
  return (given) => {
    const last = memory.value;
    if (last && last.input === given) return last.outcome.result;
    const input = checkMap(operation, given);
    const outcome = (last && updated(rule, last, input)) ?? rule.afresh(input, last);
    memory.write({ input, outcome });
    return outcome.result;
  };
}

function updated<O extends Outcome>(rule: Rule<O>, last: Seen<O>, input: AnyMap): O | undefined {
  const delta = deltaBetween(last.input, input);
  if (delta === NO_DELTA) return last.outcome;
  return delta && rule.update(last.outcome, delta, input);
}
