// A Seq is a source and a stage. A pass pushes each item of the source into the stage, which hands on at most one.
//
// Steps such as `map` and `filter` are fused into the stage as plain functions, because a generator for each is slow.
// A step that must decide for itself when to pull, or that gives several items for one, cannot be fused. It is a
// generator over the Seq so far, and becomes the source of a new Seq.
import { callback, checkLimit, checkRange, expected, iterable, SAFE_INTEGER_LIMIT } from '../../base/checks.js';
import { fold } from '../../collections/common/collection.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { sortedBy } from '../../equality/sort.js';
import { type HashOptions, keyingOf, type NoInference, sameKey } from '../../equality/equality.js';
import { asIter, type Iter } from '../../base/iterator.js';
import { ABSENT } from '../../base/objects.js';
import { HashSet } from '../../collections/core/hash-set.js';
import { extremeOf } from './extreme.js';
import { claim, closingIterators } from './sources.js';
import type { AnyMaker, EntryTargets, ItemTargets, Maker, Tagged, Unlisted } from './target-types.js';

/** Takes an item, and returns true to stop the pass at it. A step that drops the item returns false. */
type Sink<T> = (item: T) => boolean;
/** Puts a run of steps in front of a sink. It is called once a pass, so the steps can keep state. */
type Stage<T> = (sink: Sink<T>) => Sink<unknown>;
type Callback<T, R = unknown> = (item: T, index: number) => R;

/**
 * A lazy pipeline. A step such as `map` does nothing until a loop, or a method such as `toArray`, pulls items through
 * it. The cost given for a step is what it adds to each such pass.
 */
export class Seq<T> implements Iterable<T> {
  /** @internal Starts a pass over the source. */
  readonly openSource: () => Iterable<unknown>;
  /** @internal The fused steps that lead from the source's items to ours. */
  readonly stage: Stage<T>;

  /** @internal */
  constructor(openSource: () => Iterable<unknown>, stage: Stage<T>) {
    this.openSource = openSource;
    this.stage = stage;
  }

  get [Symbol.toStringTag](): 'Seq' {
    return 'Seq';
  }

  /** Starts a pass over the items. O(n). */
  [Symbol.iterator](): Iter<T> {
    return asIter(pull(this));
  }

  /** Replaces each item with what `change` returns for it. O(n). */
  map<U>(change: Callback<T, U>): Seq<U> {
    callback('Seq.map', change);
    return this.fuse((sink) => {
      let index = 0;
      return (item) => sink(change(item, index++));
    });
  }

  /** Keeps the items that pass `test`. O(n). */
  filter<S extends T>(test: (item: T, index: number) => item is S): Seq<S>;
  filter(test: Callback<T>): Seq<T>;
  filter(test: Callback<T>): Seq<T> {
    callback('Seq.filter', test);
    return this.fuse((sink) => {
      let index = 0;
      return (item) => {
        if (!test(item, index++)) return false;
        return sink(item);
      };
    });
  }

  /** Replaces each item with all the items of the iterable that `change` returns for it. O(n + m) for `m` results. */
  flatMap<U>(change: Callback<T, Iterable<U>>): Seq<U> {
    callback('Seq.flatMap', change);
    return this.map(change).transform(function* (parts) {
      for (const part of parts) yield* claim('Seq.flatMap', part);
    });
  }

  /** Leaves out the items that are null or undefined. O(n). */
  compact(): Seq<NonNullable<T>> {
    return this.filter((item): item is NonNullable<T> => item !== null && item !== undefined);
  }

  /** Keeps the first `count` items, and pulls no more than those from the source. O(count). */
  take(count: number): Seq<T> {
    checkLimit('Seq.take', count);
    return this.transform(function* (items) {
      if (count === 0) return;
      let taken = 0;
      for (const item of items) {
        yield item;
        taken++;
        if (taken === count) return;
      }
    });
  }

