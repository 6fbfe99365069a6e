// What counts as the value of a leaf that is an object.
import { isPlainObject, ownEntries, tagOf } from '../../base/objects.js';

export function hasEquals(leaf: object): leaf is { equals(other: unknown): unknown } {
  return 'equals' in leaf && typeof leaf.equals === 'function';
}

/** What a built-in holds, as a primitive, as bytes or as an array of entries. Undefined for any other object. */
export function builtInValue(leaf: object): unknown {
  if (ArrayBuffer.isView(leaf)) return new Uint8Array(leaf.buffer, leaf.byteOffset, leaf.byteLength);
  switch (tagOf(leaf)) {
    case 'Date':
      return (leaf as Date).getTime();
    case 'RegExp':
    case 'URL':
      return String(leaf);
    case 'ArrayBuffer':
      return new Uint8Array(leaf as ArrayBuffer);
    // These are leaves only if they are of a subclass, or have fields.
    case 'Map':
    case 'Set':
      return [...(leaf as Iterable<unknown>)];
    default:
      return undefined;
  }
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Whether two objects are of one class. A built-in class counts as the same in every realm. */
export function sameClass(a: object, b: object): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  return tagOf(a) === tagOf(b) && isBareBuiltIn(a) && isBareBuiltIn(b);
}

/** Whether a leaf is an instance of a built-in class itself, and not of a subclass. */
export function isBareBuiltIn(leaf: object): boolean {
  if (builtInValue(leaf) === undefined) return false;
  const prototype: unknown = Object.getPrototypeOf(leaf);
  // Typed arrays have one more prototype, which they all share.
  return isPlainObject(isTypedArray(leaf) ? Object.getPrototypeOf(prototype) : prototype);
}

function isTypedArray(leaf: object): leaf is Uint8Array {
  return ArrayBuffer.isView(leaf) && 'length' in leaf;
}

/** A leaf's own enumerable fields, as a plain object. A typed array's elements are not among them. */
export function fieldsOf(leaf: object): object {
  if (!isTypedArray(leaf)) return Object.fromEntries(ownEntries(leaf));
  // Listing the keys makes a string of each index, so the values are counted first.
  const names = Object.values(leaf).length > leaf.length ? Object.keys(leaf).slice(leaf.length) : [];
  return Object.fromEntries(names.map((name) => [name, Reflect.get(leaf, name)]));
}
