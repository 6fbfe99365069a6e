// Checks of what a caller passed. Each names `operation` in its error, and otherwise returns what it checked.
import { type CodedError, rangeError, typeError } from './errors.js';
import { show } from './print.js';
import { isObject } from './objects.js';

/** The first integer that is not safe, and so the limit of a count that has no other. */
export const SAFE_INTEGER_LIMIT = 2 ** 53;

/** Returns the error for an argument of the wrong type. */
export function expected(operation: string, what: string, value: unknown): CodedError {
  return typeError('INVALID_ARGUMENT', operation, `expected ${what}, got ${show(value)}`);
}

/** Checks a callback, and binds it if the caller gave a `thisArg`. */
export function callback<F extends (...args: never[]) => unknown>(operation: string, fn: F, thisArg?: unknown): F {
  if (typeof fn !== 'function') throw expected(operation, 'a function', fn);
  return thisArg === undefined ? fn : (fn.bind(thisArg) as F);
}

/** Whether `value` can be iterated. A string can, though it is no object. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  const candidate = value as Partial<Iterable<unknown>> | null | undefined;
  return typeof candidate?.[Symbol.iterator] === 'function';
}

/** Checks that `items` can be iterated, without starting to. */
export function iterable<I extends Iterable<unknown>>(operation: string, items: I): I {
  if (!isIterable(items)) throw expected(operation, 'an iterable', items);
  return items;
}

/** The items of an iterable, as an array that must not be written. An array that iterates as usual is not copied. */
export function arrayOf<T>(operation: string, items: Iterable<T>): readonly T[] {
  const isUsual = Array.isArray(items) && items[Symbol.iterator] === Array.prototype[Symbol.iterator];
  return isUsual ? items : [...iterable(operation, items)];
}

/** Checks that `pair` is an array, as a `[key, value]` entry must be. */
export function entry<E extends readonly [unknown, unknown]>(operation: string, pair: E): E {
  if (!Array.isArray(pair)) throw expected(operation, 'a [key, value] entry', pair);
  return pair;
}

/** Returns the own enumerable string-keyed properties of an object that is not itself a collection. */
export function objectEntries<V>(operation: string, object: object): [string, V][] {
  if (!isObject(object) || isIterable(object)) throw expected(operation, 'an object', object);
  return Object.entries(object) as [string, V][];
}

/** Checks that `value` is a whole number from `least` up to, but not including, `limit`. */
export function checkRange(operation: string, value: number, limit = SAFE_INTEGER_LIMIT, least = 0): number {
  if (Number.isInteger(value) && value >= least && value < limit) return value;
  throw rangeError('OUT_OF_RANGE', operation, `expected an integer in [${least}, ${limit}), got ${show(value)}`);
}

/** Checks that `value` is a whole number of at least `least`, or Infinity. */
export function checkLimit(operation: string, value: number, least = 0): number {
  return value === Infinity ? value : checkRange(operation, value, SAFE_INTEGER_LIMIT, least);
}

/** Checks that `options` is an object. `what` is how the error describes it. */
export function checkOptions<O>(operation: string, options: O, what = 'an object of options'): O {
  if (!isObject(options)) throw expected(operation, what, options);
  return options;
}

/** Whether `key` is an index of a list with `size` elements. */
export function isIndex(key: unknown, size: number): key is number {
  return typeof key === 'number' && Number.isInteger(key) && key >= 0 && key < size;
}
