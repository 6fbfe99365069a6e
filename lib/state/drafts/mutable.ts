// Reads and copies the language's own containers, without calling a method that a subclass may have replaced.
import { tagOf } from '../../base/objects.js';
import type { Pair } from '../../protocol/kind.js';
import { nativeKindOf } from '../../protocol/native-kinds.js';
import { IMMER_DRAFT } from './immer.js';

export type Properties = Record<PropertyKey, unknown>;

/** The class `Map` for a Map of any class or realm, `Set` for a Set, and otherwise undefined. */
export function nativeClassOf(value: object): MapConstructor | SetConstructor | undefined {
  const Native = [Map, Set].find((one) => value instanceof one || tagOf(value) === one.name);
  if (!Native || nativeKindOf(value)) return Native;
  try {
    // This throws for an object that only claims to be one. Immer's drafts are real, but keep their entries elsewhere.
    Native.prototype.has.call(value, undefined);
    return Object.hasOwn(value, IMMER_DRAFT) ? undefined : Native;
  } catch {
    return undefined;
  }
}

/** The entries of a Map or a Set. Any other object has none. */
export function nativeEntries(value: object): Iterable<Pair> {
  const methods = nativeKindOf(value) ? (value as Map<unknown, unknown>) : nativeClassOf(value)?.prototype;
  return methods?.entries.call(value) ?? [];
}

/** All that an object holds directly: its keys, each followed by its value. Getters are not called. */
export function contentsOf(object: object): unknown[] {
  if (Array.isArray(object)) return [...object];
  const contents: unknown[] = object instanceof Date ? [object.getTime()] : [];
  for (const key of fieldsOf(object)) contents.push(key, Reflect.getOwnPropertyDescriptor(object, key)!.value);
  for (const [key, value] of nativeEntries(object)) contents.push(key, value);
  return contents;
}

/** What `Reflect.ownKeys` gives, in half of the time. */
export function allKeys(object: object): PropertyKey[] {
  const names: PropertyKey[] = Object.getOwnPropertyNames(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) names.push(symbol);
  return names;
}

/** `freeze` and Immer hide these methods of a Map or a Set behind properties that throw. */
export const WRITERS = ['set', 'add', 'delete', 'clear'];

function fieldsOf(object: object): PropertyKey[] {
  return allKeys(object).filter((key) => !WRITERS.includes(key as string) || !nativeClassOf(object));
}

/** A writable copy, with the class and the hidden properties. A getter gives its value. `fresh` is what to fill. */
export function copyOf(object: Properties, fresh?: object): Properties {
  if (Array.isArray(object)) return object.slice() as unknown as Properties;
  const prototype: object | null = Object.getPrototypeOf(object);
  // Listing the symbols too would take a fifth of an edit's time. So a hidden one is copied when it is first read.
  const hasHidden = Object.getOwnPropertyNames(object).length > Object.keys(object).length;
  if (prototype === Object.prototype && !hasHidden) return { ...object };
  const copy = (fresh ?? {}) as Properties;
  for (const key of fieldsOf(object)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(object, key);
    Object.defineProperty(copy, key, { value: object[key], enumerable, writable: true, configurable: true });
  }
  return Object.setPrototypeOf(copy, prototype);
}

export function copyHidden(object: Properties, copy: Properties, key: PropertyKey): void {
  if (Object.getOwnPropertyDescriptor(object, key)?.enumerable !== false) return;
  Object.defineProperty(copy, key, { value: object[key], writable: true, configurable: true });
}
