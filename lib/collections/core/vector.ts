import { arrayOf, callback, checkRange, isIndex, isIterable, iterable } from '../../base/checks.js';
import type { Iter } from '../../base/iterator.js';
import { isObject } from '../../base/objects.js';
import { type Comparator, isNaturalOrder, naturalOrder } from '../../equality/compare.js';
import { equals } from '../../equality/equality.js';
import { isValueObject } from '../../equality/hash.js';
import { sortedBy } from '../../equality/sort.js';
import { type Kind, KIND, type ListKind, type Splice } from '../../protocol/kind.js';
import { buildTree, EMPTY, leafTree } from '../../trees/vector-tree/build.js';
import { type Chain, lengthOf, Link, withoutOuter } from '../../trees/vector-tree/chain.js';
import { concatTrees } from '../../trees/vector-tree/concat.js';
import { absorbBack, absorbFront, detachBack, detachFront, read, wholeTree } from '../../trees/vector-tree/ends.js';
import { flatInsert } from '../../trees/vector-tree/flat.js';
import { unfocus } from '../../trees/vector-tree/graft.js';
import { iterateRope, scanBackward, scanForward } from '../../trees/vector-tree/iterate.js';
import type { Tree } from '../../trees/vector-tree/node.js';
import { assign } from '../../trees/vector-tree/path.js';
import { elementsOf, foldRope, indexOfIdentical, sameInRange } from '../../trees/vector-tree/read-all.js';
import { sliceTree } from '../../trees/vector-tree/slice.js';
import { spliceTree } from '../../trees/vector-tree/splice.js';
import { filterRope, mapTree, refillTree } from '../../trees/vector-tree/transform.js';
import { unsharedRanges } from '../../trees/vector-tree/unshared.js';
import { forwardMethods, runBatch } from '../common/batch.js';
import { ALL_METHODS } from '../common/methods.js';
import { Collection, fold, type Step, type Visitor } from '../common/collection.js';
import { checkSize, clamp, toClampedIndex, toIndex, toInteger } from '../common/positions.js';
import { VectorBatch } from './vector-batch.js';
import type { VectorDraft } from './vector-draft.js';

/** What `flatMap` makes of a result: the items of an iterable object, or the result itself. */
export type Flattened<R> = R extends string ? R : R extends Iterable<infer T> ? T : R;

/** A persistent list. Where Array has a method of the same name, the arguments mean the same, but `concat` takes any iterable apart, even a string, searches go by `equals`, and `sort` is in `naturalOrder`. */
export class Vector<T> extends Collection<number, T, T> {
  readonly size: number;
  /** @internal All the elements but those in the two chains. With them, a vector is a `Rope`. */
  readonly tree: Tree;
  /** @internal Up to a leaf's worth of the first elements, so that `unshift` and `shift` seldom touch the tree. */
  readonly front: Chain;
  /** @internal The same at the other end, for `push` and `pop`. */
  readonly back: Chain;

  // It only assigns, which lets the engine inline it into `push` and `pop`. Where it does not, they take twice as long.
  private constructor(tree: Tree, front: Chain, back: Chain, size: number) {
    super();
    this.size = size;
    this.tree = tree;
    this.front = front;
    this.back = back;
  }

  /** @internal The vector of these parts. */
  static around<T>(tree: Tree, front?: Chain, back?: Chain): Vector<T> {
    return new Vector(tree, front, back, checkSize(tree.size + lengthOf(front) + lengthOf(back)));
  }

  /** A vector with no elements. O(1). */
  static empty<T>(): Vector<T> {
    return Vector.around(EMPTY);
  }

  /** A vector of `items`. O(n). */
  static from<T>(items: Iterable<T>): Vector<T> {
    return items instanceof Vector ? (items as Vector<T>) : Vector.around(treeOf('Vector.from', items));
  }

  /** A vector of the arguments. O(n). */
  static of<T>(...items: T[]): Vector<T> {
    return Vector.from(items);
  }

  /** A vector of what `make` gives for each index below `size`. O(n). */
  static generate<T>(size: number, make: (index: number) => T): Vector<T> {
    checkSize(checkRange('Vector.generate', size));
    callback('Vector.generate', make);
    const items: T[] = [];
    for (let i = 0; i < size; i++) items.push(make(i));
    return Vector.from(items);
  }

