/*
 * An OrderedMap holds each entry twice: in `list`, which keeps the order, and in `index`, which finds it by key.
 * Every update changes both. To get from an entry to its position in the list, it uses the labels of labels.ts.
 */
import { callback, checkRange, entry, iterable, objectEntries } from '../../base/checks.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { deleteAll, mergeResolving, MOSTLY_KEPT, pickedIndices } from '../common/bulk-edits.js';
import type { Visitor } from '../common/collection.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { forwardMethods, runBatch } from '../common/batch.js';
import { ALL_METHODS } from '../common/methods.js';
import { type HashOptions, keyingOf, type NoInference } from '../../equality/equality.js';
import { rangeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import type { Resolver } from '../common/draft-types.js';
import { mapAccess } from '../common/kinds.js';
import { updateExisting } from '../common/update-existing.js';
import { HashMap } from '../core/hash-map.js';
import { Vector } from '../core/vector.js';
import { fill } from '../../trees/hash-trie/build.js';
import { storedKey } from '../../trees/hash-trie/path.js';
import type { OrderedMapDraft } from '../indexed/draft-types.js';
import { UnknownKeyError } from '../common/errors.js';
import { IndexedMap } from '../indexed/indexed-map.js';
import { INDEXED_MAP_KIND, MAP_POSITIONS } from '../indexed/kinds.js';
import { type Entry, newEntry, pairOf } from '../indexed/entry.js';
import { nextLabel, planInsertion, positionOfLabel } from './labels.js';
import { OrderedMapBatch } from './ordered-batch.js';
import { putEntry } from './put-entry.js';

/**
 * A persistent map that keeps its entries in insertion order. An entry can also be placed, moved and found by index.
 */
export class OrderedMap<K, V> extends IndexedMap<K, V> {
  /** @internal The same entries as the list, by key. */
  readonly index: HashMap<K, Entry<K, V>>;

  private constructor(list: Vector<Entry<K, V>>, index: HashMap<K, Entry<K, V>>) {
    super(list);
    this.index = index;
    this.equivalence = index.equivalence;
  }

  /** Returns a map with no entries. O(1). */
  static empty<K, V>(options?: HashOptions<NoInference<K>>): OrderedMap<K, V> {
    return new OrderedMap<K, V>(Vector.empty(), HashMap.empty({ equivalence: keyingOf('OrderedMap.empty', options) }));
  }

  /**
   * Returns a map of `[key, value]` pairs. A key that repeats keeps its first place and spelling, and takes its last
   * value. O(n log n).
   */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: HashOptions<NoInference<K>>): OrderedMap<K, V> {
    return OrderedMap.empty<K, V>(options).putAll('OrderedMap.from', entries);
  }

  /** Returns a map of an object's own enumerable properties that have string keys, in their order. O(n log n). */
  static fromObject<V>(object: Readonly<Record<string, V>>, options?: HashOptions<string>): OrderedMap<string, V>;
  static fromObject<O extends object>(object: O, options?: HashOptions<string>): OrderedMap<string, O[keyof O]>;
  static fromObject<V>(object: object, options?: HashOptions<string>): OrderedMap<string, V> {
    return OrderedMap.from(objectEntries<V>('OrderedMap.fromObject', object), options);
  }

  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }

  /** @internal */
  get [KIND](): Kind {
    return ORDERED_MAP;
  }

  indexOf(key: K): number {
    const found = this.index.get(key);
    return found ? this.positionOf(found) : -1;
  }

  /** Returns a map in which `key` has `value`. A key that is present keeps its place and its spelling. O(log n). */
  set(key: K, value: V): this {
    const { list } = this;
    const index = this.index.fork();
    const entry = putEntry(index, this.index.root, key, value, nextLabel(list));
    if (index.root === this.index.root) return this;
    return this.withParts(index.size > list.size ? list.push(entry) : list.set(this.positionOf(entry), entry), index);
  }

  /** Returns a map without `key`, or this map if it has no such key. O(log n). */
  delete(key: K): this {
    const old = this.index.get(key);
    if (old === undefined) return this;
    return this.withParts(this.list.remove(this.positionOf(old)), this.index.delete(key));
  }

  /**
   * Returns a map in which `key` has the value that `change` makes of its old one. If the key is absent, `change` gets
   * undefined. O(log n).
   */
  update(key: K, change: (value: V | undefined) => V): this {
    callback('OrderedMap.update', change);
    return this.set(key, change(this.get(key)));
  }

  /** Sets `key` to what `change` makes of its value. If the key is absent, it returns this map. O(log n). */
  updateExisting(key: K, change: (value: V) => V): this {
    return updateExisting<K, V, this>(this, key, change);
  }

  /** Returns a map in which each of the `m` entries has been set in turn. O(m log n). */
  setAll(entries: Iterable<readonly [K, V]>): this {
    return this.putAll('OrderedMap.setAll', entries);
  }

  /** Returns a map without any of the `m` keys. O(m log n). */
  deleteAll(keys: Iterable<K>): this {
    return deleteAll<K, this>(this, keys);
  }

  /**
   * Returns a map with the `m` entries of `other` added. For a key that both have, `resolve` gives the value. By
   * default it is the value in `other`. O(m log n).
   */
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): this {
    if (resolve === undefined) return this.putAll('OrderedMap.merge', other);
    return mergeResolving<K, V, this>(this, other, resolve);
  }

  /** Returns a map of just those of the `m` keys that this map has, in this map's order. O(m log n). */
  pick(keys: Iterable<K>): this {
    return this.keepOnly(Vector.from(pickedIndices(this, keys).map((index) => this.list.get(index)!)));
  }

  /** Returns a map of the entries that pass `test`. O(n log n). */
  filter(test: Visitor<K, V, this>): this {
    callback('OrderedMap.filter', test);
    const kept = this.list.filter(({ key, value }) => test(value, key, this));
    if (kept.size === this.size || kept.size < this.size * MOSTLY_KEPT) return this.keepOnly(kept);
    const survivors = new Set(kept);
    return this.list.reduce((map, old) => (survivors.has(old) ? map : map.delete(old.key)), this);
  }

  /** Returns an empty map with the same options. O(1). */
  clear(): this {
    return this.keepOnly(this.list.clear());
  }

  /**
   * Returns a map with a new entry at `position`, which may be from 0 to `size`. Throws if the map has `key` already.
   * Amortised O(log² n).
   */
  insertAt(position: number, key: K, value: V): this {
    return this.insertEntry('OrderedMap.insertAt', position, key, value);
  }

  /**
   * Returns a map in which the entry for `key` has moved to the index `position`. Throws UnknownKeyError if the map has
   * no such key. Amortised O(log² n).
   */
  moveTo(key: K, position: number): this {
    return this.moveEntry('OrderedMap.moveTo', key, position);
  }

  /**
   * Returns a map in which `key` has the place and the value that `old` had. Throws if `old` is absent, or if another
   * entry has `key`. O(log n).
   */
  replaceKey(old: K, key: K): this {
    return this.rekeyEntry('OrderedMap.replaceKey', old, key);
  }

  /**
   * Returns a map of the `m` entries from the index `start` up to, but not including, `end`. The arguments mean what
   * they do in Array. O(m log m + log n).
   */
  slice(start?: number, end?: number): this {
    return this.keepOnly(this.list.slice(start, end));
  }

  /**
   * Returns a map with the entries sorted by `compare`, or else by the natural order of their keys. The sort is stable.
   * O(n log n).
   */
  sort(compare: Comparator<[K, V]> = (a, b) => naturalOrder(a[0], b[0])): this {
    callback('OrderedMap.sort', compare);
    const list = this.list.sort((a, b) => compare(pairOf(a), pairOf(b)));
    // The labels no longer rise, so the map is built afresh.
    return list === this.list ? this : this.clear().putAll('OrderedMap.sort', list.map(pairOf));
  }

  /** Returns a map with the same keys, and the values that `change` gives. O(n log n). */
  mapValues<U>(change: Visitor<K, V, this, U>): OrderedMap<K, U> {
    const changed: Entry<K, U>[] = [];
    const list = this.listWithValues(change, changed);
    // The entries that are kept hold values that `change` gave, so they are of the new type too.
    const retyped = this as OrderedMap<K, unknown> as OrderedMap<K, U>;
    if (changed.length === 0) return retyped;
    // With that many changed, nearly every node of the index is, and building it is quicker than editing it.
    if (changed.length > this.size / 2) return retyped.withList(list);
    return retyped.withParts(list, retyped.index.setAll(changed.map(indexPairOf)));
  }

  /** Calls `edit` with a mutable draft, and returns the map that it leaves. O(1), plus the edits. */
  batch(edit: (draft: OrderedMapDraft<K, V>) => unknown): this {
    return runBatch(new OrderedMapBatch<K, V>(this), edit) as this;
  }

  /** @internal */
  entryFor(key: K): Entry<K, V> | undefined {
    return this.index.get(key);
  }

  /** @internal The map of `list`, which holds some or all of our entries in their order. */
  keepOnly(list: Vector<Entry<K, V>>): this {
    return list.size === this.size ? this : this.withList(list);
  }

  /** @internal A map with our options around `list`, whose keys are distinct and whose labels rise. */
  withList(list: Vector<Entry<K, V>>): this {
    return this.withParts(list, this.indexFor(list.toArray()));
  }

  /** @internal An index of `entries`, with our options. */
  indexFor(entries: readonly Entry<K, V>[]): HashMap<K, Entry<K, V>> {
    const items = new Array<unknown>(2 * entries.length);
    for (let i = 0; i < entries.length; i++) {
      items[2 * i] = entries[i].key;
      items[2 * i + 1] = entries[i];
    }
    const index = this.index.clear().fork();
    fill(index, items, 'replace');
    return index;
  }

  /** @internal Does the work of `from`, `setAll` and a plain `merge`. */
  putAll(operation: string, entries: Iterable<readonly [K, V]>): this {
    const all: Entry<K, V>[] = [];
    for (const pair of iterable(operation, entries)) {
      all.push(newEntry(storedKey(entry(operation, pair)[0], this.equivalence), pair[1], all.length));
    }
    if (this.size === 0 && all.length > 0) {
      // Building both parts in bulk is quicker than setting each entry, but is right only if no key repeats.
      const index = this.indexFor(all);
      if (index.size === all.length) return this.withParts(Vector.from(all), index);
    }
    const draft = new OrderedMapBatch<K, V>(this);
    for (const { key, value } of all) draft.set(key, value);
    return draft.open(operation) as this;
  }

  /** @internal A map of a list and an index that hold the same entries. */
  withParts(list: Vector<Entry<K, V>>, index: HashMap<K, Entry<K, V>>): this {
    return new OrderedMap(list, index) as this;
  }

  /** @internal The position of one of our entries in the list. */
  positionOf(found: Entry<K, V>): number {
    return positionOfLabel(this.list, found.label);
  }

  /** @internal Does the work of `insertAt`. OrderedSet calls it too, so errors name the caller's `operation`. */
  insertEntry(operation: string, position: number, key: K, value: V): this {
    checkRange(operation, position, this.size + 1);
    this.requireFreeKey(operation, key);
    const { start, removed, entries } = planInsertion(this.list, position, storedKey(key, this.equivalence), value);
    return this.withParts(this.list.edit(start, removed, entries), this.index.setAll(entries.map(indexPairOf)));
  }

  /** @internal Does the work of `moveTo`, also for OrderedSet. */
  moveEntry(operation: string, key: K, position: number): this {
    const old = this.requireEntry(operation, key);
    checkRange(operation, position, this.size);
    if (this.list.get(position) === old) return this;
    return this.delete(key).insertAt(position, old.key, old.value);
  }

  /** @internal Does the work of `replaceKey`, also for OrderedSet. */
  rekeyEntry(operation: string, oldKey: K, newKey: K): this {
    const old = this.requireEntry(operation, oldKey);
    // The new key may be another spelling of the old one.
    this.requireFreeKey(operation, newKey, old);
    const key = storedKey(newKey, this.equivalence);
    if (Object.is(old.key, key)) return this;
    const fresh = newEntry(key, old.value, old.label);
    return this.withParts(this.list.set(this.positionOf(old), fresh), this.index.delete(oldKey).set(key, fresh));
  }

  /** @internal The entry for `key`. It throws if there is none. */
  requireEntry(operation: string, key: K): Entry<K, V> {
    const found = this.index.get(key);
    if (!found) throw new UnknownKeyError(operation, key);
    return found;
  }

  /** @internal Throws if any entry but `except` has `key`. */
  requireFreeKey(operation: string, key: K, except?: Entry<K, V>): void {
    const found = this.index.get(key);
    if (found && found !== except) throw rangeError('DUPLICATE_KEY', operation, `${show(key)} is already present`);
  }
}

forwardMethods(OrderedMapBatch, OrderedMap, ALL_METHODS);

/** An entry under its key, as `index` holds it. */
function indexPairOf<K, V>(item: Entry<K, V>): [K, Entry<K, V>] {
  return [item.key, item];
}

const ORDERED_MAP: KeyedKind<OrderedMap<unknown, unknown>> = {
  ...mapAccess('OrderedMap'),
  ...INDEXED_MAP_KIND,
  options: ({ equivalence }) => ({ equivalence }),
  positions: { ...MAP_POSITIONS, insertAt: (map, index, key, value) => map.insertAt(index, key, value) },
  parts: (map) => [map.list, map.index],
};
