/*
 * The base of the maps whose order is kept in a list: OrderedMap, FixedMap, BiMap and ExpiringCache.
 *
 * Each keeps its entries in a Vector, `list`, in that order. The list alone is enough to iterate, to read by index and
 * to compare two maps, so those are written here once. The kinds differ in how they get from a key to its entry.
 * Each says how in `entryFor` and `indexOf`, and has its own updates.
 */
import { callback } from '../../base/checks.js';
import { unsharedRanges } from '../../trees/vector-tree/unshared.js';
import type { Visitor } from '../common/collection.js';
import { hashKey, type Keying, sameKey, sameKeying } from '../../equality/equality.js';
import { mix } from '../../equality/hash.js';
import type { Iter } from '../../base/iterator.js';
import { identical } from '../../base/objects.js';
import { ReadableMap } from '../common/readable-map.js';
import type { Vector } from '../core/vector.js';
import { iterateRope } from '../../trees/vector-tree/iterate.js';
import { operationName } from '../common/errors.js';
import { type Entry, keyOf, pairOf, valueOf, withValue } from './entry.js';

/** The methods that read a map whose entries have an order, and so each have an index. */
export abstract class IndexedMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  /** @internal The entries, in order. */
  readonly list: Vector<Entry<K, V>>;
  /** @internal Decides which values are the same. Only a BiMap has one. */
  declare readonly valueEquivalence?: Keying;

  /** @internal */
  constructor(list: Vector<Entry<K, V>>) {
    super();
    this.size = list.size;
    this.list = list;
  }

  /** Returns the index of `key`, or -1 if the map has no such key. O(log n). */
  abstract indexOf(key: K): number;

  /** @internal The entry of the list that holds `key`, or undefined if there is none. */
  abstract entryFor(key: K): Entry<K, V> | undefined;

  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    const found = this.entryFor(key);
    return found === undefined ? fallback : found.value;
  }

  /** Returns the entry at `index`, or undefined if there is none. A negative index counts from the end. O(log n). */
  at(index: number): [K, V] | undefined {
    const found = this.list.at(index);
    return found === undefined ? undefined : pairOf(found);
  }

  /** Returns the first entry, or undefined if the map is empty. O(log n). */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /** Returns the last entry, or undefined if the map is empty. O(log n). */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  keys(): Iter<K> {
    return iterateRope<K>(this.list, 0, 1, keyOf);
  }

  values(): Iter<V> {
    return iterateRope<V>(this.list, 0, 1, valueOf);
  }

  entries(): Iter<[K, V]> {
    return iterateRope<[K, V]>(this.list, 0, 1, pairOf);
  }

  override toArray(): [K, V][] {
    const items: unknown[] = this.list.toArray();
    for (let i = 0; i < items.length; i++) items[i] = pairOf(items[i] as Entry<K, V>);
    return items as [K, V][];
  }

  /** Returns an iterable that goes from the last entry to the first. It copies nothing. O(1). */
  reversed(): Iterable<[K, V]> {
    return { [Symbol.iterator]: () => iterateRope<[K, V]>(this.list, this.size - 1, -1, pairOf) };
  }

  /** @internal The spelling under which the map holds `key`, or undefined if it has no such key. */
  spellingOf(key: K): K | undefined {
    return this.entryFor(key)?.key;
  }

  /** @internal */
  scan(visit: Visitor<K, V, never>, stop: boolean): boolean {
    return this.list.scan(({ key, value }) => visit(value, key, this as never), stop);
  }

  /** @internal */
  sameContents(other: this): boolean {
    const { valueEquivalence } = this;
    if (!sameKeying(this.equivalence, other.equivalence)) return false;
    if (!sameKeying(valueEquivalence, other.valueEquivalence)) return false;
    for (const range of unsharedRanges(this.list, other.list, other instanceof IndexedMap)) {
      const ourEntries = this.list.valuesFrom(range[0]);
      const theirEntries = other.list.valuesFrom(range[0]);
      for (let i = range[0]; i < range[1]; i++) {
        const ours = ourEntries.next().value!;
        const theirs = theirEntries.next().value!;
        if (ours === theirs) continue;
        if (!this.sameEntry(ours, theirs) || !sameKey(ours.value, theirs.value, valueEquivalence)) return false;
      }
    }
    return true;
  }

  /** @internal Whether two entries agree in all but their values, which `sameContents` compares itself. */
  sameEntry(ours: Entry<K, V>, theirs: Entry<K, V>): boolean {
    return sameKey(ours.key, theirs.key, this.equivalence);
  }

  /** @internal */
  override digestItem([key, value]: [K, V], seed: number): number {
    return mix(hashKey(key, this.equivalence, seed), hashKey(value, this.valueEquivalence, seed));
  }

  /**
   * @internal The list for `mapValues`. An entry whose value stays is kept, so if all stay, this is our own list. The
   * new entries are also pushed to `changed`, for a kind that has an index to bring up to date.
   */
  listWithValues<U>(change: Visitor<K, V, this, U>, changed?: Entry<K, U>[]): Vector<Entry<K, U>> {
    callback(operationName(this, 'mapValues'), change);
    const entries = this.list.toArray() as Entry<K, unknown>[];
    for (let i = 0; i < entries.length; i++) {
      const old = entries[i];
      const value = change(old.value as V, old.key, this);
      if (identical(value, old.value)) continue;
      const fresh = withValue(old, value);
      entries[i] = fresh;
      changed?.push(fresh);
    }
    // The entries that are kept hold values that `change` gave, so they are of the new type too.
    return this.list.withItems(entries as Entry<K, U>[]);
  }
}
