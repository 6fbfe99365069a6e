// Two names of one group may differ for a user: `'Bug'` and `'bug'`, or a record before and after an edit.
import { keyedKindOf } from '../../collections/common/kinds.js';
import { isObject, ownEntries, sameItems } from '../../base/objects.js';
import { type Keying, sameKey, sameKeying } from '../../equality/equality.js';
import { isValueObject } from '../../equality/hash.js';
import { structural } from '../../equality/structural.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { spellingOf } from '../../protocol/containers.js';
import type { Grouping } from './grouping.js';
import type { AnyMap } from './maps.js';

type Groups = AnyMap<AnyMap>;

/** Whether a name that is equal to this one may have other contents. */
export function hasSpellings(name: unknown, equivalence: Keying): boolean {
  if (equivalence !== undefined && !sameKeying(equivalence, structural)) return true;
  return isValueObject(name) && !collectionKindOf(name);
}

/** Spells each of `names` as the first entry of its group does, so that no spelling outlives the entry that gave it. */
export function respelled(
  { namesOf, equivalence }: Grouping,
  groups: Groups,
  old: Groups | undefined,
  names: Iterable<unknown>,
): Groups {
  let result = groups;
  for (const name of names) {
    const group = hasSpellings(name, equivalence) && groups.get(name);
    if (!group) continue;
    const [first] = group;
    const [oldFirst] = old?.get(name) ?? [];
    if (oldFirst && sameItems(oldFirst, first)) continue;
    const spelling = namesOf(first[1], first[0]).find((other) => sameKey(other, name, equivalence));
    if (!looksAlike(spelling, spellingOf(keyedKindOf(result), result, name))) {
      result = result.delete(name).set(spelling, group);
    }
  }
  return result;
}

/** A callback may make a new object each time, with the same fields. One that shows no fields may hide any. */
function looksAlike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const fields = ownEntries(a).flat();
  return fields.length > 0 && sameItems(fields, ownEntries(b).flat());
}
