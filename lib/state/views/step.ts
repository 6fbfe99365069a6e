/*
 * A view is a chain of *steps*. A step reads the result of the step before it, and remembers that input with its own
 * result. On the next call it compares the two inputs, which skips all that they share, and redoes only the entries
 * that changed. So steps send each other nothing, and a step that several views share finds its work done.
 */
import { type Delta, deltaBetween, NO_DELTA } from './delta.js';
import type { AnyMap } from './maps.js';
import { Cell } from './memory.js';

export interface Step<R = unknown> {
  read(state: unknown): R;
  /** Whether the result depends on the state only through the step `source`. */
  followsOnly(source: Step): boolean;
}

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

/** A step that starts a chain, with any function of the state. */
export function sourceStep<R>(read: (state: unknown) => R): Step<R> {
  const step: Step<R> = { read, followsOnly: (source) => source === step };
  return step;
}

/** A step that derives its result from the map that `parent` gives. */
export function stepAfter<O extends Outcome>(parent: Step<AnyMap>, rule: Rule<O>): Step<O['result']> {
  const memory = new Cell<Seen<O> | undefined>(undefined);
  return {
    read(state) {
      const input = parent.read(state);
      const last = memory.value;
      if (last?.input === input) return last.outcome.result;
      const outcome = (last && updated(rule, last, input)) ?? rule.afresh(input, last);
      memory.write({ input, outcome });
      return outcome.result;
    },
    followsOnly: (source) => parent.followsOnly(source),
  };
}

function updated<O extends Outcome>(rule: Rule<O>, last: Seen<O>, input: AnyMap): O | undefined {
  const delta = deltaBetween(last.input, input);
  if (delta === NO_DELTA) return last.outcome;
  return delta && rule.update(last.outcome, delta, input);
}
