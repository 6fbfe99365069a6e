// Finds the faces in a collection or an UndoHistory that the recipe made. It skips what that shares with a clean one.
import { wholeHunk } from '../../base/hunks.js';
import { isObject, sameItems } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { rewrap, unwrap } from '../../protocol/containers.js';
import { elementsOf, keyedDifferences, listDifferences } from '../../protocol/differences.js';
import type { Entry, KeyedKind, ListKind } from '../../protocol/kind.js';
import type { FaceResolver } from './draft.js';
import { type Replacement, withReplacements } from './replace-entries.js';

/** `value` without faces. If it is a collection, `clean` is one with the same kind and options, or undefined. */
export function searchOurs(resolver: FaceResolver, value: unknown, clean: unknown): unknown {
  const kind = collectionKindOf(value);
  if (!kind) {
    const { parts, withParts } = compositeOf(value)!;
    const resolved = parts.map((part, i) => resolver.resolve(part, compositeOf(clean)?.parts[i]));
    return sameItems(resolved, parts) ? value : withParts(resolved);
  }
  const inside = unwrap(kind, value);
  if (inside === value || !collectionKindOf(inside)) {
    return kind.shape === 'list' ? inList(resolver, kind, value, clean) : inKeyed(resolver, kind, value, clean);
  }
  const resolved = searchOurs(resolver, inside, clean && unwrap(kind, clean));
  return resolved === inside ? value : rewrap(kind, value, resolved);
}

function inList(resolver: FaceResolver, kind: ListKind, list: unknown, old: unknown): unknown {
  const hunks = old ? listDifferences(kind, old, list) : [wholeHunk([], elementsOf(kind, list))];
  const moved = new Set(hunks.flatMap(({ before }) => before));
  let result = list;
  for (const { start, at, before, after } of hunks) {
    for (let i = 0; i < after.length; i++) {
      // In a list of versions, such as a history's, a new one is much like the one before it.
      const likeliest = moved.has(after[i]) ? after[i] : old && (before[i] ?? kind.get(old, start - 1, undefined));
      const element = resolver.resolve(after[i], likeliest);
      if (!Object.is(element, after[i])) result = kind.set(result, at + i, element);
    }
  }
  return result;
}

function inKeyed(resolver: FaceResolver, kind: KeyedKind, collection: unknown, old: unknown): unknown {
  const suspects: Entry[] = old
    ? keyedDifferences(kind, old, collection).flatMap(({ after }) => after)
    : Array.from(kind.entries(collection), ([key, value]) => ({ key, value }));
  const replacements: Replacement[] = [];
  for (const { key, value: stored } of suspects) {
    const newKey = resolver.resolve(key);
    const isSet = kind.shape === 'set';
    const value = isSet
      ? newKey
      : resolver.resolve(stored, old && isObject(stored) && kind.get(old, newKey, undefined));
    if (!Object.is(newKey, key) || !(isSet || Object.is(value, stored))) replacements.push({ key, newKey, value });
  }
  return withReplacements(kind, collection, replacements);
}
