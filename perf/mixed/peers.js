import { arePrimitive, CALLBACKS, entriesOf, Point, REDUCERS, useList, useMap, useSet } from './workload.js';

function useDrafts(produce, keys) {
  let state = { byId: {}, items: [] };
  for (const [index, key] of keys.slice(0, 50).entries()) {
    state = produce(state, (draft) => {
      draft.byId[`id${index}`] = { key };
      draft.items.push(key);
    });
  }
}

export const peers = {
  immutable({ Map, OrderedMap, Set, OrderedSet, List, Record }, keys) {
    for (const from of [Map, OrderedMap]) useMap(from, keys);
    for (const from of [Set, OrderedSet]) useSet(from, keys);
    useList(List, keys);
    keys.reduce((record, key) => record.set('a', key).set('b', record.get('a')), Record({ a: 0, b: 0 })());
  },

  effect({ HashMap, HashSet, Equal }, keys) {
    let map = HashMap.empty();
    for (const [key, value] of entriesOf(keys)) map = HashMap.set(map, key, value);
    for (const callback of CALLBACKS) HashMap.forEach(HashMap.filter(HashMap.map(map, callback), callback), callback);
    for (const reducer of REDUCERS) HashMap.reduce(map, 0, reducer);
    for (const key of keys) map = HashMap.remove(HashMap.set(map, key, HashMap.get(map, key)), key);
    const set = HashSet.fromIterable(keys);
    const smaller = HashSet.remove(set, keys[0]);
    Equal.equals(HashSet.union(smaller, HashSet.difference(set, smaller)), set);
  },

  hamt_plus(hamt, keys) {
    let config;
    if (keys[0] instanceof Point) config = { hash: (key) => key.hashCode(), keyEq: (a, b) => a.equals(b) };
    else if (!arePrimitive(keys)) config = { hash: (key) => key.id };
    useMap((entries) => entries.reduce((map, [key, value]) => map.set(key, value), hamt.make(config)), keys);
  },

  mori(mori, given) {
    // Its value objects are its own collections.
    const keys = given.map((key) => (key instanceof Point ? mori.vector(key.x, key.y) : key));
    const sorted = arePrimitive(keys);
    const collections = [];
    for (let map of [mori.hashMap(), ...(sorted ? [mori.sortedMap()] : [])]) {
      for (const [key, value] of entriesOf(keys)) map = mori.assoc(map, key, value);
      for (const reducer of REDUCERS) mori.reduceKV(reducer, 0, map);
      for (const key of keys) map = mori.dissoc(mori.assoc(map, key, [mori.get(map, key)]), key);
    }
    for (const set of [mori.set(keys), ...(sorted ? [mori.sortedSet(...keys)] : [])]) {
      const smaller = mori.disj(set, keys[0]);
      mori.equals(mori.union(smaller, mori.difference(set, smaller)), set);
      collections.push(set);
    }
    let vector = keys.reduce((items, key) => mori.conj(items, key), mori.vector());
    for (const index of keys.keys()) vector = mori.assoc(vector, index, mori.nth(vector, 0));
    collections.push(mori.into(mori.pop(vector), mori.subvec(vector, 7, 70)), mori.queue(...keys));
    for (const collection of collections) {
      for (const callback of CALLBACKS) mori.each(mori.filter(callback, mori.map(callback, collection)), callback);
      for (const reducer of REDUCERS) mori.reduce(reducer, 0, collection);
    }
  },

  seedtactics({ HashMap, HashSet, OrderedMap, OrderedSet }, keys) {
    // It refuses keys that have no hash and compare methods.
    if (!arePrimitive(keys) && !(keys[0] instanceof Point)) return;
    for (const Kind of [HashMap, OrderedMap]) useMap((entries) => Kind.from(entries), keys);
    for (const Kind of [HashSet, OrderedSet]) useSet((items) => Kind.from(items), keys);
  },

  list(list, items) {
    let current = list.from(items);
    for (const item of items) current = list.prepend(item, list.append(item, current));
    for (const [index, item] of items.entries()) {
      current = list.insert(index + 1, item, list.update(index, list.nth(index + 1, current), current));
    }
    for (const callback of CALLBACKS) list.forEach(callback, list.filter(callback, list.map(callback, current)));
    for (const reducer of REDUCERS) list.foldl(reducer, 0, current);
    Array.from(list.concat(list.slice(7, -7, current), current));
    for (const index of items.keys()) current = list.tail(list.pop(list.remove(index, 1, current)));
  },

  'sorted-btree'({ BTree }, keys) {
    let tree = new BTree([], arePrimitive(keys) ? undefined : (a, b) => a.compare?.(b) ?? a.id - b.id);
    for (const [key, value] of entriesOf(keys)) tree = tree.with(key, value);
    for (const callback of CALLBACKS) tree.mapValues(callback).filter(callback).forEach(callback);
    Array.from(tree.entries());
    for (const key of keys) tree = tree.with(key, [tree.get(key)]).without(key);
  },

  immer: ({ produce }, keys) => useDrafts(produce, keys),
  mutative: ({ create }, keys) => useDrafts(create, keys),
};
