import { expected } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { isObject } from '../../base/objects.js';
import { show } from '../../base/print.js';

/** A plain object of `entries`. It refuses the keys that an object would silently mangle or merge. */
export function objectFrom<V>(operation: string, entries: Iterable<readonly [unknown, V]>): Record<PropertyKey, V> {
  const object: Record<PropertyKey, V> = {};
  for (const pair of entries) addProperty(operation, object, pair[0], pair[1]);
  return object;
}

/** One step of `objectFrom`. */
export function addProperty<V>(operation: string, object: Record<PropertyKey, V>, key: unknown, value: V): void {
  const name = typeof key === 'string' ? key : nameOf(operation, key);
  if (!(name in object)) {
    object[name] = value;
    return;
  }
  if (Object.hasOwn(object, name)) throw typeError('KEY_CLASH', operation, `two keys are named ${show(key)}`);
  // Assigning an inherited name could reach a setter, such as that of `__proto__`.
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

function nameOf(operation: string, key: unknown): PropertyKey {
  if (isObject(key) || typeof key === 'function') throw expected(operation, 'a primitive key', key);
  return typeof key === 'symbol' || typeof key === 'number' ? key : String(key);
}
