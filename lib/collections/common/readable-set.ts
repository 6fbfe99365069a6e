import { Collection } from './collection.js';
import { hashKey, type Keying } from '../../equality/equality.js';
import { asIter, type Iter, mapped } from '../../base/iterator.js';

/** The methods by which every set is read. The methods of a native Set, such as `union`, accept it. */
export abstract class ReadableSet<T> extends Collection<T, T, T> {
  /** @internal Each hashed kind sets this. Undefined stands for the default rules. */
  declare equivalence?: Keying;

  /** Returns whether the set has `item`. O(log n). */
  abstract has(item: T): boolean;

  /** Iterates over the items. O(n). */
  values(): Iter<T> {
    return this[Symbol.iterator]();
  }

  /** Iterates over the items, as `values` does. O(n). */
  keys(): Iter<T> {
    return this[Symbol.iterator]();
  }

  /** Iterates over `[item, item]` pairs, as a native Set does. O(n). */
  entries(): Iter<[T, T]> {
    return asIter(mapped(this, (item): [T, T] => [item, item]));
  }

  override toArray(): T[] {
    const items: T[] = [];
    this.scan((item) => items.push(item), false);
    return items;
  }

  /** @internal */
  override digestItem(item: T, seed: number): number {
    return hashKey(item, this.equivalence, seed);
  }
}
