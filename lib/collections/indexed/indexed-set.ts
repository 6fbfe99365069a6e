/*
 * The base of OrderedSet and SortedSet. Each is the keys of a map, `keyed`, whose values are all undefined: an
 * OrderedMap or a SortedMap. The map decides the order and which items are the same. So a read asks the map, and an
 * update edits the map and puts a new set around the result with `withMap`.
 */
import { callback, iterable } from '../../base/checks.js';
import { sameOptions } from '../../protocol/containers.js';
import { KIND } from '../../protocol/kind.js';
import type { Visitor } from '../common/collection.js';
import { type Iter, mapped } from '../../base/iterator.js';
import type { ReadableMap } from '../common/readable-map.js';
import { ReadableSet } from '../common/readable-set.js';
import { operationName } from '../common/errors.js';
import { setItems, type SetOperand } from '../common/set-like.js';

/** What a set needs of its map. */
export interface KeyMap<T> extends ReadableMap<T, undefined> {
  indexOf(key: T): number;
  at(index: number): [T, undefined] | undefined;
  reversed(): Iterable<[T, undefined]>;
  /** @internal */
  spellingOf(key: T): T | undefined;
  set(key: T, value: undefined): this;
  delete(key: T): this;
  deleteAll(keys: Iterable<T>): this;
  pick(keys: Iterable<T>): this;
  filter(test: (value: undefined, key: T) => unknown): this;
  clear(): this;
  /** @internal */
  putAll(operation: string, entries: Iterable<readonly [T, undefined]>): this;
}

/** The methods that OrderedSet and SortedSet have in common. */
export abstract class IndexedSet<T> extends ReadableSet<T> {
  readonly size: number;
  /** @internal The map whose keys are the items. */
  readonly keyed: KeyMap<T>;

  protected constructor(keyed: KeyMap<T>) {
    super();
    this.size = keyed.size;
    this.keyed = keyed;
    this.equivalence = keyed.equivalence;
  }

  has(item: T): boolean {
    return this.keyed.has(item);
  }

  /** Returns the index of `item`, or -1 if the set has no such item. O(log n). */
  indexOf(item: T): number {
    return this.keyed.indexOf(item);
  }

  /** Returns the item at `index`, or undefined if there is none. A negative index counts from the end. O(log n). */
  at(index: number): T | undefined {
    return this.keyed.at(index)?.[0];
  }

  /** Returns the first item, or undefined if the set is empty. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** Returns the last item, or undefined if the set is empty. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  [Symbol.iterator](): Iter<T> {
    return this.keyed.keys();
  }

  /** Returns an iterable that goes from the last item to the first. It copies nothing. O(1). */
  reversed(): Iterable<T> {
    return { [Symbol.iterator]: () => mapped(this.keyed.reversed(), ([item]) => item) };
  }

  /** Returns a set with `item` added, or this set if it has the item already. O(log n). */
  add(item: T): this {
    return this.withMap(this.keyed.set(item, undefined));
  }

  /** Returns a set without `item`, or this set if it has no such item. O(log n). */
  delete(item: T): this {
    return this.withMap(this.keyed.delete(item));
  }

  /** Returns a set with each of the `m` items added. O(m log n). */
  addAll(items: Iterable<T>): this {
    return this.putAll(operationName(this, 'addAll'), setItems(operationName(this, 'addAll'), items));
  }

  /** Returns a set without any of the `m` items. O(m log n). */
  deleteAll(items: Iterable<T>): this {
    return this.withMap(this.keyed.deleteAll(this.checkedArray('deleteAll', items)));
  }

  /** Returns a set of the items in either. In an OrderedSet, the new ones come last. O(m log n). */
  union(other: SetOperand<T>): this {
    return this.addAll(setItems(operationName(this, 'union'), other));
  }

  /** Returns a set of the items of this set that are also in `other`. O(m log n). */
  intersection(other: SetOperand<T>): this {
    if (this.isLargerPeer(other)) return this.filter((item) => other.has(item));
    return this.withMap(this.keyed.pick(this.checkedArray('intersection', other)));
  }

