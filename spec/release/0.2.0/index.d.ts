// The public declarations of perdure 0.2.0, written by freeze.js. Never edit them.
declare abstract class Collection<K, V, T> implements Iterable<T> {
  abstract readonly size: number;
  abstract get [Symbol.toStringTag](): string;
  abstract [Symbol.iterator](): Iter<T>;
  isEmpty(): boolean;
  forEach(visit: Visitor<K, V, this, void>, thisArg?: unknown): void;
  some(test: Visitor<K, V, this>, thisArg?: unknown): boolean;
  every(test: Visitor<K, V, this>, thisArg?: unknown): boolean;
  find<S extends V>(test: (value: V, key: K, collection: this) => value is S, thisArg?: unknown): S | undefined;
  find(test: Visitor<K, V, this>, thisArg?: unknown): V | undefined;
  reduce(step: (total: V, value: V, key: K, collection: this) => V): V;
  reduce<R>(step: (total: R, value: V, key: K, collection: this) => R, initial: R): R;
  toArray(): T[];
  toJSON(): T[];
  equals(other: unknown): boolean;
  hashCode(): number;
  toString(): string;
}
export declare function isCollection(value: unknown): value is Collection<unknown, unknown, unknown>;
export type Visitor<K, V, C, R = unknown> = (value: V, key: K, collection: C) => R;
export type Comparator<T> = (a: T, b: T) => number;
export declare function naturalOrder(a: unknown, b: unknown): number;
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
export type Resolver<K, V> = (ours: V, theirs: V, key: K) => V;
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
export declare function equals(a: unknown, b: unknown): boolean;
export interface Equivalence<K> {
  hash(key: K): number;
  equals(a: K, b: K): boolean;
  seededHash?(key: K, seed: number): number;
}
export interface HashOptions<K> {
  readonly equivalence?: Equivalence<K> | undefined;
}
export declare function by<K, P = unknown>(project: (key: K) => P, equivalence?: Equivalence<P>): Equivalence<K>;
export declare const caseInsensitive: Equivalence<unknown>;
export interface CodedError extends Error {
  readonly code: string;
}
export declare function hash(value: unknown): number;
export interface ValueObject {
  equals(other: unknown): boolean;
  hashCode(): number;
}
declare abstract class ReadableMap<K, V> extends Collection<K, V, [K, V]> {
  abstract get(key: K): V | undefined;
  abstract get<F>(key: K, fallback: F): V | F;
  abstract keys(): Iter<K>;
  abstract values(): Iter<V>;
  abstract entries(): Iter<[K, V]>;
  [Symbol.iterator](): Iter<[K, V]>;
  has(key: K): boolean;
  toObject(): ObjectOf<K, V>;
}
declare abstract class ReadableSet<T> extends Collection<T, T, T> {
  abstract has(item: T): boolean;
  values(): Iter<T>;
  keys(): Iter<T>;
  entries(): Iter<[T, T]>;
}
export interface SetLike<T> {
  readonly size: number;
  has(item: T): boolean;
  keys(): Iterator<T>;
}
export declare const structural: Equivalence<unknown>;
export declare class HashMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  private constructor();
  static empty<K, V>(options?: HashOptions<NoInference<K>>): HashMap<K, V>;
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: HashOptions<NoInference<K>>): HashMap<K, V>;
  static fromObject<V>(object: Readonly<Record<string, V>>, options?: HashOptions<string>): HashMap<string, V>;
  static fromObject<O extends object>(object: O, options?: HashOptions<string>): HashMap<string, O[keyof O]>;
  get [Symbol.toStringTag](): 'HashMap';
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  keys(): Iter<K>;
  values(): Iter<V>;
  entries(): Iter<[K, V]>;
  set(key: K, value: V): HashMap<K, V>;
  delete(key: K): HashMap<K, V>;
  update(key: K, change: (value: V | undefined) => V): HashMap<K, V>;
  updateExisting(key: K, change: (value: V) => V): HashMap<K, V>;
  setAll(entries: Iterable<readonly [K, V]>): HashMap<K, V>;
  deleteAll(keys: Iterable<K>): HashMap<K, V>;
  pick(keys: Iterable<K>): HashMap<K, V>;
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): HashMap<K, V>;
  filter<S extends V>(test: (value: V, key: K, map: this) => value is S): HashMap<K, S>;
  filter(test: Visitor<K, V, this>): HashMap<K, V>;
  mapValues<U>(change: Visitor<K, V, this, U>): HashMap<K, U>;
  clear(): HashMap<K, V>;
  batch(edit: (draft: MapDraft<K, V>) => unknown): HashMap<K, V>;
}
export declare class HashSet<T> extends ReadableSet<T> {
  readonly size: number;
  private constructor();
  static empty<T>(options?: HashOptions<NoInference<T>>): HashSet<T>;
  static from<T>(items: Iterable<T>, options?: HashOptions<NoInference<T>>): HashSet<T>;
  static of<T>(...items: T[]): HashSet<T>;
  get [Symbol.toStringTag](): 'HashSet';
  has(item: T): boolean;
  [Symbol.iterator](): Iter<T>;
  add(item: T): HashSet<T>;
  delete(item: T): HashSet<T>;
  addAll(items: Iterable<T>): HashSet<T>;
  deleteAll(items: Iterable<T>): HashSet<T>;
  union<U = T>(other: SetOperand<U>): HashSet<T | U>;
  intersection(other: SetOperand<T>): HashSet<T>;
  difference(other: SetOperand<T>): HashSet<T>;
  symmetricDifference<U = T>(other: SetOperand<U>): HashSet<T | U>;
  isSubsetOf(other: SetOperand<T>): boolean;
  isSupersetOf(other: SetOperand<T>): boolean;
  isDisjointFrom(other: SetOperand<T>): boolean;
  filter<S extends T>(test: (item: T, key: T, set: this) => item is S): HashSet<S>;
  filter(test: Visitor<T, T, this>): HashSet<T>;
  map<U>(change: Visitor<T, T, this, U>): HashSet<U>;
  clear(): HashSet<T>;
  batch(edit: (draft: SetDraft<T>) => unknown): HashSet<T>;
}
export interface VectorDraft<T> extends DraftReader<number, T, T> {
  get(index: number): T | undefined;
  at(index: number): T | undefined;
  first(): T | undefined;
  last(): T | undefined;
  indexOf(item: T, from?: number): number;
  lastIndexOf(item: T, from?: number): number;
  includes(item: T, from?: number): boolean;
  findIndex(test: (item: T, index: number) => unknown): number;
  findLast(test: (item: T, index: number) => unknown): T | undefined;
  findLastIndex(test: (item: T, index: number) => unknown): number;
  reduceRight(step: (total: T, item: T, index: number) => T): T;
  reduceRight<R>(step: (total: R, item: T, index: number) => R, initial: R): R;
  join(separator?: string): string;
  reversed(): Iterable<T>;
  set(index: number, item: T): this;
  update(index: number, change: (item: T) => T): this;
  insert(index: number, item: T): this;
  insertAll(index: number, items: Iterable<T>): this;
  remove(index: number): this;
  push(...items: T[]): this;
  pop(): this;
  unshift(...items: T[]): this;
  shift(): this;
  splice(start: number, count?: number, ...items: T[]): this;
  slice(start?: number, end?: number): this;
  concat(...others: Iterable<T>[]): this;
  padEnd(size: number, fill: T): this;
  map(change: (item: T, index: number) => T): this;
  filter(test: (item: T, index: number) => unknown): this;
  flatMap(change: (item: T, index: number) => T | Iterable<T>): this;
  sort(compare?: Comparator<T>): this;
  sortBy<K>(keyOf: (item: T) => K, compare?: Comparator<K>): this;
  reverse(): this;
  clear(): this;
}
export declare class Vector<T> extends Collection<number, T, T> {
  readonly size: number;
  private constructor();
  static empty<T>(): Vector<T>;
  static from<T>(items: Iterable<T>): Vector<T>;
  static of<T>(...items: T[]): Vector<T>;
  static generate<T>(size: number, make: (index: number) => T): Vector<T>;
  get [Symbol.toStringTag](): 'Vector';
  get(index: number): T | undefined;
  at(index: number): T | undefined;
  first(): T | undefined;
  last(): T | undefined;
  indexOf(item: T, from?: number): number;
  lastIndexOf(item: T, from?: number): number;
  includes(item: T, from?: number): boolean;
  findIndex(test: Visitor<number, T, this>, thisArg?: unknown): number;
  findLast<S extends T>(test: (item: T, index: number, vector: this) => item is S, thisArg?: unknown): S | undefined;
  findLast(test: Visitor<number, T, this>, thisArg?: unknown): T | undefined;
  findLastIndex(test: Visitor<number, T, this>, thisArg?: unknown): number;
  reduceRight(step: (total: T, item: T, index: number, vector: this) => T): T;
  reduceRight<R>(step: (total: R, item: T, index: number, vector: this) => R, initial: R): R;
  join(separator?: string): string;
  [Symbol.iterator](): Iter<T>;
  values(): Iter<T>;
  keys(): Iter<number>;
  entries(): Iter<[number, T]>;
  reversed(): Iterable<T>;
  set(index: number, item: T): Vector<T>;
  update(index: number, change: (item: T) => T): Vector<T>;
  insert(index: number, item: T): Vector<T>;
  insertAll(index: number, items: Iterable<T>): Vector<T>;
  remove(index: number): Vector<T>;
  push(...items: T[]): Vector<T>;
  unshift(...items: T[]): Vector<T>;
  pop(): Vector<T>;
  shift(): Vector<T>;
  splice(start: number, count?: number, ...items: T[]): Vector<T>;
  slice(start?: number, end?: number): Vector<T>;
  concat<U = T>(...others: Iterable<U>[]): Vector<T | U>;
  padEnd<U = T>(size: number, fill: U): Vector<T | U>;
  map<U>(change: Visitor<number, T, this, U>, thisArg?: unknown): Vector<U>;
  filter<S extends T>(test: (item: T, index: number, vector: this) => item is S, thisArg?: unknown): Vector<S>;
  filter(test: Visitor<number, T, this>, thisArg?: unknown): Vector<T>;
  flatMap<R>(change: Visitor<number, T, this, R>, thisArg?: unknown): Vector<Flattened<R>>;
  sort(compare?: Comparator<T>): Vector<T>;
  sortBy<K>(keyOf: (item: T) => K, compare?: Comparator<K>): Vector<T>;
  reverse(): Vector<T>;
  clear(): Vector<T>;
  batch(edit: (draft: VectorDraft<T>) => unknown): Vector<T>;
}
export declare class BiMap<K, V> extends IndexedMap<K, V> {
  private constructor();
  static empty<K, V>(options?: PairOptions<NoInference<K>, NoInference<V>>): BiMap<K, V>;
  static from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: PairOptions<NoInference<K>, NoInference<V>>,
  ): BiMap<K, V>;
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: PairOptions<string, NoInference<V>>,
  ): BiMap<string, V>;
  get [Symbol.toStringTag](): 'BiMap';
  indexOf(key: K): number;
  getKey(value: V): K | undefined;
  getKey<F>(value: V, fallback: F): K | F;
  hasValue(value: V): boolean;
  inverse(): BiMap<V, K>;
  set(key: K, value: V): BiMap<K, V>;
  forceSet(key: K, value: V): BiMap<K, V>;
  updateExisting(key: K, change: (value: V) => V): BiMap<K, V>;
  delete(key: K): BiMap<K, V>;
  deleteValue(value: V): BiMap<K, V>;
  clear(): BiMap<K, V>;
}
export declare class BoundedQueue<T> extends Collection<number, T, T> {
  readonly size: number;
  readonly capacity: number;
  private constructor();
  static empty<T>(capacity: number): BoundedQueue<T>;
  static from<T>(items: Iterable<T>, capacity: number): BoundedQueue<T>;
  get [Symbol.toStringTag](): 'BoundedQueue';
  isFull(): boolean;
  get(index: number): T | undefined;
  first(): T | undefined;
  last(): T | undefined;
  [Symbol.iterator](): Iter<T>;
  push(...items: T[]): BoundedQueue<T>;
  shift(): BoundedQueue<T>;
  clear(): BoundedQueue<T>;
}
export interface OrderedMapDraft<K, V> extends MapDraft<K, V>, Ordered<K, [K, V]> {
  insertAt(position: number, key: K, value: V): this;
  replaceKey(old: K, key: K): this;
}
export interface OrderedSetDraft<T> extends SetDraft<T>, Ordered<T, T> {
  insertAt(position: number, item: T): this;
  replace(old: T, item: T): this;
}
export interface SortedMapDraft<K, V> extends MapDraft<K, V>, Sorted<K, [K, V]> {}
export interface SortedSetDraft<T> extends SetDraft<T>, Sorted<T, T> {}
export declare class DuplicateValueError extends RangeError {
  readonly value: unknown;
  readonly name = 'DuplicateValueError';
  readonly code = 'DUPLICATE_VALUE';
  constructor(operation: string, value: unknown, holder: unknown);
}
export declare class UnknownKeyError extends RangeError {
  readonly key: unknown;
  readonly name = 'UnknownKeyError';
  readonly code = 'UNKNOWN_KEY';
  constructor(operation: string, key: unknown);
}
export interface CacheOptions<K> extends HashOptions<K> {
  readonly ttl: number;
  readonly time?: number | undefined;
  readonly maxSize?: number | undefined;
}
export declare class ExpiringCache<K, V> extends IndexedMap<K, V> {
  readonly time: number;
  readonly ttl: number;
  readonly maxSize: number;
  private constructor();
  static empty<K, V>(options: CacheOptions<NoInference<K>>): ExpiringCache<K, V>;
  static from<K, V>(entries: Iterable<readonly [K, V]>, options: CacheOptions<NoInference<K>>): ExpiringCache<K, V>;
  static fromObject<V>(object: Readonly<Record<string, V>>, options: CacheOptions<string>): ExpiringCache<string, V>;
  get [Symbol.toStringTag](): 'ExpiringCache';
  indexOf(key: K): number;
  expiresAt(key: K): number | undefined;
  set(key: K, value: V, options?: LifeOptions): ExpiringCache<K, V>;
  touch(key: K): ExpiringCache<K, V>;
  updateExisting(key: K, change: (value: V) => V): ExpiringCache<K, V>;
  delete(key: K): ExpiringCache<K, V>;
  advanceTo(time: number): ExpiringCache<K, V>;
  clear(): ExpiringCache<K, V>;
}
export interface LifeOptions {
  readonly ttl?: number | undefined;
}
export declare class FixedMap<K, V, S = unknown> extends IndexedMap<K, V> {
  private constructor();
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: HashOptions<NoInference<K>>): FixedMap<K, V>;
  static fromObject<S extends object>(
    object: S,
    options?: HashOptions<string>,
  ): FixedMap<keyof S & string, S[keyof S & string], S>;
  get [Symbol.toStringTag](): 'FixedMap';
  get<Q extends K>(key: Q): string extends K ? V | undefined : FieldOf<S, Q, V | undefined>;
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  indexOf(key: K): number;
  set<Q extends K>(key: Q, value: FieldOf<S, Q, V>): this;
  update<Q extends K>(key: Q, change: (value: FieldOf<S, Q, V>) => FieldOf<S, Q, V>): this;
  updateExisting<Q extends K>(key: Q, change: (value: FieldOf<S, Q, V>) => FieldOf<S, Q, V>): this;
  setAll(entries: Iterable<Pair<S, K, V>>): this;
  mapValues<U>(change: Visitor<K, V, this, U>): FixedMap<K, U, unknown extends S ? unknown : { [Q in keyof S]: U }>;
  asObject(): Readonly<unknown extends S ? Record<K & PropertyKey, V> : S>;
}
export declare class LazyMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  private constructor();
  static from<K, V>(
    keys: Iterable<K>,
    compute: (key: K, map: LazyMap<K, NoInference<V>>) => V,
    options?: HashOptions<NoInference<K>>,
  ): LazyMap<K, V>;
  get [Symbol.toStringTag](): 'LazyMap';
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  has(key: K): boolean;
  isComputed(key: K): boolean;
  keys(): Iter<K>;
  values(): Iter<V>;
  entries(): Iter<[K, V]>;
  add(key: K): LazyMap<K, V>;
  delete(key: K): LazyMap<K, V>;
  invalidate(key: K): LazyMap<K, V>;
  clear(): LazyMap<K, V>;
}
export declare class ListMultimap<K, V> extends Multimap<K, V, Vector<V>> {
  static empty<K, V>(options?: Options<K, V>): ListMultimap<K, V>;
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: Options<K, V>): ListMultimap<K, V>;
  static fromObject<V>(
    object: Readonly<Record<string, Iterable<V> & object>>,
    options?: Options<string, V>,
  ): ListMultimap<string, V>;
  static groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K, options?: Options<K, V>): ListMultimap<K, V>;
  get [Symbol.toStringTag](): 'ListMultimap';
  add(key: K, value: V): this;
  remove(key: K, value: V): this;
  inverse(): ListMultimap<V, K>;
}
export declare class LiveCache<K, V> {
  constructor(options: LiveCacheOptions<K>);
  get [Symbol.toStringTag](): 'LiveCache';
  get size(): number;
  snapshot(): ExpiringCache<K, V>;
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  has(key: K): boolean;
  set(key: K, value: V, options?: LifeOptions): this;
  delete(key: K): boolean;
  clear(): void;
  getOrLoad(key: K, load: (key: K) => V | PromiseLike<V>): Promise<V>;
}
export interface LiveCacheOptions<K> extends Omit<CacheOptions<K>, 'time'> {
  readonly clock?: (() => number) | undefined;
}
export declare class Multiset<T> extends Collection<T, T, T> {
  readonly size: number;
  private constructor();
  static empty<T>(options?: HashOptions<NoInference<T>>): Multiset<T>;
  static from<T>(items: Iterable<T>, options?: HashOptions<NoInference<T>>): Multiset<T>;
  static of<T>(...items: T[]): Multiset<T>;
  get [Symbol.toStringTag](): 'Multiset';
  get distinctSize(): number;
  count(item: T): number;
  has(item: T): boolean;
  [Symbol.iterator](): Iter<T>;
  values(): Iter<T>;
  keys(): Iter<T>;
  entries(): Iter<[T, number]>;
  toMap(): HashMap<T, number>;
  mostCommon(k?: number): [T, number][];
  duplicates(): HashSet<T>;
  uniques(): HashSet<T>;
  setCount(item: T, count: number): Multiset<T>;
  add(item: T, count?: number): Multiset<T>;
  remove(item: T, count?: number): Multiset<T>;
  delete(item: T): Multiset<T>;
  sum(other: Iterable<T>): Multiset<T>;
  union(other: Iterable<T>): Multiset<T>;
  intersection(other: Iterable<T>): Multiset<T>;
  difference(other: Iterable<T>): Multiset<T>;
  isSubsetOf(other: Iterable<T>): boolean;
  clear(): Multiset<T>;
}
export declare class OrderedMap<K, V> extends IndexedMap<K, V> {
  private constructor();
  static empty<K, V>(options?: HashOptions<NoInference<K>>): OrderedMap<K, V>;
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: HashOptions<NoInference<K>>): OrderedMap<K, V>;
  static fromObject<V>(object: Readonly<Record<string, V>>, options?: HashOptions<string>): OrderedMap<string, V>;
  static fromObject<O extends object>(object: O, options?: HashOptions<string>): OrderedMap<string, O[keyof O]>;
  get [Symbol.toStringTag](): 'OrderedMap';
  indexOf(key: K): number;
  set(key: K, value: V): this;
  delete(key: K): this;
  update(key: K, change: (value: V | undefined) => V): this;
  updateExisting(key: K, change: (value: V) => V): this;
  setAll(entries: Iterable<readonly [K, V]>): this;
  deleteAll(keys: Iterable<K>): this;
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): this;
  pick(keys: Iterable<K>): this;
  filter(test: Visitor<K, V, this>): this;
  clear(): this;
  insertAt(position: number, key: K, value: V): this;
  moveTo(key: K, position: number): this;
  replaceKey(old: K, key: K): this;
  slice(start?: number, end?: number): this;
  sort(compare?: Comparator<[K, V]>): this;
  mapValues<U>(change: Visitor<K, V, this, U>): OrderedMap<K, U>;
  batch(edit: (draft: OrderedMapDraft<K, V>) => unknown): this;
}
export declare class OrderedSet<T> extends IndexedSet<T> {
  static empty<T>(options?: HashOptions<NoInference<T>>): OrderedSet<T>;
  static from<T>(items: Iterable<T>, options?: HashOptions<NoInference<T>>): OrderedSet<T>;
  static of<T>(...items: T[]): OrderedSet<T>;
  get [Symbol.toStringTag](): 'OrderedSet';
  insertAt(position: number, item: T): this;
  moveTo(item: T, position: number): this;
  replace(old: T, item: T): this;
  slice(start?: number, end?: number): this;
  sort(compare?: Comparator<T>): this;
  map<U>(change: Visitor<T, T, this, U>): OrderedSet<U>;
  batch(edit: (draft: OrderedSetDraft<T>) => unknown): this;
}
export interface PairOptions<K, V> extends HashOptions<K> {
  readonly valueEquivalence?: Equivalence<V> | undefined;
}
export declare class SetMultimap<K, V> extends Multimap<K, V, HashSet<V>> {
  static empty<K, V>(options?: Options2<K, V>): SetMultimap<K, V>;
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: Options2<K, V>): SetMultimap<K, V>;
  static fromObject<V>(
    object: Readonly<Record<string, Iterable<V> & object>>,
    options?: Options2<string, V>,
  ): SetMultimap<string, V>;
  static groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K, options?: Options2<K, V>): SetMultimap<K, V>;
  get [Symbol.toStringTag](): 'SetMultimap';
  add(key: K, value: V): this;
  remove(key: K, value: V): this;
  inverse(): SetMultimap<V, K>;
}
export declare class SortedMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  private constructor();
  static empty<K, V>(options?: SortOptions<K>): SortedMap<K, V>;
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: SortOptions<NoInference<K>>): SortedMap<K, V>;
  static fromObject<V>(object: Readonly<Record<string, V>>, options?: SortOptions<string>): SortedMap<string, V>;
  static fromObject<O extends object>(object: O, options?: SortOptions<string>): SortedMap<string, O[keyof O]>;
  get [Symbol.toStringTag](): 'SortedMap';
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  indexOf(key: K): number;
  at(index: number): [K, V] | undefined;
  first(): [K, V] | undefined;
  last(): [K, V] | undefined;
  keys(): Iter<K>;
  values(): Iter<V>;
  entries(): Iter<[K, V]>;
  reversed(): Iterable<[K, V]>;
  floor(key: K): [K, V] | undefined;
  lower(key: K): [K, V] | undefined;
  ceiling(key: K): [K, V] | undefined;
  higher(key: K): [K, V] | undefined;
  range(from?: K, to?: K): this;
  slice(start?: number, end?: number): this;
  set(key: K, value: V): this;
  delete(key: K): this;
  update(key: K, change: (value: V | undefined) => V): this;
  updateExisting(key: K, change: (value: V) => V): this;
  setAll(entries: Iterable<readonly [K, V]>): this;
  deleteAll(keys: Iterable<K>): this;
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolver<K, V>): this;
  pick(keys: Iterable<K>): this;
  filter(test: Visitor<K, V, this>): this;
  clear(): this;
  mapValues<U>(change: Visitor<K, V, this, U>): SortedMap<K, U>;
  batch(edit: (draft: SortedMapDraft<K, V>) => unknown): this;
}
export interface SortOptions<K> {
  readonly compare?: Comparator<K> | undefined;
}
export declare class SortedSet<T> extends IndexedSet<T> {
  static empty<T>(options?: SortOptions<T>): SortedSet<T>;
  static from<T>(items: Iterable<T>, options?: SortOptions<NoInference<T>>): SortedSet<T>;
  static of<T>(...items: T[]): SortedSet<T>;
  get [Symbol.toStringTag](): 'SortedSet';
  floor(item: T): T | undefined;
  lower(item: T): T | undefined;
  ceiling(item: T): T | undefined;
  higher(item: T): T | undefined;
  range(from?: T, to?: T): this;
  slice(start?: number, end?: number): this;
  map<U>(change: Visitor<T, T, this, U>): SortedSet<U>;
  batch(edit: (draft: SortedSetDraft<T>) => unknown): this;
}
export declare function flatten(object: object, separator?: string): [string, unknown][];
export declare function nest(entries: Iterable<readonly [string, unknown]>, separator?: string): Nested;
export declare function reconcile<T>(
  before: Iterable<T>,
  after: Iterable<T>,
  idOf: (item: T) => unknown,
  same?: (before: T, after: T) => boolean,
): Reconciled<T>;
export interface Reconciled<T> {
  readonly added: T[];
  readonly removed: T[];
  readonly updated: { readonly before: T; readonly after: T }[];
  readonly unchanged: T[];
}
declare class Seq<T> implements Iterable<T> {
  get [Symbol.toStringTag](): 'Seq';
  [Symbol.iterator](): Iter<T>;
  map<U>(change: Callback<T, U>): Seq<U>;
  filter<S extends T>(test: (item: T, index: number) => item is S): Seq<S>;
  filter(test: Callback<T>): Seq<T>;
  flatMap<U>(change: Callback<T, Iterable<U>>): Seq<U>;
  compact(): Seq<NonNullable<T>>;
  take(count: number): Seq<T>;
  drop(count: number): Seq<T>;
  takeWhile(test: Callback<T>): Seq<T>;
  dropWhile(test: Callback<T>): Seq<T>;
  concat<U = T>(...others: Iterable<U>[]): Seq<T | U>;
  zip<U>(other: Iterable<U>): Seq<[T, U]>;
  chunk(size: number): Seq<T[]>;
  distinct(options?: HashOptions<T>): Seq<T>;
  dedupeConsecutive(options?: HashOptions<T>): Seq<T>;
  sortBy<K>(keyOf: (item: T) => K, compare?: Comparator<K>): Seq<T>;
  minBy<K>(keyOf: (item: T) => K, compare?: Comparator<K>): T | undefined;
  maxBy<K>(keyOf: (item: T) => K, compare?: Comparator<K>): T | undefined;
  partition<S extends T>(test: (item: T, index: number) => item is S): [passed: S[], failed: Exclude<T, S>[]];
  partition(test: (item: T, index: number) => unknown): [passed: T[], failed: T[]];
  count(): number;
  first(): T | undefined;
  last(): T | undefined;
  find<S extends T>(test: (item: T, index: number) => item is S): S | undefined;
  find(test: Callback<T>): T | undefined;
  findLast<S extends T>(test: (item: T, index: number) => item is S): S | undefined;
  findLast(test: Callback<T>): T | undefined;
  some(test: Callback<T>): boolean;
  every(test: Callback<T>): boolean;
  reduce(step: (total: T, item: T, index: number) => T): T;
  reduce<R>(step: (total: R, item: T, index: number) => R, initial: R): R;
  toArray(): T[];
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
  page(size: number): { items: T[]; hasMore: boolean };
}
export declare function seq<T>(items: Iterable<T>): Seq<T>;
export declare function shuffle<T>(items: Iterable<T>, random?: () => number): T[];
export type Joined<A, B> =
  | { readonly side: 'left'; readonly left: A; readonly right?: undefined }
  | { readonly side: 'right'; readonly left?: undefined; readonly right: B }
  | { readonly side: 'both'; readonly left: A; readonly right: B };
