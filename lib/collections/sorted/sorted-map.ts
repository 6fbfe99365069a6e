import { callback, checkOptions, objectEntries } from '../../base/checks.js';
import type { Iter } from '../../base/iterator.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { buildTree, EMPTY_TREE, mapValues, sliceTree } from '../../trees/sorted-tree/build.js';
import { Lockstep } from '../../trees/sorted-tree/lockstep.js';
import { mergePairs } from '../../trees/sorted-tree/merge.js';
import { put, remove, rooted } from '../../trees/sorted-tree/edit.js';
import {
  ENTRIES,
  iterateBackwards,
  iterateTree,
  KEYS,
  pairsOf,
  scanTree,
  VALUES,
  walkTree,
} from '../../trees/sorted-tree/iterate.js';
import { childrenOf, type Node, type Order, sizeOf, type SortedTree } from '../../trees/sorted-tree/node.js';
import { lookup, pairAt, type Rank, rankOf } from '../../trees/sorted-tree/search.js';
import { deleteAll, mergeResolving, MOSTLY_KEPT, pickedIndices } from '../common/bulk-edits.js';
import type { Visitor } from '../common/collection.js';
import { checkedOrder, type Comparator, isNaturalOrder, naturalOrder } from '../../equality/compare.js';
import { BatchDraft, forwardMethods, runBatch } from '../common/batch.js';
import { ALL_METHODS } from '../common/methods.js';
import { equals, type NoInference } from '../../equality/equality.js';
import { hashOf, mix } from '../../equality/hash.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Resolver } from '../common/draft-types.js';
import { mapAccess } from '../common/kinds.js';
import { toClampedIndex, toIndex } from '../common/positions.js';
import { ReadableMap } from '../common/readable-map.js';
import { storedKey } from '../../trees/hash-trie/path.js';
import { updateExisting } from '../common/update-existing.js';
import type { SortedMapDraft } from '../indexed/draft-types.js';
import { sortedPairs } from './sorted-pairs.js';

export interface SortOptions<K> {
  /** Gives the order of the keys. Two keys that rank the same are one key. The default is `naturalOrder`. */
  readonly compare?: Comparator<K> | undefined;
}