  get [Symbol.toStringTag](): 'Vector' {
    return 'Vector';
  }

  /** @internal */
  get [KIND](): Kind {
    return VECTOR;
  }

  /** The element at `index`, or undefined if there is none. O(log n). */
  get(index: number): T | undefined {
    return Number.isInteger(index) && index >= 0 && index < this.size ? read<T>(this, index) : undefined;
  }

  /** Like `get`, but a negative index counts from the end. O(log n). */
  at(index: number): T | undefined {
    return this.get(toIndex('Vector.at', index, this.size));
  }

  /** The first element, or undefined. O(log n). */
  first(): T | undefined {
    return this.get(0);
  }

  /** The last element, or undefined. O(log n). */
  last(): T | undefined {
    return this.get(this.size - 1);
  }

  /** The first index of an element that `equals` the item, or -1. O(n). */
  indexOf(item: T, from?: number): number {
    const start = toClampedIndex('Vector.indexOf', from, this.size);
    if (!isValueObject(item) && !Number.isNaN(item)) return indexOfIdentical(this, item, start);
    return scanForward(this, start, (value) => equals(item, value), true);
  }

  /** The last index of an element that `equals` the item, or -1. O(n). */
  lastIndexOf(item: T, from?: number): number {
    // As in Array, a `from` that is left out means the end, but one that is undefined means 0.
    const start = arguments.length > 1 ? toIndex('Vector.lastIndexOf', from, this.size) : Infinity;
    return scanBackward(this, Math.min(start, this.size - 1), (value) => equals(item, value));
  }

  /** Whether an element `equals` the item. O(n). */
  includes(item: T, from?: number): boolean {
    return this.indexOf(item, from) >= 0;
  }

  /** The index of the first element that passes `test`, or -1. O(n). */
  findIndex(test: Visitor<number, T, this>, thisArg?: unknown): number {
    return scanForward(this, 0, callback('Vector.findIndex', test, thisArg), true);
  }

  /** The last element that passes `test`, or undefined. O(n). */
  findLast<S extends T>(test: (item: T, index: number, vector: this) => item is S, thisArg?: unknown): S | undefined;
  findLast(test: Visitor<number, T, this>, thisArg?: unknown): T | undefined;
  findLast(test: Visitor<number, T, this>, thisArg?: unknown): T | undefined {
    return this.get(this.findLastIndex(callback('Vector.findLast', test, thisArg)));
  }

  /** The index of the last element that passes `test`, or -1. O(n). */
  findLastIndex(test: Visitor<number, T, this>, thisArg?: unknown): number {
    return scanBackward(this, this.size - 1, callback('Vector.findLastIndex', test, thisArg));
  }

  /** `reduce`, from the last element to the first. O(n). */
  reduceRight(step: (total: T, item: T, index: number, vector: this) => T): T;
  reduceRight<R>(step: (total: R, item: T, index: number, vector: this) => R, initial: R): R;
  reduceRight(step: (total: T, item: T, index: number, vector: this) => T, ...initial: T[]): T {
    return fold('reduceRight', this, step, initial, (visit) => scanBackward(this, this.size - 1, visit));
  }

  override toArray(): T[] {
    return elementsOf(this);
  }

  /** The elements as one string. O(n). */
  join(separator?: string): string {
    return this.toArray().join(separator);
  }

  [Symbol.iterator](): Iter<T> {
    return this.values();
  }

  /** Iterates over the elements. O(n). */
  values(): Iter<T> {
    return iterateRope(this, 0, 1);
  }

  /** Iterates over the indices. O(n). */
  keys(): Iter<number> {
    return iterateRope(this, 0, 1, (_, index) => index);
  }

  /** Iterates over `[index, element]` pairs. O(n). */
  entries(): Iter<[number, T]> {
    return iterateRope(this, 0, 1, (item, index): [number, T] => [index, item]);
  }

  /** A view from the last element to the first, which can be iterated many times. O(1). */
  reversed(): Iterable<T> {
    return { [Symbol.iterator]: () => iterateRope(this, this.size - 1, -1) };
  }

