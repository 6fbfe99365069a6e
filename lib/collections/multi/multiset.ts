import { checkRange, iterable } from '../../base/checks.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { Collection, type Visitor } from '../common/collection.js';
import { type HashOptions, type Keying, keyingOf, type NoInference, sameKeying } from '../../equality/equality.js';
import { DIGEST, mix } from '../../equality/hash.js';
import { asIter, type Iter } from '../../base/iterator.js';
import { kindAroundMap } from '../common/kinds.js';
import { HashMap } from '../core/hash-map.js';
import { unsharedEntries } from '../core/unshared-entries.js';
import { HashSet } from '../core/hash-set.js';

/**
 * A persistent set that counts how often each item occurs. Its `size` and its iteration take in every occurrence. In
 * the costs below, `n` is `distinctSize`.
 */
export class Multiset<T> extends Collection<T, T, T> {
  readonly size: number;
  /** @internal Every count is above 0. */
  readonly counts: HashMap<T, number>;
  /** @internal */
  readonly equivalence: Keying;

  private constructor(counts: HashMap<T, number>, size: number) {
    super();
    this.size = size;
    this.counts = counts;
    this.equivalence = counts.equivalence;
  }

  /** Returns a multiset with no items. O(1). */
  static empty<T>(options?: HashOptions<NoInference<T>>): Multiset<T> {
    return new Multiset<T>(HashMap.empty({ equivalence: keyingOf('Multiset.empty', options) }), 0);
  }

  /** Returns a multiset that counts the `m` items. O(m log n). */
  static from<T>(items: Iterable<T>, options?: HashOptions<NoInference<T>>): Multiset<T> {
    return Multiset.empty<T>(options).asMultiset('Multiset.from', items);
  }

  /** Returns a multiset that counts the `m` arguments. O(m log n). */
  static of<T>(...items: T[]): Multiset<T> {
    return Multiset.from(items);
  }

  get [Symbol.toStringTag](): 'Multiset' {
    return 'Multiset';
  }

  /** @internal */
  get [KIND](): Kind {
    return MULTISET;
  }

  /** The number of different items. O(1). */
  get distinctSize(): number {
    return this.counts.size;
  }

  /** Returns how often `item` occurs, which is 0 if it is absent. O(log n). */
  count(item: T): number {
    return this.counts.get(item, 0);
  }

  /** Returns whether `item` occurs at least once. O(log n). */
  has(item: T): boolean {
    return this.counts.has(item);
  }

  [Symbol.iterator](): Iter<T> {
    return this.values();
  }

  /** Iterates over the items, giving each one as often as it occurs. O(size). */
  values(): Iter<T> {
    return asIter(occurrences(this.counts));
  }

  /** Iterates over the items, giving each one once. O(n). */
  keys(): Iter<T> {
    return this.counts.keys();
  }

  /** Iterates over `[item, count]` pairs. O(n). */
  entries(): Iter<[T, number]> {
    return this.counts.entries();
  }

  /** Returns the HashMap from each item to its count. O(1). */
  toMap(): HashMap<T, number> {
    return this.counts;
  }

  /**
   * Returns the `k` items that occur most often, as `[item, count]` pairs with the highest count first. Without `k`, it
   * returns them all. O(n log n).
   */
  mostCommon(k: number = this.distinctSize): [T, number][] {
    checkRange('Multiset.mostCommon', k);
    return [...this.counts].sort((a, b) => b[1] - a[1]).slice(0, k);
  }

  /** Returns a set of the items that occur more than once. O(n log n). */
  duplicates(): HashSet<T> {
    return this.itemsWithCount((count) => count > 1);
  }

  /** Returns a set of the items that occur exactly once. O(n log n). */
  uniques(): HashSet<T> {
    return this.itemsWithCount((count) => count === 1);
  }

  /** Returns a multiset in which `item` occurs `count` times. O(log n). */
  setCount(item: T, count: number): Multiset<T> {
    checkRange('Multiset.setCount', count);
    return this.changeCount(item, count - this.count(item));
  }

  /** Returns a multiset with `count` more occurrences of `item`, by default one. O(log n). */
  add(item: T, count = 1): Multiset<T> {
    checkRange('Multiset.add', count);
    return this.changeCount(item, count);
  }

  /** Returns a multiset with `count` fewer occurrences of `item`, by default one. A count stops at 0. O(log n). */
  remove(item: T, count = 1): Multiset<T> {
    checkRange('Multiset.remove', count);
    return this.changeCount(item, -count);
  }

  /** Returns a multiset without any occurrence of `item`. O(log n). */
  delete(item: T): Multiset<T> {
    return this.setCount(item, 0);
  }

  /** Returns a multiset in which each item has the sum of its counts here and in `other`. O(m log n). */
  sum(other: Iterable<T>): Multiset<T> {
    return this.changeCounts('Multiset.sum', other, (count) => count);
  }

  /** Returns a multiset in which each item has the higher of its counts here and in `other`. O(m log n). */
  union(other: Iterable<T>): Multiset<T> {
    return this.changeCounts('Multiset.union', other, (count, item) => Math.max(count - this.count(item), 0));
  }

