// The types follow a path that is given. Listing all paths of a type instead would never end for a recursive one.
import type { Collection } from '../../collections/common/collection.js';
import type { FieldOf, FixedMap } from '../../collections/constrained/fixed-map.js';

export type Path = readonly unknown[];

type Kind<Tag> = { readonly [Symbol.toStringTag]: Tag };
type List = readonly unknown[] | Kind<'Vector' | 'BoundedQueue'>;
type Native = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;
type Primitive = string | number | bigint | boolean | symbol;
type Opaque = Primitive | Date | RegExp | Kind<string> | ((...args: never[]) => unknown);

/** `[key, value]` for each way into `T`, where `K` is the key that was given. */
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

type Named<T, K> = string extends keyof T ? (K extends number ? string : never) : never;

type KeyOf<T, K> = unknown extends T ? unknown : Step<T, K>[0];

/** The value at `K`, in those members of the union `T` that have such a key. */
type Child<T, K> = unknown extends T
  ? unknown
  : T extends unknown
    ? K extends Step<T, K>[0]
      ? Step<T, K>[1]
      : never
    : never;

/** `undefined` if `T` may lack the key `K`. */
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

/** The keys that a tuple or a FixedMap is sure to have. Other collections and arrays have none. */
type Certain<T> = T extends readonly unknown[]
  ? { [I in keyof T & `${number}`]: I extends `${infer N extends number}` ? N : never }[keyof T & `${number}`]
  : T extends Kind<'FixedMap'>
    ? T extends FixedMap<infer _Key, infer _V, infer S>
      ? string extends keyof S
        ? never
        : keyof S
      : never
    : never;

/** A path whose steps are not known to the compiler, such as one from a patch, leads to `unknown`. */
type End<T, P extends Path> = P extends readonly [] ? T : unknown;

type HeldAt<T, P extends Path> = P extends readonly [infer K, ...infer Rest] ? HeldAt<Child<T, K>, Rest> : End<T, P>;

/** A function for each place that `P` may lead to. Only a value that suits them all can be passed to their union. */
type Setters<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? K extends unknown
    ? Setters<Child<T, K>, Rest>
    : never
  : (value: End<T, P>) => void;

/** The type of what can be put at `P` in `T`. */
export type ValueAt<T, P extends Path> = Setters<T, P> extends (value: infer V) => void ? V : never;

/** What `getIn` gives: with `undefined` if any step may be missing. */
export type FoundAt<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? FoundAt<Child<T, K>, Rest> | Lack<T, K>
  : End<T, P>;

/** The value to be changed: with `undefined` if the last key may be missing. */
type CurrentAt<T, P extends Path> = P extends readonly [...infer Parent, infer K]
  ? HeldAt<T, P> | Lack<Exclude<NonNullable<HeldAt<T, Parent>>, List>, K>
  : End<T, P>;

/** The function that `updateIn` takes. The lookup waits for `P`, or `() => 'done'` would be taken to give any string. */
export type UpdaterAt<T, P extends Path> = [(value: CurrentAt<T, P>) => ValueAt<T, P>][P extends unknown ? 0 : never];

type Mended<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [KeyOf<T, K>]
    ? readonly [K, ...Mended<Child<T, K>, Rest>]
    : readonly [KeyOf<T, K>, ...unknown[]]
  : P extends readonly []
    ? readonly []
    : Path;

/** `P` if it is a path into `T`. Otherwise a type that shows the keys that are possible where it goes wrong. */
export type PathIn<T, P extends Path> = [P] extends [Mended<T, P>] ? P : Mended<T, P>;

/** The members of the union `T` that cannot do without the key `K`. */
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

type Stuck<T, P extends Path> = P extends readonly [...infer Parent, infer K]
  ? Needing<HeldAt<T, Parent>, K>
  : P extends readonly []
    ? T
    : never;

/** Like `PathIn`, but the last key must be one that its holder can do without. */
export type OptionalPathIn<T, P extends Path> = [Stuck<T, P>] extends [never] ? PathIn<T, P> : never;
