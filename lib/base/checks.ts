import { type CodedError, rangeError, typeError } from './errors.js';
import { show } from './print.js';
import { isObject } from './protocol.js';

/** The error for an argument of the wrong type. */
export function expected(operation: string, what: string, value: unknown): CodedError {
  return typeError('INVALID_ARGUMENT', operation, `expected ${what}, got ${show(value)}`);
}

/** Checks a callback, and binds it if the caller gave a `thisArg`. */
export function callback<F extends (...args: never[]) => unknown>(operation: string, fn: F, thisArg?: unknown): F {
  if (typeof fn !== 'function') throw expected(operation, 'a function', fn);
  return thisArg === undefined ? fn : (fn.bind(thisArg) as F);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] === 'function';
}

export function iterable<I extends Iterable<unknown>>(operation: string, items: I): I {
  if (!isIterable(items)) throw expected(operation, 'an iterable', items);
  return items;
}

export function entry<E extends readonly [unknown, unknown]>(operation: string, pair: E): E {
  if (!Array.isArray(pair)) throw expected(operation, 'a [key, value] entry', pair);
  return pair;
}

/** The own enumerable string-keyed properties of an object that is not itself a collection. */
export function objectEntries<V>(operation: string, object: object): [string, V][] {
  if (!isObject(object) || isIterable(object)) throw expected(operation, 'an object of properties', object);
  return Object.entries(object) as [string, V][];
}

/** Checks that `index` is a whole number from 0 up to, but not including, `limit`. */
export function checkIndex(operation: string, index: number, limit: number): void {
  if (!isIndex(index, limit)) {
    throw rangeError('INDEX_OUT_OF_RANGE', operation, `index ${show(index)} is not an integer in [0, ${limit})`);
  }
}

export function isIndex(index: number, limit: number): boolean {
  return typeof index === 'number' && index >>> 0 === index && index < limit;
}

/** Checks that `count` is a safe integer of at least `least`. */
export function checkCount(operation: string, count: number, least = 0): number {
  if (!Number.isSafeInteger(count) || count < least) {
    throw rangeError('INVALID_COUNT', operation, `expected a safe integer of at least ${least}, got ${show(count)}`);
  }
  return count;
}