export declare function joinSorted<A, B = A>(
  a: Iterable<A>,
  b: Iterable<B>,
  compare?: (left: A, right: B) => number,
): Seq<Joined<A, B>>;
export declare function mergeSorted<T>(a: Iterable<T>, b: Iterable<T>, compare?: Comparator<T>): Seq<T>;
export declare function topologicalSort<T>(items: Iterable<T>, pairs: Iterable<readonly [T, T]>): T[];
export interface Visit<T> {
  readonly node: T;
  readonly depth: number;
  readonly path: Vector<T>;
  readonly isLeaf: boolean;
}
export declare function walk<T>(root: T, childrenOf: (node: T) => Iterable<T> | null | undefined): Seq<Visit<T>>;
export type Change<K, V> =
  | { readonly type: 'add'; readonly key: K; readonly after: V }
  | { readonly type: 'remove'; readonly key: K; readonly before: V }
  | { readonly type: 'update'; readonly key: K; readonly before: V; readonly after: V };
export declare function changes<K, V>(before: Grouping<K, V>, after: Grouping<K, V>): Iter<Change<K, V>>;
export declare function changes<K, V>(before: MapLike<K, V>, after: MapLike<K, V>): Iter<Change<K, V>>;
export declare function changes<T>(before: SetOf<T>, after: SetOf<T>): Iter<Change<T, T>>;
export interface CompareOptions {
  equals?(this: void, a: unknown, b: unknown): boolean | undefined;
}
export declare function diff<T>(a: T, b: T, options?: OrIndex<DiffOptions>): Operation[];
export interface DiffOptions extends CompareOptions, IdentityOptions {}
export declare function invertPatch(patch: Patch): Operation[];
export interface Operation {
  readonly op: 'add' | 'remove' | 'replace';
  readonly path: Path;
  readonly value?: unknown;
  readonly previous?: unknown;
  readonly index?: number;
}
export type Patch = readonly Operation[];
export declare function applyPatch<T>(root: T, patch: Patch, options?: OrIndex<CompareOptions>): T;
export declare class PatchError extends RangeError {
  readonly name = 'PatchError';
  readonly code = 'PATCH_MISMATCH';
  readonly path: readonly unknown[];
  constructor(
    { op, path }: Operation | { readonly op: string; readonly path: Path },
    problem: string,
    operation?: string,
  );
}
export declare function applyJsonPatch<T>(
  root: T,
  operations: readonly JsonOperation[],
  options?: OrIndex<JsonPatchOptions>,
): T;
export interface JsonPatchOptions {
  revive?(this: void, value: unknown, path: Path): unknown;
}
export type JsonOperation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: string; readonly value: unknown }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move' | 'copy'; readonly path: string; readonly from: string };
export declare function toJsonPatch<T>(a: T, b: T): JsonOperation[];
export type Conflict = ValueConflict | RangeConflict | PositionConflict;
export type ConflictResolver = (conflict: Conflict) => unknown;
export interface Merged<T> {
  readonly value: T;
  readonly conflicts: Conflict[];
}
export interface MergeOptions extends MergeRules {
  readonly resolve?: ConflictResolver | undefined;
}
export interface MergeRules extends CompareOptions, IdentityOptions {
  atomic?(this: void, base: unknown, ours: unknown, theirs: unknown, path: Path): boolean;
}
export declare const MISSING: unique symbol;
export declare function merge3<T>(base: T, ours: T, theirs: T, options?: ConflictResolver | MergeOptions): Merged<T>;
export type Path = readonly unknown[];
export type PathIn<T, P extends Path> = [P] extends [Mended<T, P>] ? P : Mended<T, P>;
export type ValueAt<T, P extends Path> = Setters<T, P> extends (value: infer V) => void ? V : never;
export declare function mergeDeep<T>(target: T, partial: NoInference<DeepPartial<T>>): T;
export declare function mergeIn<T, const P extends Path>(
  root: T,
  path: PathIn<T, P>,
  partial: NoInference<PartialOf<ValueAt<T, P>>>,
): T;
export type DeepPartial<T> = T extends AnyMap & Iterable<[infer K, infer V]>
  ? EntriesFor<K, DeepPartial<V>>
  : T extends Whole
    ? T
    : T extends object
      ? { readonly [Key in keyof T]?: DeepPartial<T[Key]> }
      : T;
