// The types of what can be merged into a value.

type AnyMap = ReadonlyMap<unknown, unknown>;
type Tagged = { readonly [Symbol.toStringTag]: string };
type Whole = readonly unknown[] | ReadonlySet<unknown> | Date | RegExp | Tagged | ((...args: never[]) => unknown);

/** Entries for a map: another map, or an object if the keys are strings. */
type EntriesFor<K, V> = ReadonlyMap<K, V> | ([K] extends [string] ? { readonly [Key in K]?: V } : never);

/** Some of the entries of the map or plain object `T`. */
export type PartialOf<T> = unknown extends T
  ? object
  : T extends AnyMap & Iterable<[infer K, infer V]>
    ? EntriesFor<K, V>
    : T extends Whole
      ? never
      : T extends object
        ? Partial<T>
        : never;

/** Some of the entries of `T`, at every level. A list, a set or a leaf must be given whole. */
export type DeepPartial<T> = T extends AnyMap & Iterable<[infer K, infer V]>
  ? EntriesFor<K, DeepPartial<V>>
  : T extends Whole
    ? T
    : T extends object
      ? { readonly [Key in keyof T]?: DeepPartial<T[Key]> }
      : T;
