// Compares the results of two views that were made apart, and so share no pair, group or list that their steps built.
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { commonKind } from '../../protocol/containers.js';
import { isList } from './lists.js';
import { haveLikeKeys, isMap, sameEntries } from './maps.js';
import { keepIfEqual } from './totals.js';

/** No view builds deeper than this in practice, and a user's own pairs may form a cycle. */
const DEEPEST = 8;

/** Whether two results are collections with the same keys and, within any pairs and collections, identical values. */
export function sameResult(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (depth === DEEPEST) return false;
  const samePart = (ours: unknown, theirs: unknown): boolean => sameResult(ours, theirs, depth + 1);
  if (depth > 0 && isPair(a) && isPair(b)) return samePart(a[0], b[0]) && samePart(a[1], b[1]);
  if (!collectionKindOf(a) || !commonKind(a, b)) return false;
  if (isList(a) && isList(b)) return a.size === b.size && a.every((element, i) => samePart(element, b.get(i)));
  if (!isMap(a) || !isMap(b)) return collectionKindOf(a)!.name === 'Multiset' && keepIfEqual(a, b) === a;
  const isAlike = a.size === b.size && haveLikeKeys(a, b) && b.every((value, key) => samePart(a.get(key), value));
  return (
    isAlike &&
    sameEntries(
      a,
      b.mapValues((_, key) => a.get(key)),
    )
  );
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}
