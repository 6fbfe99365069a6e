// What the steps need of the three kinds of map.
import { expected } from '../../base/checks.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import type { ReadableMap } from '../../collections/common/readable-map.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { commonKind, holds } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';

export interface AnyMap<V = unknown> extends ReadableMap<unknown, V> {
  set(key: unknown, value: V): AnyMap<V>;
  delete(key: unknown): AnyMap<V>;
  setAll(entries: Iterable<readonly [unknown, V]>): AnyMap<V>;
  deleteAll(keys: Iterable<unknown>): AnyMap<V>;
  merge(other: AnyMap<V>): AnyMap<V>;
  clear<U = V>(): AnyMap<U>;
  filter(test: (value: V, key: unknown) => unknown): AnyMap<V>;
  mapValues<U>(change: (value: V, key: unknown) => U): AnyMap<U>;
}

/** A user's function of one entry. */
export type OfEntry<R = unknown> = (value: unknown, key: unknown) => R;

const MAP_NAMES: readonly unknown[] = ['HashMap', 'OrderedMap', 'SortedMap'];

export function isMap(value: unknown): value is AnyMap {
  return MAP_NAMES.includes(collectionKindOf(value)?.name);
}

export function checkMap(operation: string, value: unknown): AnyMap {
  if (isMap(value)) return value;
  throw expected(operation, 'a HashMap, an OrderedMap or a SortedMap', value);
}

/** A new `[key, value]` pair for each entry. This is quicker than the map's iterator. */
export function entriesOf(map: AnyMap): Pair[] {
  const entries = new Array<Pair>(map.size);
  let count = 0;
  map.forEach((value, key) => (entries[count++] = [key, value]));
  return entries;
}

/** Whether two maps have one kind and the same options, and the keys of one can be looked up in the other. */
export function haveLikeKeys(a: AnyMap, b: AnyMap): boolean {
  const kind = commonKind(a, b);
  if (kind?.name !== 'SortedMap' || kind.options!(a).compare || a.isEmpty() || b.isEmpty()) return kind !== undefined;
  // The natural order throws for keys of two types.
  return typeof a.keys().next().value === typeof b.keys().next().value;
}

/** Whether two maps have the same kind, options and order, and identical keys and values. It stops at a difference. */
export function sameEntries(a: AnyMap, b: AnyMap): boolean {
  if (a === b) return true;
  const kind = commonKind(a, b);
  if (!kind || a.size !== b.size) return false;
  if (!kind.ordered) return b.every((value, key) => holds(keyedKindOf(a), a, key, value));
  const entries = a.entries();
  return b.every((value, key) => {
    const entry = entries.next().value!;
    return Object.is(entry[0], key) && Object.is(entry[1], value);
  });
}

/** `old` if it has the same entries as `fresh`, and otherwise `fresh`. */
export function keepIfSame<V>(old: AnyMap<V> | undefined, fresh: AnyMap<V>): AnyMap<V> {
  return old && sameEntries(old, fresh) ? old : fresh;
}