export type PartialOf<T> = unknown extends T
  ? object
  : T extends AnyMap & Iterable<[infer K, infer V]>
    ? EntriesFor<K, V>
    : T extends Whole
      ? never
      : T extends object
        ? Partial<T>
        : never;
export declare function deleteIn<T, const P extends Path>(root: T, path: OptionalPathIn<T, P>): T;
export declare function getIn<T, const P extends Path>(root: T, path: PathIn<T, P>): FoundAt<T, P>;
export declare function hasIn<T, const P extends Path>(root: T, path: PathIn<T, P>): boolean;
export declare function setIn<T, const P extends Path>(root: T, path: PathIn<T, P>, value: ValueAt<T, P>): T;
export declare function updateIn<T, const P extends Path>(root: T, path: PathIn<T, P>, change: UpdaterAt<T, P>): T;
export interface Selection<T> extends InteropObservable<T> {
  readonly get: () => T;
  readonly subscribe: (listener: Listener<T>) => () => void;
}
export type Listener<T> = (state: T, previous: T) => void;
export declare class Store<T> {
  constructor(state: T);
  readonly [Symbol.observable]: () => Observable<T>;
  get [Symbol.toStringTag](): 'Store';
  readonly get: () => T;
  readonly set: (state: T) => void;
  readonly update: (change: (state: T) => T) => T;
  readonly compareAndSet: (expected: T, state: T) => boolean;
  readonly subscribe: (listener: Listener<T>) => () => void;
  readonly select: <R>(selector: (state: T) => R, equals?: (a: R, b: R) => boolean) => Selection<R>;
  readonly transact: (change: (state: T) => T | PromiseLike<T>, options?: TransactOptions) => Promise<T>;
}
export interface TransactOptions {
  readonly retries?: number | undefined;
  readonly signal?: Signal | undefined;
}
export interface HistoryEntry<T> {
  readonly state: T;
  readonly label: string | undefined;
}
export interface HistoryOptions {
  readonly limit?: number | undefined;
  readonly merge?: MergeRules | undefined;
}
export interface StepOptions {
  readonly label?: string | undefined;
  readonly group?: unknown;
}
export declare class UndoHistory<T> {
  readonly index: number;
  readonly limit: number;
  static of<T>(state: T, options?: HistoryOptions): UndoHistory<T>;
  get [Symbol.toStringTag](): 'UndoHistory';
  get present(): T;
  get size(): number;
  get canUndo(): boolean;
  get canRedo(): boolean;
  entries(): Iter<HistoryEntry<T>>;
  push(state: T, options?: StepOptions): UndoHistory<T>;
  endGroup(): UndoHistory<T>;
  replace(state: T): UndoHistory<T>;
  rebase(state: T): UndoHistory<T>;
  undo(steps?: number): UndoHistory<T>;
  redo(steps?: number): UndoHistory<T>;
  goTo(index: number): UndoHistory<T>;
  clear(): UndoHistory<T>;
  equals(other: unknown): boolean;
  hashCode(): number;
}
export type Draft<T> = T extends Leaf | ((...args: never[]) => unknown)
  ? T
  : T extends Tagged2<infer Tag>
    ? TaggedDraft<T, Tag>
    : T extends object
      ? UntaggedDraft<T>
      : T;
