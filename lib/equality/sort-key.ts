// The order of `sortBy` without a comparator. It is the natural order, with more kinds of key.
import { enter, leave } from '../base/depth.js';
import { isObject } from '../base/objects.js';
import { show } from '../base/print.js';
import { naturalOrder } from './compare.js';

/** The symbol is registered, so two loaded copies agree on it. */
const DESCENDING: unique symbol = Symbol.for('perdure.descending');

/** A sort key that `descending` made. */
export type Descending<K> = { readonly [DESCENDING]: K };

/** Returns a key for `sortBy` that puts the greatest first. Null and undefined still go last. O(1). */
export function descending<K>(key: K): Descending<K> {
  // A missing key has no direction, so it meets a bare null or undefined as an equal.
  return isMissing(key) ? (key as Descending<K>) : new DescendingKey(key);
}

class DescendingKey<K> {
  readonly [DESCENDING]: K;

  constructor(key: K) {
    this[DESCENDING] = key;
  }

  /** What an error message calls it. */
  get [Symbol.toStringTag](): string {
    return `descending(${show(this[DESCENDING])})`;
  }
}

/** Whether a sort key is null or undefined. */
export function isMissing(key: unknown): boolean {
  return key === undefined || key === null;
}

/**
 * Compares two sort keys, or with a `sign` of -1 in reverse. Missing keys go last either way, false goes before true,
 * and arrays go by their first elements that differ. It throws for keys of two types.
 */
export function sortKeyOrder(a: unknown, b: unknown, sign = 1): number {
  if (isMissing(a) || isMissing(b)) return Number(isMissing(a)) - Number(isMissing(b));
  if (typeof a === 'boolean' && typeof b === 'boolean') return sign * (Number(a) - Number(b));
  if (Array.isArray(a) && Array.isArray(b)) return arrayOrder(a, b, sign);
  if (isDescending(a) && isDescending(b)) return sortKeyOrder(ascending(a), ascending(b), -sign);
  return sign * naturalOrder(a, b);
}

/** Whether `descending` made a key that is not missing. */
export function isDescending(key: unknown): key is Descending<unknown> {
  return isObject(key) && DESCENDING in key;
}

/** The key that `descending` was given. */
export function ascending<K>(key: Descending<K>): K {
  return key[DESCENDING];
}

/** An array goes before a longer one that starts with its elements. */
function arrayOrder(a: readonly unknown[], b: readonly unknown[], sign: number): number {
  enter('sortBy');
  try {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = sortKeyOrder(a[i], b[i], sign);
      if (order !== 0) return order;
    }
    return sign * (a.length - b.length);
  } finally {
    leave();
  }
}
