// The types of `Seq.to`. The compiler cannot apply a generic `from` that is passed as a value, so a table does.
import type { HashOptions } from '../base/equality.js';
import type { HashMap } from '../collections/hash-map.js';
import type { HashSet } from '../collections/hash-set.js';
import type { Vector } from '../collections/vector.js';
import type { BiMap } from '../variants/bi-map.js';
import type { BoundedQueue } from '../variants/bounded-queue.js';
import type { CacheOptions, ExpiringCache } from '../variants/expiring-cache.js';
import type { FixedMap } from '../variants/fixed-map.js';
import type { ListMultimap } from '../variants/list-multimap.js';
import type { Multiset } from '../variants/multiset.js';
import type { OrderedMap } from '../variants/ordered-map.js';
import type { OrderedSet } from '../variants/ordered-set.js';
import type { PairOptions } from '../variants/pair-options.js';
import type { SetMultimap } from '../variants/set-multimap.js';
import type { SortedMap, SortOptions } from '../variants/sorted-map.js';
import type { SortedSet } from '../variants/sorted-set.js';

/** One of our classes, known by the tag of its instances. */
export interface Tagged<Tag> {
  readonly prototype: { readonly [Symbol.toStringTag]: Tag };
}

/** For each kind made from items: the collection, and what its `from` takes after them. */
export interface ItemTargets<T> {
  Vector: [Vector<T>, []];
  HashSet: [HashSet<T>, [options?: HashOptions<T>]];
  OrderedSet: [OrderedSet<T>, [options?: HashOptions<T>]];
  SortedSet: [SortedSet<T>, [options?: SortOptions<T>]];
  Multiset: [Multiset<T>, [options?: HashOptions<T>]];
  BoundedQueue: [BoundedQueue<T>, [capacity: number]];
}

/** The same for each kind made from `[key, value]` pairs. */
export interface EntryTargets<K, V> {
  HashMap: [HashMap<K, V>, [options?: HashOptions<K>]];
  OrderedMap: [OrderedMap<K, V>, [options?: HashOptions<K>]];
  SortedMap: [SortedMap<K, V>, [options?: SortOptions<K>]];
  FixedMap: [FixedMap<K, V>, [options?: HashOptions<K>]];
  BiMap: [BiMap<K, V>, [options?: PairOptions<K, V>]];
  ListMultimap: [ListMultimap<K, V>, [options?: PairOptions<K, V>]];
  SetMultimap: [SetMultimap<K, V>, [options?: PairOptions<K, V>]];
  ExpiringCache: [ExpiringCache<K, V>, [options: CacheOptions<K>]];
}

/** Any other class: one with a static `from`, or whose constructor takes an iterable. */
export type Maker<T, C> = { from(items: Iterable<T>): C } | (new (items: Iterable<T>) => C);

type Listed = { readonly [Symbol.toStringTag]: keyof ItemTargets<never> | keyof EntryTargets<never, never> };

/** Rules out our classes and Map itself, so that their misuse is an error and not a collection of `unknown`. */
export type Unlisted<C> = C extends Listed ? never : Map<never, never> extends C ? never : unknown;
