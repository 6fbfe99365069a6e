/*
 * A view is a chain of *steps*. A step reads the result of the step before it, and remembers that input with its own
 * result. On the next call it compares the two inputs, which skips all that they share, and redoes only the entries
 * that changed. So steps send each other nothing, and a step that several views share finds its work done.
 *
 * Read on in this order:
 * - rule.ts, for a step that follows a map. entry-rules.ts has the simplest rules, and entries.ts makes a list.
 *   join.ts and merge.ts follow two maps.
 * - summary.ts, for a step that sums a map up: totals.ts, sort.ts and extremes.ts.
 * - group-by.ts, which names the files of `groupBy`.
 * - list-step.ts and slice.ts, for steps that follow a Vector.
 * - all.ts and given.ts, which combine views. view.ts and methods.ts are the public face of them all.
 */

export interface Step<R = unknown> {
  read(state: unknown): R;
  /** Whether the result depends on the state only through the step `source`. */
  followsOnly(source: Step): boolean;
  /** A step has this if it can save work for a reader that needs only the first `count` elements of a list. */
  readStart?(state: unknown, count: number): Start;
}

/** A step's result, or else a list that starts as that does, with at least as many elements as were asked for. */
export interface Start {
  readonly result: unknown;
  readonly isWhole: boolean;
}

/** What a reader gets that needs only the first `count` elements of the result, should that be a list. */
export function readStart(step: Step, state: unknown, count: number): Start {
  return step.readStart ? step.readStart(state, count) : { result: step.read(state), isWhole: true };
}

/** A step that starts a chain, with any function of the state. */
export function sourceStep<R>(read: (state: unknown) => R): Step<R> {
  const step: Step<R> = { read, followsOnly: (source) => source === step };
  return step;
}

/** A step that follows `parent`, and whose whole result is its longest start. */
export function lazyStep(parent: Step, read: (state: unknown, count: number) => Start): Step {
  return {
    read: (state) => read(state, Infinity).result,
    readStart: read,
    followsOnly: (source) => parent.followsOnly(source),
  };
}
