// What the steps need of the three kinds of map.
import { expected } from '../../base/checks.js';
import type { MapDraft } from '../../collections/common/draft-types.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import type { ReadableMap } from '../../collections/common/readable-map.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { commonKind, holds } from '../../protocol/containers.js';

export interface AnyMap<V = unknown> extends ReadableMap<unknown, V> {
  set(key: unknown, value: V): AnyMap<V>;
  delete(key: unknown): AnyMap<V>;
  clear<U = V>(): AnyMap<U>;
  filter(test: (value: V, key: unknown) => unknown): AnyMap<V>;
  mapValues<U>(change: (value: V, key: unknown) => U): AnyMap<U>;
  batch(edit: (draft: MapDraft<unknown, V>) => unknown): AnyMap<V>;
}

/** A user's function of one entry. */
export type OfEntry<R = unknown> = (value: unknown, key: unknown) => R;

const MAP_NAMES: readonly unknown[] = ['HashMap', 'OrderedMap', 'SortedMap'];

export function checkMap(value: unknown): AnyMap {
  if (MAP_NAMES.includes(collectionKindOf(value)?.name)) return value as AnyMap;
  throw expected('view', 'select to return a HashMap, an OrderedMap or a SortedMap', value);
}

/** A map with the kind and the options of `model`. `entries` is key, value, key, value. */
export function mapLike(model: AnyMap, entries: readonly unknown[]): AnyMap {
  return model.clear().batch((draft) => {
    for (let i = 0; i < entries.length; i += 2) draft.set(entries[i], entries[i + 1]);
  });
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