/** A persistent map that keeps its entries sorted by key. */
export class SortedMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  /** @internal With `height`, a map is a `SortedTree`. */
  readonly root: Node;
  /** @internal */
  readonly height: number;
  /** @internal Undefined for the natural order. */
  readonly compare: Comparator<unknown> | undefined;

  private constructor({ root, height }: SortedTree, compare: Comparator<unknown> | undefined) {
    super();
    this.size = sizeOf(root, height);
    this.root = root;
    this.height = height;
    this.compare = compare;
  }

  /** Returns a map with no entries. O(1). */
  static empty<K, V>(options?: SortOptions<K>): SortedMap<K, V> {
    return SortedMap.emptyFor('SortedMap.empty', options);
  }

  /** @internal Like `empty`, but an error in the options names `operation`. */
  static emptyFor<K, V>(operation: string, options: SortOptions<K> = {}): SortedMap<K, V> {
    checkOptions(operation, options, 'options such as { compare }');
    const { compare = naturalOrder } = options as SortOptions<unknown>;
    callback(operation, compare);
    return new SortedMap<K, V>(EMPTY_TREE, isNaturalOrder(compare) ? undefined : compare);
  }

  /**
   * Returns a map of `[key, value]` pairs. Of several keys that rank the same, it keeps the first, with the value of
   * the last. O(n log n).
   */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: SortOptions<NoInference<K>>): SortedMap<K, V> {
    return SortedMap.emptyFor<K, V>('SortedMap.from', options).putAll('SortedMap.from', entries);
  }

  /** Returns a map of an object's own enumerable properties that have string keys. O(n log n). */
  static fromObject<V>(object: Readonly<Record<string, V>>, options?: SortOptions<string>): SortedMap<string, V>;
  static fromObject<O extends object>(object: O, options?: SortOptions<string>): SortedMap<string, O[keyof O]>;
  static fromObject<V>(object: object, options?: SortOptions<string>): SortedMap<string, V> {
    return SortedMap.from(objectEntries<V>('SortedMap.fromObject', object), options);
  }

  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
  }

  /** @internal */
  get [KIND](): Kind {
    return SORTED_MAP;
  }

  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    return this.size === 0 ? fallback : lookup(this, key, this.orderFor(key), fallback, VALUES);
  }

  /** Returns the index of `key`, or -1 if the map has no such key. O(log n). */
  indexOf(key: K): number {
    const { below, isPresent } = this.rankOf(key);
    return isPresent ? below : -1;
  }

  /** Returns the entry at `index`, or undefined if there is none. A negative index counts from the end. O(log n). */
  at(index: number): [K, V] | undefined {
    return this.entryAt(toIndex('SortedMap.at', index, this.size));
  }

  /** Returns the first entry, or undefined if the map is empty. O(log n). */
  first(): [K, V] | undefined {
    return this.entryAt(0);
  }

  /** Returns the last entry, or undefined if the map is empty. O(log n). */
  last(): [K, V] | undefined {
    return this.entryAt(this.size - 1);
  }

  keys(): Iter<K> {
    return iterateTree(this, KEYS);
  }

  values(): Iter<V> {
    return iterateTree(this, VALUES);
  }

  entries(): Iter<[K, V]> {
    return iterateTree(this, ENTRIES);
  }

  /** Returns an iterable that goes from the last entry to the first. It copies nothing. O(1). */
  reversed(): Iterable<[K, V]> {
    return { [Symbol.iterator]: () => iterateBackwards<K, V>(this) };
  }

  /** Returns the last entry whose key is at most `key`, or undefined if there is none. O(log n). */
  floor(key: K): [K, V] | undefined {
    return this.entryAt(this.countUpTo(key) - 1);
  }

  /** Returns the last entry whose key is below `key`, or undefined if there is none. O(log n). */
  lower(key: K): [K, V] | undefined {
    return this.entryAt(this.rankOf(key).below - 1);
  }

  /** Returns the first entry whose key is at least `key`, or undefined if there is none. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return this.entryAt(this.rankOf(key).below);
  }

  /** Returns the first entry whose key is above `key`, or undefined if there is none. O(log n). */
  higher(key: K): [K, V] | undefined {
    return this.entryAt(this.countUpTo(key));
  }

  /**
   * Returns a map of the entries from the key `from` up to, but not including, the key `to`. A bound that is undefined
   * sets no limit. O(log n).
   */
  range(from?: K, to?: K): this {
    const start = from === undefined ? 0 : this.rankOf(from).below;
    const end = to === undefined ? this.size : this.rankOf(to).below;
    return end - start === this.size ? this : this.withTree(sliceTree(this, start, end));
  }

  /** Returns a map of the entries from the index `start` up to, but not including, `end`, as in Array. O(log n). */
  slice(start?: number, end: number = this.size): this {
    const from = toClampedIndex('SortedMap.slice', start, this.size);
    const to = Math.max(from, toClampedIndex('SortedMap.slice', end, this.size));
    return to - from === this.size ? this : this.withTree(sliceTree(this, from, to));
  }

  /** Returns a map in which `key` has `value`. A key that is present keeps its place and its spelling. O(log n). */
  set(key: K, value: V): this {
    const order = this.size === 0 ? undefined : this.orderFor(key);
    return this.withRoot(put(this.root, this.height, this.keyToStore(key), value, order));
  }

  /** Returns a map without `key`, or this map if it has no such key. O(log n). */
  delete(key: K): this {
    return this.size === 0 ? this : this.withRoot(remove(this.root, this.height, key, this.orderFor(key)));
  }

  /**
   * Returns a map in which `key` has the value that `change` makes of its old one. If the key is absent, `change` gets
   * undefined. O(log n).
   */
  update(key: K, change: (value: V | undefined) => V): this {
    callback('SortedMap.update', change);
    return this.set(key, change(this.get(key)));
  }

  /** Sets `key` to what `change` makes of its value. If the key is absent, it returns this map. O(log n). */
  updateExisting(key: K, change: (value: V) => V): this {
    return updateExisting<K, V, this>(this, key, change);
  }

  /** Returns a map in which each of the `m` entries has been set in turn. O(m log n). */
  setAll(entries: Iterable<readonly [K, V]>): this {
    return this.putAll('SortedMap.setAll', entries);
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
    if (resolve === undefined) return this.putAll('SortedMap.merge', other);
    if (!this.isInOurOrder(other)) return mergeResolving<K, V, this>(this, other, resolve);
    // No key of `other` repeats, so each can be resolved against this map, and all set at once.
    callback('SortedMap.merge', resolve);
    const resolved = other.mapValues((theirs, key) => {
      const ours = this.get(key, ABSENT);
      return ours === ABSENT ? theirs : resolve(ours, theirs, key);
    });
    return this.putAll('SortedMap.merge', resolved);
  }

  /** Returns a map of just those of the `m` keys that this map has, in this map's order. O(m log n). */
  pick(keys: Iterable<K>): this {
    const indices = pickedIndices(this, keys);
    return indices.length === this.size
      ? this
      : this.withTree(buildTree(indices.flatMap((index) => this.entryAt(index)!)));
  }

  /** Returns a map of the entries that pass `test`. O(n log n). */
  filter(test: Visitor<K, V, this>): this {
    callback('SortedMap.filter', test);
    // The pairs that pass move to the front.
    const pairs = pairsOf(this);
    const dropped: K[] = [];
    let length = 0;
    for (let slot = 0; slot < pairs.length; slot += 2) {
      const key = pairs[slot] as K;
      const value = pairs[slot + 1] as V;
      if (test(value, key, this)) {
        pairs[length++] = key;
        pairs[length++] = value;
      } else {
        dropped.push(key);
      }
    }
    if (length / 2 >= this.size * MOSTLY_KEPT) return this.deleteAll(dropped);
    pairs.length = length;
    return this.withTree(buildTree(pairs));
  }

  /** Returns an empty map with the same options. O(1). */
  clear(): this {
    return this.size === 0 ? this : this.withTree(EMPTY_TREE);
  }

  /** Returns a map with the same keys, and the values that `change` gives. O(n). */
  mapValues<U>(change: Visitor<K, V, this, U>): SortedMap<K, U> {
    const root = mapValues(this.root, this.height, callback('SortedMap.mapValues', change), this);
    // If the root is ours, `change` gave every value back, so they are of the new type too.
    return this.withRoot(root) as SortedMap<K, unknown> as SortedMap<K, U>;
  }

  /** Calls `edit` with a mutable draft, and returns the map that it leaves. O(1), plus the edits. */
  batch(edit: (draft: SortedMapDraft<K, V>) => unknown): this {
    return runBatch(new DraftOfSortedMap(this), edit);
  }

  /** @internal The spelling under which the map holds `key`, or undefined if it has no such key. */
  spellingOf(key: K): K | undefined {
    return this.size === 0 ? undefined : (lookup(this, key, this.orderFor(key), undefined, KEYS) as K | undefined);
  }

  /** @internal */
  isInOurOrder(entries: Iterable<readonly [K, V]>): entries is SortedMap<K, V> {
    return entries instanceof SortedMap && entries.compare === this.compare;
  }

  /** @internal Does the work of `from`, `setAll` and a plain `merge`. */
  putAll(operation: string, entries: Iterable<readonly [K, V]>): this {
    const pairs = this.isInOurOrder(entries) ? pairsOf(entries) : sortedPairs(operation, entries, this.compare);
    if (pairs.length === 0) return this;
    if (this.size === 0) return this.withTree(buildTree(pairs));
    if (pairs.length / 2 < this.size * FEW) return setPairs(this, pairs);
    // All the new keys can be ordered with one another, so the first stands for them all.
    const tree = mergePairs(this, pairs, this.orderFor(pairs[0] as K));
    return tree.root === this.root ? this : this.withTree(tree);
  }

  /** @internal */
  scan(visit: Visitor<K, V, never>, stop: boolean): boolean {
    return scanTree(this.root, this.height, visit, stop, this);
  }

  /** @internal */
  sameContents(other: this): boolean {
    if (this.compare !== other.compare || !haveComparableKeys(this, other)) return false;
    const order = checkedOrder(this.compare);
    const steps = new Lockstep(this, other);
    while (steps.advance()) {
      if (!Object.is(steps.ours.key, steps.theirs.key) && order(steps.ours.key, steps.theirs.key) !== 0) return false;
      if (!equals(steps.ours.value, steps.theirs.value)) return false;
    }
    return true;
  }

  /** @internal Which keys a user's comparator holds equal is unknown, so they cannot count in the hash. */
  override digestItem([key, value]: [K, V], seed: number): number {
    if (this.compare) return mix(0, hashOf(value, seed));
    // The only objects that have a natural order are Dates, and two with the same time are one key.
    return mix(hashOf(isObject(key) ? Number(key) : key, seed), hashOf(value, seed));
  }

  /** @internal A search checks that a key can be ordered. The first key meets no other, so it is compared with itself. */
  keyToStore(key: K): K {
    if (this.compare) return key;
    if (this.size === 0) naturalOrder(key, key);
    return storedKey(key, undefined);
  }

  /** @internal How to search a map that is not empty. Using `<` directly is much quicker than calling a comparator. */
  orderFor(key: K): Order {
    if (this.compare !== undefined) return checkedOrder(this.compare);
    // In the natural order, all keys have one type. Any root but a leaf of one entry has a key in its third slot.
    const sample = this.root.length > 2 ? this.root[2] : this.root[0];
    if (typeof key === 'string') return typeof sample === 'string' ? undefined : naturalOrder;
    return typeof key === 'number' && key === key && typeof sample === 'number' ? undefined : naturalOrder;
  }

  /** @internal */
  rankOf(key: K): Rank {
    return this.size === 0 ? { below: 0, isPresent: false } : rankOf(this, key, this.orderFor(key));
  }

  /** @internal How many keys are at most `key`. */
  countUpTo(key: K): number {
    const { below, isPresent } = this.rankOf(key);
    return isPresent ? below + 1 : below;
  }

  /** @internal The entry at an index, or undefined if that is out of range. */
  entryAt(index: number): [K, V] | undefined {
    return index >= 0 && index < this.size ? pairAt(this, index) : undefined;
  }

  /** @internal The map of what an edit made of our root. */
  withRoot(root: Node): this {
    return root === this.root ? this : this.withTree(rooted(root, this.height));
  }

  /** @internal */
  withTree(tree: SortedTree): this {
    return new SortedMap(tree, this.compare) as this;
  }
}

