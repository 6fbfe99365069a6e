/*
 * A FixedMap's keys never change, so all its versions share one map from key to position, and an update writes only
 * the list. The shape `S` exists only for the compiler, which is why the methods that give or take it need a cast.
 */
import { callback, objectEntries } from '../../base/checks.js';
import { type KeyedKind, type Kind, KIND, type SameKey } from '../../protocol/kind.js';
import type { Visitor } from '../common/collection.js';
import { type HashOptions, keyingOf, type NoInference } from '../../equality/equality.js';
import { mapReading, refusing } from '../common/kinds.js';
import { HashMap } from '../core/hash-map.js';
import type { Vector } from '../core/vector.js';
import { UnknownKeyError } from '../common/errors.js';
import { foldEntries } from '../common/fold-entries.js';
import { type Entry, newEntry } from '../indexed/entry.js';
import { IndexedMap } from '../indexed/indexed-map.js';
import { INDEXED_MAP_KIND, MAP_POSITIONS } from '../indexed/kinds.js';
import { OrderedMap } from '../ordered/ordered-map.js';

/** The type of the value for the key `Q`, where the shape `S` gives one, and otherwise `V`. */
export type FieldOf<S, Q, V> = Q extends keyof S ? S[Q] : V;

/** An entry whose value has the type that the shape gives to its key. */
type Pair<S, K, V> = K extends unknown ? readonly [K, FieldOf<S, K, V>] : never;

/** Among this many string keys, comparing each is quicker than hashing one. */
const FEW_KEYS = 16;

/** A persistent map whose keys, and their order, never change. The shape `S` can give each key its own type. */
export class FixedMap<K, V, S = unknown> extends IndexedMap<K, V> {
  /** @internal Each key's position. All versions share it. */
  readonly slots: HashMap<K, number>;

  private constructor(list: Vector<Entry<K, V>>, slots: HashMap<K, number>) {
    super(list);
    this.slots = slots;
    this.equivalence = slots.equivalence;
  }

