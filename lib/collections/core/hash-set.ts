import { arrayOf, callback } from '../../base/checks.js';
import type { Iter } from '../../base/iterator.js';
import { ABSENT } from '../../base/objects.js';
import { type HashOptions, type Keying, keyingOf, type NoInference, sameKeying } from '../../equality/equality.js';
import { fill } from '../../trees/hash-trie/build.js';
import { combine, IN_BOTH, IN_EITHER, ONLY_LEFT, ONLY_RIGHT } from '../../trees/hash-trie/combine.js';
import { sameTries } from '../../trees/hash-trie/compare.js';
import { filterTrie } from '../../trees/hash-trie/filter.js';
import { foldTrie, iterateTrie, scanTrie } from '../../trees/hash-trie/iterate.js';
import { EMPTY, KEY, type Node } from '../../trees/hash-trie/node.js';
import { lookup, put, remove, storedKey } from '../../trees/hash-trie/path.js';
import { type KeyedKind, type Kind, KIND } from '../../protocol/kind.js';
import { BatchDraft, forwardMethods, runBatch } from '../common/batch.js';
import { ALL_METHODS } from '../common/methods.js';
import type { Step, Visitor } from '../common/collection.js';
import type { SetDraft } from '../common/draft-types.js';
import { setAccess } from '../common/kinds.js';
import { ReadableSet } from '../common/readable-set.js';
import { setItems, type SetOperand } from '../common/set-like.js';
import { TRIE_KIND } from './trie-kind.js';

/**
 * A persistent set in no set order. An operation on two HashSets skips the nodes that they share, so for two
 * versions of one set it costs only their differences.
 */
export class HashSet<T> extends ReadableSet<T> {
  readonly size: number;
  /** @internal Maps each item to itself. */
  root: Node;
  /** @internal */
  override readonly equivalence: Keying;

  private constructor(size: number, root: Node, equivalence: Keying) {
    super();
    this.size = size;
    this.root = root;
    this.equivalence = equivalence;
  }

  /** A set with no items. O(1). */
  static empty<T>(options?: HashOptions<NoInference<T>>): HashSet<T> {
    return new HashSet(0, EMPTY, keyingOf('HashSet.empty', options));
  }

  /** A set of `items`. Of equal items, the first stays. O(n log n). */
  static from<T>(items: Iterable<T>, options?: HashOptions<NoInference<T>>): HashSet<T> {
    return new HashSet<T>(0, EMPTY, keyingOf('HashSet.from', options)).setOf('HashSet.from', items);
  }

  /** A set of the arguments. O(n log n). */
  static of<T>(...items: T[]): HashSet<T> {
    return HashSet.from(items);
  }

  get [Symbol.toStringTag](): 'HashSet' {
    return 'HashSet';
  }

  /** @internal */
  get [KIND](): Kind {
    return HASH_SET;
  }

  has(item: T): boolean {
    return lookup(this.root, item, this.equivalence, KEY, ABSENT) !== ABSENT;
  }

  [Symbol.iterator](): Iter<T> {
    return iterateTrie(this.root, KEY);
  }

  /** A set with `item`. O(log n). */
  add(item: T): HashSet<T> {
    const next = this.fork();
    next.include(this.root, item);
    return this.keepIfUnchanged(next);
  }

  /** A set without `item`. O(log n). */
  delete(item: T): HashSet<T> {
    const next = this.fork();
    remove(next, this.root, item);
    return this.keepIfUnchanged(next);
  }

  /** A set with each of `m` items. O(m log n). */
  addAll(items: Iterable<T>): HashSet<T> {
    return this.combineWith('HashSet.addAll', items, IN_EITHER);
  }

  /** A set without any of `m` items. O(m log n). */
  deleteAll(items: Iterable<T>): HashSet<T> {
    return this.combineWith('HashSet.deleteAll', items, ONLY_LEFT);
  }

  /** The items in either. O(m log n). */
  union<U = T>(other: SetOperand<U>): HashSet<T | U> {
    return (this as HashSet<T | U>).combineWith('HashSet.union', other, IN_EITHER);
  }

  /** The items in both. O(m log n). */
  intersection(other: SetOperand<T>): HashSet<T> {
    return this.combineWith('HashSet.intersection', other, IN_BOTH);
  }

  /** The items that are not in `other`. O(m log n). */
  difference(other: SetOperand<T>): HashSet<T> {
    return this.combineWith('HashSet.difference', other, ONLY_LEFT);
  }

  /** The items in just one of the two. O(m log n). */
  symmetricDifference<U = T>(other: SetOperand<U>): HashSet<T | U> {
    return (this as HashSet<T | U>).combineWith('HashSet.symmetricDifference', other, ONLY_LEFT | ONLY_RIGHT);
  }

  /** Whether `other` has all of our items. O(m log n). */
  isSubsetOf(other: SetOperand<T>): boolean {
    return this.combineWith('HashSet.isSubsetOf', other, ONLY_LEFT).size === 0;
  }

  /** Whether we have all the items of `other`. O(m log n). */
  isSupersetOf(other: SetOperand<T>): boolean {
    return this.combineWith('HashSet.isSupersetOf', other, ONLY_RIGHT).size === 0;
  }

