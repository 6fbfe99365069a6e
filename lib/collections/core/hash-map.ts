import { callback, entry, iterable, objectEntries } from '../../base/checks.js';
import type { Iter } from '../../base/iterator.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { type HashOptions, type Keying, keyingOf, type NoInference, sameKeying } from '../../equality/equality.js';
import { fill } from '../../trees/hash-trie/build.js';
import { sameTries } from '../../trees/hash-trie/compare.js';
import { filterTrie } from '../../trees/hash-trie/filter.js';
import { foldTrie, iterateTrie, scanTrie } from '../../trees/hash-trie/iterate.js';
import { mergeTries } from '../../trees/hash-trie/merge.js';
import { EMPTY, KEY, type Node, VALUE } from '../../trees/hash-trie/node.js';
import { lookup, put, remove, storedKey } from '../../trees/hash-trie/path.js';
import { mapTrie } from '../../trees/hash-trie/transform.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { BatchDraft, forwardMethods, runBatch } from '../common/batch.js';
import { MAP_METHODS } from '../common/methods.js';
import type { Step, Visitor } from '../common/collection.js';
import type { MapDraft, Resolver } from '../common/draft-types.js';
import { mapAccess } from '../common/kinds.js';
import { ReadableMap } from '../common/readable-map.js';
import { updateExisting } from '../common/update-existing.js';
import { TRIE_KIND } from './trie-kind.js';

/** A persistent map in no set order. */
export class HashMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  /** @internal */
  root: Node;
  /** @internal */
  override readonly equivalence: Keying;

  private constructor(size: number, root: Node, equivalence: Keying) {
    super();
    this.size = size;
    this.root = root;
    this.equivalence = equivalence;
  }

  /** A map with no entries. O(1). */
  static empty<K, V>(options?: HashOptions<NoInference<K>>): HashMap<K, V> {
    return new HashMap(0, EMPTY, keyingOf('HashMap.empty', options));
  }

  /** A map of `[key, value]` pairs. Of equal keys, the first spelling and the last value stay. O(n log n). */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: HashOptions<NoInference<K>>): HashMap<K, V> {
    const map = new HashMap<K, V>(0, EMPTY, keyingOf('HashMap.from', options));
    if (map.canWalkWith(entries)) return entries;
    // Growing a long array step by step would take longer than building the trie.
    const items = new Array<unknown>(Array.isArray(entries) ? 2 * entries.length : 0);
    let count = 0;
    for (const pair of iterable('HashMap.from', entries)) {
      items[count++] = storedKey(entry('HashMap.from', pair)[0], map.equivalence);
      items[count++] = pair[1];
    }
    if (count < items.length) items.length = count;
    fill(map, items, 'replace');
    return map;
  }

  /** A map of an object's own enumerable string keys. O(n log n). */
  static fromObject<V>(object: Readonly<Record<string, V>>, options?: HashOptions<string>): HashMap<string, V>;
  static fromObject<O extends object>(object: O, options?: HashOptions<string>): HashMap<string, O[keyof O]>;
  static fromObject<V>(object: object, options?: HashOptions<string>): HashMap<string, V> {
    return HashMap.from(objectEntries<V>('HashMap.fromObject', object), options);
  }

  get [Symbol.toStringTag](): 'HashMap' {
    return 'HashMap';
  }

  /** @internal */
  get [KIND](): Kind {
    return HASH_MAP;
  }

  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    return lookup(this.root, key, this.equivalence, VALUE, fallback);
  }

  keys(): Iter<K> {
    return iterateTrie(this.root, KEY);
  }

  values(): Iter<V> {
    return iterateTrie(this.root, VALUE);
  }

  entries(): Iter<[K, V]> {
    return iterateTrie(this.root);
  }

  /** A map in which `key` has `value`. O(log n). */
  set(key: K, value: V): HashMap<K, V> {
    const next = this.fork();
    put(next, this.root, storedKey(key, this.equivalence), value, 'replace');
    return this.keepIfUnchanged(next);
  }

  /** A map without `key`. O(log n). */
  delete(key: K): HashMap<K, V> {
    const next = this.fork();
    remove(next, this.root, key);
    return this.keepIfUnchanged(next);
  }

  /** Sets `key` to what `change` makes of its value, which is undefined if the key is absent. O(log n). */
  update(key: K, change: (value: V | undefined) => V): HashMap<K, V> {
    return this.set(key, callback('HashMap.update', change)(this.get(key)));
  }

  /** Sets `key` to what `change` makes of its value. If the key is absent, it returns this map. O(log n). */
  updateExisting(key: K, change: (value: V) => V): HashMap<K, V> {
    return updateExisting(this, key, change);
  }

  /** Sets each of `m` entries in turn. O(m log n). */
  setAll(entries: Iterable<readonly [K, V]>): HashMap<K, V> {
    return this.putAll('HashMap.setAll', entries);
  }

  /** A map without any of `m` keys. O(m log n). */
  deleteAll(keys: Iterable<K>): HashMap<K, V> {
    const next = this.fork();
    for (const key of iterable('HashMap.deleteAll', keys)) remove(next, this.root, key);
    return this.keepIfUnchanged(next);
  }

  /** The entries for those of `m` keys that the map has. O(m log n). */
  pick(keys: Iterable<K>): HashMap<K, V> {
    const next = new HashMap<K, V>(0, EMPTY, this.equivalence);
    for (const key of iterable('HashMap.pick', keys)) {
      const stored = lookup(this.root, key, this.equivalence, KEY, ABSENT);
      if (stored !== ABSENT) put(next, undefined, stored, this.get(key), 'replace');
    }
    return next.size === this.size ? this : next;
  }

  /**
   * Adds the `m` entries of `other`. For a key in both, `resolve` gives the value; by default it is theirs.
   * Without `resolve`, nodes that the maps share are skipped. O(m log n).
   */
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): HashMap<K, V> {
    if (resolve !== undefined) callback('HashMap.merge', resolve);
    // A walk goes through every slot of each node that it enters, so a few entries are quicker to set one by one.
    const isWalked = resolve === undefined && this.canWalkWith(other) && other.size * 8 > this.size;
    if (!isWalked) return this.putAll('HashMap.merge', other, resolve);
    const next = this.fork();
    mergeTries(next, other);
    return this.keepIfUnchanged(next);
  }

  /** The entries that pass `test`. Nodes that lose nothing stay shared. O(n). */
  filter<S extends V>(test: (value: V, key: K, map: this) => value is S): HashMap<K, S>;
  filter(test: Visitor<K, V, this>): HashMap<K, V>;
  filter(test: Visitor<K, V, this>): HashMap<K, V> {
    const next = this.fork();
    filterTrie(next, callback('HashMap.filter', test), this);
    return this.keepIfUnchanged(next);
  }

  /** The same keys, with the values that `change` gives. O(n). */
  mapValues<U>(change: Visitor<K, V, this, U>): HashMap<K, U> {
    const next = this.fork();
    next.root = mapTrie(this.root, callback('HashMap.mapValues', change), this);
    return this.keepIfUnchanged(next) as HashMap<K, unknown> as HashMap<K, U>;
  }

  /** An empty map with the same options. O(1). */
  clear(): HashMap<K, V> {
    return this.size === 0 ? this : new HashMap(0, EMPTY, this.equivalence);
  }

  /** The map that `edit` leaves in a mutable draft. O(1), plus the edits. */
  batch(edit: (draft: MapDraft<K, V>) => unknown): HashMap<K, V> {
    return runBatch(new HashMapDraft(this), edit);
  }

  /** @internal */
  scan(visit: Visitor<K, V, never>, stop: boolean): boolean {
    return scanTrie(this.root, visit, stop, this);
  }

  /** @internal */
  override foldFrom<R>(step: Step<K, V, never, R>, initial: R): R {
    return foldTrie(this.root, step, initial, this);
  }

  /** @internal */
  sameContents(other: this): boolean {
    if (!sameKeying(this.equivalence, other.equivalence)) return false;
    // A map from another loaded copy may lay its nodes out otherwise, so `from` makes it one of ours.
    const { equivalence } = this;
    return sameTries(this.root, HashMap.from(other, { equivalence }).root, equivalence, true);
  }

  /** @internal A second map with our nodes. It is not published yet, so the trie functions may set its root and size. */
  fork(): HashMap<K, V> {
    return new HashMap(this.size, this.root, this.equivalence);
  }

  /** @internal This map if the edits to the fork `next` changed nothing, and otherwise `next`. */
  keepIfUnchanged(next: HashMap<K, V>): HashMap<K, V> {
    return next.root === this.root ? this : next;
  }

  /** @internal Whether `other` has a trie that places keys as ours does, so that the two can be walked together. */
  canWalkWith(other: unknown): other is HashMap<K, V> {
    return other instanceof HashMap && sameKeying(this.equivalence, other.equivalence);
  }

  /** @internal Sets each entry in turn. For a key that is present, `resolve` gives the value. */
  putAll(operation: string, entries: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): HashMap<K, V> {
    const next = this.fork();
    for (const pair of iterable(operation, entries)) {
      entry(operation, pair);
      const key = storedKey(pair[0], this.equivalence);
      let value = pair[1];
      if (resolve !== undefined) {
        const ours = next.get(key, ABSENT);
        if (ours !== ABSENT) value = resolve(ours, value, key);
      }
      put(next, this.root, key, value, 'replace');
    }
    return this.keepIfUnchanged(next);
  }
}

