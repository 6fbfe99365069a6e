/*
 * The base of ListMultimap and SetMultimap. A multimap is a HashMap from each key to its *group*: a Vector or a HashSet
 * of that key's values. Only the subclasses know which, so they add, remove and compare values. A key is updated
 * through `updateGroup`, which keeps `size` right and lets no empty group stay.
 */
import { expected } from '../../base/checks.js';
import { commonKind } from '../../protocol/containers.js';
import { type KeyedKind, KIND } from '../../protocol/kind.js';
import { Collection, type Visitor } from '../common/collection.js';
import { hashKey, type Keying, sameKeying } from '../../equality/equality.js';
import { mix } from '../../equality/hash.js';
import { asIter, type Iter } from '../../base/iterator.js';
import { kindAroundMap, wrapperOf } from '../common/kinds.js';
import type { HashMap } from '../core/hash-map.js';
import { unsharedEntries } from '../core/unshared-entries.js';
import { operationName } from '../common/errors.js';
import { foldEntries } from '../common/fold-entries.js';
import { flattenGroups } from './pairs.js';

/** The values of one key. */
type Group<V> = Collection<unknown, V, V>;

/** A map from each key to a group `G` of values. Its `size` and its iteration take in every `[key, value]` pair. */
export abstract class Multimap<K, V, G extends Group<V>> extends Collection<K, V, [K, V]> {
  readonly size: number;
  /** @internal No group is empty. */
  readonly groups: HashMap<K, G>;
  /** @internal The empty group, which an absent key has. */
  readonly blank: G;
  /** @internal */
  readonly equivalence: Keying;
  /** @internal */
  readonly valueEquivalence: Keying;

  protected constructor(groups: HashMap<K, G>, size: number, blank: G, valueEquivalence: Keying) {
    super();
    this.size = size;
    this.groups = groups;
    this.blank = blank;
    this.equivalence = groups.equivalence;
    this.valueEquivalence = valueEquivalence;
  }

  /** The number of keys that have at least one value. O(1). */
  get keyCount(): number {
    return this.groups.size;
  }

  /** Returns the values of `key`. If the key is absent, that is an empty collection. O(log n). */
  get(key: K): G {
    return this.groups.get(key, this.blank);
  }

  /** Returns whether `key` has at least one value. O(log n). */
  has(key: K): boolean {
    return this.groups.has(key);
  }

  [Symbol.iterator](): Iter<[K, V]> {
    return this.entries();
  }

  /** Iterates over the keys, giving each one once. O(keyCount). */
  keys(): Iter<K> {
    return this.groups.keys();
  }

  /** Iterates over the values of all keys. O(n). */
  values(): Iter<V> {
    return asIter(flattenGroups(this.groups, (_, value: V) => value));
  }

  /** Iterates over all `[key, value]` pairs. O(n). */
  entries(): Iter<[K, V]> {
    return asIter(flattenGroups(this.groups, (key, value: V): [K, V] => [key, value]));
  }

  /** Returns the HashMap from each key to its values. O(1). */
  toMap(): HashMap<K, G> {
    return this.groups;
  }

  /** Returns a multimap with `value` added to the values of `key`. O(log n). */
  abstract add(key: K, value: V): this;

  /** Returns a multimap without `key` and all its values. O(log n). */
  delete(key: K): this {
    return this.updateGroup(key, () => this.blank);
  }

  /** Returns an empty multimap with the same options. O(1). */
  clear(): this {
    return this.isEmpty() ? this : this.withGroups(this.groups.clear(), 0);
  }

  /** @internal A multimap in which `key` has the group that `change` makes of its old one. */
  updateGroup(key: K, change: (group: G) => G): this {
    const old = this.get(key);
    const group = change(old);
    if (group === old) return this;
    const groups = group.isEmpty() ? this.groups.delete(key) : this.groups.set(key, group);
    return this.withGroups(groups, this.size + group.size - old.size);
  }

  /** @internal A multimap of our class and options around `groups`, which hold `size` values in all. */
  withGroups(groups: HashMap<K, G>, size: number): this {
    const OurClass = this.constructor as new (...parts: [HashMap<K, G>, number, G, Keying]) => this;
    return new OurClass(groups, size, this.blank, this.valueEquivalence);
  }

  /** @internal Does the work of `from`. It is called on an empty multimap, which gives the options. */
  buildFrom(entries: Iterable<readonly [K, V]>): this {
    return foldEntries(operationName(this, 'from'), this, entries, (map, key, value) => map.add(key, value));
  }

  /** @internal Every pair, as `[value, key]`. */
  inversePairs(): Iterable<[V, K]> {
    return flattenGroups(this.groups, (key, value: V): [V, K] => [value, key]);
  }

  /** @internal Our options, with the two equivalences swapped. */
  inverseOptions(): { equivalence: Keying; valueEquivalence: Keying } {
    return { equivalence: this.valueEquivalence, valueEquivalence: this.equivalence };
  }

  /** @internal */
  scan(visit: Visitor<K, V, never>, stop: boolean): boolean {
    return this.groups.scan((group, key) => group.scan((value) => visit(value, key, this as never), stop), stop);
  }

  /** @internal */
  sameContents(other: this): boolean {
    if (!sameKeying(this.equivalence, other.equivalence)) return false;
    if (!sameKeying(this.valueEquivalence, other.valueEquivalence)) return false;
    // The sizes are equal, so if we have each of their groups, we have no others.
    const theirs = [...unsharedEntries(this.groups, other.groups)];
    // An indexed loop with no destructuring keeps the stack frame small enough for 1,000 levels of nesting.
    for (let i = 0; i < theirs.length; i++) {
      if (!this.sameGroup(this.groups.get(theirs[i][0], this.blank), theirs[i][1])) return false;
    }
    return true;
  }

  /** @internal Whether two groups hold the same values, by our `valueEquivalence`. */
  abstract sameGroup(ours: G, theirs: G): boolean;

  /** @internal */
  override digestItem([key, value]: [K, V], seed: number): number {
    return mix(hashKey(key, this.equivalence, seed), hashKey(value, this.valueEquivalence, seed));
  }

  /** @internal */
  override preview(): Iterable<unknown> {
    return this.groups;
  }

  /** @internal */
  unwrap(): HashMap<K, G> {
    return this.groups;
  }

  /** @internal Takes edited groups back. It drops an empty one, and throws for one of the wrong kind. */
  rewrap(groups: HashMap<K, G>): this {
    let next = this;
    for (const [key] of unsharedEntries(groups, this.groups)) next = next.delete(key);
    for (const [key, group] of unsharedEntries(this.groups, groups)) {
      this.checkGroup(group);
      next = next.updateGroup(key, () => group);
    }
    return next;
  }

  /** @internal A patch can put anything in the place of a group. */
  checkGroup(group: unknown): void {
    if (commonKind(this.blank, group)) return;
    throw expected(this[Symbol.toStringTag], `a ${this.blank[KIND].name} with its options`, group);
  }
}

/** @internal To the protocol, the entries of a multimap are its keys with their groups. */
export function multimapKind<M extends Multimap<unknown, unknown, Group<unknown>>>(name: string): KeyedKind<M> {
  return {
    ...kindAroundMap<M>(name),
    options: ({ equivalence, valueEquivalence }) => ({ equivalence, valueEquivalence }),
    wrapper: { ...wrapperOf<M>(), blank: (multimap) => multimap.blank },
  };
}
