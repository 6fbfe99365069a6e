import { Collection } from './collection.js';
import { type Iter, mapIterator } from './iterator.js';

/** The reading half of every set. The native Set methods accept it. */
export abstract class ReadableSet<T> extends Collection<T, T, T> {
  /** Whether the set has `item`. O(log n). */
  abstract has(item: T): boolean;

  /** Iterates over the items. O(n). */
  values(): Iter<T> {
    return this[Symbol.iterator]();
  }

  /** The same as `values`. O(n). */
  keys(): Iter<T> {
    return this[Symbol.iterator]();
  }

  /** Iterates over `[item, item]` pairs, as a native Set does. O(n). */
  entries(): Iter<[T, T]> {
    return mapIterator(this, (item): [T, T] => [item, item]);
  }
}
