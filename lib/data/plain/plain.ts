import { isIterable } from '../../base/checks.js';
import { isPlainObject, ownEntries, tagOf } from '../../base/objects.js';
import type { Collection } from '../../collections/common/collection.js';
import { objectFrom } from '../../collections/common/object-from.js';
import type { FixedMap } from '../../collections/constrained/fixed-map.js';
import { Vector } from '../../collections/core/vector.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { refuseDrafts } from '../../protocol/draft-mark.js';
import type { Kind } from '../../protocol/kind.js';
import { type Contents, Conversion, type Direction } from './conversion.js';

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
  return new Conversion(TO_PLAIN).convert(value) as Plain<T>;
}

/** Arrays become Vectors, and plain objects OrderedMaps, deeply. O(n log n). */
export function fromPlain<T>(value: T): Persistent<T> {
  return new Conversion(FROM_PLAIN).convert(value) as Persistent<T>;
}

const TO_PLAIN: Direction = {
  operation: 'toPlain',
  contentsOf(object) {
    const kind = collectionKindOf(object);
    if (!kind) refuseDrafts('toPlain', object);
    return kind ? collectionContents(kind, object) : (nativeContents(object) ?? plainContents(object));
  },
  makeList: (elements) => elements,
  makeMap: (entries) => objectFrom('toPlain', entries),
};

const FROM_PLAIN: Direction = {
  operation: 'fromPlain',
  contentsOf: (object) => (collectionKindOf(object) ? undefined : plainContents(object)),
  makeList: (elements) => Vector.from(elements),
  makeMap: (entries) => OrderedMap.from(entries),
};

function plainContents(object: object): Contents | undefined {
  if (Array.isArray(object)) return { elements: object };
  return isPlainObject(object) ? { entries: ownEntries(object) } : undefined;
}

function nativeContents(object: object): Contents | undefined {
  const tag = tagOf(object);
  if (tag === 'Map') return { entries: object as Map<unknown, unknown> };
  return tag === 'Set' ? { elements: object as Set<unknown> } : undefined;
}

function collectionContents(kind: Kind, collection: object): Contents {
  if (kind.shape === 'map' && !kind.counted) return { entries: kind.entries(collection) };
  // The iterator of a list or set takes half the time of its entries, which are an array each.
  return { elements: isIterable(collection) ? collection : elementsOf(kind, collection) };
}

/** What a list, a set or a counted map would iterate over. */
function* elementsOf(kind: Kind, collection: object): Iterable<unknown> {
  for (const [key, value] of kind.entries(collection)) {
    if (kind.shape === 'map') for (let i = 0; i < (value as number); i++) yield key;
    else yield value;
  }
}
