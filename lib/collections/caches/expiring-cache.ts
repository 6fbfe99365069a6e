/*
 * An ExpiringCache holds each lease twice: in `list`, in order of expiry, and in `index`, which finds it by key.
 * It holds no lease that has expired at its `time`, so a read never looks at a clock. lease.ts describes the order.
 */
import { checkLimit, checkOptions, checkRange, objectEntries } from '../../base/checks.js';
import { type HashOptions, keyingOf, type NoInference } from '../../equality/equality.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { mapAccess, wrapperOf } from '../common/kinds.js';
import { updateExisting } from '../common/update-existing.js';
import { HashMap } from '../core/hash-map.js';
import { Vector } from '../core/vector.js';
import { storedKey } from '../../trees/hash-trie/path.js';
import { foldEntries } from '../common/fold-entries.js';
import { unsharedEntries } from '../core/unshared-entries.js';
import type { Entry } from '../indexed/entry.js';
import { IndexedMap } from '../indexed/indexed-map.js';
import { INDEXED_MAP_KIND } from '../indexed/kinds.js';
import {
  checkedLease,
  checkTime,
  checkTtl,
  expiredKeys,
  type Lease,
  NEWEST,
  placeLease,
  positionOfLease,
} from './lease.js';

export interface CacheOptions<K> extends HashOptions<K> {
  /** How long an entry lives, in milliseconds. It must be above 0, and may be Infinity. */
  readonly ttl: number;
  /** The time of the snapshot. The default is `Date.now()`. */
  readonly time?: number | undefined;
  /** The most entries that the cache may hold. Beyond that, the entry that is soonest to expire is dropped. */
  readonly maxSize?: number | undefined;
}

export interface LifeOptions {
  /** How long this entry lives, in milliseconds. The default is the cache's `ttl`. */
  readonly ttl?: number | undefined;
}

/** What patches and merges edit in the place of a cache. Patches get stored, so the names of these fields must stay. */
interface Inside<K, V> {
  readonly time: number;
  readonly entries: HashMap<K, Lease<K, V>>;
}

/** A persistent map whose entries expire. It is a snapshot at its own `time`, and iterates in order of expiry. */
export class ExpiringCache<K, V> extends IndexedMap<K, V> {
  /** The time of this snapshot. The cache holds only the entries that expire after it. */
  readonly time: number;
  /** How long an entry lives, in milliseconds, unless it is set with a `ttl` of its own. */
  readonly ttl: number;
  /** The most entries that the cache can hold. It may be Infinity. */
  readonly maxSize: number;
  /** @internal */
  declare readonly list: Vector<Lease<K, V>>;
  /** @internal The same leases as the list, by key. */
  readonly index: HashMap<K, Lease<K, V>>;

  private constructor(
    list: Vector<Lease<K, V>>,
    index: HashMap<K, Lease<K, V>>,
    time: number,
    ttl: number,
    maxSize: number,
  ) {
    super(list);
    this.index = index;
    this.equivalence = index.equivalence;
    this.time = time;
    this.ttl = ttl;
    this.maxSize = maxSize;
  }

  /** Returns a cache with no entries. O(1). */
  static empty<K, V>(options: CacheOptions<NoInference<K>>): ExpiringCache<K, V> {
    return ExpiringCache.emptyFor('ExpiringCache.empty', options);
  }

  /** @internal Like `empty`, but an error in the options names `operation`. */
  static emptyFor<K, V>(operation: string, options: CacheOptions<K>): ExpiringCache<K, V> {
    const index = HashMap.empty<K, Lease<K, V>>({ equivalence: keyingOf(operation, options) });
    // A caller without types may have left the options out, and should hear that the ttl is missing.
    checkTtl(operation, options?.ttl);
    const { ttl, time = Date.now(), maxSize = Infinity } = options;
    checkLimit(`${operation} maxSize`, maxSize, 1);
    checkTime(operation, time);
    return new ExpiringCache(Vector.empty(), index, time, ttl, maxSize);
  }

