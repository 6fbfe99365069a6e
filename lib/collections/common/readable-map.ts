import { Collection } from './collection.js';
import { hashKey, type Keying } from '../../equality/equality.js';
import { hashOf, mix } from '../../equality/hash.js';
import type { Iter } from '../../base/iterator.js';
import { ABSENT } from '../../base/objects.js';
import { objectFrom } from './object-from.js';

/** The object type for a map's keys `K`: with a union of literals, any of them may be missing. */
export type ObjectOf<K, V> = string extends K
  ? Record<string, V>
  : Partial<Record<K extends PropertyKey ? K : string, V>>;

/** The methods by which every map is read. It is assignable to `ReadonlyMap`. */
export abstract class ReadableMap<K, V> extends Collection<K, V, [K, V]> {
  /** @internal Each hashed kind sets this. Undefined stands for the default rules. */
  declare equivalence?: Keying;

  /** Returns the value for `key`, or `fallback` if the map has no such key. O(log n). */
  abstract get(key: K): V | undefined;
  abstract get<F>(key: K, fallback: F): V | F;

  /** Iterates over the keys. O(n). */
  abstract keys(): Iter<K>;

  /** Iterates over the values. O(n). */
  abstract values(): Iter<V>;

  /** Iterates over `[key, value]` pairs. O(n). */
  abstract entries(): Iter<[K, V]>;

  [Symbol.iterator](): Iter<[K, V]> {
    return this.entries();
  }

  /** Returns whether the map has `key`. O(log n). */
  has(key: K): boolean {
    return this.get(key, ABSENT) !== ABSENT;
  }

  override toArray(): [K, V][] {
    const entries: [K, V][] = [];
    this.scan((value, key) => entries.push([key, value]), false);
    return entries;
  }

  /**
   * Returns the entries as a new plain object. Throws if a key is an object, or if two keys give the same property
   * name, as `1` and `'1'` do. O(n).
   */
  toObject(): ObjectOf<K, V> {
    return objectFrom('toObject', this) as ObjectOf<K, V>;
  }

  /** @internal */
  override digestItem([key, value]: [K, V], seed: number): number {
    return mix(hashKey(key, this.equivalence, seed), hashOf(value, seed));
  }
}