export declare function freeze<T>(value: T): T;
export declare function castDraft<T>(value: T): Draft<T>;
export declare function current<T>(draft: T): T;
export declare function isDraft(value: unknown): boolean;
export declare function original<T>(draft: T): T;
export declare function produce<T>(state: T, recipe: (draft: Draft<NoInference<T>>) => RecipeResult<T>): T;
export declare function produce<T, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInference<T>>, ...args: Args) => RecipeResult<T>,
): (state: T, ...args: Args) => T;
export declare function produce<D, Args extends unknown[] = []>(
  recipe: (draft: D, ...args: Args) => RecipeResult<D>,
): <T>(state: T & (Draft<T> extends D ? unknown : never), ...args: Args) => T;
export declare function produce<T, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInference<T>>, ...args: Args) => RecipeResult<T>,
  initial: T,
): (state: T | undefined, ...args: Args) => T;
export declare function unseenContents(value: unknown, seen: WeakSet<object>): unknown[] | undefined;
export type MapKind = 'HashMap' | 'OrderedMap' | 'SortedMap';
export type MapOf<Kind extends MapKind, K, V> = {
  HashMap: HashMap<K, V>;
  OrderedMap: OrderedMap<K, V>;
  SortedMap: SortedMap<K, V>;
}[Kind];
export interface MapView<S, K, V, Kind extends MapKind = 'HashMap'> {
  (state: S): MapOf<Kind, K, V>;
  filter<U extends V>(test: (value: V, key: K) => value is U): MapView<S, K, U, Kind>;
  filter(test: (value: V, key: K) => unknown): MapView<S, K, V, Kind>;
  mapValues<U>(change: (value: V, key: K) => U): MapView<S, K, U, Kind>;
  join<J, M>(
    other: View<S, TaggedMap<MapKind, J, M>>,
    keyOf: (value: V, key: K) => J | null | undefined,
  ): MapView<S, K, readonly [value: V, match: M | undefined], Kind>;
  groupBy<G>(keyOf: (value: V, key: K) => G): MapView<S, G, MapOf<Kind, K, V>>;
  groupBy<G, R>(keyOf: (value: V, key: K) => G, each: (group: MapView<S, K, V, Kind>) => View<S, R>): MapView<S, G, R>;
  sortBy<T>(keyOf: (value: V, key: K) => T, compare?: Comparator<T>): View<S, Vector<readonly [key: K, value: V]>>;
  countBy<G>(keyOf: (value: V, key: K) => G): View<S, Multiset<G>>;
  sum(valueOf: (value: V, key: K) => number): View<S, number>;
  fold<T>(initial: T, add: (total: T, value: V, key: K) => T, remove: (total: T, value: V, key: K) => T): View<S, T>;
}
export type View<S, R> = (state: S) => R;
export declare function view<S, K, V, Kind extends MapKind>(
  select: (state: S) => TaggedMap<Kind, K, V>,
): MapView<S, K, V, Kind>;
export interface ClassCodec<T = unknown, Data = unknown> {
  readonly type: { readonly prototype: T };
  pack(instance: T): Data;
  unpack(data: Data): T;
}
export interface CodecOptions {
  readonly classes?: Readonly<Record<string, ClassCodec>> | undefined;
  readonly comparators?: Readonly<Record<string, Comparator<never>>> | undefined;
  readonly equivalences?: Readonly<Record<string, Equivalence<never>>> | undefined;
  readonly merges?: Readonly<Record<string, MergeRules>> | undefined;
}
export interface Packed {
  readonly format: 'perdure';
  readonly version: number;
  readonly shapes: readonly (readonly string[])[];
  readonly records: readonly (readonly unknown[])[];
  readonly root: Operand;
}
export declare function pack(value: unknown, options?: CodecOptions): Packed;
export declare class Journal<T = unknown> {
  readonly state: T | undefined;
  private constructor();
  static open<T = unknown>(storage: JournalStorage, options?: UnpackOptions): Promise<Journal<T>>;
  get [Symbol.toStringTag](): 'Journal';
  readonly save: (state: T) => Promise<void>;
  readonly close: () => Promise<void>;
}
export interface JournalStorage {
  read(): Promise<string[]>;
  append(chunk: string): Promise<void>;
  replace(chunk: string): Promise<void>;
  close?(): void | Promise<void>;
}
export declare function fromPlain<T>(value: T): Persistent<T>;
export type Persistent<T> = T extends Leaf2
  ? T
  : T extends readonly (infer E)[]
    ? Vector<Persistent<E>>
    : T extends object
      ? OrderedMap<string, Persistent<T[keyof T]>>
      : T;
