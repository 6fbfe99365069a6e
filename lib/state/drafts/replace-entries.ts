// Puts other keys and values in the place of some entries of a map or a set, and keeps its order.
import { rangeError, typeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { innerKind, insert, rewrap, unwrap } from '../../protocol/containers.js';
import type { KeyedKind } from '../../protocol/kind.js';

export interface Replacement {
  readonly key: unknown;
  readonly newKey: unknown;
  readonly value: unknown;
}

/** In a cache, an entry gets a new lease only if it `isEdit`. */
export function withReplacements(
  kind: KeyedKind,
  collection: unknown,
  changes: Replacement[],
  isEdit = false,
): unknown {
  if (changes.length > 0 && kind.wrapper?.hasValue) {
    // Two keys may trade their values, which are then checked only once both have them.
    const inner = innerKind(kind, collection) as KeyedKind;
    return rewrap(kind, collection, withReplacements(inner, unwrap(kind, collection), changes));
  }
  const set = isEdit ? kind.set : (kind.setQuietly ?? kind.set);
  let result = collection;
  const rekeyed: Replacement[] = [];
  for (const replacement of changes) {
    if (!Object.is(replacement.key, replacement.newKey)) rekeyed.push(replacement);
    else if (kind.shape === 'map') result = set(result, replacement.key, replacement.value);
  }
  return rekeyed.length === 0 ? result : withNewKeys(kind, result, rekeyed);
}

/** The old keys all go first, because a new key may equal any of them. Members of a set that become equal are one. */
function withNewKeys(kind: KeyedKind, collection: unknown, rekeyed: readonly Replacement[]): unknown {
  const indexOf = (key: unknown): number => (kind.positions?.insertAt ? kind.positions.indexOf(collection, key) : 0);
  const placed = rekeyed.map((entry) => ({ ...entry, index: indexOf(entry.key) })).sort((a, b) => a.index - b.index);
  let result = placed.reduce((rest, { key }) => kind.delete(rest, key), collection);
  if (kind.size(result) !== kind.size(collection) - placed.length) {
    throw typeError('INVALID_ARGUMENT', kind.name, 'a draft was edited while it was a key');
  }
  let merged = 0;
  for (const { newKey, value, index } of placed) {
    if (kind.get(result, newKey, ABSENT) === ABSENT) result = insert(kind, result, newKey, value, index - merged);
    else if (kind.shape === 'set') merged++;
    else throw rangeError('DUPLICATE_KEY', kind.name, `two keys have become ${show(newKey)}`);
  }
  return result;
}
