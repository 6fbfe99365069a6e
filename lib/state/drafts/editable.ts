// The types of `edit`'s drafts.
import type { Iter } from '../../base/iterator.js';
import type { Collection } from '../../collections/common/collection.js';
import type { ObjectOf } from '../../collections/common/readable-map.js';
import type { SetOperand } from '../../collections/common/set-like.js';
import type { FieldOf, FixedMap } from '../../collections/constrained/fixed-map.js';
import type { Flattened } from '../../collections/core/vector.js';
import type { EntryTargets, ItemTargets } from '../../data/sequence/target-types.js';
import type { Leaf, Tagged } from './draft-type.js';

export declare const ORIGINAL: unique symbol;

/** Remembers the type that a draft was made from. As a method of a class, it blocks no assignment, and is not spread. */
declare class DraftOf<T> {
  [ORIGINAL]?(original: T): void;
}

/** The type that `D` is the draft of. In a new object, that goes for each property. */
// prettier-ignore
export type Original<D> = D extends unknown
  ? IsEditable<D> extends true ? (D extends DraftOf<infer T> ? T : D) : D extends Record<string, unknown> ? { [Key in keyof D]: Original<D[Key]> } : D
  : never;
export type IsEditable<D> = symbol extends keyof D ? false : typeof ORIGINAL extends keyof D ? true : false;

/** `T` as a recipe of `edit` sees it: writable at every level, with collections whose updates change them in place. */
// prettier-ignore
export type Editable<T> =
  unknown extends T ? T :
  T extends Leaf | ((...args: never[]) => unknown) ? T :
  IsEditable<T> extends true ? T :
  T extends Collection<infer _K, infer _V, infer _Item> ? EditableCollection<T> :
  T extends ReadonlyMap<infer K, infer V> ? (keyof T extends keyof Map<K, V> ? Map<K, Editable<V>> & DraftOf<T> : T) :
  T extends ReadonlySet<infer Item> ? (keyof T extends keyof Set<Item> ? Set<Editable<Item>> & DraftOf<T> : T) :
  T extends Tagged<string> ? T :
  T extends readonly (infer Item)[] ? (Item[] extends T ? Editable<Item>[] & DraftOf<T> : EditableObject<T>) :
  // An instance of a class with private members keeps its type.
  T extends object ? ({ [Key in keyof T]: T[Key] } extends T ? EditableObject<T> : T) : T;

type EditableObject<T> = { -readonly [Key in keyof T]: Editable<T[Key]> } & DraftOf<T>;

/** The methods of `C`, as the interfaces below have them. Any other that gives a collection is an update. */
type EditableCollection<C> = Members<C> & DraftOf<C>;
type Members<C> = {
  readonly [
    Name in Exclude<keyof C, 'batch' | 'inverse' | 'toMap' | 'toJSON' | 'toString'>
  ]: Name extends keyof MethodsOf<C> ? MethodsOf<C>[Name] : AsUpdate<C[Name], C>;
};
type AsUpdate<Member, C> = Member extends (...args: infer Args) => infer R
  ? [R] extends [C]
    ? (...args: Args) => void
    : Member
  : Member;

/** The compiler infers the type of a `HashMap.empty()` that is assigned from the last overloads, which take only drafts. */
type MethodsOf<C> = C extends Tagged<infer Tag> & Collection<infer K, infer V, infer _Item>
  ? Methods<C, K, V, Tag> & Omit<Methods<C, K, Editable<V>, Tag>, 'filter' | keyof Reading<K, V, V>>
  : never;

// prettier-ignore
type Methods<C, K, V, Tag> =
  Tag extends 'Vector' | 'BoundedQueue' ? ListMethods<C, V> :
  Tag extends 'HashSet' | 'OrderedSet' | 'SortedSet' ? SetMethods<C, V, Tag> :
  Tag extends 'ListMultimap' | 'SetMultimap' ? MultimapMethods<K, V, Tag extends 'ListMultimap' ? 'Vector' : 'HashSet'> :
  Tag extends 'Multiset' ? Record<'sum' | 'union' | 'intersection' | 'difference', (other: Iterable<K>) => Editable<C>> :
  Tag extends 'FixedMap' ? FixedMethods<C, K, V, C extends FixedMap<infer _K, infer _V, infer S> ? S : unknown> :
  Tag extends keyof EntryTargets<K, V> ? MapMethods<C, K, V, Tag> : unknown;

