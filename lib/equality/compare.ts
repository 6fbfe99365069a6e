import { expected } from '../base/checks.js';
import { type CodedError, typeError } from '../base/errors.js';
import { show } from '../base/print.js';
import { tagOf } from '../base/objects.js';

/** Returns a negative number if `a` comes first, a positive one if `b` does, and 0 if they rank the same. */
export type Comparator<T> = (a: T, b: T) => number;

/**
 * Compares two numbers, two bigints, two strings (by code unit) or two Dates. It throws for anything else, such as
 * NaN or values of two types.
 */
export function naturalOrder(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return compareAlike(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareAlike(a, b);
  if (typeof a === 'bigint' && typeof b === 'bigint') return compareAlike(a, b);
  if (isDate(a) && isDate(b)) return compareAlike(a, b);
  throw notComparable(a, b);
}

function compareAlike<T extends number | string | bigint | Date>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  // Unlike `===`, this holds for two Dates of one time. It fails for NaN and for an invalid Date.
  if (a <= b) return 0;
  throw notComparable(a, b);
}

export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && tagOf(value) === 'Date';
}

function notComparable(a: unknown, b: unknown): CodedError {
  return typeError('NOT_COMPARABLE', 'naturalOrder', `cannot order ${show(a)} and ${show(b)}`);
}

/** The comparator, with a check of each answer. Undefined stands for the natural order. */
export function checkedOrder(compare: Comparator<unknown> | undefined): Comparator<unknown> {
  if (compare === undefined) return naturalOrder;
  return (a, b) => {
    const order = compare(a, b);
    if (typeof order !== 'number' || Number.isNaN(order)) throw expected('compare', 'it to return a number', order);
    return order;
  };
}

/** Whether a comparator is `naturalOrder`, from any loaded copy. */
export function isNaturalOrder(compare: Comparator<never>): boolean {
  return NATURAL in compare;
}

const NATURAL = Symbol.for('perdure.naturalOrder');
Object.defineProperty(naturalOrder, NATURAL, { value: true });