  /** Leaves out the first `count` items. O(n). */
  drop(count: number): Seq<T> {
    checkLimit('Seq.drop', count);
    return this.filter((_, index) => index >= count);
  }

  /** Keeps the items that come before the first one that fails `test`. O(n). */
  takeWhile(test: Callback<T>): Seq<T> {
    callback('Seq.takeWhile', test);
    return this.transform(function* (items) {
      let index = 0;
      for (const item of items) {
        if (!test(item, index++)) return;
        yield item;
      }
    });
  }

  /** Leaves out the items that come before the first one that fails `test`. O(n). */
  dropWhile(test: Callback<T>): Seq<T> {
    callback('Seq.dropWhile', test);
    return this.fuse((sink) => {
      let dropping = true;
      let index = 0;
      return (item) => {
        if (dropping && test(item, index++)) return false;
        dropping = false;
        return sink(item);
      };
    });
  }

  /** Gives these items, and then those of each iterable in turn. O(n + m). */
  concat<U = T>(...others: Iterable<U>[]): Seq<T | U> {
    const parts = [this, ...others.map((other) => seqOf('Seq.concat', other))];
    return seqFromSource(function* (): Generator<T | U> {
      for (const part of parts) yield* part;
    });
  }

  /** Pairs each item with the one at the same index in `other`, until either runs out. O(n). */
  zip<U>(other: Iterable<U>): Seq<[T, U]> {
    return this.transformWith(seqOf('Seq.zip', other), function* (lefts, rights): Generator<[T, U]> {
      for (const left of lefts) {
        const right = rights.next();
        if (right.done) return;
        yield [left, right.value];
      }
    });
  }

  /** Gathers the items into arrays of `size` items each. The last array may be shorter. O(n). */
  chunk(size: number): Seq<T[]> {
    checkRange('Seq.chunk', size, SAFE_INTEGER_LIMIT, 1);
    return this.transform(function* (items) {
      let chunk: T[] = [];
      for (const item of items) {
        chunk.push(item);
        if (chunk.length === size) {
          yield chunk;
          chunk = [];
        }
      }
      if (chunk.length > 0) yield chunk;
    });
  }

  /** Leaves out each item that equals an earlier one. O(n log n). */
  distinct(options?: HashOptions<T>): Seq<T> {
    const empty = HashSet.empty<T>({ equivalence: keyingOf('Seq.distinct', options) });
    return this.fuse((sink) => {
      const seen = empty.fork();
      return (item) => {
        const sizeBefore = seen.size;
        // No one else has this set, so none of its nodes is sealed, and it grows in place.
        seen.include(undefined, item);
        if (seen.size === sizeBefore) return false;
        return sink(item);
      };
    });
  }

  /** Keeps only the first item of each run of equal items. O(n). */
  dedupeConsecutive(options?: HashOptions<T>): Seq<T> {
    const keying = keyingOf('Seq.dedupeConsecutive', options);
    return this.fuse((sink) => {
      let lastKept: T | typeof ABSENT = ABSENT;
      return (item) => {
        if (lastKept !== ABSENT && sameKey(item, lastKept, keying)) return false;
        lastKept = item;
        return sink(item);
      };
    });
  }

  /**
   * Sorts the items by their keys, calling `keyOf` once for each item. Items whose keys rank the same keep their
   * order. Without `compare`, it takes the keys that a Vector's `sortBy` does. It reads the whole source before it gives the first item. O(n log n).
   */
  sortBy<K>(keyOf: (item: T) => K, compare: Comparator<K> = naturalOrder): Seq<T> {
    callback('Seq.sortBy', keyOf);
    callback('Seq.sortBy', compare);
    return this.map((item) => ({ key: keyOf(item), item }))
      .transform((keyed) => sortedBy(keyed.toArray(), ({ key }) => key, compare))
      .map(({ item }) => item);
  }

