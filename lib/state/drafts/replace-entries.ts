// Puts other keys and values in the place of some entries of a map or a set, and keeps its order.
import { rangeError, typeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { innerKind, insert, rewrap, spellingOf, unwrap } from '../../protocol/containers.js';
import type { KeyedKind } from '../../protocol/kind.js';

/** With an `index`, the entry is out of the collection already, and that is where it was. */
export type Replacement = Readonly<{ key: unknown; newKey: unknown; value: unknown; index?: number | undefined }>;

/**
 * Members of a set that become equal are one. With `merged`, the changes are edits: those members are added to it, with
 * their indices, and the entries of a cache get new leases.
 */
export function withReplacements<R extends Replacement>(
  kind: KeyedKind,
  collection: unknown,
  changes: R[],
  merged?: R[],
): unknown {
  if (changes.length > 0 && kind.wrapper?.hasValue) {
    // Two keys may trade their values, which are then checked only once both have them.
    const inner = innerKind(kind, collection) as KeyedKind;
    return rewrap(kind, collection, withReplacements(inner, unwrap(kind, collection), changes));
  }
  const set = merged ? kind.set : (kind.setQuietly ?? kind.set);
  let result = collection;
  const rekeyed: R[] = [];
  for (const change of changes) {
    if (kind.shape === 'map' && Object.is(change.key, change.newKey)) result = set(result, change.key, change.value);
    else rekeyed.push(change);
  }
  return rekeyed.length === 0 ? result : withNewKeys(kind, result, rekeyed, merged ?? []);
}

/** The old keys all go first, because a new key may equal any of them. */
function withNewKeys<R extends Replacement>(kind: KeyedKind, collection: unknown, changes: R[], merged: R[]): unknown {
  const gaps = changes.flatMap(({ index }) => index ?? []);
  let result = collection;
  const placed = changes.map((change) => {
    if (change.index !== undefined) return { ...change, index: change.index };
    const { key } = change;
    if (kind.get(result, key, ABSENT) === ABSENT || !Object.is(spellingOf(kind, result, key), key)) {
      throw typeError('INVALID_ARGUMENT', kind.name, 'a draft was edited while it was a key');
    }
    result = kind.delete(result, key);
    const index = kind.positions?.insertAt ? kind.positions.indexOf(collection, key) : 0;
    return { ...change, index: gaps.reduce((later, gap) => (gap <= later ? later + 1 : later), index) };
  });
  for (const change of placed.sort((a, b) => a.index - b.index)) {
    const { newKey, value } = change;
    const index = Math.min(change.index - merged.length, kind.size(result));
    if (kind.get(result, newKey, ABSENT) === ABSENT) result = insert(kind, result, newKey, value, index);
    else if (kind.shape === 'set') merged.push(change);
    else throw rangeError('DUPLICATE_KEY', kind.name, `two keys have become ${show(newKey)}`);
  }
  return result;
}