/** What can be put in the place of a `T`: one, its draft, or an object with properties from both. */
export type In<T> = T | Editable<T> | Mixed<T>;
type Mixed<T> = T extends Leaf | Iterable<unknown> | Tagged<string> | ((...args: never[]) => unknown)
  ? never
  : { readonly [Key in keyof T]: In<T[Key]> };
type OnEach<K, V, R = unknown> = (value: Editable<V>, key: K) => R;
type ItemsOf<Tag extends keyof ItemTargets<T>, T> = Editable<ItemTargets<Original<T>>[Tag]['collection']>;

// A real collection must pass for its draft. The compiler compares generic methods loosely enough for that only if they
// are overloaded, so some below have an overload that no call reaches.
interface Reading<K, V, Item> {
  [Symbol.iterator](): Iter<Item>;
  values(): Iter<Editable<V>>;
  entries(): Iter<[K, Editable<V>]>;
  toArray(): Item[];
  forEach(visit: OnEach<K, V>): void;
  some(test: OnEach<K, V>): boolean;
  every(test: OnEach<K, V>): boolean;
  find<S extends Editable<V>>(test: (value: Editable<V>, key: K) => value is S): S | undefined;
  find(test: OnEach<K, V>): Editable<V> | undefined;
  reduce(step: (total: Editable<V>, value: Editable<V>, key: K) => Editable<V>): Editable<V>;
  reduce<R>(step: (total: R, value: Editable<V>, key: K) => R, initial: R): R;
}

interface Common<C, K, V, Item, Key = K> extends Reading<K, V, Item>, Record<'first' | 'last', () => Item | undefined> {
  at(index: number): Item | undefined;
  reversed(): Iterable<Item>;
  floor(key: Key): Item | undefined;
  ceiling(key: Key): Item | undefined;
  lower(key: Key): Item | undefined;
  higher(key: Key): Item | undefined;
  sort(compare?: (a: Item, b: Item) => number): void;
  filter(test: OnEach<K, V>): Editable<C>;
  slice(start?: number, end?: number): Editable<C>;
  range(from?: Key, to?: Key): Editable<C>;
}

interface ListMethods<C, T> extends Common<C, number, T, Editable<T>> {
  get(index: number): Editable<T> | undefined;
  indexOf(item: In<T>, from?: number): number;
  lastIndexOf(item: In<T>, from?: number): number;
  includes(item: In<T>, from?: number): boolean;
  findIndex(test: OnEach<number, T>): number;
  findLast(test: OnEach<number, T>): Editable<T> | undefined;
  findLastIndex(test: OnEach<number, T>): number;
  reduceRight(step: (total: Editable<T>, item: Editable<T>, index: number) => Editable<T>): Editable<T>;
  reduceRight<R>(step: (total: R, item: Editable<T>, index: number) => R, initial: R): R;
  set(index: number, item: In<T>): void;
  update(index: number, change: (item: Editable<T>) => In<T>): void;
  insert(index: number, item: In<T>): void;
  insertAll(index: number, items: Iterable<In<T>>): void;
  push(...items: In<T>[]): void;
  unshift(...items: In<T>[]): void;
  splice(start: number, count?: number, ...items: In<T>[]): void;
  padEnd(size: number, fill: In<T>): void;
  sortBy<K>(keyOf: (item: Editable<T>) => K, compare?: (a: K, b: K) => number): void;
  concat(...others: Iterable<In<T>>[]): Editable<C>;
  concat(): Editable<C>;
  map<U>(change: OnEach<number, T, U>): ItemsOf<'Vector', U>;
  map(change: never): unknown;
  flatMap<U>(change: OnEach<number, T, U>): ItemsOf<'Vector', Flattened<U>>;
  flatMap(change: never): unknown;
}

