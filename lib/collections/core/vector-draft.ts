import type { Comparator } from '../../equality/compare.js';
import type { DraftReader } from '../common/draft-types.js';

/** A Vector inside `batch`. Updates, `pop` and `shift` among them, change the draft and return it. */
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
