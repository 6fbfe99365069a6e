import { entry, iterable } from '../../base/checks.js';
import { checkedOrder, type Comparator, naturalOrder } from '../../equality/compare.js';
import { sortedIndices, sortsByOperator } from '../../equality/sort.js';
import { storedKey } from '../../trees/hash-trie/path.js';

/**
 * Checks and sorts `entries`, and gives them as key, value, key, value. Of several keys that rank the same, the first
 * stays, with the value of the last. Without `compare`, the order is the natural one.
 */
export function sortedPairs(
  operation: string,
  entries: Iterable<readonly [unknown, unknown]>,
  compare: Comparator<unknown> | undefined,
): unknown[] {
  const keys: unknown[] = [];
  const values: unknown[] = [];
  for (const pair of iterable(operation, entries)) {
    entry(operation, pair);
    keys.push(compare ? pair[0] : storedKey(pair[0], undefined));
    values.push(pair[1]);
  }
  const order = !compare && sortsByOperator(keys) ? undefined : checkedOrder(compare);
  // A key with no natural order is refused even if it meets no other.
  if (order === naturalOrder) for (const key of keys) naturalOrder(key, key);

  const pairs = new Array<unknown>(2 * keys.length);
  let length = 0;
  // The sort is stable, so keys that rank the same end up side by side, in the order in which they came.
  for (const index of sortedIndices(keys, order)) {
    const key = keys[index];
    const isRepeat = length > 0 && (order ? order(pairs[length - 2], key) === 0 : pairs[length - 2] === key);
    if (!isRepeat) {
      pairs[length] = key;
      length += 2;
    }
    pairs[length - 1] = values[index];
  }
  pairs.length = length;
  return pairs;
}
