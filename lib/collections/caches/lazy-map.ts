/*
 * A LazyMap is a set of keys, a function, and memos of what the function has given. Versions share their memos, so a
 * value is computed once for all of them. The keys of the first version share one memo. A key that is added or
 * invalidated later gets a memo of its own, which the earlier versions do not see, and which goes when the key does.
 */
import { callback } from '../../base/checks.js';
import { type Hunk, wholeHunk } from '../../base/hunks.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { keyedDifferences } from '../../protocol/differences.js';
import { type Entry, type KeyedKind, type Kind, KIND, type SameKey } from '../../protocol/kind.js';
import { joinHunks } from '../../protocol/pairing.js';
import type { Visitor } from '../common/collection.js';
import { equals, type HashOptions, keyingOf, type NoInference, sameKeying } from '../../equality/equality.js';
import { rangeError } from '../../base/errors.js';
import { hashOf, mix } from '../../equality/hash.js';
import { asIter, type Iter, mapped } from '../../base/iterator.js';
import { show } from '../../base/print.js';
import { ABSENT } from '../../base/objects.js';
import { keyedKindOf, mapReading, refusing, wrapperOf } from '../common/kinds.js';
import { ReadableMap } from '../common/readable-map.js';
import type { ReadableSet } from '../common/readable-set.js';
import { HashMap } from '../core/hash-map.js';
import { OrderedSet } from '../ordered/ordered-set.js';
import { isRemembered, isUnderWay, type Memo, newMemo, recallOrCompute } from './memo.js';

/** Gives the value for a key. It may read other keys of `map`. */
export type Compute<K, V> = (key: K, map: LazyMap<K, V>) => V;

/** What a LazyMap needs of the HashSet, OrderedSet or SortedSet that holds its keys. */
interface KeySet<K> extends ReadableSet<K> {
  stored(key: K): K | undefined;
  add(key: K): KeySet<K>;
  delete(key: K): KeySet<K>;
  clear(): KeySet<K>;
}

function isKeySet<K>(keys: Iterable<K>): keys is KeySet<K> {
  return collectionKindOf(keys)?.shape === 'set';
}

/**
 * A persistent map whose keys are known, and whose values are each computed when they are first read. The costs below
 * leave out that computing.
 */
