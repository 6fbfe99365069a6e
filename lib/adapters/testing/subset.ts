// chai's `containSubset` goes through an object's fields, and takes arrays in any order. For our values, that would
// compare the nodes, and pass for other contents. So the plugin checks the same rules again, with ours as whole values.
import { isObject, tagOf } from '../../base/objects.js';
import { isOurs } from './compare.js';
import type { DeepEqual } from './pairing.js';

export function containsSubset(actual: unknown, expected: unknown, same: DeepEqual): boolean {
  if (actual === expected) return true;
  if (!isObject(expected) || !isObject(actual)) return false;
  if (isOurs(expected)) return same(actual, expected);
  if (tagOf(expected) === 'Date') return tagOf(actual) === 'Date' && Number(actual) === Number(expected);
  if (Array.isArray(expected)) {
    return Array.isArray(actual) && expected.every((item) => actual.some((held) => containsSubset(held, item, same)));
  }
  return Object.entries(expected).every(([key, wanted]) =>
    typeof wanted === 'function' ? wanted(actual[key]) : containsSubset(actual[key], wanted, same),
  );
}
