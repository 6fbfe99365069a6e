import type { HashMap } from '../../collections/core/hash-map.js';
import type { Vector } from '../../collections/core/vector.js';
import type { Multiset } from '../../collections/multi/multiset.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { Comparator } from '../../equality/compare.js';
import type { HashOptions, NoInference } from '../../equality/equality.js';

/** A function from a state to something that is derived from it. */
export type View<S, R> = (state: S) => R;

/** The names of the maps that a view can follow. */
export type MapKind = 'HashMap' | 'OrderedMap' | 'SortedMap';

/** The map of the kind that is named `Kind`. */
export type MapOf<Kind extends MapKind, K, V> = {
  HashMap: HashMap<K, V>;
  OrderedMap: OrderedMap<K, V>;
  SortedMap: SortedMap<K, V>;
}[Kind];

/** A map from which the compiler can tell the keys, the values and the kind. */
export interface TaggedMap<Kind extends MapKind, K, V> {
  readonly [Symbol.toStringTag]: Kind;
  entries(): Iterable<[K, V]>;
}

/**
 * A view whose result is a map. Call it with a state to get the result. Each method gives a further view, and leaves
 * this one as it is. Callbacks must be pure. A cost is for one entry that changed since the last call.
 */
export interface MapView<S, K, V, Kind extends MapKind = 'HashMap'> {
  (state: S): MapOf<Kind, K, V>;

  /** Keeps the entries that pass `test`, in a map of the same kind and order. O(log n). */
  filter<U extends V>(test: (value: V, key: K) => value is U): MapView<S, K, U, Kind>;
  filter(test: (value: V, key: K) => unknown): MapView<S, K, V, Kind>;

  /** Replaces each value with what `change` makes of it, in a map of the same kind and order. O(log n). */
  mapValues<U>(change: (value: V, key: K) => U): MapView<S, K, U, Kind>;

  /**
   * Replaces each value with `[value, match]`. The match is what `other` has at the key that `keyOf` gives, or
   * undefined. O(log n) for each pair that changes.
   */
  join<J, M>(
    other: View<S, TaggedMap<MapKind, J, M>>,
    keyOf: (value: V, key: K) => J | null | undefined,
  ): MapView<S, K, readonly [value: V, match: M | undefined], Kind>;

  /** Gives the entries of both maps, as the map's own `merge` does. `other` wins a key that both have. O(log n). */
  merge<J, W>(other: View<S, TaggedMap<MapKind, J, W>>): MapView<S, K | J, V | W, Kind>;

  /**
   * @deprecated Arrays compare by identity, so each would make a group of its own. For a group for each element, use
   * `groupByEach`. To compare whole arrays, pass `{ equivalence: structural }`.
   */
  groupBy<G extends readonly unknown[]>(keyOf: (value: V, key: K) => G): MapView<S, G, MapOf<Kind, K, V>>;
  /** @deprecated Arrays compare by identity. Use `groupByEach`, or pass `{ equivalence: structural }`. */
  groupBy<G extends readonly unknown[], R>(
    keyOf: (value: V, key: K) => G,
    each: (group: MapView<S, K, V, Kind>) => View<S, R>,
  ): MapView<S, G, R>;
  /**
   * Gives a HashMap from each group's key to the map of its entries, or else to the result of the view that `each`
   * makes of the group. No group is empty. O(log n).
   */
  groupBy<G>(keyOf: (value: V, key: K) => G, options?: HashOptions<NoInference<G>>): MapView<S, G, MapOf<Kind, K, V>>;
  groupBy<G, R>(
    keyOf: (value: V, key: K) => G,
    each: (group: MapView<S, K, V, Kind>) => View<S, R>,
    options?: HashOptions<NoInference<G>>,
  ): MapView<S, G, R>;

  /** Like `groupBy`, with the entry in the group of each of the `m` keys that `keysOf` yields. O(m log n). */
  groupByEach<G>(
    keysOf: (value: V, key: K) => Iterable<G> & object,
    options?: HashOptions<NoInference<G>>,
  ): MapView<S, G, MapOf<Kind, K, V>>;
  groupByEach<G, R>(
    keysOf: (value: V, key: K) => Iterable<G> & object,
    each: (group: MapView<S, K, V, Kind>) => View<S, R>,
    options?: HashOptions<NoInference<G>>,
  ): MapView<S, G, R>;

  /**
   * Gives a Vector of `[key, value]`, sorted by what `keyOf` gives. Without `compare`, it takes the keys that a Vector's
   * `sortBy` does. Ties go by the entries' keys. O(log n).
   */
  sortBy<T>(keyOf: (value: V, key: K) => T, compare?: Comparator<T>): ListView<S, readonly [key: K, value: V]>;

  /** Gives a Vector of `[key, value]` in the map's own order. A HashMap has no order, so use `sortBy` there. O(log n). */
  entries(this: View<S, TaggedMap<'OrderedMap' | 'SortedMap', K, V>>): ListView<S, readonly [key: K, value: V]>;

  /** Gives a Multiset that counts the entries by what `keyOf` gives. O(log n). */
  countBy<G>(keyOf: (value: V, key: K) => G, options?: HashOptions<NoInference<G>>): View<S, Multiset<G>>;

  /** Gives the number of entries. O(1). */
  count(): View<S, number>;

  /** Gives the least of what `valueOf` gives, skipping null and undefined, or undefined if nothing is left. O(log n). */
  min<T extends number | bigint | string | Date>(
    valueOf: (value: V, key: K) => T | null | undefined,
  ): View<S, T | undefined>;

  /** Like `min`, for the greatest. O(log n). */
  max<T extends number | bigint | string | Date>(
    valueOf: (value: V, key: K) => T | null | undefined,
  ): View<S, T | undefined>;

  /** Gives the sum of what `valueOf` gives. It is exact until one final rounding, so it does not drift. O(1). */
  sum(valueOf: (value: V, key: K) => number): View<S, number>;

  /**
   * Gives the total that `add` makes of all the entries, starting from `initial`. `remove` must undo `add`, and the
   * order of the entries must not matter. O(1).
   */
  fold<T>(initial: T, add: (total: T, value: V, key: K) => T, remove: (total: T, value: V, key: K) => T): View<S, T>;
}

/**
 * A view whose result is a Vector. Call it with a state to get the result. Each method gives a further view, and leaves
 * this one as it is. Callbacks must be pure. A cost is for one element that changed since the last call.
 */
export interface ListView<S, T> {
  (state: S): Vector<T>;

  /** Keeps the elements that pass `test`. Read through a `slice`, it goes only as far as that needs. O(log n). */
  filter<U extends T>(test: (element: T) => element is U): ListView<S, U>;
  filter(test: (element: T) => unknown): ListView<S, T>;

  /** Replaces each element with what `change` makes of it. O(log n). */
  map<U>(change: (element: T) => U): ListView<S, U>;

  /** Keeps the elements from `start` up to `end`. A negative position counts from the end. O(log n). */
  slice(start?: number, end?: number): ListView<S, T>;
}
