// How a container looks after `toPlain`, which is the document that a JSON Patch speaks of.
import { ABSENT } from '../../base/objects.js';
import type { KeyedKind, Kind } from '../../protocol/kind.js';

export function isObjectInJson(kind: Kind): kind is KeyedKind {
  return kind.shape === 'map' && !kind.counted;
}

/** The elements of a container that is an array in JSON. */
export function elementsInJson(container: unknown): unknown[] {
  return [...(container as Iterable<unknown>)];
}

const WORDS = new Map<string, unknown>([true, false, null, undefined].map((key) => [String(key), key]));

/** Every key that has `name` as its property name. The string comes first. */
export function keysNamed(name: string): unknown[] {
  const keys: unknown[] = [name];
  if (String(Number(name)) === name) keys.push(Number(name));
  if (/^(0|-?[1-9]\d*)$/.test(name)) keys.push(BigInt(name));
  if (WORDS.has(name)) keys.push(WORDS.get(name));
  return keys;
}

/** Whether a map can be asked for a key of any type. A comparator or an equivalence may throw at a strange one. */
export function takesAnyKey(kind: KeyedKind, map: unknown): boolean {
  const options = kind.options?.(map) ?? {};
  return options.equivalence === undefined && !('compare' in options);
}

export function hasKey(kind: KeyedKind, map: unknown, key: unknown): boolean {
  return kind.get(map, key, ABSENT) !== ABSENT;
}
