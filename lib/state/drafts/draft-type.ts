import type { ExpiringCache } from '../../collections/caches/expiring-cache.js';
import type { BiMap } from '../../collections/constrained/bi-map.js';
import type { BoundedQueue } from '../../collections/constrained/bounded-queue.js';
import type { FixedMap } from '../../collections/constrained/fixed-map.js';
import type { HashMap } from '../../collections/core/hash-map.js';
import type { HashSet } from '../../collections/core/hash-set.js';
import type { Vector } from '../../collections/core/vector.js';
import type { ListMultimap } from '../../collections/multi/list-multimap.js';
import type { SetMultimap } from '../../collections/multi/set-multimap.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { SortedSet } from '../../collections/sorted/sorted-set.js';

export type Leaf = string | number | bigint | boolean | symbol | null | undefined | Date | RegExp | Error;
export type Tagged<Tag> = { readonly [Symbol.toStringTag]: Tag };

/**
 * `T` as a recipe sees it: writable at every level. A collection keeps its own type, so a real one can be assigned in
 * its place. Its updates, though, change the draft and return it.
 */
export type Draft<T> = T extends Leaf | ((...args: never[]) => unknown)
  ? T
  : T extends Tagged<infer Tag>
    ? TaggedDraft<T, Tag>
    : T extends object
      ? UntaggedDraft<T>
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
          : T; // An instance of a class with private members is not drafted.

type Writable<T> = { -readonly [Key in keyof T]: Draft<T[Key]> };

/** These methods also take values of the state's own type, whose arrays may be `readonly`. */
type Putting<T> = Pick<T, keyof T & ('set' | 'add' | 'push' | 'unshift' | 'insert' | 'insertAt')>;

// prettier-ignore
type TaggedDraft<T, Tag> =
  Tag extends 'HashMap' ? (T extends HashMap<infer K, infer V> ? HashMap<K, Draft<V>> & Putting<T> : T) :
  Tag extends 'OrderedMap' ? (T extends OrderedMap<infer K, infer V> ? OrderedMap<K, Draft<V>> & Putting<T> : T) :
  Tag extends 'SortedMap' ? (T extends SortedMap<infer K, infer V> ? SortedMap<K, Draft<V>> & Putting<T> : T) :
  Tag extends 'FixedMap' ? (T extends FixedMap<infer K, infer V, infer S> ? FixedMap<K, Draft<V>, Draft<S>> : T) :
  Tag extends 'BiMap' ? (T extends BiMap<infer K, infer V> ? BiMap<K, Draft<V>> : T) :
  Tag extends 'ExpiringCache' ? (T extends ExpiringCache<infer K, infer V> ? ExpiringCache<K, Draft<V>> : T) :
  Tag extends 'ListMultimap' ? (T extends ListMultimap<infer K, infer V> ? ListMultimap<K, Draft<V>> : T) :
  Tag extends 'SetMultimap' ? (T extends SetMultimap<infer K, infer V> ? SetMultimap<K, Draft<V>> : T) :
  Tag extends 'Vector' ? (T extends Vector<infer Item> ? Vector<Draft<Item>> & Putting<T> : T) :
  Tag extends 'BoundedQueue' ? (T extends BoundedQueue<infer Item> ? BoundedQueue<Draft<Item>> & Putting<T> : T) :
  Tag extends 'HashSet' ? (T extends HashSet<infer Item> ? HashSet<Draft<Item>> & Putting<T> : T) :
  Tag extends 'OrderedSet' ? (T extends OrderedSet<infer Item> ? OrderedSet<Draft<Item>> & Putting<T> : T) :
  Tag extends 'SortedSet' ? (T extends SortedSet<infer Item> ? SortedSet<Draft<Item>> & Putting<T> : T) :
  T extends Map<infer K, infer V> ? Map<K, Draft<V>> :
  T extends Set<infer Item> ? Set<Draft<Item>> :
  T;

/** What a recipe may return: nothing, or the next state. It plays no part in inferring `T`. */
export type RecipeResult<T> = [T | Draft<T> | undefined | void][T extends unknown ? 0 : never];