  /** Returns a set of the items of this set that are not in `other`. O(m log n). */
  difference(other: SetOperand<T>): this {
    if (this.isLargerPeer(other)) return this.deleteAll(this.toArray().filter((item) => other.has(item)));
    return this.deleteAll(this.checkedArray('difference', other));
  }

  /** Returns a set of the items that are in this set or in `other`, but not in both. O(m log n). */
  symmetricDifference(other: SetOperand<T>): this {
    const theirs = this.checkedArray('symmetricDifference', other);
    return this.deleteAll(theirs).addAll(theirs.filter((item) => !this.has(item)));
  }

  /** Returns whether every item of this set is in `other`. O(m log n). */
  isSubsetOf(other: SetOperand<T>): boolean {
    if (this.isLargerPeer(other)) return this.every((item) => other.has(item));
    return this.intersection(this.checkedArray('isSubsetOf', other)) === this;
  }

  /** Returns whether every item of `other` is in this set. O(m log n). */
  isSupersetOf(other: SetOperand<T>): boolean {
    return this.checkedArray('isSupersetOf', other).every((item) => this.has(item));
  }

  /** Returns whether this set and `other` have no item in common. O(m log n). */
  isDisjointFrom(other: SetOperand<T>): boolean {
    if (this.isLargerPeer(other)) return !this.some((item) => other.has(item));
    return !this.checkedArray('isDisjointFrom', other).some((item) => this.has(item));
  }

  /** Returns a set of the items that pass `test`. O(n log n). */
  filter(test: Visitor<T, T, this>): this {
    callback(operationName(this, 'filter'), test);
    return this.withMap(this.keyed.filter((_, item) => test(item, item, this)));
  }

  /** Returns an empty set with the same options. O(1). */
  clear(): this {
    return this.withMap(this.keyed.clear());
  }

  /** @internal Does the work of `map`. Only a subclass can name the type of the result. */
  mapItems(change: Visitor<T, T, this>): unknown {
    const operation = operationName(this, 'map');
    callback(operation, change);
    const items = this.toArray();
    const results = items.map((item) => change(item, item, this) as T);
    const isUnchanged = results.every((result, i) => Object.is(result, items[i]));
    return isUnchanged ? this : this.clear().putAll(operation, results);
  }

  /** @internal Does the work of `from` and `addAll`. */
  putAll(operation: string, items: Iterable<T>): this {
    if (items instanceof IndexedSet) return this.withMap(this.keyed.putAll(operation, items.keyed));
    const entries: [T, undefined][] = [];
    for (const item of iterable(operation, items)) entries.push([item, undefined]);
    return this.withMap(this.keyed.putAll(operation, entries));
  }

  /** @internal */
  scan(visit: Visitor<T, T, never>, stop: boolean): boolean {
    return this.keyed.scan((_, item) => visit(item, item, this as never), stop);
  }

  /** @internal */
  sameContents(other: this): boolean {
    return this.keyed.sameContents(other.keyed);
  }

  /** @internal */
  override digestItem(item: T, seed: number): number {
    return this.keyed.digestItem([item, undefined], seed);
  }

  /** @internal The spelling under which the set holds `item`, or undefined if it has no such item. */
  stored(item: T): T | undefined {
    return this.keyed.spellingOf(item);
  }

  /** @internal A set of our class around `keyed`, or this set if that is its own map. */
  withMap(keyed: KeyMap<T>): this {
    if (keyed === this.keyed) return this;
    const OurClass = this.constructor as new (map: typeof keyed) => this;
    return new OurClass(keyed);
  }

  /** @internal Whether it is cheaper, and means the same, to look our items up in `other` than to go through its own. */
  isLargerPeer(other: unknown): other is this {
    if (!(other instanceof IndexedSet) || other.size <= this.size || other[KIND] !== this[KIND]) return false;
    return sameOptions(this[KIND].options?.(this), this[KIND].options?.(other));
  }

  /** @internal Reads the argument of `method` once, and reports that method if it is not iterable. */
  checkedArray(method: string, items: SetOperand<T>): T[] {
    return [...setItems(operationName(this, method), items)];
  }
}