  /** Returns a multiset in which each item has the lower of its counts here and in `other`. O((n + m) log n). */
  intersection(other: Iterable<T>): Multiset<T> {
    const surplus = this.difference(this.asMultiset('Multiset.intersection', other));
    return this.difference(surplus);
  }

  /**
   * Returns a multiset in which each item has its count here less its count in `other`. A count stops at 0. O(m log n).
   */
  difference(other: Iterable<T>): Multiset<T> {
    return this.changeCounts('Multiset.difference', other, (count) => -count);
  }

  /** Returns whether each item occurs in `other` at least as often as it does here. O(m log n). */
  isSubsetOf(other: Iterable<T>): boolean {
    const theirs = this.asMultiset('Multiset.isSubsetOf', other);
    return this.counts.every((count, item) => count <= theirs.count(item));
  }

  /** Returns an empty multiset with the same options. O(1). */
  clear(): Multiset<T> {
    return this.isEmpty() ? this : new Multiset(this.counts.clear(), 0);
  }

  /** @internal */
  scan(visit: Visitor<T, T, never>, stop: boolean): boolean {
    for (const item of this) {
      const answer = visit(item, item, this as never);
      if (stop && answer) return true;
    }
    return false;
  }

  /** @internal */
  sameContents(other: this): boolean {
    if (!sameKeying(this.equivalence, other.equivalence)) return false;
    // The sizes are equal, so if we have each of their counts, we have no others.
    const theirs = [...unsharedEntries(this.counts, other.counts)];
    // An indexed loop with no destructuring keeps the stack frame small enough for 1,000 levels of nesting.
    for (let i = 0; i < theirs.length; i++) {
      if (this.counts.get(theirs[i][0]) !== theirs[i][1]) return false;
    }
    return true;
  }

  /** @internal */
  override [DIGEST](seed: number): number {
    // The hash is mixed once more, or else it would collide with the HashMap of its counts under every seed.
    return mix(this.counts[DIGEST](seed), 1);
  }

  /** @internal */
  override preview(): Iterable<unknown> {
    return this.counts;
  }

  /** @internal A multiset in which `amount`, which may be negative, is added to the count of `item`, down to 0. */
  changeCount(item: T, amount: number): Multiset<T> {
    const old = this.count(item);
    const count = Math.max(old + amount, 0);
    if (count === old) return this;
    const size = this.size - old + count;
    checkRange('Multiset.size', size);
    return new Multiset(count === 0 ? this.counts.delete(item) : this.counts.set(item, count), size);
  }

  /** @internal Changes our count of each item in `other` by what `amountFor` makes of its count there. */
  changeCounts(operation: string, other: Iterable<T>, amountFor: (count: number, item: T) => number): Multiset<T> {
    const { counts } = this.asMultiset(operation, other);
    return counts.reduce<Multiset<T>>((next, count, item) => next.changeCount(item, amountFor(count, item)), this);
  }

  /** @internal The items whose count passes `test`. */
  itemsWithCount(test: (count: number) => boolean): HashSet<T> {
    return HashSet.from(this.counts.filter(test).keys(), { equivalence: this.equivalence });
  }

  /** @internal `items` as a multiset of this loaded copy, with our equivalence. */
  asMultiset(operation: string, items: Iterable<T>): Multiset<T> {
    if (items instanceof Multiset && sameKeying(this.equivalence, items.equivalence)) return items;
    if (!isMultiset(items)) return this.tally(operation, items);
    // Any other multiset is read by its counts, since it may have far too many occurrences to iterate.
    return items.toMap().reduce((sum, count, item) => sum.add(item, count), this.clear());
  }

  /** @internal A multiset with our equivalence that counts `items` one by one. */
  tally(operation: string, items: Iterable<T>): Multiset<T> {
    let size = 0;
    const counts = this.counts.clear().batch((draft) => {
      for (const item of iterable(operation, items)) {
        draft.set(item, draft.get(item, 0) + 1);
        size++;
      }
    });
    return new Multiset(counts, size);
  }

  /** @internal */
  unwrap(): HashMap<T, number> {
    return this.counts;
  }

  /** @internal Takes edited counts back. It drops a count of 0, and throws for one that is not a whole number. */
  rewrap(counts: HashMap<T, number>): Multiset<T> {
    let next: Multiset<T> = this;
    for (const [item] of unsharedEntries(counts, this.counts)) next = next.delete(item);
    for (const [item, count] of unsharedEntries(this.counts, counts)) next = next.setCount(item, count);
    return next;
  }
}

/** Unlike `instanceof`, this also knows a multiset from another loaded copy. */
function isMultiset<T>(items: Iterable<T>): items is Multiset<T> {
  return collectionKindOf(items)?.name === MULTISET.name;
}

function* occurrences<T>(counts: HashMap<T, number>): Generator<T> {
  for (const [item, count] of counts) {
    for (let i = 0; i < count; i++) yield item;
  }
}

const MULTISET: KeyedKind<Multiset<unknown>> = {
  ...kindAroundMap('Multiset'),
  counted: true,
  options: ({ equivalence }) => ({ equivalence }),
};