  /** A vector with `item` at `index`, which must be in range. O(log n). */
  set(index: number, item: T): Vector<T> {
    checkRange('Vector.set', index, this.size);
    const { tree, front, back } = this;
    const indexInTree = index - lengthOf(front);
    const inChain = indexInTree < 0 || indexInTree >= tree.size;
    if (inChain) return this.splice(index, 1, item);
    const next = assign(tree, indexInTree, item);
    return next === tree ? this : Vector.around(next, front, back);
  }

  /** Sets `index` to what `change` makes of its element. O(log n). */
  update(index: number, change: (item: T) => T): Vector<T> {
    checkRange('Vector.update', index, this.size);
    return this.set(index, callback('Vector.update', change)(read(this, index)));
  }

  /** A vector with `item` inserted at `index`, from 0 to `size`. O(log n). */
  insert(index: number, item: T): Vector<T> {
    checkRange('Vector.insert', index, this.size + 1);
    return this.edit(index, 0, [item]);
  }

  /** A vector with the `m` items of an iterable inserted at `index`, from 0 to `size`. O(m + log n). */
  insertAll(index: number, items: Iterable<T>): Vector<T> {
    checkRange('Vector.insertAll', index, this.size + 1);
    return this.edit(index, 0, [...iterable('Vector.insertAll', items)]);
  }

  /** A vector without the element at `index`, which must be in range. O(log n). */
  remove(index: number): Vector<T> {
    checkRange('Vector.remove', index, this.size);
    return this.edit(index, 1, []);
  }

  /** A vector with `m` items added at the end. Mostly O(m), at worst O(m + log n). */
  push(...items: T[]): Vector<T> {
    const { size, tree, front, back } = this;
    if (items.length !== 1) return this.edit(size, 0, items);
    if (size < WIDTH) return Vector.around(flatInsert(tree.root, size, items[0]));
    // Moving the chain in just when it would fill the last leaf of a dense tree makes each later one a whole leaf.
    const count = lengthOf(back);
    if (count + (tree.size & MASK) < WIDTH)
      return new Vector(tree, front, new Link(items[0], back, count + 1), checkSize(size + 1));
    return new Vector(absorbBack(tree, back), front, new Link(items[0], undefined, 1), checkSize(size + 1));
  }

  /** A vector with `m` items added at the start. Mostly O(m), at worst O(m + log n). */
  unshift(...items: T[]): Vector<T> {
    const { size, tree, front, back } = this;
    if (items.length !== 1) return this.edit(0, 0, items);
    if (size < WIDTH) return Vector.around(flatInsert(tree.root, 0, items[0]));
    const count = lengthOf(front);
    if (count < WIDTH) return new Vector(tree, new Link(items[0], front, count + 1), back, checkSize(size + 1));
    return new Vector(absorbFront(tree, front), new Link(items[0], undefined, 1), back, checkSize(size + 1));
  }

  /** A vector without the last element, if there is one. Mostly O(1), at worst O(log n). */
  pop(): Vector<T> {
    const { size, tree, front, back } = this;
    if (back !== undefined && size - 1 > WIDTH) return new Vector(tree, front, back.next, size - 1);
    if (tree.shift === 0 || size - 1 <= WIDTH) return size === 0 ? this : this.between(0, size - 1);
    // The last leaf becomes the chain, which serves the calls that follow.
    const { rest, chain } = detachBack(tree);
    return Vector.around(rest, front, chain?.next);
  }

  /** A vector without the first element, if there is one. Mostly O(1), at worst O(log n). */
  shift(): Vector<T> {
    const { size, tree, front, back } = this;
    if (front !== undefined && size - 1 > WIDTH) return new Vector(tree, front.next, back, size - 1);
    if (tree.shift === 0 || size - 1 <= WIDTH) return size === 0 ? this : this.between(1, size);
    const { rest, chain } = detachFront(tree);
    return Vector.around(rest, chain?.next, back);
  }

  /**
   * A vector with `m` items in place of `count` elements at `start`. Spreading some 100,000 items overflows the call
   * stack, so give those to `insertAll`. O(m + log n).
   */
  splice(start: number, count?: number, ...items: T[]): Vector<T> {
    const index = toClampedIndex('Vector.splice', start, this.size);
    // As in Array, a count that is left out means all the rest, but one that is undefined means none.
    const asked = arguments.length === 1 ? Infinity : toInteger('Vector.splice', count);
    const removed = clamp(asked, this.size - index);
    const same = removed === items.length && items.every((item, i) => Object.is(item, read(this, index + i)));
    return same ? this : this.edit(index, removed, items);
  }

