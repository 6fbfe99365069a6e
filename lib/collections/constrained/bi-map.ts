import { objectEntries } from '../../base/checks.js';
import { ABSENT } from '../../base/objects.js';
import { type Keying, type NoInference, sameKey } from '../../equality/equality.js';
import { storedKey } from '../../trees/hash-trie/path.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { DuplicateValueError } from '../common/errors.js';
import { mapAccess, wrapperOf } from '../common/kinds.js';
import { foldEntries } from '../common/fold-entries.js';
import { updateExisting } from '../common/update-existing.js';
import type { Entry } from '../indexed/entry.js';
import { IndexedMap } from '../indexed/indexed-map.js';
import { INDEXED_MAP_KIND } from '../indexed/kinds.js';
import { OrderedMap } from '../ordered/ordered-map.js';
import { type PairOptions, splitPairOptions } from '../common/pair-options.js';
import { unsharedEntries } from '../core/unshared-entries.js';

/**
 * A persistent map in which no two keys have the same value, so that it can be read in both directions. It keeps its
 * entries in insertion order.
 */
export class BiMap<K, V> extends IndexedMap<K, V> {
  /** @internal The pairs by key. Its list is also ours. */
  readonly forward: OrderedMap<K, V>;
  /** @internal The same pairs in the same order, by value. */
  readonly backward: OrderedMap<V, K>;
  /** @internal */
  override readonly valueEquivalence: Keying;

  private constructor(forward: OrderedMap<K, V>, backward: OrderedMap<V, K>) {
    super(forward.list);
    this.forward = forward;
    this.backward = backward;
    this.equivalence = forward.equivalence;
    this.valueEquivalence = backward.equivalence;
  }

  /** Returns a map with no entries. O(1). */
  static empty<K, V>(options?: PairOptions<NoInference<K>, NoInference<V>>): BiMap<K, V> {
    const { forKeys, forValues } = splitPairOptions('BiMap.empty', options);
    return new BiMap<K, V>(OrderedMap.empty(forKeys), OrderedMap.empty(forValues));
  }

  /**
   * Returns a map in which each `[key, value]` pair has been set in turn. Throws DuplicateValueError as `set` does.
   * O(n log n).
   */
  static from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: PairOptions<NoInference<K>, NoInference<V>>,
  ): BiMap<K, V> {
    return foldEntries('BiMap.from', BiMap.empty<K, V>(options), entries, (map, key, value) => map.set(key, value));
  }

  /** Returns a map of an object's own enumerable properties that have string keys. O(n log n). */
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: PairOptions<string, NoInference<V>>,
  ): BiMap<string, V> {
    return BiMap.from(objectEntries<V>('BiMap.fromObject', object), options);
  }

  get [Symbol.toStringTag](): 'BiMap' {
    return 'BiMap';
  }

  /** @internal */
  get [KIND](): Kind {
    return BI_MAP;
  }

  indexOf(key: K): number {
    return this.forward.indexOf(key);
  }

  /** Returns the key that has `value`, or `fallback` if no key has it. O(log n). */
  getKey(value: V): K | undefined;
  getKey<F>(value: V, fallback: F): K | F;
  getKey(value: V, fallback?: unknown): unknown {
    return this.backward.get(value, fallback);
  }

  /** Returns whether any key has `value`. O(log n). */
  hasValue(value: V): boolean {
    return this.backward.has(value);
  }

  /** Returns the map from the values to their keys, in the same order. O(1). */
  inverse(): BiMap<V, K> {
    return new BiMap(this.backward, this.forward);
  }

  /** Returns a map in which `key` has `value`. Throws DuplicateValueError if another key has that value. O(log n). */
  set(key: K, value: V): BiMap<K, V> {
    const { forward, backward } = this;
    // A value is a key of `backward`, so both are stored as keys are.
    const newKey = storedKey(key, this.equivalence);
    const newValue = storedKey(value, this.valueEquivalence);
    if (this.belongsToAnother(newValue, newKey)) {
      throw new DuplicateValueError('BiMap.set', newValue, backward.get(newValue));
    }
    const old = forward.entryFor(newKey);
    if (old === undefined) return new BiMap(forward.set(newKey, newValue), backward.set(newValue, newKey));
    if (Object.is(old.value, newValue)) return this;
    return new BiMap(forward.set(newKey, newValue), backward.replaceKey(old.value, newValue));
  }

  /** Returns a map in which `key` has `value`. If another key has that value, that key is deleted. O(log n). */
  forceSet(key: K, value: V): BiMap<K, V> {
    const freed = this.belongsToAnother(value, key) ? this.deleteValue(value) : this;
    return freed.set(key, value);
  }

  /** Sets `key` to what `change` makes of its value. If the key is absent, it returns this map. O(log n). */
  updateExisting(key: K, change: (value: V) => V): BiMap<K, V> {
    return updateExisting<K, V, BiMap<K, V>>(this, key, change);
  }

  /** Returns a map without `key`, or this map if it has no such key. O(log n). */
  delete(key: K): BiMap<K, V> {
    const old = this.forward.entryFor(key);
    return old ? new BiMap(this.forward.delete(key), this.backward.delete(old.value)) : this;
  }

  /** Returns a map without the key that has `value`, or this map if no key has it. O(log n). */
  deleteValue(value: V): BiMap<K, V> {
    const old = this.backward.entryFor(value);
    return old ? this.delete(old.value) : this;
  }

  /** Returns an empty map with the same options. O(1). */
  clear(): BiMap<K, V> {
    return this.isEmpty() ? this : new BiMap(this.forward.clear(), this.backward.clear());
  }

  /** @internal */
  entryFor(key: K): Entry<K, V> | undefined {
    return this.forward.entryFor(key);
  }

  /** @internal Whether a key other than `key` has `value`. */
  belongsToAnother(value: V, key: K): boolean {
    const holder = this.backward.get(value, ABSENT);
    return holder !== ABSENT && !sameKey(holder, key, this.equivalence);
  }

  /** @internal */
  unwrap(): OrderedMap<K, V> {
    return this.forward;
  }

  /** @internal Takes an edited `forward` back, and makes the same edits to `backward`. */
  rewrap(forward: OrderedMap<K, V>): BiMap<K, V> {
    if (forward === this.forward) return this;
    let { backward } = this;
    // The old pairs all go first, because a new pair may have the value of any of them.
    for (const old of entriesOnlyIn(this.forward, forward)) backward = backward.delete(old.value);
    // The new pairs go in from first to last, so that all those before each one are in place.
    const added = entriesOnlyIn(forward, this.forward).sort((a, b) => a.label - b.label);
    for (const item of added) {
      if (backward.has(item.value)) throw new DuplicateValueError('BiMap.set', item.value, backward.get(item.value));
      backward = backward.insertAt(forward.positionOf(item), item.value, item.key);
    }
    return new BiMap(forward, backward);
  }
}

/** The entries of `map` that it does not share with `other`, in no set order. */
function entriesOnlyIn<K, V>(map: OrderedMap<K, V>, other: OrderedMap<K, V>): Entry<K, V>[] {
  return Array.from(unsharedEntries(other.index, map.index), ([, item]) => item);
}

const BI_MAP: KeyedKind<BiMap<unknown, unknown>> = {
  ...mapAccess('BiMap'),
  ...INDEXED_MAP_KIND,
  options: ({ equivalence, valueEquivalence }) => ({ equivalence, valueEquivalence }),
  wrapper: { ...wrapperOf(), hasValue: (map, value) => map.hasValue(value) },
  parts: (map) => [map.forward, map.backward],
};
