import { callback } from '../../base/checks.js';
import { checkedOrder, type Comparator, isNaturalOrder } from '../../equality/compare.js';
import { sortKeyOrder } from '../../equality/sort-key.js';

/** The first item with the least key, or with the greatest if `sign` is 1. In the natural order, a missing key is neither. */
export function extremeOf<T, K>(
  operation: string,
  items: Iterable<T>,
  keyOf: (item: T) => K,
  compare: Comparator<K>,
  sign: 1 | -1,
): T | undefined {
  callback(operation, keyOf);
  const order = checkedOrder(callback(operation, compare) as Comparator<unknown>);
  const beats: (key: K, rival: K) => boolean = isNaturalOrder(compare)
    ? (key, rival) => sortKeyOrder(key, rival, -sign) < 0
    : (key, rival) => sign * order(key, rival) > 0;
  let best: { readonly item: T; readonly key: K } | undefined;
  for (const item of items) {
    const key = keyOf(item);
    if (!best || beats(key, best.key)) best = { item, key };
  }
  return best?.item;
}