  /** Returns a map of `[key, value]` pairs. Their keys are the only ones that it will ever have. O(n log n). */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: HashOptions<NoInference<K>>): FixedMap<K, V> {
    const equivalence = keyingOf('FixedMap.from', options);
    // An OrderedMap settles the keys that repeat.
    const { list } = OrderedMap.empty<K, V>({ equivalence }).putAll('FixedMap.from', entries);
    const positions = Array.from(list, ({ key }, slot): [K, number] => [key, slot]);
    return new FixedMap(list, HashMap.from(positions, { equivalence }));
  }

  /**
   * Returns a map of an object's own enumerable properties that have string keys. Each key keeps the type of its
   * property. O(n log n).
   */
  static fromObject<S extends object>(
    object: S,
    options?: HashOptions<string>,
  ): FixedMap<keyof S & string, S[keyof S & string], S> {
    return FixedMap.from(objectEntries('FixedMap.fromObject', object), options) as never;
  }

  get [Symbol.toStringTag](): 'FixedMap' {
    return 'FixedMap';
  }

  /** @internal */
  get [KIND](): Kind {
    return FIXED_MAP;
  }

  /** Returns the value for `key`. As in any map, an unknown key gives `fallback` and does not throw. O(log n). */
  override get<Q extends K>(key: Q): string extends K ? V | undefined : FieldOf<S, Q, V | undefined>;
  override get(key: K): V | undefined;
  override get<F>(key: K, fallback: F): V | F;
  override get(key: K, fallback?: unknown): unknown {
    const { list } = this;
    // For speed, a few string keys are compared one by one, straight from the list's only leaf.
    if (typeof key === 'string' && list.size <= FEW_KEYS && this.equivalence === undefined && list.tree.shift === 0) {
      for (const item of list.tree.root as Entry<K, V>[]) {
        if (item.key === key) return item.value;
      }
    }
    const slot = this.slots.get(key);
    return slot === undefined ? fallback : list.get(slot)!.value;
  }

  indexOf(key: K): number {
    return this.slots.get(key, -1);
  }

  /** Returns a map in which `key` has `value`. Throws UnknownKeyError if the map has no such key. O(log n). */
  set<Q extends K>(key: Q, value: FieldOf<S, Q, V>): this {
    return this.setSlot(this.requireSlot('FixedMap.set', key), value);
  }

  /**
   * Returns a map in which `key` has the value that `change` makes of its old one. Throws UnknownKeyError if the map
   * has no such key. O(log n).
   */
  update<Q extends K>(key: Q, change: (value: FieldOf<S, Q, V>) => FieldOf<S, Q, V>): this {
    const slot = this.requireSlot('FixedMap.update', key);
    callback('FixedMap.update', change);
    const old = this.list.get(slot)!.value as FieldOf<S, Q, V>;
    return this.setSlot(slot, change(old));
  }

  /** Like `update`, but for a key that is absent it returns this map. O(log n). */
  updateExisting<Q extends K>(key: Q, change: (value: FieldOf<S, Q, V>) => FieldOf<S, Q, V>): this {
    callback('updateExisting', change);
    return this.has(key) ? this.update(key, change) : this;
  }

  /**
   * Returns a map in which each of the `m` entries has been set in turn. Throws UnknownKeyError for a key that the map
   * does not have. O(m log n).
   */
  setAll(entries: Iterable<Pair<S, K, V>>): this {
    const operation = 'FixedMap.setAll';
    const pairs = entries as Iterable<readonly [K, unknown]>;
    return foldEntries(operation, this, pairs, (map, key, value) =>
      map.setSlot(map.requireSlot(operation, key), value),
    );
  }

  /** Returns a map with the same keys, and the values that `change` gives. O(n). */
  mapValues<U>(change: Visitor<K, V, this, U>): FixedMap<K, U, unknown extends S ? unknown : { [Q in keyof S]: U }> {
    const list = this.listWithValues(change);
    const result = Object.is(list, this.list) ? this : new FixedMap(list, this.slots);
    return result as never;
  }

  /** Returns the entries as a frozen object, so that they can be read with dot notation. O(n). */
  asObject(): Readonly<unknown extends S ? Record<K & PropertyKey, V> : S> {
    return Object.freeze(this.toObject()) as never;
  }

  /** @internal */
  entryFor(key: K): Entry<K, V> | undefined {
    return this.list.get(this.indexOf(key));
  }

  /** @internal A map with `value` in the entry at `slot`. The caller's signature has checked the value's type. */
  setSlot(slot: number, value: unknown): this {
    const old = this.list.get(slot)!;
    if (Object.is(old.value, value)) return this;
    return new FixedMap(this.list.set(slot, newEntry(old.key, value as V)), this.slots) as this;
  }

  /** @internal The position of `key`. It throws if the map has no such key. */
  requireSlot(operation: string, key: K): number {
    const slot = this.slots.get(key);
    if (slot === undefined) throw new UnknownKeyError(operation, key);
    return slot;
  }
}

type AnyFixedMap = FixedMap<unknown, unknown>;

/** No edit changes the keys, so one map can become another only if they have the same ones, in the same order. */
function sameKeys(a: AnyFixedMap, b: AnyFixedMap, sameKey: SameKey): boolean {
  if (a.slots === b.slots) return true;
  return (
    a.size === b.size && b.list.every(({ key }, slot) => sameKey(a.list.get(slot)!.key, key, a.indexOf(key) === slot))
  );
}

const FIXED_MAP: KeyedKind<AnyFixedMap> = {
  ...mapReading('FixedMap'),
  ...INDEXED_MAP_KIND,
  set: (map, key, value) => map.set(key, value),
  delete: refusing('FixedMap', 'lose a key'),
  options: ({ equivalence }) => ({ equivalence }),
  compatible: sameKeys,
  positions: MAP_POSITIONS,
  parts: (map) => [map.list, map.slots],
};
