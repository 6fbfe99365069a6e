// The types of `Seq.to`. The compiler cannot apply a generic `from` that is passed as a value, so a table does.
import type { HashOptions } from '../../equality/equality.js';
import type { HashMap } from '../../collections/core/hash-map.js';
import type { HashSet } from '../../collections/core/hash-set.js';
import type { Vector } from '../../collections/core/vector.js';
import type { BiMap } from '../../collections/constrained/bi-map.js';
import type { BoundedQueue } from '../../collections/constrained/bounded-queue.js';
import type { CacheOptions, ExpiringCache } from '../../collections/caches/expiring-cache.js';
import type { FixedMap } from '../../collections/constrained/fixed-map.js';
import type { ListMultimap } from '../../collections/multi/list-multimap.js';
import type { Multiset } from '../../collections/multi/multiset.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import type { PairOptions } from '../../collections/common/pair-options.js';
import type { SetMultimap } from '../../collections/multi/set-multimap.js';
import type { SortedMap, SortOptions } from '../../collections/sorted/sorted-map.js';
import type { SortedSet } from '../../collections/sorted/sorted-set.js';

/** One of our classes, known by the tag of its instances. */
export interface Tagged<Tag> {
  readonly prototype: { readonly [Symbol.toStringTag]: Tag };
}

/** What a kind's `from` returns, and the arguments that it takes after the items. */
interface Target<C, Options extends unknown[]> {
  collection: C;
  options: Options;
}

/** The kinds that are made from items, by their tags. */
export interface ItemTargets<T> {
  Vector: Target<Vector<T>, []>;
  HashSet: Target<HashSet<T>, [options?: HashOptions<T>]>;
  OrderedSet: Target<OrderedSet<T>, [options?: HashOptions<T>]>;
  SortedSet: Target<SortedSet<T>, [options?: SortOptions<T>]>;
  Multiset: Target<Multiset<T>, [options?: HashOptions<T>]>;
  BoundedQueue: Target<BoundedQueue<T>, [capacity: number]>;
}

/** The kinds that are made from `[key, value]` pairs, by their tags. */
export interface EntryTargets<K, V> {
  HashMap: Target<HashMap<K, V>, [options?: HashOptions<K>]>;
  OrderedMap: Target<OrderedMap<K, V>, [options?: HashOptions<K>]>;
  SortedMap: Target<SortedMap<K, V>, [options?: SortOptions<K>]>;
  FixedMap: Target<FixedMap<K, V>, [options?: HashOptions<K>]>;
  BiMap: Target<BiMap<K, V>, [options?: PairOptions<K, V>]>;
  ListMultimap: Target<ListMultimap<K, V>, [options?: PairOptions<K, V>]>;
  SetMultimap: Target<SetMultimap<K, V>, [options?: PairOptions<K, V>]>;
  ExpiringCache: Target<ExpiringCache<K, V>, [options: CacheOptions<K>]>;
}

/** Any other class: one with a static `from`, or whose constructor takes an iterable. */
export type Maker<T, C> = { from(items: Iterable<T>): C } | (new (items: Iterable<T>) => C);

/** What `Seq.to` looks for at run time, whichever of these it was given. */
export interface AnyMaker {
  from?(items: Iterable<unknown>, options: unknown): unknown;
  new (items: Iterable<unknown>): unknown;
}

/** An instance of a kind in one of the tables above. */
type Listed = { readonly [Symbol.toStringTag]: keyof ItemTargets<never> | keyof EntryTargets<never, never> };

/** Rules out our classes and Map itself, so that their misuse is an error and not a collection of `unknown`. */
export type Unlisted<C> = C extends Listed ? never : Map<never, never> extends C ? never : unknown;
