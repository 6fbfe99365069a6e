// The adapters of the `whole` suite. Each library has one for each of our kinds that it can stand in for.
import { setAll } from '../support/map-rows.js';

const common = {
  filter: (collection, test) => collection.filter(test),
  reduce: (collection, step, initial) => collection.reduce(step, initial),
  equals: (a, b) => a.equals(b),
};

const lists = {
  ...common,
  toArray: (items) => items.toArray(),
  reverse: (items) => items.reverse(),
  map: (items, change) => items.map(change),
  indexOf: (items, item) => items.indexOf(item),
  sortBy: (items, keyOf) => items.sortBy(keyOf),
};

const maps = { ...common, mapValues: (map, change) => map.mapValues(change), merge: (a, b) => a.merge(b) };

const sets = {
  ...common,
  union: (a, b) => a.union(b),
  intersection: (a, b) => a.intersection(b),
  difference: (a, b) => a.difference(b),
};

export const perdure = ({ Vector, HashMap, OrderedMap, SortedMap, HashSet, fromPlain, toPlain }) => ({
  Vector: { ...lists, from: (items) => Vector.from(items) },
  HashMap: { ...maps, from: (entries) => HashMap.from(entries) },
  OrderedMap: { ...maps, from: (entries) => OrderedMap.from(entries) },
  SortedMap: { ...maps, from: (entries) => SortedMap.from(entries) },
  HashSet: { ...sets, from: (keys) => HashSet.from(keys) },
  plain: { fromPlain, toPlain },
});

export function immutable({ List, Map, OrderedMap, Set, fromJS }) {
  const mapOf = (empty) => ({
    ...maps,
    from: (entries) => empty.withMutations((map) => setAll(map, entries)),
    mapValues: (map, change) => map.map(change),
  });
  return {
    Vector: { ...lists, from: (items) => List(items) },
    HashMap: mapOf(Map()),
    OrderedMap: mapOf(OrderedMap()),
    HashSet: {
      ...sets,
      from: (keys) => Set(keys),
      intersection: (a, b) => a.intersect(b),
      difference: (a, b) => a.subtract(b),
    },
    plain: { fromPlain: (value) => fromJS(value), toPlain: (value) => value.toJS() },
  };
}

export const list = (L) => ({
  Vector: {
    from: L.from,
    toArray: L.toArray,
    reverse: L.reverse,
    equals: L.equals,
    map: (items, change) => L.map(change, items),
    filter: (items, test) => L.filter(test, items),
    indexOf: (items, item) => L.indexOf(item, items),
    reduce: (items, step, initial) => L.foldl(step, initial, items),
    sortBy: (items, keyOf) => L.sortBy(keyOf, items),
  },
});

/** It has no `equals`. Its OrderedMap is sorted. */
export function seedtactics({ HashMap, HashSet, OrderedMap }) {
  const mapOf = (from, fold) => ({
    ...maps,
    from,
    merge: (a, b) => a.union(b),

    reduce: (map, step, initial) => fold(map, (total, _key, value) => step(total, value), initial),
    equals: (a, b) => a.size === b.size && fold(a, (same, key, value) => same && b.get(key) === value, true),
  });
  return {
    HashMap: {
      ...mapOf(
        (entries) => HashMap.from(entries),
        (map, step, initial) => map.fold(step, initial),
      ),
      // This walks the two tries together, and drops each entry that is in both.
      equals: (a, b) =>
        a.size === b.size && a.adjust(b, (ours, theirs) => (ours === theirs ? undefined : 0)).size === 0,
    },
    SortedMap: mapOf(
      (entries) => OrderedMap.from(entries),
      (map, step, initial) => map.foldl(step, initial),
    ),
    HashSet: {
      ...sets,
      from: (keys) => HashSet.from(keys),
      equals: (a, b) => a.size === b.size && a.difference(b).size === 0,
    },
  };
}

function filled(target, source, add) {
  source.forEach(add);
  return target;
}

/** Each operation makes a new collection, as ours do. Those of Set are written out, because Node 20 lacks them. */
export function native() {
  const setFilter = (set, test, kept = new Set()) => filled(kept, set, (key) => test(key) && kept.add(key));
  const map = {
    from: (entries) => new Map(entries),
    mapValues: (old, change, next = new Map()) => filled(next, old, (value, key) => next.set(key, change(value))),
    filter: (old, test, next = new Map()) => filled(next, old, (value, key) => test(value) && next.set(key, value)),
    merge: (a, b, next = new Map(a)) => filled(next, b, (value, key) => next.set(key, value)),
    reduce(old, step, initial) {
      let total = initial;
      for (const value of old.values()) total = step(total, value);
      return total;
    },
    equals(a, b) {
      for (const [key, value] of a) if (b.get(key) !== value) return false;
      return a.size === b.size;
    },
  };
  return {
    Vector: {
      ...lists,
      from: (items) => items.slice(),
      toArray: (items) => items.slice(),
      reverse: (items) => items.toReversed(),
      sortBy: (items, keyOf) => items.toSorted((a, b) => keyOf(a) - keyOf(b)),
      equals: (a, b) => a.length === b.length && a.every((item, i) => item === b[i]),
    },
    HashMap: map,
    OrderedMap: map,
    HashSet: {
      from: (keys) => new Set(keys),
      filter: setFilter,
      union: (a, b, next = new Set(a)) => filled(next, b, (key) => next.add(key)),
      intersection: (a, b) => setFilter(a, (key) => b.has(key)),
      difference: (a, b) => setFilter(a, (key) => !b.has(key)),
      equals(a, b) {
        for (const key of a) if (!b.has(key)) return false;
        return a.size === b.size;
      },
    },
  };
}
