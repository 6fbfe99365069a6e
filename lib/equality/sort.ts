// Stable sorting by keys that are known beforehand.
import { type Comparator, isNaturalOrder } from './compare.js';
import { sortKeyOrder } from './sort-key.js';

/** The items in a stable order by their keys. The natural order stands for `sortKeyOrder`. */
export function sortedBy<T, K>(items: readonly T[], keyOf: (item: T) => K, compare: Comparator<K>): T[] {
  const keys = items.map((item) => keyOf(item));
  const order = !isNaturalOrder(compare) ? compare : sortsByOperator(keys) ? undefined : sortKeyOrder;
  return sortedIndices(keys, order).map((index) => items[index]);
}

/** Whether `<` gives the natural order of the keys: all are strings, or all are numbers and none is NaN. */
export function sortsByOperator(keys: readonly unknown[]): boolean {
  if (typeof keys[0] === 'string') return keys.every((key) => typeof key === 'string');
  return keys.every((key) => typeof key === 'number' && !Number.isNaN(key));
}

/**
 * The indices of `keys`, from that of the lowest key up. Keys that rank the same keep their order. Without `order`,
 * the keys must sort by the operator. The engine's sort pays for a call at each comparison, so that case has its own.
 */
export function sortedIndices<K>(keys: readonly K[], order: Comparator<K> | undefined): number[] {
  const indices = keys.map((_, index) => index);
  if (order !== undefined) return indices.sort((a, b) => order(keys[a], keys[b]));
  mergeSort(keys, indices.slice(), indices, 0, indices.length);
  return indices;
}

/** Sorts `target` from `from` up to `to`. `spare` starts with the same indices there, and is left in any order. */
function mergeSort(keys: readonly unknown[], spare: number[], target: number[], from: number, to: number): void {
  if (to - from < 2) return;
  const middle = (from + to) >>> 1;
  // The two arrays swap roles at each level, so that no half is copied back.
  mergeSort(keys, target, spare, from, middle);
  mergeSort(keys, target, spare, middle, to);

  let left = from;
  let right = middle;
  let place = from;
  // Halves that are in order already take one comparison, so sorted keys take a linear number.
  if (isBelow(keys[spare[middle]], keys[spare[middle - 1]])) {
    while (left < middle && right < to) {
      target[place++] = isBelow(keys[spare[right]], keys[spare[left]]) ? spare[right++] : spare[left++];
    }
  }
  while (left < middle) target[place++] = spare[left++];
  while (right < to) target[place++] = spare[right++];
}

/** Numbers and strings each have their own `<`, because one that has seen both types is slow. */
function isBelow(a: unknown, b: unknown): boolean {
  return typeof a === 'number' ? a < (b as number) : (a as string) < (b as string);
}
