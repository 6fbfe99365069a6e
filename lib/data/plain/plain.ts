import type { Collection } from '../../collections/common/collection.js';
import type { FixedMap } from '../../collections/constrained/fixed-map.js';
import type { Vector } from '../../collections/core/vector.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { FromPlain } from './from-plain.js';
import { ToPlain } from './to-plain.js';

type Tagged<Tag> = { readonly [Symbol.toStringTag]: Tag };
type Leaf = Date | RegExp | Tagged<string> | ((...args: never[]) => unknown);
type Name<K> = K extends PropertyKey ? K : string;
type Properties<K, V> = string extends Name<K> ? { [name: string]: Plain<V> } : { [N in Name<K>]?: Plain<V> };

/** What `toPlain` makes of a `T`. */
export type Plain<T> = T extends Tagged<'FixedMap'> & FixedMap<infer K, infer V, infer S>
  ? unknown extends S
    ? Properties<K, V>
    : { [N in keyof S]: Plain<S[N]> }
  : T extends Tagged<'ListMultimap' | 'SetMultimap'> & Collection<infer K, infer V, unknown>
    ? Properties<K, V[]>
    : T extends Collection<infer K, infer V, unknown> & { toObject(): unknown }
      ? Properties<K, V>
      : T extends ReadonlyMap<infer K, infer V>
        ? Properties<K, V>
        : T extends Collection<unknown, unknown, infer E> | ReadonlySet<infer E>
          ? Plain<E>[]
          : T extends Leaf
            ? T
            : T extends readonly (infer E)[]
              ? Plain<E>[]
              : T extends object
                ? { [N in keyof T]: Plain<T[N]> }
                : T;

/** What `fromPlain` makes of a `T`. */
export type Persistent<T> = T extends Leaf
  ? T
  : T extends readonly (infer E)[]
    ? Vector<Persistent<E>>
    : T extends object
      ? OrderedMap<string, Persistent<T[keyof T]>>
      : T;

/** Maps become objects, and other collections arrays, deeply. Throws if two keys would make one property. O(n). */
export function toPlain<T>(value: T): Plain<T> {
  return new ToPlain().convert(value) as Plain<T>;
}

/** Arrays become Vectors, and plain objects OrderedMaps, deeply. O(n log n). */
export function fromPlain<T>(value: T): Persistent<T> {
  return new FromPlain().convert(value) as Persistent<T>;
}
