import { typeError } from './errors.js';
import { show } from './print.js';
import { isObject, tagOf } from './protocol.js';

/** Negative if `a` comes first, positive if `b` does, and 0 if they rank the same. */
export type Comparator<T> = (a: T, b: T) => number;

/** The natural order of numbers, bigints, strings (by code unit) or Dates. NaN or mixed types throw. */
export function naturalOrder(a: unknown, b: unknown): number {
  // One comparison for each common type, since a site that has seen several falls back to a generic call.
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -1;
    if (a > b) return 1;
    if (a === b) return 0;
  } else if (typeof a === 'string' && typeof b === 'string') {
    return a < b ? -1 : a === b ? 0 : 1;
  }
  return rareOrder(a, b);
}

function rareOrder(a: unknown, b: unknown): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return a < b ? -1 : a === b ? 0 : 1;
  const gap = timeOf(a) - timeOf(b);
  if (gap === gap) return gap;
  throw typeError('NOT_COMPARABLE', 'naturalOrder', `cannot order ${show(a)} and ${show(b)}; give a compare function`);
}

function timeOf(value: unknown): number {
  return isObject(value) && tagOf(value) === 'Date' ? +value : NaN;
}
