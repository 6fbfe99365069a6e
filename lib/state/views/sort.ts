// The summary of `sortBy`. Beside the result it keeps each entry's sort key, so that a search calls `keyOf` for no other.
import { type CodedError, typeError } from '../../base/errors.js';
import { sameItems } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { firstIndexWhere } from '../../base/search.js';
import { Vector } from '../../collections/core/vector.js';
import { checkedOrder, type Comparator, isNaturalOrder } from '../../equality/compare.js';
import { sortKeyOrder } from '../../equality/sort-key.js';
import type { Pair } from '../../protocol/kind.js';
import type { EntryChange } from './delta.js';
import { keyOrderFor } from './key-order.js';
import { keepListIfSame } from './lists.js';
import type { AnyMap, OfEntry } from './maps.js';
import { columnsOf, itemsAt, sortByColumns } from './sort-columns.js';
import type { Summary } from './summary.js';

/** The entries in order, and the sort key of each at the same index. */
interface Keyed {
  readonly size: number;
  readonly entries: Vector<Pair>;
  readonly sortKeys: Vector<unknown>;
}

/** The same in arrays, while they are being sorted. */
interface Rows {
  readonly entries: Pair[];
  readonly sortKeys: unknown[];
}

/** A few entries are their own tally, since their sort keys would take nearly as much memory again. */
export type Sorted = Keyed | Vector<Pair>;
const FEW_ENTRIES = 8;

export class SortSummary implements Summary<Sorted> {
  private readonly isNatural: boolean;
  private readonly order: Comparator<unknown>;

  constructor(
    private readonly operation: string,
    private readonly keyOf: OfEntry,
    compare: Comparator<unknown>,
  ) {
    this.isNatural = isNaturalOrder(compare);
    this.order = this.isNatural ? sortKeyOrder : checkedOrder(compare);
  }

  afresh(unsorted: readonly Pair[], last: Sorted | undefined, map: AnyMap): Sorted {
    const rows = unsorted.length <= FEW_ENTRIES ? this.sortFew(unsorted, map) : this.sortMany(unsorted, map);
    if (last) this.reuseEntries(rows, last, map);
    const entries = keepListIfSame(last && this.resultOf(last), Vector.from(rows.entries));
    return entries.size <= FEW_ENTRIES
      ? entries
      : { size: entries.size, entries, sortKeys: Vector.from(rows.sortKeys) };
  }

  update(sorted: Sorted, changes: readonly EntryChange[], map: AnyMap): Sorted | undefined {
    let entries = this.resultOf(sorted);
    let sortKeys = this.sortKeysOf(sorted);
    const byKey = keyOrderFor(map);
    const placeOf = (sortKey: unknown, key: unknown): number =>
      firstIndexWhere(
        0,
        entries.size,
        (index) => (this.order(sortKeys.get(index), sortKey) || byKey(entries.get(index)![0], key)) >= 0,
      );

    const arrivals: [sortKey: unknown, entry: Pair][] = [];
    for (const change of changes) {
      const { key } = change;
      const entry: Pair | undefined = change.type === 'remove' ? undefined : [key, change.after];
      const sortKey = entry && this.sortKeyOf(entry);
      if (change.type !== 'add') {
        const index = placeOf(this.keyOf(change.before, key), key);
        if (index === entries.size || !Object.is(entries.get(index)![0], key)) return undefined;
        if (entry && Object.is(sortKey, sortKeys.get(index))) {
          entries = entries.set(index, entry);
          continue;
        }
        entries = entries.remove(index);
        sortKeys = sortKeys.remove(index);
      }
      if (entry) arrivals.push([sortKey, entry]);
    }
    // These come last, so that a new sort key meets none that is on its way out, which may be of another type.
    for (const [sortKey, entry] of arrivals) {
      const index = placeOf(sortKey, entry[0]);
      entries = entries.insert(index, entry);
      sortKeys = sortKeys.insert(index, sortKey);
    }
    return entries.size <= FEW_ENTRIES ? entries : { size: entries.size, entries, sortKeys };
  }

  resultOf(sorted: Sorted): Vector<Pair> {
    return sorted instanceof Vector ? sorted : sorted.entries;
  }

  private sortKeysOf(sorted: Sorted): Vector<unknown> {
    return sorted instanceof Vector ? sorted.map((entry) => this.sortKeyOf(entry)) : sorted.sortKeys;
  }

  /** A key with no order is refused even if it meets no other. */
  private sortKeyOf(entry: Pair): unknown {
    const sortKey = this.keyOf(entry[1], entry[0]);
    if (!this.isNatural || hasOrder(sortKey)) return sortKey;
    const cause = 'it is or holds NaN, an invalid Date, or a type that has no order';
    throw typeError('NOT_COMPARABLE', this.operation, `${show(sortKey)}, from the entry ${show(entry[0])}: ${cause}`);
  }

  /** An insertion sort. For each of many small groups, setting up columns would take longer. */
  private sortFew(unsorted: readonly Pair[], map: AnyMap): Rows {
    const entries = unsorted.slice();
    const sortKeys = entries.map((entry) => this.sortKeyOf(entry));
    for (let next = 1; next < entries.length; next++) {
      const entry = entries[next];
      const sortKey = sortKeys[next];
      let place = next;
      while (
        place > 0 &&
        (this.order(sortKeys[place - 1], sortKey) || keyOrderFor(map)(entries[place - 1][0], entry[0])) > 0
      ) {
        entries[place] = entries[place - 1];
        sortKeys[place] = sortKeys[place - 1];
        place--;
      }
      entries[place] = entry;
      sortKeys[place] = sortKey;
    }
    return { entries, sortKeys };
  }

  private sortMany(unsorted: readonly Pair[], map: AnyMap): Rows {
    const sortKeys = unsorted.map((entry) => this.sortKeyOf(entry));
    const columns = this.isNatural ? columnsOf(sortKeys) : [{ keys: sortKeys, order: this.order, sign: 0 }];
    columns.push({ keys: unsorted.map((entry) => entry[0]), order: keyOrderFor(map), sign: 1 });
    const indices = unsorted.map((_, index) => index);
    sortByColumns(indices, 0, indices.length, columns);
    return { entries: itemsAt(unsorted, indices), sortKeys: itemsAt(sortKeys, indices) };
  }

  /** Puts the old pair in the place of each entry that stayed, so that later steps see it stay. Both lists are in order. */
  private reuseEntries({ entries, sortKeys }: Rows, last: Sorted, map: AnyMap): void {
    const oldEntries = this.resultOf(last).toArray();
    const oldSortKeys = this.sortKeysOf(last).toArray();
    const byKey = keyOrderFor(map);
    try {
      for (let old = 0, now = 0; old < oldEntries.length && now < entries.length;) {
        const order = this.order(oldSortKeys[old], sortKeys[now]) || byKey(oldEntries[old][0], entries[now][0]);
        if (order === 0 && sameItems(oldEntries[old], entries[now])) entries[now] = oldEntries[old];
        if (order <= 0) old++;
        if (order >= 0) now++;
      }
    } catch {
      // The old keys are of a type that the new ones cannot meet, so their entries have not stayed.
    }
  }
}

function hasOrder(sortKey: unknown): boolean {
  if (typeof sortKey === 'number') return !Number.isNaN(sortKey);
  try {
    return typeof sortKey === 'string' || sortKeyOrder(sortKey, sortKey) === 0;
  } catch (error) {
    if ((error as CodedError).code === 'NOT_COMPARABLE') return false;
    throw error;
  }
}
