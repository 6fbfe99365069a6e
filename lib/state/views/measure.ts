// The public face of vector-tree/sums.ts, which checks what it is given.
import { callback, checkRange, expected } from '../../base/checks.js';
import { type CodedError, rangeError, typeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import type { Vector } from '../../collections/core/vector.js';
import { Sums } from '../../trees/vector-tree/sums.js';
import { checkList } from './lists.js';

/**
 * Lays the elements of a Vector end to end, each with its size. The functions are bound. The first call reads every
 * element. After that, a call on any version costs O(log n), and as much again for each edit that it has not yet met.
 */
export interface Measure<T> {
  /** The sum of all the sizes. */
  readonly total: (vector: Vector<T>) => number;
  /** The sum of the sizes before `index`, which is from 0 to the Vector's size. */
  readonly offsetOf: (vector: Vector<T>, index: number) => number;
  /** The index of the element that covers `offset`, or -1 outside `0 <= offset < total`. A size of 0 covers nothing. */
  readonly indexAt: (vector: Vector<T>, offset: number) => number;
}

/**
 * Returns a Measure, for the offsets of lines or the heights of rows. `sizeOf` must be pure, and give a finite number
 * that is not negative. O(1).
 */
export function measure<T>(sizeOf: (element: T) => number): Measure<T> {
  callback('measure', sizeOf);
  const sums = new Sums((element, index) => {
    const size = sizeOf(element as T);
    if (typeof size === 'number' && size >= 0 && size < Infinity) return size;
    throw badSize(size, element, index);
  });
  return {
    total: (vector) => sums.total(checkList('Measure.total', vector)),

    offsetOf(vector, index) {
      const list = checkList('Measure.offsetOf', vector);
      return sums.offsetOf(list, checkRange('Measure.offsetOf', index, list.size + 1));
    },

    indexAt(vector, offset) {
      const list = checkList('Measure.indexAt', vector);
      if (typeof offset !== 'number') throw expected('Measure.indexAt', 'a number', offset);
      return sums.indexAt(list, offset);
    },
  };
}

function badSize(size: unknown, element: unknown, index: number): CodedError {
  const problem = `expected a finite size of at least 0, got ${show(size)} for ${show(element)} at index ${index}`;
  return typeof size === 'number'
    ? rangeError('OUT_OF_RANGE', 'measure', problem)
    : typeError('INVALID_ARGUMENT', 'measure', problem);
}
