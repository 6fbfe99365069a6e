import { callback } from '../../base/checks.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import type { Visitor } from '../common/collection.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { BatchDraft, forwardMethods, runBatch } from '../common/batch.js';
import { ALL_METHODS } from '../common/methods.js';
import { type HashOptions, keyingOf, type NoInference } from '../../equality/equality.js';
import type { OrderedSetDraft } from '../indexed/draft-types.js';
import { IndexedSet } from '../indexed/indexed-set.js';
import { indexedSetKind } from '../indexed/kinds.js';
import { OrderedMap } from './ordered-map.js';

/** A persistent set that keeps its items in insertion order. An item can also be placed, moved and found by index. */
export class OrderedSet<T> extends IndexedSet<T> {
  /** @internal */
  declare readonly keyed: OrderedMap<T, undefined>;

  /** Returns a set with no items. O(1). */
  static empty<T>(options?: HashOptions<NoInference<T>>): OrderedSet<T> {
    return new OrderedSet(OrderedMap.empty<T, undefined>({ equivalence: keyingOf('OrderedSet.empty', options) }));
  }

  /** Returns a set of `items`. An item that repeats keeps its first place and spelling. O(n log n). */
  static from<T>(items: Iterable<T>, options?: HashOptions<NoInference<T>>): OrderedSet<T> {
    return OrderedSet.empty<T>(options).putAll('OrderedSet.from', items);
  }

  /** Returns a set of the arguments. O(n log n). */
  static of<T>(...items: T[]): OrderedSet<T> {
    return OrderedSet.from(items);
  }

  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  /** @internal */
  get [KIND](): Kind {
    return ORDERED_SET;
  }

  /**
   * Returns a set with a new item at `position`, which may be from 0 to `size`. Throws if the set has `item` already.
   * Amortised O(log² n).
   */
  insertAt(position: number, item: T): this {
    return this.withMap(this.keyed.insertEntry('OrderedSet.insertAt', position, item, undefined));
  }

  /**
   * Returns a set in which `item` has moved to the index `position`. Throws UnknownKeyError if the set has no such
   * item. Amortised O(log² n).
   */
  moveTo(item: T, position: number): this {
    return this.withMap(this.keyed.moveEntry('OrderedSet.moveTo', item, position));
  }

  /**
   * Returns a set with `item` in the place of `old`. Throws if `old` is absent, or if `item` is elsewhere in the set.
   * O(log n).
   */
  replace(old: T, item: T): this {
    return this.withMap(this.keyed.rekeyEntry('OrderedSet.replace', old, item));
  }

  /**
   * Returns a set of the `m` items from the index `start` up to, but not including, `end`. The arguments mean what they
   * do in Array. O(m log m + log n).
   */
  slice(start?: number, end?: number): this {
    return this.withMap(this.keyed.slice(start, end));
  }

  /**
   * Returns a set with the items sorted by `compare`, or else in their natural order. The sort is stable. O(n log n).
   */
  sort(compare: Comparator<T> = naturalOrder): this {
    callback('OrderedSet.sort', compare);
    return this.withMap(this.keyed.sort((a, b) => compare(a[0], b[0])));
  }

  /** Returns a set of what `change` makes of each item, with the same options. O(n log n). */
  map<U>(change: Visitor<T, T, this, U>): OrderedSet<U> {
    return this.mapItems(change) as OrderedSet<U>;
  }

  /** Calls `edit` with a mutable draft, and returns the set that it leaves. O(1), plus the edits. */
  batch(edit: (draft: OrderedSetDraft<T>) => unknown): this {
    return runBatch(new DraftOfOrderedSet(this), edit);
  }
}

/** The class behind `OrderedSetDraft`. Each of its methods forwards to the current version. */
class DraftOfOrderedSet<C extends { size: number }> extends BatchDraft<C> {}

forwardMethods(DraftOfOrderedSet, OrderedSet, ALL_METHODS);

const INDEXED_SET = indexedSetKind<OrderedSet<unknown>>('OrderedSet');

const ORDERED_SET: KeyedKind<OrderedSet<unknown>> = {
  ...INDEXED_SET,
  set: (set, old, item) => (set.has(old) ? set.replace(old, item) : set.add(item)),
  positions: { ...INDEXED_SET.positions, insertAt: (set, index, _, item) => set.insertAt(index, item) },
};
