import { callback, checkRange, iterable } from '../base/checks.js';
import { fold } from '../base/collection.js';
import { type Comparator, naturalOrder } from '../base/compare.js';
import { type HashOptions, keyingOf, sameKey } from '../base/equality.js';
import { typeError } from '../base/errors.js';
import { asIter, type Iter } from '../base/iterator.js';
import { ABSENT } from '../base/protocol.js';
import { HashSet } from '../collections/hash-set.js';

/** Gives an item's replacement, or ABSENT to drop it. Each pass gets a new one, so it can keep state. */
type Stage = (item: unknown) => unknown;
type Callback<T, R = unknown> = (item: T, index: number) => R;

/** A lazy pipeline. Steps cost O(1) and do nothing until an end, or a loop, pulls items through them. */
export class Seq<T> implements Iterable<T> {
  /** @internal */
  readonly open: () => Iterable<unknown>;
  /** @internal Runs of `map`, `filter` and the like are fused into one stage, since a generator for each is slow. */
  readonly stage: () => Stage;

  /** @internal */
  constructor(open: () => Iterable<unknown>, stage: () => Stage = () => (item) => item) {
    this.open = open;
    this.stage = stage;
  }

  get [Symbol.toStringTag](): 'Seq' {
    return 'Seq';
  }

  [Symbol.iterator](): Iter<T> {
    return asIter(pull(this));
  }

  /** What `change` makes of each item. */
  map<U>(change: Callback<T, U>): Seq<U> {
    callback('Seq.map', change);
    return this.fuse(() => change);
  }

  /** The items that pass `test`. */
  filter<S extends T>(test: (item: T, index: number) => item is S): Seq<S>;
  filter(test: Callback<T>): Seq<T>;
  filter(test: Callback<T>): Seq<T> {
    callback('Seq.filter', test);
    return this.fuse(() => (item, index) => (test(item, index) ? item : ABSENT));
  }

  /** All the items of the iterable that `change` gives for each item. */
  flatMap<U>(change: Callback<T, Iterable<U>>): Seq<U> {
    return this.map(callback('Seq.flatMap', change)).through(function* (parts) {
      for (const part of parts) yield* iterable('Seq.flatMap', part);
    });
  }

  /** The items that are neither null nor undefined. */
  compact(): Seq<NonNullable<T>> {
    return this.filter((item): item is NonNullable<T> => item != null);
  }

  /** The first `count` items. It pulls no more. */
  take(count: number): Seq<T> {
    checkCount('Seq.take', count);
    return this.through(function* (items) {
      let left = count;
      for (const item of left ? items : []) {
        yield item;
        if (--left === 0) return;
      }
    });
  }

  /** All but the first `count` items. */
  drop(count: number): Seq<T> {
    checkCount('Seq.drop', count);
    return this.filter((_, index) => index >= count);
  }

  /** The items before the first that fails `test`. */
  takeWhile(test: Callback<T>): Seq<T> {
    callback('Seq.takeWhile', test);
    return this.through(function* (items) {
      let index = 0;
      for (const item of items) {
        if (!test(item, index++)) return;
        yield item;
      }
    });
  }

  /** The items from the first that fails `test`. */
  dropWhile(test: Callback<T>): Seq<T> {
    callback('Seq.dropWhile', test);
    return this.fuse(() => {
      let dropping: unknown = true;
      return (item, index) => {
        dropping &&= test(item, index);
        return dropping ? ABSENT : item;
      };
    });
  }

  /** These items, then those of each iterable. */
  concat<U = T>(...others: Iterable<U>[]): Seq<T | U> {
    return seq<Iterable<T | U>>([this, ...others.map(seq)]).flatMap((items) => items);
  }

  /** Pairs of an item and the one at its place in `other`, until either ends. */
  zip<U>(other: Iterable<U>): Seq<[T, U]> {
    const rights = seq(other);
    return this.through(function* (lefts) {
      const iterator = rights[Symbol.iterator]();
      try {
        for (const left of lefts) {
          const { done, value } = iterator.next();
          if (done) return;
          yield [left, value] as [T, U];
        }
      } finally {
        iterator.return?.();
      }
    });
  }

  /** Arrays of `size` items. The last may be shorter. */
  chunk(size: number): Seq<T[]> {
    checkRange('Seq.chunk', size, undefined, 1);
    return this.through(function* (items) {
      const chunk: T[] = [];
      for (const item of items) if (chunk.push(item) === size) yield chunk.splice(0);
      if (chunk.length > 0) yield chunk;
    });
  }

  /** The first of each set of equal items. */
  distinct(options?: HashOptions<T>): Seq<T> {
    const none = HashSet.empty<T>({ equivalence: keyingOf('Seq.distinct', options) });
    return this.fuse(
      (seen = none.fork()) =>
        (item) =>
          seen.size < seen.include(undefined, item).size ? item : ABSENT,
    );
  }

