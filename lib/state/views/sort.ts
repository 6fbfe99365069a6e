// The summary of `sortBy`. Beside the result it keeps each entry's sort key, so that a search calls `keyOf` for no other.
import { type CodedError, typeError } from '../../base/errors.js';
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
    const sortKeys = unsorted.map((entry) => this.sortKeyOf(entry[1], entry[0]));
    const indices = this.indicesInOrder(unsorted, sortKeys, map);
    const sorted = itemsAt(unsorted, indices);
    const entries = last ? withOldEntries(this.resultOf(last), sorted) : Vector.from(sorted);
    if (entries.size <= FEW_ENTRIES) return entries;
    return { size: entries.size, entries, sortKeys: Vector.from(itemsAt(sortKeys, indices)) };
  }

  update(sorted: Sorted, changes: readonly EntryChange[], map: AnyMap): Sorted | undefined {
    let entries = this.resultOf(sorted);
    let sortKeys = sorted instanceof Vector ? entries.map(([key, value]) => this.keyOf(value, key)) : sorted.sortKeys;
    const byKey = keyOrderFor(map);
    const placeOf = (sortKey: unknown, key: unknown): number =>
      firstIndexWhere(0, entries.size, (index) => {
        const ranking = this.order(sortKeys.get(index), sortKey);
        return (ranking === 0 ? byKey(entries.get(index)![0], key) : ranking) >= 0;
      });

    const arrivals: [sortKey: unknown, entry: Pair][] = [];
    for (const change of changes) {
      const { key } = change;
      const entry: Pair | undefined = change.type === 'remove' ? undefined : [key, change.after];
      const sortKey = entry && this.sortKeyOf(entry[1], key);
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

  /** A key with no order is refused even if it meets no other. */
  private sortKeyOf(value: unknown, key: unknown): unknown {
    const sortKey = this.keyOf(value, key);
    if (!this.isNatural || hasOrder(sortKey)) return sortKey;
    const cause = 'it is or holds NaN, an invalid Date, or a type that has no order';
    throw typeError('NOT_COMPARABLE', this.operation, `${show(sortKey)}, from the entry ${show(key)}: ${cause}`);
  }

  /** By sort key, and then by the entries' own keys. */
  private indicesInOrder(entries: readonly Pair[], sortKeys: readonly unknown[], map: AnyMap): number[] {
    const indices = entries.map((_, index) => index);
    if (indices.length < 2) return indices;
    const columns = this.isNatural ? columnsOf(sortKeys) : [{ keys: sortKeys, order: this.order, sign: 0 }];
    columns.push({ keys: entries.map((entry) => entry[0]), order: keyOrderFor(map), sign: 1 });
    sortByColumns(indices, 0, indices.length, columns);
    return indices;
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

/** A Vector of `entries`, in which each that `old` has too is the same pair as there. So later steps see it stay. */
function withOldEntries(old: Vector<Pair>, entries: readonly Pair[]): Vector<Pair> {
  const oldByKey = new Map<unknown, Pair>();
  old.forEach((entry) => oldByKey.set(entry[0], entry));
  const reused = entries.map((entry) => {
    const was = oldByKey.get(entry[0]);
    return was && Object.is(was[0], entry[0]) && Object.is(was[1], entry[1]) ? was : entry;
  });
  return keepListIfSame(old, Vector.from(reused));
}
