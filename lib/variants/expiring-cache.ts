import { checkRange, expected, objectEntries } from '../base/checks.js';
import { type HashOptions, keyingOf, type NoInference } from '../base/equality.js';
import { rangeError } from '../base/errors.js';
import { show } from '../base/print.js';
import { isObject } from '../base/protocol.js';
import { HashMap } from '../collections/hash-map.js';
import type { Vector } from '../collections/vector.js';
import { search } from '../tree/search.js';
import { storedKey } from '../trie/path.js';
import { type Entry, foldEntries, keyOf, ListedMap, NO_ENTRIES } from './listed-map.js';

export interface CacheOptions<K> extends HashOptions<K> {
  /** How long an entry lives, in ms: above 0, or Infinity. */
  readonly ttl: number;
  /** The time of the snapshot. By default, `Date.now()`. */
  readonly time?: number | undefined;
  /** Beyond this many entries, the one soonest to expire goes. */
  readonly maxSize?: number | undefined;
}

export interface LifeOptions {
  readonly ttl?: number | undefined;
}

/** @internal Among entries that expire together, the label rises in the order of their writes. */
interface Lease<K, V> extends Entry<K, V> {
  readonly expiresAt: number;
  readonly ttl: number;
}

type Rank = Pick<Lease<unknown, unknown>, 'expiresAt' | 'label'>;

const byExpiry = (a: Rank, b: Rank): number =>
  a.expiresAt === b.expiresAt ? a.label - b.label : a.expiresAt - b.expiresAt;

function checkTime(operation: string, name: 'time' | 'ttl', value: number): number {
  if (name === 'time' ? Number.isFinite(value) : typeof value === 'number' && value > 0) return value;
  const wanted = name === 'time' ? 'a finite time' : 'a ttl above 0';
  throw rangeError('INVALID_TIME', `ExpiringCache.${operation}`, `expected ${wanted}, got ${show(value)}`);
}

/** A persistent map whose entries expire. It is a snapshot at its own `time`, and iterates in order of expiry. */
export class ExpiringCache<K, V> extends ListedMap<K, V> {
  /** The time of this snapshot. An entry lives while this is below its expiry. */
  readonly time: number;
  /** The life of an entry that is given none. */
  readonly ttl: number;
  /** The most entries that the cache holds. It may be Infinity. */
  readonly maxSize: number;
  /** @internal */
  declare readonly list: Vector<Lease<K, V>>;
  /** @internal */
  readonly index: HashMap<K, Lease<K, V>>;

  private constructor(
    list: Vector<Lease<K, V>>,
    index: HashMap<K, Lease<K, V>>,
    time: number,
    settings: { ttl: number; maxSize: number },
  ) {
    super(list);
    this.index = index;
    this.equivalence = index.equivalence;
    this.time = time;
    this.ttl = settings.ttl;
    this.maxSize = settings.maxSize;
  }

  /** A cache with no entries. O(1). */
  static empty<K, V>(options: CacheOptions<NoInference<K>>): ExpiringCache<K, V> {
    const operation = 'ExpiringCache.empty';
    const equivalence = keyingOf(operation, options ?? null);
    const { ttl, time = Date.now(), maxSize = Infinity } = options;
    if (maxSize !== Infinity) checkRange(operation, maxSize, undefined, 1);
    const settings = { ttl: checkTime('empty', 'ttl', ttl), maxSize };
    return new ExpiringCache<K, V>(
      NO_ENTRIES,
      HashMap.empty({ equivalence }),
      checkTime('empty', 'time', time),
      settings,
    );
  }