/**
 * A HashMap inside `batch`. Its `set` and `delete` are the map's own but for one argument: the sealed root is that of
 * the last version that others may have seen, not that of the current one. So the nodes that the batch itself made
 * are written in place (hash-trie/path.ts). Its `get` and `has` hand out no version, so unlike the forwarded methods
 * they need not seal one.
 */
class HashMapDraft<K, V> extends BatchDraft<HashMap<K, V>> {
  get(key: K, fallback?: unknown): unknown {
    return this.open('get').get(key, fallback);
  }

  has(key: K): boolean {
    return this.open('has').has(key);
  }

  set(key: K, value: V): this {
    const next = this.writable('set');
    put(next, this.sealed.root, storedKey(key, next.equivalence), value, 'replace');
    this.version = this.sealed.keepIfUnchanged(next);
    return this;
  }

  delete(key: K): this {
    const next = this.writable('delete');
    remove(next, this.sealed.root, key);
    this.version = this.sealed.keepIfUnchanged(next);
    return this;
  }

  update(key: K, change: (value: unknown) => V): this {
    return this.set(key, callback('update', change)(this.get(key)));
  }

  /** The current version if nobody else has seen it, or else a fork of it. */
  private writable(operation: string): HashMap<K, V> {
    const version = this.open(operation);
    return version === this.sealed ? version.fork() : version;
  }
}

forwardMethods(HashMapDraft, HashMap, [MAP_METHODS]);

const HASH_MAP: KeyedKind<HashMap<unknown, unknown>> = {
  ...mapAccess('HashMap'),
  ...TRIE_KIND,
  spelling(map, key) {
    // By the default rules, a primitive has only one spelling.
    if (map.equivalence === undefined && !isObject(key)) return key;
    return lookup(map.root, key, map.equivalence, KEY, key);
  },
};
