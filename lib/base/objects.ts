// Tells what sort of object a value is, in any realm.

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** True for an object literal of any realm, and for an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The keys of an object's own enumerable properties, symbols too: what spreading it copies. */
export function ownKeys(object: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) keys.push(symbol);
  }
  return keys;
}

export function ownEntries(object: object): [PropertyKey, unknown][] {
  return ownKeys(object).map((key) => [key, Reflect.get(object, key)]);
}

/** The built-in or declared tag of a value, such as `Date`, `Map` or `Vector`. It holds across realms. */
export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Stands for "no such key" where `undefined` is an ordinary value. It is never stored or handed out. */
export const ABSENT: unique symbol = Symbol('absent');

/** Says whether two values count as the same. */
export type Same = (a: unknown, b: unknown) => boolean;

/** Whether two arrays have identical items, by `Object.is`. */
export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}

/** True for a promise of any realm. Other objects with a `then` method may be data. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return (
    isObject(value) && typeof value.then === 'function' && (value instanceof Promise || tagOf(value) === 'Promise')
  );
}

/** `Object.is`, with one comparison for each common type, since a site that has seen several makes a generic call. */
export function identical(a: unknown, b: unknown): boolean {
  if (typeof a === 'object') return a === b;
  if (typeof a === 'number' && a !== 0 && a === a) return a === b;
  return Object.is(a, b);
}