export type Plain<T> = T extends Tagged3<'FixedMap'> & FixedMap<infer K, infer V, infer S>
  ? unknown extends S
    ? Properties<K, V>
    : { [N in keyof S]: Plain<S[N]> }
  : T extends Tagged3<'ListMultimap' | 'SetMultimap'> & Collection<infer K, infer V, unknown>
    ? Properties<K, V[]>
    : T extends Collection<infer K, infer V, unknown> & { toObject(): unknown }
      ? Properties<K, V>
      : T extends ReadonlyMap<infer K, infer V>
        ? Properties<K, V>
        : T extends Collection<unknown, unknown, infer E> | ReadonlySet<infer E>
          ? Plain<E>[]
          : T extends Leaf2
            ? T
            : T extends readonly (infer E)[]
              ? Plain<E>[]
              : T extends object
                ? { [N in keyof T]: Plain<T[N]> }
                : T;
export declare function toPlain<T>(value: T): Plain<T>;
export declare function unpack<T = unknown>(data: unknown, options?: UnpackOptions): T;
export interface UnpackOptions extends CodecOptions {
  readonly trusted?: boolean | undefined;
}
type Iter<T> = ReturnType<ReadonlySet<T>['values']>;
interface DraftReader<K, V, T> extends Iterable<T> {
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
type ObjectOf<K, V> = string extends K ? Record<string, V> : Partial<Record<K extends PropertyKey ? K : string, V>>;
type SetOperand<T> = Iterable<T> | SetLike<T>;
type NoInference<T> = [T][T extends unknown ? 0 : never];
type Flattened<R> = R extends string ? R : R extends Iterable<infer T> ? T : R;
declare abstract class IndexedMap<K, V> extends ReadableMap<K, V> {
  readonly size: number;
  abstract indexOf(key: K): number;
  get(key: K): V | undefined;
  get<F>(key: K, fallback: F): V | F;
  at(index: number): [K, V] | undefined;
  first(): [K, V] | undefined;
  last(): [K, V] | undefined;
  keys(): Iter<K>;
  values(): Iter<V>;
  entries(): Iter<[K, V]>;
  reversed(): Iterable<[K, V]>;
}
interface Ordered<K, T> extends Indexed<K, T> {
  moveTo(key: K, position: number): this;
  slice(start?: number, end?: number): this;
  sort(compare?: Comparator<T>): this;
}
interface Sorted<K, T> extends Indexed<K, T> {
  floor(key: K): T | undefined;
  ceiling(key: K): T | undefined;
  lower(key: K): T | undefined;
  higher(key: K): T | undefined;
  range(from?: K, to?: K): this;
  slice(start?: number, end?: number): this;
}
type FieldOf<S, Q, V> = Q extends keyof S ? S[Q] : V;
type Pair<S, K, V> = K extends unknown ? readonly [K, FieldOf<S, K, V>] : never;
declare abstract class Multimap<K, V, G extends Group<V>> extends Collection<K, V, [K, V]> {
  readonly size: number;
  protected constructor(groups: HashMap<K, G>, size: number, blank: G, valueEquivalence: Keying);
  get keyCount(): number;
  get(key: K): G;
  has(key: K): boolean;
  [Symbol.iterator](): Iter<[K, V]>;
  keys(): Iter<K>;
  values(): Iter<V>;
  entries(): Iter<[K, V]>;
  toMap(): HashMap<K, G>;
  abstract add(key: K, value: V): this;
  delete(key: K): this;
  clear(): this;
}
type Options<K, V> = PairOptions<NoInference<K>, NoInference<V>>;
declare abstract class IndexedSet<T> extends ReadableSet<T> {
  readonly size: number;
  protected constructor(keyed: KeyMap<T>);
  has(item: T): boolean;
  indexOf(item: T): number;
  at(index: number): T | undefined;
  first(): T | undefined;
  last(): T | undefined;
  [Symbol.iterator](): Iter<T>;
  reversed(): Iterable<T>;
  add(item: T): this;
  delete(item: T): this;
  addAll(items: Iterable<T>): this;
  deleteAll(items: Iterable<T>): this;
  union(other: SetOperand<T>): this;
  intersection(other: SetOperand<T>): this;
  difference(other: SetOperand<T>): this;
  symmetricDifference(other: SetOperand<T>): this;
  isSubsetOf(other: SetOperand<T>): boolean;
  isSupersetOf(other: SetOperand<T>): boolean;
  isDisjointFrom(other: SetOperand<T>): boolean;
  filter(test: Visitor<T, T, this>): this;
  clear(): this;
}
type Options2<K, V> = PairOptions<NoInference<K>, NoInference<V>>;
type Nested = Record<string, unknown>;
type Callback<T, R = unknown> = (item: T, index: number) => R;
interface ItemTargets<T> {
  Vector: Target<Vector<T>, []>;
  HashSet: Target<HashSet<T>, [options?: HashOptions<T>]>;
  OrderedSet: Target<OrderedSet<T>, [options?: HashOptions<T>]>;
  SortedSet: Target<SortedSet<T>, [options?: SortOptions<T>]>;
  Multiset: Target<Multiset<T>, [options?: HashOptions<T>]>;
  BoundedQueue: Target<BoundedQueue<T>, [capacity: number]>;
}
interface Tagged<Tag> {
  readonly prototype: { readonly [Symbol.toStringTag]: Tag };
}
interface EntryTargets<K, V> {
  HashMap: Target<HashMap<K, V>, [options?: HashOptions<K>]>;
  OrderedMap: Target<OrderedMap<K, V>, [options?: HashOptions<K>]>;
  SortedMap: Target<SortedMap<K, V>, [options?: SortOptions<K>]>;
  FixedMap: Target<FixedMap<K, V>, [options?: HashOptions<K>]>;
  BiMap: Target<BiMap<K, V>, [options?: PairOptions<K, V>]>;
  ListMultimap: Target<ListMultimap<K, V>, [options?: PairOptions<K, V>]>;
  SetMultimap: Target<SetMultimap<K, V>, [options?: PairOptions<K, V>]>;
  ExpiringCache: Target<ExpiringCache<K, V>, [options: CacheOptions<K>]>;
}
type Maker<T, C> = { from(items: Iterable<T>): C } | (new (items: Iterable<T>) => C);
type Unlisted<C> = C extends Listed ? never : Map<never, never> extends C ? never : unknown;
interface Grouping<K, V> {
  toMap(): MapLike<K, V>;
}
interface MapLike<K, V> {
  get(key: K): unknown;
  has(key: K): boolean;
  entries(): Iterable<[K, V]>;
}
interface SetOf<T> {
  has(item: T): boolean;
  values(): Iterable<T>;
}
type OrIndex<O> = O | number;
interface IdentityOptions {
  identify?(this: void, element: unknown, path: Path): unknown;
}
interface ValueConflict {
  readonly kind: 'value';
  readonly path: Path;
  readonly base: unknown;
  readonly ours: unknown;
  readonly theirs: unknown;
}
interface RangeConflict {
  readonly kind: 'range';
  readonly path: Path;
  readonly base: unknown[];
  readonly ours: unknown[];
  readonly theirs: unknown[];
}
interface PositionConflict {
  readonly kind: 'position';
  readonly path: Path;
  readonly base: number | typeof MISSING;
  readonly ours: number;
  readonly theirs: number;
}
type Mended<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [KeyOf<T, K>]
    ? readonly [K, ...Mended<Child<T, K>, Rest>]
    : readonly [KeyOf<T, K>, ...unknown[]]
  : P extends readonly []
    ? readonly []
    : Path;
type Setters<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? K extends unknown
    ? Setters<Child<T, K>, Rest>
    : never
  : (value: End<T, P>) => void;
type AnyMap = ReadonlyMap<unknown, unknown>;
type EntriesFor<K, V> = ReadonlyMap<K, V> | ([K] extends [string] ? { readonly [Key in K]?: V } : never);
type Whole = readonly unknown[] | ReadonlySet<unknown> | Date | RegExp | Tagged4 | ((...args: never[]) => unknown);
type OptionalPathIn<T, P extends Path> = [Stuck<T, P>] extends [never] ? PathIn<T, P> : never;
type FoundAt<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? FoundAt<Child<T, K>, Rest> | Lack<T, K>
  : End<T, P>;
type UpdaterAt<T, P extends Path> = [(value: CurrentAt<T, P>) => ValueAt<T, P>][P extends unknown ? 0 : never];
interface InteropObservable<T> {
  [Symbol.observable](): Observable<T>;
}
interface Observable<T> {
  subscribe(observer: { next?(value: T): void }): { unsubscribe(): void };
}
interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}
type Leaf = string | number | bigint | boolean | symbol | null | undefined | Date | RegExp | Error;
type Tagged2<Tag> = { readonly [Symbol.toStringTag]: Tag };
type TaggedDraft<T, Tag> = Tag extends 'HashMap'
  ? T extends HashMap<infer K, infer V>
    ? HashMap<K, Draft<V>> & Putting<T>
    : T
  : Tag extends 'OrderedMap'
    ? T extends OrderedMap<infer K, infer V>
      ? OrderedMap<K, Draft<V>> & Putting<T>
      : T
    : Tag extends 'SortedMap'
      ? T extends SortedMap<infer K, infer V>
        ? SortedMap<K, Draft<V>> & Putting<T>
        : T
      : Tag extends 'FixedMap'
        ? T extends FixedMap<infer K, infer V, infer S>
          ? FixedMap<K, Draft<V>, Draft<S>>
          : T
        : Tag extends 'BiMap'
          ? T extends BiMap<infer K, infer V>
            ? BiMap<K, Draft<V>>
            : T
          : Tag extends 'ExpiringCache'
            ? T extends ExpiringCache<infer K, infer V>
              ? ExpiringCache<K, Draft<V>>
              : T
            : Tag extends 'ListMultimap'
              ? T extends ListMultimap<infer K, infer V>
                ? ListMultimap<K, Draft<V>>
                : T
              : Tag extends 'SetMultimap'
                ? T extends SetMultimap<infer K, infer V>
                  ? SetMultimap<K, Draft<V>>
                  : T
                : Tag extends 'Vector'
                  ? T extends Vector<infer Item>
                    ? Vector<Draft<Item>> & Putting<T>
                    : T
                  : Tag extends 'BoundedQueue'
                    ? T extends BoundedQueue<infer Item>
                      ? BoundedQueue<Draft<Item>> & Putting<T>
                      : T
                    : Tag extends 'HashSet'
                      ? T extends HashSet<infer Item>
                        ? HashSet<Draft<Item>> & Putting<T>
                        : T
                      : Tag extends 'OrderedSet'
                        ? T extends OrderedSet<infer Item>
                          ? OrderedSet<Draft<Item>> & Putting<T>
                          : T
                        : Tag extends 'SortedSet'
                          ? T extends SortedSet<infer Item>
                            ? SortedSet<Draft<Item>> & Putting<T>
                            : T
                          : T extends Map<infer K, infer V>
                            ? Map<K, Draft<V>>
                            : T extends Set<infer Item>
                              ? Set<Draft<Item>>
                              : T;
