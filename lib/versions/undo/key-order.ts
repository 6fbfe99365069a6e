// To a merge, the order of an object's properties does not count. But a user who lists them sees where one comes back.
import { addTo } from '../../base/maps.js';
import { ABSENT, ownKeys } from '../../base/objects.js';
import { OBJECT } from '../../protocol/plain-kinds.js';

type Properties = Record<PropertyKey, unknown>;

/** `merged`, in which each property that `ours` lacks follows the one that it follows in `theirs`. */
export function withKeysInPlace(...objects: [merged: unknown, ours: unknown, theirs: unknown]): Properties {
  const [merged, ours, theirs] = objects as Properties[];
  const followers = new Map<PropertyKey, PropertyKey[]>();
  let previous: PropertyKey = ABSENT;
  for (const key of ownKeys(theirs)) {
    if (Object.hasOwn(ours, key)) previous = key;
    else if (Object.hasOwn(merged, key)) addTo(followers, previous, key);
  }
  if (followers.size === 0) return merged;
  const result = Object.create(Object.getPrototypeOf(merged) as object | null) as Properties;
  for (const key of [ABSENT, ...ownKeys(ours)].flatMap((old) => [old, ...(followers.get(old) ?? [])])) {
    if (Object.hasOwn(merged, key)) OBJECT.set(result, key, merged[key]);
  }
  return result;
}
