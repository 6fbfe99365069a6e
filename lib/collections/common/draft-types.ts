import type { Collection, Visitor } from './collection.js';
import type { Iter } from '../../base/iterator.js';
import type { ObjectOf } from './readable-map.js';
import type { SetOperand } from './set-like.js';

/** Settles a key that both sides of a `merge` hold. */
export type Resolver<K, V> = (ours: V, theirs: V, key: K) => V;

/** What every draft can read. An iterator keeps to the contents that the draft had when the iterator was made. */
export interface DraftReader<K, V, T> extends Iterable<T> {
  readonly size: number;
  isEmpty(): boolean;
  forEach(visit: Visitor<K, V, Collection<K, V, T>, void>, thisArg?: unknown): void;
  some(test: Visitor<K, V, Collection<K, V, T>>, thisArg?: unknown): boolean;
  every(test: Visitor<K, V, Collection<K, V, T>>, thisArg?: unknown): boolean;
  find(test: Visitor<K, V, Collection<K, V, T>>, thisArg?: unknown): V | undefined;
  reduce(step: (total: V, value: V, key: K) => V): V;
  reduce<R>(step: (total: R, value: V, key: K) => R, initial: R): R;
  keys(): Iter<K>;
  values(): Iter<V>;
  entries(): Iter<[K, V]>;
  toArray(): T[];
  equals(other: unknown): boolean;
  hashCode(): number;
}

/** A map inside `batch`. Updates change the draft and return it. */
export interface MapDraft<K, V> extends DraftReader<K, V, [K, V]> {
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  has(key: K): boolean;
  toObject(): ObjectOf<K, V>;
  set(key: K, value: V): this;
  delete(key: K): this;
  update(key: K, change: (value: V | undefined) => V): this;
  updateExisting(key: K, change: (value: V) => V): this;
  setAll(entries: Iterable<readonly [K, V]>): this;
  deleteAll(keys: Iterable<K>): this;
  pick(keys: Iterable<K>): this;
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): this;
  filter(test: (value: V, key: K) => unknown): this;
  mapValues(change: (value: V, key: K) => V): this;
  clear(): this;
}

/** A set inside `batch`. Updates change the draft and return it. */
export interface SetDraft<T> extends DraftReader<T, T, T> {
  has(item: T): boolean;
  isSubsetOf(other: SetOperand<T>): boolean;
  isSupersetOf(other: SetOperand<T>): boolean;
  isDisjointFrom(other: SetOperand<T>): boolean;
  add(item: T): this;
  delete(item: T): this;
  addAll(items: Iterable<T>): this;
  deleteAll(items: Iterable<T>): this;
  filter(test: (item: T) => unknown): this;
  map(change: (item: T) => T): this;
  union(other: SetOperand<T>): this;
  intersection(other: SetOperand<T>): this;
  difference(other: SetOperand<T>): this;
  symmetricDifference(other: SetOperand<T>): this;
  clear(): this;
}
