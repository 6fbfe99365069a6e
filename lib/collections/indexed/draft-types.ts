// The drafts of the ordered and sorted kinds.
import type { Comparator } from '../../equality/compare.js';
import type { MapDraft, SetDraft } from '../common/draft-types.js';

interface Indexed<K, T> {
  at(index: number): T | undefined;
  indexOf(key: K): number;
  first(): T | undefined;
  last(): T | undefined;
  reversed(): Iterable<T>;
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

/** An OrderedMap inside `batch`. Updates change the draft and return it. */
export interface OrderedMapDraft<K, V> extends MapDraft<K, V>, Ordered<K, [K, V]> {
  insertAt(position: number, key: K, value: V): this;
  replaceKey(old: K, key: K): this;
}

/** An OrderedSet inside `batch`. Updates change the draft and return it. */
export interface OrderedSetDraft<T> extends SetDraft<T>, Ordered<T, T> {
  insertAt(position: number, item: T): this;
  replace(old: T, item: T): this;
}

/** A SortedMap inside `batch`. Updates change the draft and return it. */
export interface SortedMapDraft<K, V> extends MapDraft<K, V>, Sorted<K, [K, V]> {}

/** A SortedSet inside `batch`. Updates change the draft and return it. */
export interface SortedSetDraft<T> extends SetDraft<T>, Sorted<T, T> {}
