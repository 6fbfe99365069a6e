/*
 * Sorts many entries at once, a *column* at a time. Keys such as `[descending(priority), title]` are taken apart into
 * a column of numbers and one of strings, which sort with no call for each comparison. Entries that tie in one column
 * are sorted by the next.
 */
import { type Comparator, isDate } from '../../equality/compare.js';
import { ascending, isDescending, isMissing, sortKeyOrder } from '../../equality/sort-key.js';
import { sortedIndices, sortsByOperator } from '../../equality/sort.js';
import { radixSortedIndices } from './radix-sort.js';

/** Below this many, setting up a radix sort takes longer than merging. */
const FEWEST_FOR_RADIX = 500;

export interface Column {
  /** One for each entry. */
  readonly keys: readonly unknown[];
  readonly order: Comparator<unknown>;
  /** Whether `order` puts numbers, and strings, from the lowest up (1), the other way (-1), or in its own way (0). */
  readonly sign: number;
}

/** Columns that sort as `sortKeyOrder` does with this sign. Each key has an order. */
export function columnsOf(keys: readonly unknown[], sign = 1): Column[] {
  const sample = keys.find((key) => !isMissing(key));
  if (sample === undefined) return [];
  if (keys.some(isMissing)) {
    // The missing keys go last, and there they tie, since the same key stands in for each.
    const filled = keys.map((key) => key ?? sample);
    return [...columnsOf(keys.map(isMissing)), ...columnsOf(filled, sign)];
  }
  if (Array.isArray(sample) && keys.every((key) => Array.isArray(key) && key.length === sample.length)) {
    const partsAt = (place: number): unknown[] => keys.map((key) => (key as unknown[])[place]);
    return Array.from(sample.keys()).flatMap((place) => columnsOf(partsAt(place), sign));
  }
  if (keys.every(isDescending)) return columnsOf(keys.map(ascending), -sign);
  if (keys.every(isDate) || keys.every((key) => typeof key === 'boolean')) return columnsOf(keys.map(Number), sign);

  const column: Column = { keys, sign, order: sign === 1 ? sortKeyOrder : (a, b) => sortKeyOrder(a, b, -1) };
  const isText = keys.length >= FEWEST_FOR_RADIX && keys.every((key) => typeof key === 'string');
  return isText ? [{ ...column, keys: keys.map(startAsNumber) }, column] : [column];
}

/** The first three code units, which fit a double. Sorting by those first leaves far fewer strings to compare. */
function startAsNumber(text: string): number {
  return (text.charCodeAt(0) || 0) * 2 ** 32 + (text.charCodeAt(1) || 0) * 2 ** 16 + (text.charCodeAt(2) || 0);
}

/** The items at `indices`. In a loop, since `map` looks at each item that it stores, which for most is a cache miss. */
export function itemsAt<T>(items: readonly T[], indices: readonly number[]): T[] {
  const picked = items.slice(0, indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = items[indices[i]];
  return picked;
}

/** Sorts `indices` from `from` up to `to`, by the columns from `depth` on. No two entries tie in all of them. */
export function sortByColumns(
  indices: number[],
  from: number,
  to: number,
  columns: readonly Column[],
  depth = 0,
): void {
  const column = columns[depth];
  const unsorted = indices.slice(from, to);
  const keys = itemsAt(column.keys, unsorted);
  const order = column.sign !== 0 && sortsByOperator(keys) ? undefined : column.order;
  const places = !order && typeof keys[0] === 'number' ? sortedNumbers(keys as number[]) : sortedIndices(keys, order);
  if (!order && column.sign === -1) places.reverse();
  for (let i = 0; i < places.length; i++) indices[from + i] = unsorted[places[i]];

  if (depth + 1 === columns.length) return;
  for (let start = 0, end = 1; start < places.length; start = end++) {
    const key = keys[places[start]];
    while (end < places.length && (order ? order(key, keys[places[end]]) === 0 : key === keys[places[end]])) end++;
    if (end - start > 1) sortByColumns(indices, from + start, from + end, columns, depth + 1);
  }
}

function sortedNumbers(keys: readonly number[]): number[] {
  return keys.length < FEWEST_FOR_RADIX ? sortedIndices(keys, undefined) : radixSortedIndices(keys);
}