type UntaggedDraft<T> =
  T extends ReadonlyMap<infer K, infer V>
    ? Map<K, Draft<V>>
    : T extends ReadonlySet<infer Item>
      ? Set<Draft<Item>>
      : T extends readonly (infer Element)[]
        ? Element[] extends T
          ? Draft<Element>[]
          : Writable<T>
        : { [Key in keyof T]: T[Key] } extends T
          ? Writable<T>
          : T;
type RecipeResult<T> = [T | Draft<T> | undefined | void][T extends unknown ? 0 : never];
interface TaggedMap<Kind extends MapKind, K, V> {
  readonly [Symbol.toStringTag]: Kind;
  entries(): Iterable<[K, V]>;
}
type Operand = null | boolean | number | string | [number];
type Leaf2 = Date | RegExp | Tagged3<string> | ((...args: never[]) => unknown);
type Tagged3<Tag> = { readonly [Symbol.toStringTag]: Tag };
type Properties<K, V> = string extends Name<K> ? { [name: string]: Plain<V> } : { [N in Name<K>]?: Plain<V> };
interface Indexed<K, T> {
  at(index: number): T | undefined;
  indexOf(key: K): number;
  first(): T | undefined;
  last(): T | undefined;
  reversed(): Iterable<T>;
}
type Group<V> = Collection<unknown, V, V>;
type Keying = Equivalence<unknown> | undefined;
interface KeyMap<T> extends ReadableMap<T, undefined> {
  indexOf(key: T): number;
  at(index: number): [T, undefined] | undefined;
  reversed(): Iterable<[T, undefined]>;
  set(key: T, value: undefined): this;
  delete(key: T): this;
  deleteAll(keys: Iterable<T>): this;
  pick(keys: Iterable<T>): this;
  filter(test: (value: undefined, key: T) => unknown): this;
  clear(): this;
}
interface Target<C, Options extends unknown[]> {
  collection: C;
  options: Options;
}
type Listed = { readonly [Symbol.toStringTag]: keyof ItemTargets<never> | keyof EntryTargets<never, never> };
type KeyOf<T, K> = unknown extends T ? unknown : Step<T, K>[0];
type Child<T, K> = unknown extends T
  ? unknown
  : T extends unknown
    ? K extends Step<T, K>[0]
      ? Step<T, K>[1]
      : never
    : never;