  /** Returns the first item whose key `sortBy` would put first, or undefined if there is no item. O(n). */
  minBy<K>(keyOf: (item: T) => K, compare: Comparator<K> = naturalOrder): T | undefined {
    return extremeOf('Seq.minBy', this, keyOf, compare, -1);
  }

  /** Returns the first item with the greatest key, or undefined if there is no item. A key of null or undefined loses to any other. O(n). */
  maxBy<K>(keyOf: (item: T) => K, compare: Comparator<K> = naturalOrder): T | undefined {
    return extremeOf('Seq.maxBy', this, keyOf, compare, 1);
  }

  /** Returns two arrays: the items that pass `test`, and the others. It reads the source once. O(n). */
  partition<S extends T>(test: (item: T, index: number) => item is S): [passed: S[], failed: Exclude<T, S>[]];
  partition(test: (item: T, index: number) => unknown): [passed: T[], failed: T[]];
  partition(test: (item: T, index: number) => unknown): [T[], T[]] {
    callback('Seq.partition', test);
    const passed: T[] = [];
    const failed: T[] = [];
    for (const item of this) (test(item, passed.length + failed.length) ? passed : failed).push(item);
    return [passed, failed];
  }

  /** Returns the number of items. O(n). */
  count(): number {
    return this.reduce((count) => count + 1, 0);
  }

  /** Returns the first item, or undefined if there is none. It pulls no further item. O(1). */
  first(): T | undefined {
    return this.find(() => true);
  }

  /** Returns the last item, or undefined if there is none. O(n). */
  last(): T | undefined {
    return this.reduce<T | undefined>((_, item) => item, undefined);
  }

  /** Returns the first item that passes `test`, or undefined if none does. O(n). */
  find<S extends T>(test: (item: T, index: number) => item is S): S | undefined;
  find(test: Callback<T>): T | undefined;
  find(test: Callback<T>): T | undefined {
    callback('Seq.find', test);
    for (const item of this.filter(test)) return item;
    return undefined;
  }

  /** Returns the last item that passes `test`, or undefined if none does. O(n). */
  findLast<S extends T>(test: (item: T, index: number) => item is S): S | undefined;
  findLast(test: Callback<T>): T | undefined;
  findLast(test: Callback<T>): T | undefined {
    callback('Seq.findLast', test);
    return this.filter(test).last();
  }

  /** Whether any item passes `test`. O(n). */
  some(test: Callback<T>): boolean {
    callback('Seq.some', test);
    let index = 0;
    return this.drain((item) => Boolean(test(item, index++)));
  }

  /** Whether every item passes `test`. O(n). */
  every(test: Callback<T>): boolean {
    callback('Seq.every', test);
    return !this.some((item, index) => !test(item, index));
  }

  /** Combines the items into one value with `step`, starting from `initial`, or else from the first item. O(n). */
  reduce(step: (total: T, item: T, index: number) => T): T;
  reduce<R>(step: (total: R, item: T, index: number) => R, initial: R): R;
  reduce(step: (total: T, item: T, index: number) => T, ...initial: T[]): T {
    return fold('Seq.reduce', this, step, initial, (visit) => {
      let index = 0;
      this.drain((item) => {
        visit(item, index++);
        return false;
      });
    });
  }

  /** Returns the items in a new array. O(n). */
  toArray(): T[] {
    const items: T[] = [];
    this.drain((item) => {
      items.push(item);
      return false;
    });
    return items;
  }

