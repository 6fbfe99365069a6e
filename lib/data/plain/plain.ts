import { isIterable } from '../../base/checks.js';
import { isPlainObject, ownEntries, ownKeys, tagOf } from '../../base/objects.js';
import type { Collection } from '../../collections/common/collection.js';
import { addProperty } from '../../collections/common/object-from.js';
import type { FixedMap } from '../../collections/constrained/fixed-map.js';
import { Vector } from '../../collections/core/vector.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { refuseDrafts } from '../../protocol/draft-mark.js';
import type { Kind, Pair } from '../../protocol/kind.js';
import { elementsOf } from '../../trees/vector-tree/read-all.js';
import { Conversion, type Rebuild } from './conversion.js';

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
  return new Conversion('toPlain', plainFormOf).convert(value) as Plain<T>;
}

/** Arrays become Vectors, and plain objects OrderedMaps, deeply. O(n log n). */
export function fromPlain<T>(value: T): Persistent<T> {
  return new Conversion('fromPlain', persistentFormOf).convert(value) as Persistent<T>;
}

function plainFormOf(object: object): Rebuild | undefined {
  const kind = collectionKindOf(object);
  if (kind) return kind.shape === 'map' && !kind.counted ? mapToObject : collectionToArray;
  refuseDrafts('toPlain', object);
  const tag = tagOf(object);
  if (tag === 'Map') return entriesToObject;
  if (tag === 'Set' || Array.isArray(object)) return elementsToArray;
  return isPlainObject(object) ? objectToObject : undefined;
}

function persistentFormOf(object: object): Rebuild | undefined {
  if (collectionKindOf(object)) return undefined;
  if (Array.isArray(object)) return arrayToVector;
  return isPlainObject(object) ? objectToOrderedMap : undefined;
}

function arrayToVector(array: unknown[], conversion: Conversion): unknown {
  return Vector.from(elementsToArray(array, conversion));
}

function objectToOrderedMap(object: Record<PropertyKey, unknown>, conversion: Conversion): unknown {
  const entries: Pair[] = [];
  for (const key of ownKeys(object)) entries.push([key, conversion.convert(object[key])]);
  return OrderedMap.from(entries);
}

function objectToObject(object: object, conversion: Conversion): unknown {
  return entriesToObject(ownEntries(object), conversion);
}

function mapToObject(map: object, conversion: Conversion): unknown {
  return entriesToObject(collectionKindOf(map)!.entries(map), conversion);
}

function entriesToObject(entries: Iterable<Pair>, conversion: Conversion): unknown {
  const object = {};
  for (const pair of entries) addProperty('toPlain', object, pair[0], conversion.convert(pair[1]));
  return object;
}

function elementsToArray(elements: Iterable<unknown>, conversion: Conversion): unknown[] {
  const array: unknown[] = [];
  for (const element of elements) array.push(conversion.convert(element));
  return array;
}

function collectionToArray(collection: object, conversion: Conversion): unknown {
  const kind = collectionKindOf(collection)!;
  const rope = kind.rope?.(collection);
  const array = rope ? elementsOf(rope) : [...(isIterable(collection) ? collection : iterate(kind, collection))];
  for (let i = 0; i < array.length; i++) array[i] = conversion.convert(array[i]);
  return array;
}

/** What a list, a set or a counted map would iterate over. */
function* iterate(kind: Kind, collection: object): Iterable<unknown> {
  for (const [key, value] of kind.entries(collection)) {
    if (kind.shape === 'map') for (let i = 0; i < (value as number); i++) yield key;
    else yield value;
  }
}
