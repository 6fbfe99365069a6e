// A mutable model of a state. Plain data is its own model, and a Box stands for each of our collections.
import * as p from 'perdure';

const DERIVES =
  'filter map mapValues flatMap slice range pick concat union intersection difference symmetricDifference sum';

/** A collection whose updates change it in place. In the model of `edit`, those that derive give a new Box. */
export class Box {
  constructor(held) {
    this.held = held;
  }

  get size() {
    return this.held.size;
  }

  call(name, args, isEdit) {
    const result = this.now()[name](...args);
    if (!p.isCollection(result)) return result;
    if (isEdit && DERIVES.split(' ').includes(name)) return new Box(result);
    this.held = result;
    return undefined;
  }

  /** A set that goes by its members' ids is built again, since they may have been edited. */
  now() {
    if (this.held instanceof p.SortedSet || this.held.equivalence) this.held = this.held.clear().addAll([...this.held]);
    return this.held;
  }
}

export class Marked {
  static [Symbol.for('immer-draftable')] = true;
}

export class Registry extends Map {
  set(key, value) {
    return super.set(key, value);
  }
}

const keyed = (items) => items.map((item, i) => [i, item]);
const grouped = (items) => items.map((item, i) => [i % 2, item]);
const idOf = (record) => record.id;

/** How to make each container from values. Those whose values must be records come last. */
export const MAKERS = {
  Array: (items) => items,
  Object: (items) => Object.fromEntries(keyed(items)),
  Marked: (items) => Object.assign(new Marked(), items),
  Map: (items) => new Map(keyed(items)),
  Registry: (items) => new Registry(keyed(items)),
  Vector: (items) => p.Vector.from(items),
  BoundedQueue: (items) => p.BoundedQueue.from(items, 5),
  HashMap: (items) => p.HashMap.from(keyed(items)),
  OrderedMap: (items) => p.OrderedMap.from(keyed(items)),
  SortedMap: (items) => p.SortedMap.from(keyed(items)),
  FixedMap: (items) => p.FixedMap.from(keyed(items)),
  ExpiringCache: (items) => p.ExpiringCache.from(keyed(items), { ttl: 5, time: 0 }),
  Multiset: (items) => p.Multiset.from(items.map((_, i) => i % 3)),
  LazyMap: (items) => p.LazyMap.from(items.keys(), String),
  Set: (items) => new Set(items),
  HashSet: (items) => p.HashSet.from(items),
  'HashSet by id': (items) => p.HashSet.from(items, { equivalence: p.by(idOf) }),
  OrderedSet: (items) => p.OrderedSet.from(items),
  'OrderedSet by id': (items) => p.OrderedSet.from(items, { equivalence: p.by(idOf) }),
  SortedSet: (items) => p.SortedSet.from(items, { compare: (a, b) => a.id - b.id }),
  BiMap: (items) => p.BiMap.from(keyed(items)),
  ListMultimap: (items) => p.ListMultimap.from(grouped(items)),
  SetMultimap: (items) => p.SetMultimap.from(grouped(items)),
};

export const takesOnlyRecords = (name) => /Set|BiMap|Multimap/.test(name);
export const isContainer = (value) => typeof value === 'object' && value !== null;

/** The name of the class of a value, a model or a draft. */
export function nameOf(value) {
  const real = value instanceof Box ? value.held : value;
  return real instanceof Registry
    ? 'Registry'
    : (real[Symbol.toStringTag]?.replace(' draft', '') ?? real.constructor.name);
}

/** What is in a value, a model or a draft, as `[key, item]`. In a set or a list, the key is the item or its index. */
export function entriesOf(value) {
  const real = value instanceof Box ? value.now() : value;
  if (typeof real.entries === 'function') return [...real.entries()];
  return Symbol.iterator in real ? keyed([...real]) : Object.entries(real);
}

/** The contents as text. Where the order goes by identity, or by when a value was written, it is sorted. */
export function textOf(value) {
  if (!isContainer(value)) return String(value);
  const name = nameOf(value);
  const parts = entriesOf(value).map(([key, item]) => (isContainer(key) ? '' : `${key}:`) + textOf(item));
  return `${name}(${/Hash|Multi|Cache/.test(name) ? parts.sort() : parts})`;
}

/** A model of a real value. An object that is in two places becomes two, as it does in a draft. */
export function modelOf(value) {
  if (!isContainer(value)) return value;
  const name = nameOf(value);
  const entries = entriesOf(value).map(([key, item]) => [key, modelOf(item)]);
  const items = entries.map(([, item]) => item);
  if (name === 'Array') return items;
  if (name === 'Set') return new Set(items);
  if (value instanceof Map) return new value.constructor(entries);
  if (!p.isCollection(value)) return Object.assign(new value.constructor(), Object.fromEntries(entries));
  if (name === 'Multiset' || name === 'LazyMap') return new Box(value);
  if (name.endsWith('Multimap')) return new Box(value.constructor.from(entries));
  if (name.endsWith('Set')) return new Box(value.clear().addAll(items));
  if (value.push) return new Box(value.clear().push(...items));
  return new Box(entries.reduce((map, [key, item]) => map.set(key, item), value));
}

export function reaches(model, part) {
  return model === part || (isContainer(model) && entriesOf(model).some(([, item]) => reaches(item, part)));
}
