import { type Kind, KIND } from '../../protocol/kind.js';
import type { Visitor } from '../common/collection.js';
import { BatchDraft, forwardMethods, runBatch } from '../common/batch.js';
import { ALL_METHODS } from '../common/methods.js';
import type { NoInference } from '../../equality/equality.js';
import type { SortedSetDraft } from '../indexed/draft-types.js';
import { IndexedSet } from '../indexed/indexed-set.js';
import { indexedSetKind } from '../indexed/kinds.js';
import { SortedMap, type SortOptions } from './sorted-map.js';

/** A persistent set that keeps its items sorted. */
export class SortedSet<T> extends IndexedSet<T> {
  /** @internal */
  declare readonly keyed: SortedMap<T, undefined>;

  /** Returns a set with no items. O(1). */
  static empty<T>(options?: SortOptions<T>): SortedSet<T> {
    return new SortedSet(SortedMap.emptyFor<T, undefined>('SortedSet.empty', options));
  }

  /** Returns a set of `items`. Of several items that rank the same, it keeps the first. O(n log n). */
  static from<T>(items: Iterable<T>, options?: SortOptions<NoInference<T>>): SortedSet<T> {
    return SortedSet.empty<T>(options).putAll('SortedSet.from', items);
  }

  /** Returns a set of the arguments, in their natural order. O(n log n). */
  static of<T>(...items: T[]): SortedSet<T> {
    return SortedSet.from(items);
  }

  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  /** @internal */
  get [KIND](): Kind {
    return SORTED_SET;
  }

  /** Returns the last item that is at most `item`, or undefined if there is none. O(log n). */
  floor(item: T): T | undefined {
    return this.keyed.floor(item)?.[0];
  }

  /** Returns the last item that is below `item`, or undefined if there is none. O(log n). */
  lower(item: T): T | undefined {
    return this.keyed.lower(item)?.[0];
  }

  /** Returns the first item that is at least `item`, or undefined if there is none. O(log n). */
  ceiling(item: T): T | undefined {
    return this.keyed.ceiling(item)?.[0];
  }

  /** Returns the first item that is above `item`, or undefined if there is none. O(log n). */
  higher(item: T): T | undefined {
    return this.keyed.higher(item)?.[0];
  }

  /**
   * Returns a set of the items from `from` up to, but not including, `to`. A bound that is undefined sets no limit.
   * O(log n).
   */
  range(from?: T, to?: T): this {
    return this.withMap(this.keyed.range(from, to));
  }

  /** Returns a set of the items from the index `start` up to, but not including, `end`, as in Array. O(log n). */
  slice(start?: number, end?: number): this {
    return this.withMap(this.keyed.slice(start, end));
  }

  /** Returns a set of what `change` makes of each item, with the same options. O(n log n). */
  map<U>(change: Visitor<T, T, this, U>): SortedSet<U> {
    return this.mapItems(change) as SortedSet<U>;
  }

  /** Calls `edit` with a mutable draft, and returns the set that it leaves. O(1), plus the edits. */
  batch(edit: (draft: SortedSetDraft<T>) => unknown): this {
    return runBatch(new DraftOfSortedSet(this), edit);
  }
}

/** The class behind `SortedSetDraft`. Each of its methods forwards to the current version. */
class DraftOfSortedSet<C extends { size: number }> extends BatchDraft<C> {}

forwardMethods(DraftOfSortedSet, SortedSet, ALL_METHODS);

const SORTED_SET = indexedSetKind<SortedSet<unknown>>('SortedSet');