export class LazyMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  /** @internal It decides the order, and which keys are the same. */
  readonly keySet: KeySet<K>;
  /** @internal */
  readonly compute: Compute<K, V>;
  /** @internal The memo for the keys that the first version had. */
  readonly memo: Memo;
  /** @internal The memo of each key that was added or invalidated since. */
  readonly memos: HashMap<K, Memo>;

  private constructor(keySet: KeySet<K>, compute: Compute<K, V>, memo: Memo, memos: HashMap<K, Memo>) {
    super();
    this.size = keySet.size;
    this.keySet = keySet;
    this.compute = compute;
    this.memo = memo;
    this.memos = memos;
    this.equivalence = keySet.equivalence;
  }

  /**
   * Returns a map of `keys`, in their order, whose values `compute` gives. A HashSet, OrderedSet or SortedSet that is
   * given with no options is used as it is. O(n log n), or O(1) for such a set.
   */
  static from<K, V>(
    keys: Iterable<K>,
    compute: (key: K, map: LazyMap<K, NoInference<V>>) => V,
    options?: HashOptions<NoInference<K>>,
  ): LazyMap<K, V> {
    const equivalence = keyingOf('LazyMap.from', options);
    const keySet =
      options === undefined && isKeySet(keys)
        ? keys
        : OrderedSet.empty<K>({ equivalence }).putAll('LazyMap.from', keys);
    callback('LazyMap.from', compute);
    const memos = HashMap.empty<K, Memo>({ equivalence: keySet.equivalence });
    return new LazyMap(keySet, compute, newMemo(), memos);
  }

  get [Symbol.toStringTag](): 'LazyMap' {
    return 'LazyMap';
  }

  /** @internal */
  get [KIND](): Kind {
    return this.keySet[KIND].ordered ? ORDERED_LAZY_MAP : LAZY_MAP;
  }

  /**
   * Returns the value for `key`, or `fallback` if the map has no such key. The value is computed now, unless a version
   * that shares it has done so. If `compute` throws, the next read tries again. O(log n).
   */
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    if (!this.has(key)) return fallback;
    const stored = this.spellingOf(key);
    const memo = this.memoFor(stored);
    if (isUnderWay(memo, stored)) throw rangeError('CIRCULAR', 'LazyMap.get', `${show(key)} needs its own value`);
    return recallOrCompute(memo, stored, this.compute, this);
  }

  override has(key: K): boolean {
    return this.keySet.has(key);
  }

  /** Returns whether the value for `key` has been computed already. O(log n). */
  isComputed(key: K): boolean {
    if (!this.has(key)) return false;
    const stored = this.spellingOf(key);
    return isRemembered(this.memoFor(stored), stored);
  }

  keys(): Iter<K> {
    return this.keySet.keys();
  }

  values(): Iter<V> {
    return asIter(mapped(this.keySet, (key) => this.valueFor(key)));
  }

  entries(): Iter<[K, V]> {
    return asIter(mapped(this.keySet, (key): [K, V] => [key, this.valueFor(key)]));
  }

  /** Returns a map that also has `key`, or this map if it has the key already. O(log n). */
  add(key: K): LazyMap<K, V> {
    if (this.has(key)) return this;
    // The first memo may still hold a value from before the key was deleted.
    return this.withParts(this.keySet.add(key), this.memos).invalidate(key);
  }

  /** Returns a map without `key`, or this map if it has no such key. O(log n). */
  delete(key: K): LazyMap<K, V> {
    if (!this.has(key)) return this;
    return this.withParts(this.keySet.delete(key), this.memos.delete(this.spellingOf(key)));
  }

  /**
   * Returns a map that will compute the value for `key` afresh. Other versions keep the value that they have. O(log n).
   */
  invalidate(key: K): LazyMap<K, V> {
    if (!this.has(key)) return this;
    return this.withParts(this.keySet, this.memos.set(this.spellingOf(key), newMemo()));
  }

  /** Returns a map with no keys, and the same function and options. O(1). */
  clear(): LazyMap<K, V> {
    return this.isEmpty() ? this : LazyMap.from(this.keySet.clear(), this.compute);
  }

  /** @internal The value for a key that is present. */
  valueFor(key: K): V {
    return this.get(key) as V;
  }

  /** @internal The spelling under which the map holds a key that is present. */
  spellingOf(key: K): K {
    return this.keySet.stored(key) as K;
  }

  /** @internal The memo that is to hold the value of a key, given in its stored spelling. */
  memoFor(stored: K): Memo {
    return this.memos.get(stored, this.memo);
  }

  /** @internal A version of this map with other keys or memos. */
  withParts(keySet: KeySet<K>, memos: HashMap<K, Memo>): LazyMap<K, V> {
    return new LazyMap(keySet, this.compute, this.memo, memos);
  }

  /** @internal */
  scan(visit: Visitor<K, V, never>, stop: boolean): boolean {
    return this.keySet.scan((key) => visit(this.valueFor(key), key, this as never), stop);
  }

  /** @internal */
  sameContents(other: this): boolean {
    if (this.keySet[KIND].name !== other.keySet[KIND].name) return false;
    if (!sameKeying(this.equivalence, other.equivalence)) return false;
    if (!this[KIND].ordered) return this.sameValuesByKey(other);
    return this.keySet.sameContents(other.keySet) && this.sameValuesInOrder(other);
  }

  // Keys may be nested maps too. The next two methods read each map by its own spelling of a key, because comparing
  // two spellings again would double the time at each level. Their indexed loops keep the stack frames small.

  /** @internal Compares the values of two maps whose keys are equal and in the same order. */
  sameValuesInOrder(other: this): boolean {
    const ours = this.keySet.toArray();
    const theirs = other.keySet.toArray();
    for (let i = 0; i < theirs.length; i++) {
      if (!equals(this.get(ours[i], ABSENT), other.get(theirs[i]))) return false;
    }
    return true;
  }

  /** @internal Whether we have each key of `other`, with an equal value. */
  sameValuesByKey(other: this): boolean {
    const theirs = other.keySet.toArray();
    for (let i = 0; i < theirs.length; i++) {
      const ourKey = this.keySet.stored(theirs[i]) ?? theirs[i];
      if (!equals(this.get(ourKey, ABSENT), other.get(theirs[i]))) return false;
    }
    return true;
  }

  /** @internal */
  override digestItem([key, value]: [K, V], seed: number): number {
    return mix(this.keySet.digestItem(key, seed), hashOf(value, seed));
  }

  /** @internal Printing computes nothing. */
  override preview(): Iterable<unknown> {
    return mapped(this.keySet, (key) => [key, this.isComputed(key) ? this.get(key) : Symbol('not computed')]);
  }

  /** @internal */
  unwrap(): KeySet<K> {
    return this.keySet;
  }

  /** @internal Takes edited keys back. The values that have been computed stay. */
  rewrap(keySet: KeySet<K>): LazyMap<K, V> {
    if (keySet === this.keySet) return this;
    const holds = (keys: KeySet<K>, key: K): boolean => keys.has(key) && Object.is(keys.stored(key), key);
    const { before, after } = joinHunks(
      keyedDifferences(keyedKindOf(this.keySet), this.keySet, keySet) as Hunk<Entry<K>>[],
    );
    // As in `delete` and `add`, a key that goes takes its memo along, and one that comes gets a new memo.
    let { memos } = this;
    for (const { key } of before) if (!holds(keySet, key)) memos = memos.delete(key);
    for (const { key } of after) if (!holds(this.keySet, key)) memos = memos.set(key, newMemo());
    return this.withParts(keySet, memos);
  }
}

