// The rule of `sortBy`. Beside the result it keeps each entry's sort key, so that a search calls `keyOf` for no other.
import { typeError } from '../../base/errors.js';
import { tagOf } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { Vector } from '../../collections/core/vector.js';
import { checkedOrder, type Comparator, isNaturalOrder } from '../../equality/compare.js';
import { sortKeyOrder as undefinedLast } from '../../equality/sort-key.js';
import type { Pair } from '../../protocol/kind.js';
import { floorOf } from '../../trees/vector-tree/search.js';
import { keyOrderFor } from './key-order.js';
import type { OfEntry } from './maps.js';
import { sortedByNumbers } from './numeric-sort.js';
import type { Outcome, Rule } from './step.js';

interface Row {
  readonly sortKey: unknown;
  readonly entry: Pair;
}

/** The result has the entry of each row, at the row's index. */
interface Sorted extends Outcome<Vector<Pair>> {
  readonly rows: Vector<Row>;
  readonly order: Comparator<Row>;
}

export function sortRule(keyOf: OfEntry, compare: Comparator<unknown>): Rule<Sorted> {
  const isNatural = isNaturalOrder(compare);
  const bySortKey = isNatural ? naturalSortKeyOrder : checkedOrder(compare);

  function rowOf(value: unknown, key: unknown): Row {
    const sortKey = keyOf(value, key);
    // A key with no order is refused even if it meets no other.
    if (isNatural && !isOrdered(sortKey)) {
      const problem = `the sort key ${show(sortKey)} of the entry ${show(key)} has no natural order; pass a comparator`;
      throw typeError('NOT_COMPARABLE', 'view.sortBy', problem);
    }
    return { sortKey, entry: [key, value] };
  }

  return {
    afresh(input, last) {
      const order = rowOrder(bySortKey, keyOrderFor(input));
      const unsorted: Row[] = [];
      input.forEach((value, key) => unsorted.push(rowOf(value, key)));
      const isNumeric = isNatural && unsorted.every(({ sortKey }) => typeof sortKey === 'number');
      const rows = isNumeric ? sortedByNumbers(unsorted, order) : unsorted.sort(order);
      const old = last?.outcome.result;
      const isSame = old?.size === rows.length && old.every((entry, i) => samePair(entry, rows[i].entry));
      return { rows: Vector.from(rows), order, result: isSame ? old : Vector.from(rows.map(({ entry }) => entry)) };
    },

    update(sorted, { changes }) {
      const { order } = sorted;
      let { rows, result } = sorted;
      const arrivals: Row[] = [];
      for (const change of changes) {
        const row = change.type === 'remove' ? undefined : rowOf(change.after, change.key);
        if (change.type === 'add') {
          arrivals.push(row!);
          continue;
        }
        const { index, element: old } = floorOf(rows, rowOf(change.before, change.key), order);
        if (!old || !Object.is(old.entry[0], change.key)) return undefined;
        const staysInPlace = row !== undefined && Object.is(row.sortKey, old.sortKey);
        rows = staysInPlace ? rows.set(index, row) : rows.remove(index);
        result = staysInPlace ? result.set(index, row.entry) : result.remove(index);
        if (row && !staysInPlace) arrivals.push(row);
      }
      // These come last, so that a new sort key meets none that is on its way out, which may be of another type.
      for (const row of arrivals) {
        const index = floorOf(rows, row, order).index + 1;
        rows = rows.insert(index, row);
        result = result.insert(index, row.entry);
      }
      return { rows, order, result };
    },
  };
}

function isOrdered(sortKey: unknown): boolean {
  if (typeof sortKey === 'string' || typeof sortKey === 'bigint' || sortKey === undefined) return true;
  return (typeof sortKey === 'number' || tagOf(sortKey) === 'Date') && !Number.isNaN(Number(sortKey));
}

/** `undefinedLast`, with a short cut for the commonest keys. `rowOf` has refused NaN. */
function naturalSortKeyOrder(a: unknown, b: unknown): number {
  if (typeof a !== 'number' || typeof b !== 'number') return undefinedLast(a, b);
  return a < b ? -1 : Number(a > b);
}

/** It is made apart from `afresh`, whose variables it would otherwise keep alive. */
function rowOrder(bySortKey: Comparator<unknown>, byKey: Comparator<unknown>): Comparator<Row> {
  return (a, b) => {
    const ranking = bySortKey(a.sortKey, b.sortKey);
    return ranking === 0 ? byKey(a.entry[0], b.entry[0]) : ranking;
  };
}

function samePair(a: Pair, b: Pair): boolean {
  return Object.is(a[0], b[0]) && Object.is(a[1], b[1]);
}
