import { callback } from '../../base/checks.js';
import { enter, leave } from '../../base/depth.js';
import { typeError } from '../../base/errors.js';
import { DIGEST, HASH_MASK, hashOf, mix } from '../../equality/hash.js';
import type { Iter } from '../../base/iterator.js';
import { print } from '../../base/print.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { draftedKindOf } from '../../protocol/draft-mark.js';
import { type Kind, KIND } from '../../protocol/kind.js';

/** A callback as `forEach` calls it. A set gives its element as the key, and a sequence the index. */
export type Visitor<K, V, C, R = unknown> = (value: V, key: K, collection: C) => R;

/** A callback as `reduce` calls it. */
export type Step<K, V, C, R> = (total: R, value: V, key: K, collection: C) => R;

const hashCodes = new WeakMap<object, number>();

/** What every collection can do. It has keys `K` and values `V`, and iteration yields items `T`. */
export abstract class Collection<K, V, T> implements Iterable<T> {
  /** How many items iteration yields. O(1). */
  abstract readonly size: number;

  abstract get [Symbol.toStringTag](): string;

  /** @internal */
  abstract get [KIND](): Kind;

  abstract [Symbol.iterator](): Iter<T>;

  /** @internal Visits everything in order. With `stop`, the first truthy answer ends the scan, which returns true. */
  abstract scan(visit: Visitor<K, V, never>, stop: boolean): boolean;

  /** Whether `size` is 0. O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** Calls `visit` with each value and its key or index. O(n). */
  forEach(visit: Visitor<K, V, this, void>, thisArg?: unknown): void {
    this.scan(callback('forEach', visit, thisArg), false);
  }

  /** Whether any value passes `test`. O(n). */
  some(test: Visitor<K, V, this>, thisArg?: unknown): boolean {
    return this.scan(callback('some', test, thisArg), true);
  }

  /** Whether every value passes `test`. O(n). */
  every(test: Visitor<K, V, this>, thisArg?: unknown): boolean {
    const passes = callback('every', test, thisArg);
    return !this.scan((value, key) => !passes(value, key, this), true);
  }

  /** The first value that passes `test`, or undefined. O(n). */
  find<S extends V>(test: (value: V, key: K, collection: this) => value is S, thisArg?: unknown): S | undefined;
  find(test: Visitor<K, V, this>, thisArg?: unknown): V | undefined;
  find(test: Visitor<K, V, this>, thisArg?: unknown): V | undefined {
    const passes = callback('find', test, thisArg);
    let latest: V | undefined;
    const found = this.scan((value, key) => {
      latest = value;
      return passes(value, key, this);
    }, true);
    return found ? latest : undefined;
  }

  /** Folds the values, starting from `initial` or else from the first value. O(n). */
  reduce(step: (total: V, value: V, key: K, collection: this) => V): V;
  reduce<R>(step: (total: R, value: V, key: K, collection: this) => R, initial: R): R;
  reduce(step: (total: V, value: V, key: K, collection: this) => V, ...initial: V[]): V {
    if (initial.length > 0) return this.foldFrom(callback('reduce', step), initial[0]);
    return fold('reduce', this, step, initial, (visit) => this.scan(visit, false));
  }

  /** @internal `reduce`, with a starting value. The cores have quicker loops for it. */
  foldFrom<R>(step: Step<K, V, never, R>, initial: R): R {
    let total = initial;
    this.scan((value, key) => (total = step(total, value, key, this as never)), false);
    return total;
  }

  /** A new array of what iteration yields. O(n). */
  toArray(): T[] {
    return [...this];
  }

  /** What `JSON.stringify` writes: an array of what iteration yields. O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** Whether `other` is of the same kind, with the same options and equal contents. Nodes that two versions share are skipped. O(n). */
  equals(other: unknown): boolean {
    const that = other as this;
    if (that === this) return true;
    if (collectionKindOf(that)?.name !== this[KIND].name) return draftedKindOf(that) !== undefined && that.equals(this);
    enter('equals');
    try {
      return that.size === this.size && this.sameContents(that);
    } finally {
      leave();
    }
  }

  /** @internal `other` has our kind and size, but may come from another loaded copy. */
  abstract sameContents(other: this): boolean;

  /** A hash that agrees with `equals`. O(n) the first time, then O(1). */
  hashCode(): number {
    return this[DIGEST](0);
  }

  /** @internal The hash for a seed, as `hashOf` describes. Only that for seed 0 is remembered. */
  [DIGEST](seed: number): number {
    const known = seed === 0 ? hashCodes.get(this) : undefined;
    if (known !== undefined) return known;
    const { name, ordered } = this[KIND];
    // The kind counts, or else keys made of empty collections of two kinds would collide under every seed.
    let sum = hashOf(name, seed);
    enter('hashCode');
    try {
      // A loop, since `scan` would spend several stack frames on each level of nesting.
      for (const item of this) {
        const code = this.digestItem(item, seed);
        sum = ordered ? mix(sum + 1, code) : (sum + mix(code, 1)) & HASH_MASK;
      }
    } finally {
      leave();
    }
    if (seed === 0) hashCodes.set(this, sum);
    return sum;
  }

  /** @internal */
  digestItem(item: T, seed: number): number {
    return hashOf(item, seed);
  }

  /** The kind and all the contents, as text. O(n). */
  toString(): string {
    const isMap = this[KIND].shape === 'map';
    enter('toString');
    try {
      const parts = Array.from(this.preview(), (item) =>
        isMap ? (item as unknown[]).map(asText).join(' => ') : asText(item),
      );
      return `${this[Symbol.toStringTag]} [${parts.join(', ')}]`;
    } finally {
      leave();
    }
  }

  /** @internal What printing shows. */
  preview(): Iterable<unknown> {
    return this;
  }

  /** @internal Node formats the object returned here, and so sees to depth, width and colours. */
  [Symbol.for('nodejs.util.inspect.custom')](_depth?: number, options?: { maxArrayLength?: number | null }): unknown {
    const limit = options?.maxArrayLength ?? Infinity;
    const items: [unknown, unknown][] = [];
    for (const item of this.preview()) {
      if (items.length >= limit) break;
      items.push(item as [unknown, unknown]);
    }
    // Node counts the rest by the length. A Map cannot have a size without the entries, so a long one shows as pairs.
    items.length = this[KIND].size(this);
    const view = this[KIND].shape === 'map' && items.length <= limit ? new Map(items) : items;
    return Object.defineProperty(view, Symbol.toStringTag, { value: this[Symbol.toStringTag] });
  }
}

function asText(value: unknown): string {
  return isCollection(value) ? value.toString() : print(value, 1000);
}

/** `reduce` over the values that `run` visits. `initial` holds the starting value, if there is one. */
export function fold<K, V, C>(
  operation: string,
  collection: C,
  step: (total: V, value: V, key: K, collection: C) => V,
  initial: V[],
  run: (visit: (value: V, key: K) => void) => void,
): V {
  callback(operation, step);
  let started = initial.length > 0;
  let total = initial[0];
  run((value, key) => {
    total = started ? step(total, value, key, collection) : value;
    started = true;
  });
  if (!started) throw typeError('EMPTY_REDUCE', operation, 'empty, and no initial value');
  return total;
}

/** Whether a value is one of this package's collections, from any loaded copy. */
export function isCollection(value: unknown): value is Collection<unknown, unknown, unknown> {
  return collectionKindOf(value) !== undefined;
}
