/*
 * The step of a list's `filter` and `map`. It works from the start of its input, and stops once it has as many elements
 * as any reader has asked for. Of the changes to its input, it follows those in the part that it has done.
 */
import type { Hunk } from '../../base/hunks.js';
import { Vector } from '../../collections/core/vector.js';
import { fewRopeDifferences } from '../../protocol/differences.js';
import { checkList, isList, keepListIfSame, type List, sameElements } from './lists.js';
import { Cell } from './memory.js';
import { lazyStep, readStart, type Step } from './step.js';

/** What a rule has made of the first `done` elements of its input. */
export interface Progress {
  readonly done: number;
  readonly result: List;
}

export interface ListRule<P extends Progress> {
  readonly nothing: P;
  /** Follows hunks that are in order, and lie within the part that is done. */
  edited(progress: P, hunks: readonly Hunk[]): P;
  /** Goes on through `input` until the result has `count` elements, or to the end. */
  extended(progress: P, input: List, count: number): P;
}

interface Memory<P> {
  readonly input: List;
  readonly progress: P;
  /** The most elements that a reader has asked for. So a result that was once read whole stays whole. */
  readonly wanted: number;
}

/** With `followMap`, the input may also be a map, and that function then gives the result. */
export function listStep<P extends Progress>(
  operation: string,
  parent: Step,
  rule: ListRule<P>,
  followMap?: (input: unknown) => unknown,
): Step {
  const memory = new Cell<Memory<P>>({ input: NO_ELEMENTS, progress: rule.nothing, wanted: 0 });

  function follow(input: List, wanted: number): P {
    const last = memory.value;
    if (last.input === input && last.wanted === wanted) return last.progress;
    let progress = rule.edited(last.progress, hunksWithin(last.progress.done, last.input, input));
    if (progress.result.size < wanted && progress.done < input.size) progress = rule.extended(progress, input, wanted);
    progress = { ...progress, result: keepListIfSame(last.progress.result, progress.result) };
    memory.write({ input, progress, wanted });
    return progress;
  }

  return lazyStep(parent, (state, count) => {
    const wanted = Math.max(count, memory.value.wanted);
    let start = readStart(parent, state, wanted);
    if (followMap && !isList(start.result)) return { result: followMap(start.result), isWhole: true };
    for (;;) {
      const input = checkList(operation, start.result);
      const { result, done } = follow(input, wanted);
      if (start.isWhole || result.size >= wanted) return { result, isWhole: start.isWhole && done === input.size };
      // Each round asks for at least an eighth more, so that even a filter that passes nothing takes few rounds.
      start = readStart(parent, state, input.size + Math.max(wanted - result.size, input.size >> 3));
    }
  });
}

export const NO_ELEMENTS: Vector<never> = /* @__PURE__ */ Vector.empty();

/** Hunks that take the first `done` elements of `old` to some first elements of `input`. */
function hunksWithin(done: number, old: List, input: List): Hunk[] {
  if (done === 0 || old === input) return [];
  const dropFrom = (start: number, at: number): Hunk => ({
    start,
    at,
    before: old.slice(start, done).toArray(),
    after: [],
  });
  const hunks = fewRopeDifferences(old, input, done);
  // A copy shares no nodes, and among elements that repeat, hunks can cancel out.
  if (hunks?.length !== 1 && sameElements(old, input)) return [];
  if (!hunks) return [dropFrom(0, 0)];

  const within: Hunk[] = [];
  for (const hunk of hunks) {
    if (hunk.start >= done) break;
    // After a long insert, it is less work to go on from there, and perhaps to stop inside it.
    if (hunk.start + hunk.before.length > done || hunk.after.length > done) {
      within.push(dropFrom(hunk.start, hunk.at));
      break;
    }
    within.push(hunk);
  }
  return within;
}