  /** Whether no item is in both. O(m log n). */
  isDisjointFrom(other: SetOperand<T>): boolean {
    return this.combineWith('HashSet.isDisjointFrom', other, IN_BOTH).size === 0;
  }

  /** The items that pass `test`. Nodes that lose nothing stay shared. O(n). */
  filter<S extends T>(test: (item: T, key: T, set: this) => item is S): HashSet<S>;
  filter(test: Visitor<T, T, this>): HashSet<T>;
  filter(test: Visitor<T, T, this>): HashSet<T> {
    const next = this.fork();
    filterTrie(next, callback('HashSet.filter', test), this);
    return this.keepIfUnchanged(next);
  }

  /** A set, with the same options, of what `change` makes of each item. O(n log n). */
  map<U>(change: Visitor<T, T, this, U>): HashSet<U> {
    callback('HashSet.map', change);
    const items = this.toArray();
    const mapped = items.map((item) => change(item, item, this));
    const self = this as HashSet<unknown> as HashSet<U>;
    const unchanged = mapped.every((item, i) => Object.is(item, items[i]));
    return unchanged ? self : self.setOf('HashSet.map', mapped);
  }

  /** An empty set with the same options. O(1). */
  clear(): HashSet<T> {
    return this.size === 0 ? this : new HashSet(0, EMPTY, this.equivalence);
  }

  /** The set that `edit` leaves in a mutable draft. O(1), plus the edits. */
  batch(edit: (draft: SetDraft<T>) => unknown): HashSet<T> {
    return runBatch(new HashSetDraft(this), edit);
  }

  /** @internal */
  scan(visit: Visitor<T, T, never>, stop: boolean): boolean {
    return scanTrie(this.root, visit, stop, this);
  }

  /** @internal */
  override foldFrom<R>(step: Step<T, T, never, R>, initial: R): R {
    return foldTrie(this.root, step, initial, this);
  }

  /** @internal */
  sameContents(other: this): boolean {
    if (!sameKeying(this.equivalence, other.equivalence)) return false;
    // A set from another loaded copy may lay its nodes out otherwise, so `setOf` makes it one of ours.
    return sameTries(this.root, this.setOf('equals', other).root, this.equivalence, false);
  }

  /** @internal The item of ours that counts as `item`. */
  stored(item: T): T | undefined {
    return lookup(this.root, item, this.equivalence, KEY, undefined) as T | undefined;
  }

  /** @internal A second set with our nodes. It is not published yet, so the trie functions may set its root and size. */
  fork(): HashSet<T> {
    return new HashSet(this.size, this.root, this.equivalence);
  }

  /** @internal This set if the edits to the fork `next` changed nothing, and otherwise `next`. */
  keepIfUnchanged(next: HashSet<T>): HashSet<T> {
    return next.root === this.root ? this : next;
  }

  /** @internal Adds to a set that is not published yet. `sealed` is the root that others can see, as in `put`. */
  include(sealed: Node | undefined, item: T): this {
    const key = storedKey(item, this.equivalence);
    put(this, sealed, key, key, 'keep');
    return this;
  }

  /** @internal `items` as a set with our equivalence, so that its trie can be walked together with ours. */
  setOf(operation: string, items: Iterable<T>): HashSet<T> {
    if (items instanceof HashSet && sameKeying(this.equivalence, items.equivalence)) return items as HashSet<T>;
    const set = new HashSet<T>(0, EMPTY, this.equivalence);
    const all = arrayOf(operation, items);
    const pairs = new Array<T>(2 * all.length);
    for (let i = 0; i < all.length; i++) pairs[2 * i] = pairs[2 * i + 1] = storedKey(all[i], this.equivalence);
    fill(set, pairs, 'keep');
    return set;
  }

  /** @internal The items that are in the places that `keep` names. This set is the left one. */
  combineWith(operation: string, other: SetOperand<T>, keep: number): HashSet<T> {
    const next = this.fork();
    combine(next, this.setOf(operation, setItems(operation, other)), keep);
    return this.keepIfUnchanged(next);
  }
}

/** A HashSet inside `batch`. Like HashMap's draft, it writes in place the nodes that the batch itself made. */
class HashSetDraft<T> extends BatchDraft<HashSet<T>> {
  has(item: T): boolean {
    return this.open('has').has(item);
  }

  add(item: T): this {
    const next = this.writable('add');
    next.include(this.sealed.root, item);
    this.version = this.sealed.keepIfUnchanged(next);
    return this;
  }

  delete(item: T): this {
    const next = this.writable('delete');
    remove(next, this.sealed.root, item);
    this.version = this.sealed.keepIfUnchanged(next);
    return this;
  }

  /** The current version if nobody else has seen it, or else a fork of it. */
  private writable(operation: string): HashSet<T> {
    const version = this.open(operation);
    return version === this.sealed ? version.fork() : version;
  }
}

forwardMethods(HashSetDraft, HashSet, ALL_METHODS);

const HASH_SET: KeyedKind<HashSet<unknown>> = { ...setAccess('HashSet'), ...TRIE_KIND };