/** The class behind `SortedMapDraft`. Each of its methods forwards to the current version. */
class DraftOfSortedMap<C extends { size: number }> extends BatchDraft<C> {}

forwardMethods(DraftOfSortedMap, SortedMap, ALL_METHODS);

/** Up to this share of a map's size, entries are quicker to set one by one than to merge in one pass. */
const FEW = 1 / 32;

function setPairs<M extends { set(key: unknown, value: unknown): M }>(map: M, pairs: readonly unknown[]): M {
  let next = map;
  for (let slot = 0; slot < pairs.length; slot += 2) next = next.set(pairs[slot], pairs[slot + 1]);
  return next;
}

/** Keys of two types have no natural order, so they cannot meet in one map. */
function haveComparableKeys(a: SortedMap<unknown, unknown>, b: SortedMap<unknown, unknown>): boolean {
  if (a.compare !== undefined || a.isEmpty() || b.isEmpty()) return true;
  return typeof a.first()![0] === typeof b.first()![0];
}

const SORTED_MAP: KeyedKind<SortedMap<unknown, unknown>> = {
  ...mapAccess('SortedMap'),
  ordered: true,
  spelling: (map, key) => map.spellingOf(key),
  tree: ({ root, height }) => ({ root, height, hasInlineEntries: true, childrenOf, sizeOf }),
  options: ({ compare }) => ({ compare }),
  compatible: haveComparableKeys,
  positions: { indexOf: (map, key) => map.indexOf(key), keyAt: (map, index) => map.entryAt(index)![0] },
  walk: ({ root, height }, walker) => walkTree(root, height, walker),
};