  /** The elements from `start` up to `end`. It keeps none of the others alive. O(log n). */
  slice(start?: number, end: number = this.size): Vector<T> {
    const from = toClampedIndex('Vector.slice', start, this.size);
    const to = Math.max(from, toClampedIndex('Vector.slice', end, this.size));
    return to - from === this.size ? this : this.between(from, to);
  }

  /** These elements, then those of each iterable. O(log n) for a Vector, O(m + log n) for `m` other items. */
  concat<U = T>(...others: Iterable<U>[]): Vector<T | U> {
    let tree = wholeTree(this);
    for (const other of others) tree = concatTrees(tree, treeOf('Vector.concat', other));
    return tree.size === this.size ? this : Vector.around(tree);
  }

  /** A vector of at least `size` elements, with `fill` added as needed. O(log² size). */
  padEnd<U = T>(size: number, fill: U): Vector<T | U> {
    const missing = checkSize(checkRange('Vector.padEnd', size)) - this.size;
    if (missing <= 0) return this;
    // By doubling, so that the padding shares its nodes and needs no array as long as itself.
    let padding = Vector.of(fill);
    while (padding.size < missing) padding = padding.concat(padding.slice(0, missing - padding.size));
    return this.concat(padding);
  }

  /** What `change` makes of each element. Runs that it leaves alone stay shared. O(n). */
  map<U>(change: Visitor<number, T, this, U>, thisArg?: unknown): Vector<U> {
    const bound = callback('Vector.map', change, thisArg);
    const tree = wholeTree(this);
    return this.keepIfUnchanged(tree, mapTree(tree, bound, this));
  }

  /** The elements that pass `test`. O(n). */
  filter<S extends T>(test: (item: T, index: number, vector: this) => item is S, thisArg?: unknown): Vector<S>;
  filter(test: Visitor<number, T, this>, thisArg?: unknown): Vector<T>;
  filter(test: Visitor<number, T, this>, thisArg?: unknown): Vector<T> {
    const tree = filterRope(this, callback('Vector.filter', test, thisArg));
    return tree.size === this.size ? this : Vector.around(tree);
  }

  /** Like `map`, but a result that is an iterable object gives all of its items. O(n). */
  flatMap<R>(change: Visitor<number, T, this, R>, thisArg?: unknown): Vector<Flattened<R>> {
    const bound = callback('Vector.flatMap', change, thisArg);
    const items: unknown[] = [];
    this.forEach((item, index) => {
      const result = bound(item, index, this);
      const parts = isObject(result) && isIterable(result) ? result : [result];
      for (const part of parts) items.push(part);
    });
    return this.withItems(items as Flattened<R>[]);
  }

  /** A stable sort, by default in the order that `sortBy` gives to keys. As in Array, `undefined` goes last. O(n log n). */
  sort(compare: Comparator<T> = naturalOrder): Vector<T> {
    callback('Vector.sort', compare);
    return isNaturalOrder(compare) ? this.sortBy((item) => item) : this.withItems(this.toArray().sort(compare));
  }

  /**
   * A stable sort by the key that `keyOf` gives, once for each element. Without `compare`, a key is what `naturalOrder`
   * takes, a boolean, an array of keys or `descending(key)`, and null and undefined go last. O(n log n).
   */
  sortBy<K>(keyOf: (item: T) => K, compare: Comparator<K> = naturalOrder): Vector<T> {
    return this.withItems(
      sortedBy(this.toArray(), callback('Vector.sortBy', keyOf), callback('Vector.sortBy', compare)),
    );
  }

  /** The elements in reverse order. O(n). */
  reverse(): Vector<T> {
    return this.withItems(this.toArray().reverse());
  }

  /** An empty vector. O(1). */
  clear(): Vector<T> {
    return this.slice(0, 0);
  }

  /** The vector that `edit` leaves in a mutable draft. O(1), plus the edits. */
  batch(edit: (draft: VectorDraft<T>) => unknown): Vector<T> {
    return runBatch(new VectorBatch<T>(this), edit) as Vector<T>;
  }

  /** @internal */
  scan(visit: Visitor<number, T, never>, stop: boolean): boolean {
    return scanForward(this, 0, visit, stop) >= 0;
  }

