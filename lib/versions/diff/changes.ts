import { expected } from '../../base/checks.js';
import type { Hunk } from '../../base/hunks.js';
import type { Iter } from '../../base/iterator.js';
import { mapKeyOf } from '../../base/maps.js';
import { kindOf } from '../../protocol/containers.js';
import { keyedDifferences } from '../../protocol/differences.js';
import type { Entry, KeyedKind } from '../../protocol/kind.js';
import { OBJECT } from '../../protocol/plain-kinds.js';

/** One difference between two maps or sets. In a set, an item is both the key and the value. */
export type Change<K, V> =
  | { readonly type: 'add'; readonly key: K; readonly after: V }
  | { readonly type: 'remove'; readonly key: K; readonly before: V }
  | { readonly type: 'update'; readonly key: K; readonly before: V; readonly after: V };

interface MapLike<K, V> {
  get(key: K): unknown;
  has(key: K): boolean;
  entries(): Iterable<[K, V]>;
}

interface SetOf<T> {
  has(item: T): boolean;
  values(): Iterable<T>;
}

/** A Multiset or a multimap, which differs as its map of counts or of groups does. */
interface Grouping<K, V> {
  toMap(): MapLike<K, V>;
}

/**
 * What differs between two maps or two sets of one kind, at their own level. Keys and values compare by `Object.is`,
 * and a key that only moved is no change. Removals come first. O(log n) for each change between two versions.
 */
export function changes<K, V>(before: Grouping<K, V>, after: Grouping<K, V>): Iter<Change<K, V>>;
export function changes<K, V>(before: MapLike<K, V>, after: MapLike<K, V>): Iter<Change<K, V>>;
export function changes<T>(before: SetOf<T>, after: SetOf<T>): Iter<Change<T, T>>;
export function changes(before: unknown, after: unknown): Iter<Change<unknown, unknown>> {
  const kind = kindOf(before);
  if (!kind || kind.shape === 'list' || kind === OBJECT) throw expected('changes', 'a map or a set', before);
  if (kindOf(after)?.name !== kind.name) throw expected('changes', `another ${kind.name}`, after);
  return changesOf(kind, before, after).values() as Iter<Change<unknown, unknown>>;
}

/** `changes`, for arguments that are known to be right. It looks up no key, so the two may differ in their options. */
export function changesOf(kind: KeyedKind, a: unknown, b: unknown): Change<unknown, unknown>[] {
  return a === b ? [] : changesIn(kind, keyedDifferences(kind, a, b));
}

/** The changes that the hunks between two versions hold. */
export function changesIn(kind: KeyedKind, hunks: readonly Hunk<Entry>[]): Change<unknown, unknown>[] {
  // One edit is by far the commonest case, and needs no Map to pair its entries.
  if (hunks.length === 1 && hunks[0].before.length <= 1 && hunks[0].after.length <= 1) {
    return changesOfOneEntry(kind, hunks[0].before[0], hunks[0].after[0]);
  }
  const unmatched = new Map<unknown, Entry>();
  for (const { before } of hunks) for (const entry of before) unmatched.set(mapKeyOf(entry.key), entry);

  const isSet = kind.shape === 'set';
  const others: Change<unknown, unknown>[] = [];
  for (const { after } of hunks) {
    for (const { key, value } of after) {
      const old = unmatched.get(mapKeyOf(key));
      unmatched.delete(mapKeyOf(key));
      if (!old) others.push({ type: 'add', key, after: isSet ? key : value });
      else if (!isSet && !Object.is(old.value, value))
        others.push({ type: 'update', key, before: old.value, after: value });
    }
  }

  const removals: Change<unknown, unknown>[] = [];
  for (const { key, value } of unmatched.values()) removals.push({ type: 'remove', key, before: isSet ? key : value });
  return removals.concat(others);
}

function changesOfOneEntry(
  kind: KeyedKind,
  old: Entry | undefined,
  now: Entry | undefined,
): Change<unknown, unknown>[] {
  const isSet = kind.shape === 'set';
  if (old && now && Object.is(old.key, now.key)) {
    const isSame = isSet || Object.is(old.value, now.value);
    return isSame ? [] : [{ type: 'update', key: now.key, before: old.value, after: now.value }];
  }
  const found: Change<unknown, unknown>[] = [];
  if (old) found.push({ type: 'remove', key: old.key, before: isSet ? old.key : old.value });
  if (now) found.push({ type: 'add', key: now.key, after: isSet ? now.key : now.value });
  return found;
}
