// The rules of a list's `filter` and `map`.
import { mapKeyOf } from '../../base/maps.js';
import { isObject } from '../../base/objects.js';
import type { Vector } from '../../collections/core/vector.js';
import { chunkAt } from '../../trees/vector-tree/ends.js';
import { Sums } from '../../trees/vector-tree/sums.js';
import { type ListRule, NO_ELEMENTS, type Progress } from './list-step.js';
import { afterCall } from './memory.js';

/** A user's function of one element. */
export type OfElement = (element: unknown) => unknown;

interface Filtered extends Progress {
  /** For each element that is done, 1 if it passed and 0 if not. So the sum before it is its index in the result. */
  readonly marks: Vector<number>;
}

const MARK_SUMS = /* @__PURE__ */ new Sums((mark) => mark as number);
const NOTHING: Filtered = { done: 0, result: NO_ELEMENTS, marks: NO_ELEMENTS };

export function filterListRule(test: OfElement): ListRule<Filtered> {
  return {
    nothing: NOTHING,

    edited({ result, marks }, hunks) {
      for (const { at, before, after } of hunks) {
        const newMarks = after.map((element) => (test(element) ? 1 : 0));
        const passed = after.filter((_, i) => newMarks[i] === 1);
        let gone = 0;
        const oldMarks = marks.valuesFrom(at);
        for (let i = 0; i < before.length; i++) gone += oldMarks.next().value!;
        if (gone + passed.length > 0) result = result.edit(MARK_SUMS.offsetOf(marks, at), gone, passed);
        marks = marks.edit(at, before.length, newMarks);
      }
      return { done: marks.size, result, marks };
    },

    extended({ done, result, marks }, input, count) {
      const newMarks: number[] = [];
      const passed: unknown[] = [];
      const missing = count - result.size;
      while (passed.length < missing && done + newMarks.length < input.size) {
        const { leaf, start } = chunkAt(input, done + newMarks.length);
        prefetch(leaf);
        for (let slot = done + newMarks.length - start; slot < leaf.length && passed.length < missing; slot++) {
          const passes = test(leaf[slot]);
          newMarks.push(passes ? 1 : 0);
          if (passes) passed.push(leaf[slot]);
        }
      }
      return { done: done + newMarks.length, result: result.concat(passed), marks: marks.concat(newMarks) };
    },
  };
}

/** It is written only so that the engine cannot drop the loop in `prefetch`. */
const touched = { count: 0 };

/**
 * Touches each element, and the value in each that is an entry. Those of a sorted list lie all over the memory. Here
 * the processor fetches them side by side, where between calls of a test it would wait for each. That saves a third.
 */
function prefetch(elements: readonly unknown[]): void {
  let count = 0;
  for (const element of elements) if (Array.isArray(element) && typeof element[1] === 'object') count++;
  touched.count = count;
}

export function mapListRule(change: OfElement): ListRule<Progress> {
  /** The objects made of elements that have left their places in this call. One that only moved gets its own back. */
  let displaced: Map<unknown, unknown> | undefined;

  function displace(element: unknown, made: unknown): void {
    if (!isObject(made) && typeof made !== 'function') return;
    if (!displaced) afterCall(() => (displaced = undefined));
    (displaced ??= new Map()).set(mapKeyOf(element), made);
  }

  const madeOf = (element: unknown): unknown => displaced?.get(mapKeyOf(element)) ?? change(element);

  return {
    nothing: NOTHING,

    edited({ result }, hunks) {
      for (const { start, before } of hunks) {
        const made = result.valuesFrom(start);
        for (const element of before) displace(element, made.next().value);
      }
      for (const { at, before, after } of hunks) result = result.edit(at, before.length, after.map(madeOf));
      return { done: result.size, result };
    },

    extended({ done, result }, input, count) {
      const longer = result.concat(input.slice(done, count).toArray().map(madeOf));
      return { done: longer.size, result: longer };
    },
  };
}
