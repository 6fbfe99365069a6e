import type { HashMap } from '../../collections/core/hash-map.js';
import type { Vector } from '../../collections/core/vector.js';
import type { Multiset } from '../../collections/multi/multiset.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { Comparator } from '../../equality/compare.js';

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

  /**
   * Gives a HashMap from each group's key to the map of its entries, or else to the result of the view that `each`
   * makes of the group. No group is empty. O(log n).
   */
  groupBy<G>(keyOf: (value: V, key: K) => G): MapView<S, G, MapOf<Kind, K, V>>;
  groupBy<G, R>(keyOf: (value: V, key: K) => G, each: (group: MapView<S, K, V, Kind>) => View<S, R>): MapView<S, G, R>;

  /**
   * Gives a Vector of `[key, value]`, sorted by what `keyOf` gives. The order is that of `compare`, or else the natural
   * one with undefined last. Ties go by the entries' keys. O(log n).
   */
  sortBy<T>(keyOf: (value: V, key: K) => T, compare?: Comparator<T>): View<S, Vector<readonly [key: K, value: V]>>;

  /** Gives a Multiset that counts the entries by what `keyOf` gives. O(log n). */
  countBy<G>(keyOf: (value: V, key: K) => G): View<S, Multiset<G>>;

  /** Gives the sum of what `valueOf` gives. It is exact until one final rounding, so it does not drift. O(1). */
  sum(valueOf: (value: V, key: K) => number): View<S, number>;

  /**
   * Gives the total that `add` makes of all the entries, starting from `initial`. `remove` must undo `add`, and the
   * order of the entries must not matter. O(1).
   */
  fold<T>(initial: T, add: (total: T, value: V, key: K) => T, remove: (total: T, value: V, key: K) => T): View<S, T>;
}
