import { generate, randomKeys } from '../support/data.js';

const COUNT = 200;

/** A value object in the protocols of perdure, Immutable.js and seedtactics at once. */
export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  equals(other) {
    return other instanceof Point && this.compare(other) === 0;
  }

  compare(other) {
    return this.x - other.x || this.y - other.y;
  }

  hashCode() {
    return this.x * 31 + this.y;
  }

  hash() {
    return this.hashCode();
  }

  toString() {
    return `${this.x},${this.y}`;
  }
}

export const keySets = () => [
  randomKeys('string', COUNT),
  randomKeys('integer', COUNT),
  generate(COUNT, (i) => i + 0.5),
  generate(COUNT, (id) => ({ id })),
  generate(COUNT, (i) => new Point(i % 17, i)),
];

export const arePrimitive = (keys) => typeof keys[0] !== 'object';

// Separate literals, since closures of one literal count as one call target.
export const CALLBACKS = [
  (item) => item,
  (item) => typeof item,
  (item) => [item],
  (item) => ({ item }),
  (item) => item !== undefined,
  (item) => (typeof item === 'number' ? item / 3 : 0.5),
];

export const REDUCERS = [(count) => count + 1, (_, item) => item, (first) => first, (_, item) => [item], () => ''];

/** Values are distinct, as a BiMap needs, and of the keys' type. */
export const entriesOf = (keys) => keys.map((key, index) => [key, keys[keys.length - 1 - index]]);

/** Keeps the second half of the keys out of `from`, to add one at a time. */
export const halves = (items) => [items.slice(0, items.length / 2), items.slice(items.length / 2)];

export function traverse(collection) {
  // Most of these callbacks give results that have no order.
  const mapping = collection[Symbol.toStringTag] === 'SortedSet' ? [] : ['map'];
  for (const callback of CALLBACKS) {
    for (const name of ['forEach', ...mapping, 'mapValues', 'filter', 'some', 'every']) collection[name]?.(callback);
  }
  for (const reducer of REDUCERS) (collection.reduce ?? collection.fold)?.call(collection, reducer, 0);
  return Array.from(collection);
}

export function useMap(from, keys) {
  const [first, rest] = halves(entriesOf(keys));
  let map = from(first);
  for (const [key, value] of rest) map = map.set(key, value);
  for (const key of keys) if (map.has(key)) map.get(key);
  traverse(map);
  for (const [key] of first) map = map.set(key, { key });
  for (const key of keys) map = map.delete(key);
}

export function useSet(from, keys) {
  const [first, rest] = halves(keys);
  const base = from(first);
  let set = base;
  for (const key of rest) set = set.add(key);
  for (const name of ['union', 'intersection', 'intersect', 'difference', 'subtract', 'equals']) set[name]?.(base);
  traverse(set);
  for (const key of keys) if (set.has(key)) set = set.delete(key);
}

export function useList(from, items) {
  const [first, rest] = halves(items);
  let list = from(first);
  for (const item of rest) list = list.push(item).unshift(item);
  for (const [index, item] of first.entries()) list = list.set(index, list.get(index + 1)).insert(index + 1, item);
  traverse(list.slice(7, -7).concat(list));
  for (let index = 0; index < first.length; index++) list = list.remove(index).pop().shift();
}
