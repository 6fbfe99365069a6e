import { arePrimitive, CALLBACKS, entriesOf, traverse, useList, useMap, useSet } from './workload.js';

function useMultimap(Kind, keys) {
  let map = Kind.empty();
  for (const [key, value] of entriesOf(keys)) map = map.add(key, value).add(key, key);
  for (const key of keys) map.get(key);
  Array.from(map);
  for (const key of keys) map = map.remove(key, key).delete(key);
}

// The kinds that are not made and edited like a plain map, set or list.
const SPECIAL = {
  SortedMap: (Kind, keys) => useMap((entries) => Kind.from(entries, orderOf(keys)), keys),
  SortedSet: (Kind, keys) => useSet((items) => Kind.from(items, orderOf(keys)), keys),
  ListMultimap: useMultimap,
  SetMultimap: useMultimap,
  BiMap(Kind, keys) {
    let map = Kind.empty();
    for (const [key, value] of entriesOf(keys)) map = map.set(key, value);
    Array.from(map.inverse());
    for (const key of keys) map = map.delete(map.getKey(key));
  },
  FixedMap(Kind, keys) {
    let map = Kind.from(entriesOf(keys));
    for (const key of keys) map = map.set(key, [map.get(key)]);
    traverse(map);
  },
  LazyMap(Kind, keys) {
    for (const compute of CALLBACKS) Array.from(Kind.from(keys, compute));
  },
  ExpiringCache(Kind, keys) {
    let cache = Kind.empty({ ttl: 50, time: 0 });
    for (const [time, key] of keys.entries()) cache = cache.advanceTo(time).set(key, time);
    for (const key of keys) cache.get(key);
    Array.from(cache);
  },
  LiveCache(Kind, keys) {
    let now = 0;
    const cache = new Kind({ ttl: 50, clock: () => now++ });
    for (const key of keys) cache.set(key, cache.get(key));
  },
  BoundedQueue(Kind, items) {
    let queue = Kind.empty(64);
    for (const item of items) queue = queue.push(item);
    Array.from(queue.shift());
  },
};

function orderOf(keys) {
  return arePrimitive(keys) ? undefined : { compare: (a, b) => a.compare?.(b) ?? a.id - b.id };
}

function useByShape(Kind, keys) {
  const from = (items) => Kind.from(items);
  if ('push' in Kind.prototype) useList(from, keys);
  else if ('set' in Kind.prototype) useMap(from, keys);
  else if ('add' in Kind.prototype) useSet(from, keys);
}

/** Goes by what the build exports, so that a new kind is included without being listed. */
export function usePerdure(perdure, keys) {
  for (const [name, Kind] of Object.entries(perdure)) {
    if (Object.hasOwn(SPECIAL, name)) SPECIAL[name](Kind, keys);
    else if (typeof Kind.from === 'function' && Kind.prototype) useByShape(Kind, keys);
  }
  const equivalence = typeof keys[0] === 'string' ? perdure.caseInsensitive : perdure.structural;
  useMap((entries) => perdure.HashMap.from(entries, { equivalence }), keys);
}