  /** Returns a cache in which each `[key, value]` pair has been set in turn. O(n log n). */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options: CacheOptions<NoInference<K>>): ExpiringCache<K, V> {
    const empty = ExpiringCache.emptyFor<K, V>('ExpiringCache.from', options);
    return foldEntries('ExpiringCache.from', empty, entries, (cache, key, value) => cache.set(key, value));
  }

  /** Returns a cache of an object's own enumerable properties that have string keys. O(n log n). */
  static fromObject<V>(object: Readonly<Record<string, V>>, options: CacheOptions<string>): ExpiringCache<string, V> {
    return ExpiringCache.from(objectEntries<V>('ExpiringCache.fromObject', object), options);
  }

  get [Symbol.toStringTag](): 'ExpiringCache' {
    return 'ExpiringCache';
  }

  /** @internal */
  get [KIND](): Kind {
    return EXPIRING_CACHE;
  }

  indexOf(key: K): number {
    const lease = this.index.get(key);
    return lease ? positionOfLease(this.list, lease) : -1;
  }

  /** Returns the time at which `key` expires, or undefined if the cache has no such key. O(log n). */
  expiresAt(key: K): number | undefined {
    return this.index.get(key)?.expiresAt;
  }

  /**
   * Returns a cache in which `key` has `value`. The entry lives for `ttl`, counted from the time of this snapshot.
   * O(log n).
   */
  set(key: K, value: V, options: LifeOptions = {}): ExpiringCache<K, V> {
    const { ttl = this.ttl } = checkOptions('ExpiringCache.set', options, 'options such as { ttl }');
    checkTtl('ExpiringCache.set', ttl);
    const expiresAt = this.time + ttl;
    const old = this.index.get(key);
    if (old?.expiresAt === expiresAt && old.ttl === ttl && Object.is(old.value, value)) return this;
    const spelling = old ? old.key : storedKey(key, this.equivalence);
    return this.putLease({ key: spelling, value, expiresAt, ttl, label: NEWEST });
  }

  /**
   * Returns a cache in which the life of `key` starts again, with the entry's own ttl. It then counts as the newest
   * write. An absent key changes nothing. O(log n).
   */
  touch(key: K): ExpiringCache<K, V> {
    const lease = this.index.get(key);
    if (!lease) return this;
    const expiresAt = this.time + lease.ttl;
    if (lease.expiresAt === expiresAt && this.isNewestOfItsExpiry(lease)) return this;
    return this.putLease({ ...lease, expiresAt, label: NEWEST });
  }

  /** Like `set`, with what `change` makes of the value. If the key is absent, it returns this map. O(log n). */
  updateExisting(key: K, change: (value: V) => V): ExpiringCache<K, V> {
    return updateExisting<K, V, ExpiringCache<K, V>>(this, key, change);
  }

  /** Returns a cache without `key`, or this cache if it has no such key. O(log n). */
  delete(key: K): ExpiringCache<K, V> {
    const position = this.indexOf(key);
    return position < 0 ? this : this.withParts(this.list.remove(position), this.index.delete(key), this.time);
  }

  /**
   * Returns the snapshot at `time`, without the `m` entries that expire by then. A time that is not later than this
   * snapshot's changes nothing. O(m log n).
   */
  advanceTo(time: number): ExpiringCache<K, V> {
    checkTime('ExpiringCache.advanceTo', time);
    return time <= this.time ? this : this.atTime(time);
  }

  /** Returns an empty cache with the same time and options. O(1). */
  clear(): ExpiringCache<K, V> {
    return this.isEmpty() ? this : this.withParts(Vector.empty(), this.index.clear(), this.time);
  }

  /** @internal */
  entryFor(key: K): Entry<K, V> | undefined {
    return this.index.get(key);
  }

  /** @internal */
  override sameContents(other: this): boolean {
    const sameSettings = this.time === other.time && this.ttl === other.ttl && this.maxSize === other.maxSize;
    return sameSettings && super.sameContents(other);
  }

  /** @internal */
  override sameEntry(ours: Lease<K, V>, theirs: Lease<K, V>): boolean {
    return ours.expiresAt === theirs.expiresAt && ours.ttl === theirs.ttl && super.sameEntry(ours, theirs);
  }

  /** @internal A cache with our options, of a list and an index that hold the same leases. */
  withParts(list: Vector<Lease<K, V>>, index: HashMap<K, Lease<K, V>>, time: number): ExpiringCache<K, V> {
    return new ExpiringCache(list, index, time, this.ttl, this.maxSize);
  }

  /** @internal A cache in which a key that is present has `value`, and keeps its lease. */
  withValue(key: K, value: V): ExpiringCache<K, V> {
    const old = this.index.get(key)!;
    const lease = { ...old, value };
    return this.withParts(this.list.set(positionOfLease(this.list, old), lease), this.index.set(key, lease), this.time);
  }

  /** @internal The snapshot at `time`, which may also be earlier than ours. */
  atTime(time: number): ExpiringCache<K, V> {
    const expired = expiredKeys(this.list, time);
    return this.withParts(this.list.slice(expired.length), this.index.deleteAll(expired), time);
  }

  /** @internal Whether one of our leases was written after all the others that expire with it. */
  isNewestOfItsExpiry(lease: Lease<K, V>): boolean {
    const next = this.list.get(positionOfLease(this.list, lease) + 1);
    return next?.expiresAt !== lease.expiresAt;
  }

  /** @internal A cache with `lease` in the place of any that its key had. */
  putLease(lease: Lease<K, V>): ExpiringCache<K, V> {
    return this.delete(lease.key).addLease(lease);
  }

  /** @internal Adds a lease whose key is absent. If the cache is full, the lease that is soonest to expire goes. */
  addLease(lease: Lease<K, V>): ExpiringCache<K, V> {
    if (lease.expiresAt <= this.time) return this;
    const { list, size } = this;
    const { position, labelled } = placeLease(list, lease);
    const isFull = size === this.maxSize;
    // The new lease may itself be the soonest to expire.
    if (isFull && position === 0) return this;
    // Most writes expire last, and `push` is quicker than an insert at the end.
    const longer = position === size ? list.push(labelled) : list.insert(position, labelled);
    const next = this.withParts(longer, this.index.set(labelled.key, labelled), this.time);
    return isFull ? next.delete(list.first()!.key) : next;
  }

  /** @internal */
  unwrap(): Inside<K, V> {
    return { time: this.time, entries: this.index };
  }

  /** @internal Takes an edited time and leases back. It drops the leases that have expired by that time. */
  rewrap({ time, entries }: Inside<K, V>): ExpiringCache<K, V> {
    if (time === this.time && entries === this.index) return this;
    // Evicting to make room would lose an entry that the edits never mention.
    checkRange('ExpiringCache.size', entries.size, this.maxSize + 1);
    checkTime('ExpiringCache.advanceTo', time);

    let next: ExpiringCache<K, V> = this;
    for (const [key] of unsharedEntries(entries, this.index)) next = next.delete(key);
    // Unlike `advanceTo`, a patch can turn the clock back.
    next = next.atTime(time);
    for (const [key, lease] of unsharedEntries(this.index, entries)) {
      // A patch can bring in a whole map with two keys that our equivalence takes for one, so the key may be present.
      next = next.putLease(checkedLease('ExpiringCache.set', key, lease));
    }
    return next;
  }
}

const EXPIRING_CACHE: KeyedKind<ExpiringCache<unknown, unknown>> = {
  ...mapAccess('ExpiringCache'),
  ...INDEXED_MAP_KIND,
  options: ({ equivalence, ttl, maxSize }) => ({ equivalence, ttl, maxSize }),
  setQuietly: (cache, key, value) => cache.withValue(key, value),
  wrapper: wrapperOf(),
  parts: (cache) => [cache.list, cache.index],
  observe: ({ time, list }) => [time, ...list.map(({ key, value, expiresAt, ttl }) => [key, value, expiresAt, ttl])],
};