  /** The first of each run of equal items. */
  dedupeConsecutive(options?: HashOptions<T>): Seq<T> {
    const keying = keyingOf('Seq.dedupeConsecutive', options);
    return this.fuse((last?: T) => (item, index) => (index && sameKey(item, last, keying) ? ABSENT : (last = item)));
  }

  /** A stable sort by the key that `keyOf` gives once for each item. A pass reads the whole source first. */
  sortBy<K>(keyOf: (item: T) => K, compare: Comparator<K> = naturalOrder): Seq<T> {
    callback('Seq.sortBy', keyOf);
    callback('Seq.sortBy', compare);
    return this.map((item) => [keyOf(item), item] as const)
      .through((pairs) => pairs.toArray().sort((a, b) => compare(a[0], b[0])))
      .map((pair) => pair[1]);
  }

  /** How many items there are. O(n). */
  count(): number {
    return this.reduce((count) => count + 1, 0);
  }

  /** The first item, or undefined. O(1). */
  first(): T | undefined {
    return this.find(() => true);
  }

  /** The last item, or undefined. O(n). */
  last(): T | undefined {
    return this.reduce<T | undefined>((_, item) => item, undefined);
  }

  /** The first item that passes `test`, or undefined. O(n). */
  find<S extends T>(test: (item: T, index: number) => item is S): S | undefined;
  find(test: Callback<T>): T | undefined;
  find(test: Callback<T>): T | undefined {
    const [found] = this.filter(callback('Seq.find', test));
    return found;
  }

  /** The last item that passes `test`, or undefined. O(n). */
  findLast<S extends T>(test: (item: T, index: number) => item is S): S | undefined;
  findLast(test: Callback<T>): T | undefined;
  findLast(test: Callback<T>): T | undefined {
    return this.filter(callback('Seq.findLast', test)).last();
  }

  /** Whether any item passes `test`. O(n). */
  some(test: Callback<T>): boolean {
    callback('Seq.some', test);
    const stage = this.stage();
    let index = 0;
    for (const input of this.open()) {
      const item = stage(input);
      if (item !== ABSENT && test(item as T, index++)) return true;
    }
    return false;
  }

  /** Whether every item passes `test`. O(n). */
  every(test: Callback<T>): boolean {
    callback('Seq.every', test);
    return !this.some((item, index) => !test(item, index));
  }

  /** Folds the items, starting from `initial` or else from the first item. O(n). */
  reduce(step: (total: T, item: T, index: number) => T): T;
  reduce<R>(step: (total: R, item: T, index: number) => R, initial: R): R;
  reduce(step: (total: T, item: T, index: number) => T, ...initial: T[]): T {
    return fold('Seq.reduce', this, step, initial, (visit) => this.some(visit));
  }

  /** A new array of the items. O(n). */
  toArray(): T[] {
    const items: T[] = [];
    this.some((item) => !items.push(item));
    return items;
  }

  /** The items in a collection: one of ours, with its options, or a native Array, Set or Map. O(n log n). */
  to<C>(Kind: { from(items: Iterable<T>): C } | (new (items: Iterable<T>) => C)): C;
  to<C, O>(Kind: { from(items: Iterable<T>, options: O): C }, options: O): C;
  to<C>(Kind: object, options?: unknown): C {
    const maker = callback('Seq.to', Kind as () => void) as unknown as {
      from?(...args: unknown[]): C;
      new (items: unknown): C;
    };
    return maker.from ? maker.from(this, options) : new maker(this);
  }

  /** The first `size` items, and whether there are more. It pulls one more. O(size). */
  page(size: number): { items: T[]; hasMore: boolean } {
    const items = this.take(checkCount('Seq.page', size) + 1).toArray();
    return { hasMore: items.splice(size).length > 0, items };
  }

  /** @internal */
  through<U>(run: (items: Seq<T>) => Iterable<U>): Seq<U> {
    return new Seq(() => run(this));
  }

  /** @internal */
  fuse<U>(make: () => Callback<T>): Seq<U> {
    return new Seq(this.open, () => {
      const before = this.stage();
      const step = make();
      let index = 0;
      return (input) => {
        const item = before(input);
        return item === ABSENT ? item : step(item as T, index++);
      };
    });
  }
}

function checkCount(operation: string, count: number): number {
  return count === Infinity ? count : checkRange(operation, count);
}

function* pull<T>({ open, stage }: Seq<T>): Generator<T> {
  const step = stage();
  for (const input of open()) {
    const item = step(input);
    if (item !== ABSENT) yield item as T;
  }
}

/** A lazy pipeline over `items`. It can be run again if they can be iterated again; otherwise that throws. O(1). */
export function seq<T>(items: Iterable<T>): Seq<T> {
  if (iterable('seq', items) instanceof Seq) return items as Seq<T>;
  let previous: Iterator<T> | undefined;
  return new Seq(() => {
    if (Array.isArray(items)) return items;
    const iterator = items[Symbol.iterator]();
    if (iterator === previous)
      throw typeError('SPENT_ITERATOR', 'seq', 'the source is an iterator that was already read');
    previous = iterator;
    return { [Symbol.iterator]: () => iterator };
  });
}