interface SetMethods<C, T, Tag extends keyof ItemTargets<T>> extends Common<C, Editable<T>, T, Editable<T>, In<T>> {
  keys(): Iter<Editable<T>>;
  has(item: In<T>): boolean;
  indexOf(item: In<T>): number;
  isSubsetOf(other: SetOperand<In<T>>): boolean;
  isSupersetOf(other: SetOperand<In<T>>): boolean;
  isDisjointFrom(other: SetOperand<In<T>>): boolean;
  add(item: In<T>): void;
  addAll(items: Iterable<In<T>>): void;
  delete(item: In<T>): void;
  deleteAll(items: Iterable<In<T>>): void;
  insertAt(position: number, item: In<T>): void;
  moveTo(item: In<T>, position: number): void;
  replace(old: In<T>, item: In<T>): void;
  union(other: SetOperand<In<T>>): Editable<C>;
  union(other: never): Editable<C>;
  intersection(other: SetOperand<In<T>>): Editable<C>;
  difference(other: SetOperand<In<T>>): Editable<C>;
  symmetricDifference(other: SetOperand<In<T>>): Editable<C>;
  symmetricDifference(other: never): Editable<C>;
  map<U>(change: OnEach<Editable<T>, T, U>): ItemsOf<Tag, U>;
  map(change: never): unknown;
}

interface MapMethods<C, K, V, Tag extends keyof EntryTargets<K, V>> extends Common<C, K, V, [K, Editable<V>]> {
  get(key: K): Editable<V> | undefined;
  get<F>(key: K, fallback: F): Editable<V> | (F extends Tagged<string> ? Editable<F> : F);
  getKey(value: In<V>): K | undefined;
  getKey<F>(value: In<V>, fallback: F): K | F;
  hasValue(value: In<V>): boolean;
  toObject(): ObjectOf<K, Editable<V>>;
  set(
    key: K,
    value: In<V>,
    ...options: Tag extends 'ExpiringCache' ? [options?: { ttl?: number | undefined }] : []
  ): void;
  forceSet(key: K, value: In<V>): void;
  setAll(entries: Iterable<readonly [K, In<V>]>): void;
  insertAt(position: number, key: K, value: In<V>): void;
  update(key: K, change: (value: Editable<V> | undefined) => In<V>): void;
  updateExisting(key: K, change: (value: Editable<V>) => In<V>): void;
  merge(other: Iterable<readonly [K, In<V>]>): void;
  merge<U extends In<V>>(
    other: Iterable<readonly [K, U]>,
    resolve?: (ours: Editable<V>, theirs: U, key: K) => In<V>,
  ): void;
  deleteValue(value: In<V>): void;
  pick(keys: Iterable<K>): Editable<C>;
  mapValues<U>(change: OnEach<K, V, U>): Editable<EntryTargets<K, Original<U>>[Tag]['collection']>;
  mapValues(change: never): unknown;
}

interface FixedMethods<C, K, V, S> extends Omit<
  MapMethods<C, K, V, 'FixedMap'>,
  'get' | 'set' | `update${string}` | 'setAll'
> {
  get<Q extends K>(key: Q): Editable<string extends K ? V | undefined : FieldOf<S, Q, V | undefined>>;
  set<Q extends K>(key: Q, value: In<FieldOf<S, Q, V>>): void;
  update<Q extends K>(key: Q, change: (value: Editable<FieldOf<S, Q, V>>) => In<FieldOf<S, Q, V>>): void;
  update(key: never, change: never): void;
  updateExisting<Q extends K>(key: Q, change: (value: Editable<FieldOf<S, Q, V>>) => In<FieldOf<S, Q, V>>): void;
  updateExisting(key: never, change: never): void;
}

interface MultimapMethods<K, V, Group extends 'Vector' | 'HashSet'> extends Reading<K, V, [K, Editable<V>]> {
  get(key: K): ItemsOf<Group, V>;
  add(key: K, value: In<V>): void;
  remove(key: K, value: In<V>): void;
}