  /** @internal */
  sameContents(other: this): boolean {
    // A vector from another loaded copy shares no nodes with ours, and may lay them out otherwise.
    const theirs = Vector.from(other);
    for (const range of unsharedRanges(this, theirs, true)) {
      if (!sameInRange(this, theirs, range[0], range[1])) return false;
    }
    return true;
  }

  /** @internal */
  override foldFrom<R>(step: Step<number, T, never, R>, initial: R): R {
    return foldRope(this, step, initial);
  }

  /** @internal */
  valuesFrom(index: number): Iter<T> {
    return iterateRope(this, index, 1);
  }

  /** @internal `splice` for arguments that are in range. */
  edit(index: number, removed: number, items: readonly T[]): Vector<T> {
    if (removed === 0 && items.length === 0) return this;
    const { tree, front, back } = this;
    const indexInTree = index - lengthOf(front);
    // Chains change only at their outer ends, so for an edit that reaches into one, they move into the tree first.
    const reachesChain = indexInTree < 0 || indexInTree + removed > tree.size;
    if (reachesChain) return Vector.around<T>(spliceTree(wholeTree(this), index, removed, items)).flatIfSmall();
    return Vector.around<T>(spliceTree(tree, indexInTree, removed, items), front, back).flatIfSmall();
  }

  /**
   * @internal The same elements, as one flat leaf if they fit. Every edit that can shrink a vector ends with this, so
   * that small vectors with equal contents have equal fields.
   */
  flatIfSmall(): Vector<T> {
    const { size, tree } = this;
    return size > WIDTH || (tree.shift === 0 && tree.size === size) ? this : Vector.around(buildTree(elementsOf(this)));
  }

  /** @internal `slice` for arguments that are in range. */
  between(from: number, to: number): Vector<T> {
    const { size, tree, front, back } = this;
    if (size <= WIDTH) return Vector.around(leafTree(tree.root.slice(from, to)));
    const treeStart = lengthOf(front);
    const treeEnd = treeStart + tree.size;
    // A chain can lose only its outer links.
    if (from >= treeEnd || to <= treeStart) return Vector.around<T>(sliceTree(wholeTree(this), from, to)).flatIfSmall();
    const part = sliceTree(unfocus(tree), Math.max(from - treeStart, 0), Math.min(to, treeEnd) - treeStart);
    return new Vector<T>(
      part,
      from < treeStart ? withoutOuter(front, from) : undefined,
      to > treeEnd ? withoutOuter(back, size - to) : undefined,
      to - from,
    ).flatIfSmall();
  }

  /** @internal `ListKind.splice`. It starts from the last, so that no splice shifts another. */
  spliced(splices: readonly Splice[]): Vector<unknown> {
    return splices.reduceRight<Vector<unknown>>(
      (vector, { index, count, items }) =>
        vector.edit(checkRange('Vector.insert', index, vector.size + 1), count, items),
      this,
    );
  }

  /** @internal A vector of `items`. If they are as many as ours, it shares the runs that are the same, or is this one. */
  withItems<U>(items: U[]): Vector<U> {
    if (items.length !== this.size) return Vector.from(items);
    const tree = wholeTree(this);
    return this.keepIfUnchanged(tree, refillTree(tree, items));
  }

  /** @internal The vector of `next`, or this one if that is still its `whole` tree. */
  keepIfUnchanged<U>(whole: Tree, next: Tree): Vector<U> {
    return next === whole ? (this as Vector<unknown> as Vector<U>) : Vector.around(next);
  }
}

forwardMethods(VectorBatch, Vector, ALL_METHODS);

function treeOf(operation: string, items: Iterable<unknown>): Tree {
  return items instanceof Vector ? wholeTree(items) : buildTree(arrayOf(operation, items));
}

const VECTOR: ListKind<Vector<unknown>> = {
  name: 'Vector',
  shape: 'list',
  ordered: true,
  size: (vector) => vector.size,
  entries: (vector) => vector.entries(),
  get: (vector, key, fallback) => (isIndex(key, vector.size) ? read(vector, key) : fallback),
  set: (vector, index: number, item) => vector.set(index, item),
  delete: (vector, index: number) => vector.remove(index),
  splice: (vector, splices) => vector.spliced(splices),
  rope: (vector) => vector,
};
