// The types follow a path that is given. Listing all paths of a type instead would never end for a recursive one.
import type { Collection } from '../base/collection.js';
import type { FieldOf, FixedMap } from '../variants/fixed-map.js';

export type Path = readonly unknown[];

type Kind<Tag> = { readonly [Symbol.toStringTag]: Tag };
type List = readonly unknown[] | Kind<'Vector' | 'BoundedQueue'>;
type Opaque = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never[]) => unknown);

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
        : T extends readonly unknown[]
          ? number extends T['length']
            ? [number, T[number]]
            : [`${K & number}` extends keyof T ? K : never, T[K & number]]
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
type Lack<T, K> =
  T extends Kind<'FixedMap'>
    ? never
    : T extends Kind<string>
      ? undefined
      : T extends readonly unknown[]
        ? number extends T['length']
          ? undefined
          : never
        : K extends keyof T
          ? object extends Pick<T, K>
            ? undefined
            : string extends keyof T
              ? undefined
              : number extends keyof T
                ? undefined
                : never
          : undefined;

/** A path whose steps are not known to the compiler, such as one from a patch, leads to `unknown`. */
type End<T, P extends Path> = P extends readonly [] ? T : unknown;

/** The type of the place in `T` that `P` leads to. */
export type ValueAt<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? ValueAt<Child<T, K>, Rest>
  : End<T, P>;

/** What `getIn` gives: with `undefined` if any step may be missing. */
export type FoundAt<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? FoundAt<Child<T, K>, Rest> | Lack<T, K>
  : End<T, P>;

/** What `updateIn` passes on: with `undefined` if the last key may be missing. */
export type CurrentAt<T, P extends Path> = P extends readonly [...infer Parent, infer K]
  ? ValueAt<T, P> | Lack<Exclude<NonNullable<ValueAt<T, Parent>>, List>, K>
  : End<T, P>;

type Mended<T, P extends Path> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [KeyOf<T, K>]
    ? readonly [K, ...Mended<Child<T, K>, Rest>]
    : readonly [KeyOf<T, K>, ...unknown[]]
  : unknown extends P[number] | T
    ? Path
    : readonly [];

/** `P` if it is a path into `T`. Otherwise a type that shows the keys that are possible where it goes wrong. */
export type PathIn<T, P extends Path> = P extends Mended<T, P> ? P : Mended<T, P>;

/** Like `PathIn`, but the last key must be one that its holder can do without. */
export type OptionalPathIn<T, P extends Path> = P extends readonly [...infer Parent, infer K]
  ? undefined extends Lack<NonNullable<ValueAt<T, Parent>>, K>
    ? PathIn<T, P>
    : never
  : P extends readonly []
    ? never
    : PathIn<T, P>;