  /** A cache in which each `[key, value]` pair is set in turn. O(n log n). */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options: CacheOptions<NoInference<K>>): ExpiringCache<K, V> {
    const empty = ExpiringCache.empty<K, V>(options);
    return foldEntries('ExpiringCache.from', empty, entries, (cache, key, value) => cache.set(key, value));
  }

  /** A cache of an object's own enumerable string keys. O(n log n). */
  static fromObject<V>(object: Readonly<Record<string, V>>, options: CacheOptions<string>): ExpiringCache<string, V> {
    return ExpiringCache.from(objectEntries<V>('ExpiringCache.fromObject', object), options);
  }

  get [Symbol.toStringTag](): 'ExpiringCache' {
    return 'ExpiringCache';
  }

  indexOf(key: K): number {
    const lease = this.index.get(key);
    return lease ? search(this.list, lease, byExpiry) : -1;
  }

  /** The time at which `key` expires, or undefined if it is absent. O(log n). */
  expiresAt(key: K): number | undefined {
    return this.index.get(key)?.expiresAt;
  }

  /** A cache in which `key` has `value` for `ttl` from this snapshot's time. O(log n). */
  set(key: K, value: V, options: LifeOptions = {}): ExpiringCache<K, V> {
    if (!isObject(options)) throw expected('ExpiringCache.set', 'options such as { ttl }', options);
    const { ttl = this.ttl } = options as LifeOptions;
    const expiresAt = this.time + checkTime('set', 'ttl', ttl);
    const old = this.index.get(key);
    if (old?.expiresAt === expiresAt && old.ttl === ttl && Object.is(old.value, value)) return this;
    key = old ? old.key : storedKey(key, this.equivalence);
    return this.delete(key).admit({ key, value, expiresAt, ttl, label: Infinity });
  }

  /** Starts the life of `key` again, with the ttl that it was set with. An absent key is no change. O(log n). */
  touch(key: K): ExpiringCache<K, V> {
    const lease = this.index.get(key);
    return lease ? this.set(key, lease.value, { ttl: lease.ttl }) : this;
  }

  /** A cache without `key`. O(log n). */
  delete(key: K): ExpiringCache<K, V> {
    const place = this.indexOf(key);
    return place < 0 ? this : new ExpiringCache(this.list.remove(place), this.index.delete(key), this.time, this);
  }

  /** The snapshot at `time`, without the `m` entries that expire by then. An earlier time is no change. O(m log n). */
  advanceTo(time: number): ExpiringCache<K, V> {
    if (checkTime('advanceTo', 'time', time) <= this.time) return this;
    const { list, index } = this;
    const expired: Lease<K, V>[] = [];
    list.scan((lease) => lease.expiresAt > time || !expired.push(lease), true);
    return new ExpiringCache(list.slice(expired.length), index.deleteAll(expired.map(keyOf)), time, this);
  }

  /** An empty cache with the same time and options. O(1). */
  clear(): ExpiringCache<K, V> {
    return this.size ? new ExpiringCache<K, V>(NO_ENTRIES, this.index.clear(), this.time, this) : this;
  }

  /** @internal */
  entryFor(key: K): Entry<K, V> | undefined {
    return this.index.get(key);
  }

  /** @internal */
  override sameContents(other: this): boolean {
    const alike = this.time === other.time && this.ttl === other.ttl && this.maxSize === other.maxSize;
    return alike && super.sameContents(other);
  }

  /** @internal */
  override sameEntry(ours: Lease<K, V>, theirs: Lease<K, V>): boolean {
    return ours.expiresAt === theirs.expiresAt && ours.ttl === theirs.ttl && super.sameEntry(ours, theirs);
  }

  /** @internal Adds a key that is absent. If its label is Infinity or is taken, it goes after those it ties with. */
  admit(lease: Lease<K, V>): ExpiringCache<K, V> {
    const { list, size } = this;
    const place = ~search(list, lease, byExpiry);
    if (place < 0) return this.admit({ ...lease, label: Infinity });
    if (lease.expiresAt <= this.time || (size === this.maxSize && place === 0)) return this;
    if (lease.label === Infinity) {
      const before = list.get(place - 1);
      lease = { ...lease, label: before?.expiresAt === lease.expiresAt ? before.label + 1 : 0 };
    }
    const grown = place === size ? list.push(lease) : list.insert(place, lease);
    const next = new ExpiringCache(grown, this.index.set(lease.key, lease), this.time, this);
    return size < this.maxSize ? next : next.delete(list.first()!.key);
  }

  /** @internal */
  unwrap(): { time: number; entries: HashMap<K, Lease<K, V>> } {
    return { time: this.time, entries: this.index };
  }

  /** @internal */
  rewrap({ time, entries }: ReturnType<this['unwrap']>): ExpiringCache<K, V> {
    let kept: ExpiringCache<K, V> = this;
    for (const [key] of entries.unshared(this.index)) kept = kept.delete(key);
    // By way of the earliest time, so that a patch can also turn the clock back.
    kept = new ExpiringCache(kept.list, kept.index, -Infinity, this).advanceTo(time);
    for (const [key, { value, expiresAt, ttl, label }] of this.index.unshared(entries)) {
      checkTime('set', 'ttl', ttl);
      checkRange('ExpiringCache.set', label, 2 ** 52);
      if (expiresAt !== Infinity) checkTime('set', 'time', expiresAt);
      kept = kept.admit({ key, value, expiresAt, ttl, label });
    }
    return kept;
  }
}