  /**
   * Returns the items in a new collection of the class `Kind`. That is one of this package's classes, followed by its
   * options, or the native Array, Set or Map. O(n log n).
   */
  to<Tag extends keyof ItemTargets<T>>(
    Kind: Tagged<Tag>,
    ...options: ItemTargets<T>[Tag]['options']
  ): ItemTargets<T>[Tag]['collection'];
  to<K, V, Tag extends keyof EntryTargets<K, V>>(
    this: Seq<readonly [K, V]>,
    Kind: Tagged<Tag>,
    ...options: EntryTargets<NoInference<K>, NoInference<V>>[Tag]['options']
  ): EntryTargets<K, V>[Tag]['collection'];
  to(Kind: ArrayConstructor): T[];
  to(Kind: SetConstructor): Set<T>;
  to<K, V>(this: Seq<readonly [K, V]>, Kind: MapConstructor): Map<K, V>;
  to<C>(Kind: Maker<T, C> & Unlisted<C>): C;
  to(Kind: object, options?: unknown): unknown {
    // The caller may have passed anything, so each part of this type is checked before it is used.
    const maker = Kind as AnyMaker | null | undefined;
    if (typeof maker?.from === 'function') return maker.from(this, options);
    if (!maker?.prototype) throw expected('Seq.to', 'a collection class', Kind);
    return new maker(this);
  }

  /** Returns the first `size` items, and whether there are more. To find that out, it pulls one more item. O(size). */
  page(size: number): { items: T[]; hasMore: boolean } {
    checkLimit('Seq.page', size);
    const items = this.take(size + 1).toArray();
    return { items: items.slice(0, size), hasMore: items.length > size };
  }

  /** @internal Adds a step that decides for itself when to pull. `run` is called once for each pass. */
  transform<U>(run: (items: Seq<T>) => Iterable<U>): Seq<U> {
    return seqFromSource(() => run(this));
  }

  /** @internal Adds a step that loops over these items while it pulls from `other`, which is closed when it ends. */
  transformWith<U, R>(other: Seq<U>, run: (lefts: Seq<T>, rights: Iterator<U>) => Iterable<R>): Seq<R> {
    return seqFromSource(() =>
      closingIterators((open: Iterator<U>[]) => {
        const rights = pull(other);
        open.push(rights);
        return run(this, rights);
      }),
    );
  }

  /** @internal Adds a step that gives at most one item for each, as a part of the stage. */
  fuse<U>(step: (sink: Sink<U>) => Sink<T>): Seq<U> {
    return new Seq(this.openSource, (sink) => this.stage(step(sink)));
  }

  /** @internal Runs a pass into `sink`, and returns whether `sink` stopped it. It avoids the generator of `pull`. */
  drain(sink: Sink<T>): boolean {
    const feed = this.stage(sink);
    const items = this.openSource();
    if (iteratesByIndex(items)) {
      // An array has its own loop for speed, since its iterator would cost as much as a step.
      for (let i = 0; i < items.length; i++) {
        if (feed(items[i])) return true;
      }
    } else {
      for (const item of items) {
        if (feed(item)) return true;
      }
    }
    return false;
  }
}

/** Whether `items` is an array whose iterator has not been replaced. */
function iteratesByIndex(items: Iterable<unknown>): items is unknown[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype.values;
}

/** Runs a pass one item at a time. Its sink stops at every item that comes through the stage, to yield it. */
function* pull<T>({ openSource, stage }: Seq<T>): Generator<T> {
  let output!: T;
  const feed = stage((item) => {
    output = item;
    return true;
  });
  for (const item of openSource()) {
    const cameThrough = feed(item);
    if (cameThrough) yield output;
  }
}

/** Returns a pipeline with no steps, which calls `openSource` for each pass. */
export function seqFromSource<T>(openSource: () => Iterable<T>): Seq<T> {
  // A Seq forgets the type of its source's items. The cast holds because here they are its own items.
  return new Seq(openSource, (sink) => sink as Sink<unknown>);
}

/** Does what `seq` does, with errors that name `operation`. */
export function seqOf<T>(operation: string, items: Iterable<T>): Seq<T> {
  iterable(operation, items);
  if (items instanceof Seq) return items;
  return seqFromSource(() => claim(operation, items));
}

/**
 * Returns a lazy pipeline over `items`. It can be run as often as `items` can be iterated: a second pass over a
 * generator, or any other iterator, throws. O(1).
 */
export function seq<T>(items: Iterable<T>): Seq<T> {
  return seqOf('seq', items);
}