type End<T, P extends Path> = P extends readonly [] ? T : unknown;
type Tagged4 = { readonly [Symbol.toStringTag]: string };
type Stuck<T, P extends Path> = P extends readonly [...infer Parent, infer K]
  ? Needing<HeldAt<T, Parent>, K>
  : P extends readonly []
    ? T
    : never;
type Lack<T, K> = T extends Kind<string> | Native | readonly unknown[]
  ? K extends Certain<T>
    ? never
    : undefined
  : K extends keyof T
    ? object extends Pick<T, K>
      ? undefined
      : string extends keyof T
        ? undefined
        : number extends keyof T
          ? undefined
          : never
    : undefined;
type CurrentAt<T, P extends Path> = P extends readonly [...infer Parent, infer K]
  ? HeldAt<T, P> | Lack<Exclude<NonNullable<HeldAt<T, Parent>>, List>, K>
  : End<T, P>;
type Putting<T> = Pick<T, keyof T & ('set' | 'add' | 'push' | 'unshift' | 'insert' | 'insertAt')>;
type Writable<T> = { -readonly [Key in keyof T]: Draft<T[Key]> };
type Name<K> = K extends PropertyKey ? K : string;
type Step<T, K> =
  T extends Kind<'FixedMap'>
    ? T extends FixedMap<infer Key, infer V, infer S>
      ? [Key, FieldOf<S, K, V>]
      : never
    : T extends Kind<string> & { toMap(): Collection<infer Key, infer V, unknown> }
      ? [Key, V]
      : T extends Collection<infer Key, infer V, unknown>
        ? [Key, V]
        : T extends ReadonlyMap<infer Key, infer V>
          ? [Key, V]
          : T extends ReadonlySet<infer Item>
            ? [Item, Item]
            : T extends readonly unknown[]
              ? number extends T['length']
                ? [number, T[number]]
                : [`${K & number}` extends keyof T ? K : number extends K ? number : never, T[K & number]]
              : T extends Opaque
                ? never
                : T extends object
                  ? [keyof T | (string extends keyof T ? number : never), T[(K | Named<T, K>) & keyof T]]
                  : never;
type Needing<T, K> =
  T extends Kind<'FixedMap'>
    ? T
    : T extends unknown
      ? K extends KeyOf<T, K>
        ? [Lack<T, K>] extends [never]
          ? T
          : never
        : never
      : never;
type HeldAt<T, P extends Path> = P extends readonly [infer K, ...infer Rest] ? HeldAt<Child<T, K>, Rest> : End<T, P>;
type Kind<Tag> = { readonly [Symbol.toStringTag]: Tag };
type Native = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;
type Certain<T> = T extends readonly unknown[]
  ? { [I in keyof T & `${number}`]: I extends `${infer N extends number}` ? N : never }[keyof T & `${number}`]
  : T extends Kind<'FixedMap'>
    ? T extends FixedMap<infer _Key, infer _V, infer S>
      ? string extends keyof S
        ? never
        : keyof S
      : never
    : never;
type List = readonly unknown[] | Kind<'Vector' | 'BoundedQueue'>;
type Opaque = Primitive | Date | RegExp | Kind<string> | ((...args: never[]) => unknown);
type Named<T, K> = string extends keyof T ? (K extends number ? string : never) : never;
type Primitive = string | number | bigint | boolean | symbol;
export type { Collection, ReadableMap, ReadableSet, Seq };