type AnyLazyMap = LazyMap<unknown, unknown>;

/** The entries of `map` that `other` may not hold identically. Only their values are computed. */
function unsharedEntries(map: AnyLazyMap, other: AnyLazyMap): Entry[] {
  const areVersionsOfOneMap = map.memo === other.memo;
  const keys = areVersionsOfOneMap ? unsharedKeys(map, other) : map.keySet;
  return Array.from(keys, (key) => ({ key, value: map.get(key) }));
}

/** For two versions of one map: the keys of `map` that were added or invalidated in either since they parted. */
function unsharedKeys(map: AnyLazyMap, other: AnyLazyMap): Iterable<unknown> {
  const touched = [...differingKeys(map.keySet, other.keySet), ...differingKeys(map.memos, other.memos)];
  return new Set(touched.filter((key) => map.has(key)).map((key) => map.spellingOf(key)));
}

/** The keys, from either side, at which two versions of a set or a map may differ. */
function differingKeys<C>(a: C, b: C): unknown[] {
  const hunks = keyedDifferences(keyedKindOf(a), a, b);
  return hunks.flatMap(({ before, after }) => before.concat(after)).map(({ key }) => key);
}

/** No edit changes the function, and the keys of one map must fit into the set of the other. */
function areCompatible(a: AnyLazyMap, b: AnyLazyMap, sameKey: SameKey): boolean {
  if (a.compute !== b.compute) return false;
  return keyedKindOf(a.keySet).compatible?.(a.keySet, b.keySet, sameKey) ?? true;
}

const LAZY_MAP: KeyedKind<AnyLazyMap> = {
  ...mapReading('LazyMap'),
  ordered: false,
  computed: true,
  spelling: (map, key) => map.keySet.stored(key),
  set: refusing('LazyMap', 'be set'),
  delete: (map, key) => map.delete(key),
  options: ({ keySet }) => ({ ...keyedKindOf(keySet).options!(keySet), keyKind: keyedKindOf(keySet).name }),
  compatible: areCompatible,
  differences: (a, b) => [wholeHunk(unsharedEntries(a, b), unsharedEntries(b, a))],
  // Patches and merges see only the keys, and so compute nothing.
  wrapper: wrapperOf(),
  parts: (map) => [map.keySet, map.memos],
};

/** The kind of a LazyMap whose keys are in an OrderedSet or a SortedSet. */
const ORDERED_LAZY_MAP: KeyedKind<AnyLazyMap> = { ...LAZY_MAP, ordered: true };
