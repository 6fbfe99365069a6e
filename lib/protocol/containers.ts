// Finds the kind of any value, and says which containers can be compared entry by entry.
import { ABSENT, isObject, isPlainObject } from '../base/objects.js';
import { type Keying, sameKeying } from '../equality/equality.js';
import { type KeyedKind, KIND, type Kind, type Options, type SameKey } from './kind.js';
import { nativeKindOf } from './native-kinds.js';
import { ARRAY, isName, OBJECT } from './plain-kinds.js';

/** The kind of a container, or undefined for a leaf: a value with no entries that we can reach. */
export function kindOf(value: unknown): Kind | undefined {
  if (!isObject(value)) return undefined;
  if (Array.isArray(value)) return ARRAY;
  return (value[KIND] as Kind | undefined) ?? (isPlainObject(value) ? OBJECT : nativeKindOf(value));
}

/** The simpler container inside a wrapper, or else the container itself. */
export function unwrap(kind: Kind, container: unknown): unknown {
  return kind.wrapper ? kind.wrapper.unwrap(container) : container;
}

/** The kind of what `unwrap` gives. */
export function innerKind(kind: Kind, container: unknown): Kind {
  return kind.wrapper ? kindOf(kind.wrapper.unwrap(container))! : kind;
}

/** `container`, with `inside` in the place of what `unwrap` gave. */
export function rewrap(kind: Kind, container: unknown, inside: unknown): unknown {
  return kind.wrapper ? kind.wrapper.rewrap(container, inside) : inside;
}

/** False for a key that no container of the kind can have, such as a string in a list. */
export function isPossibleKey(kind: Kind, key: unknown): boolean {
  return kind.shape === 'list' ? Number.isInteger(key) : kind !== OBJECT || isName(key);
}

/** What to hand to the kind's writing methods, so that `container` itself stays as it is. */
export function editable(kind: Kind, container: unknown): unknown {
  return kind.copy ? kind.copy(container) : container;
}

/** Sets `key`, or deletes it if `value` is ABSENT. */
export function write(kind: Kind, container: unknown, key: unknown, value: unknown): unknown {
  return value === ABSENT ? kind.delete(container, key) : kind.set(container, key, value);
}

/** Adds an element to a list, or a key that is absent. `index` is the key's place, if the kind lets it be chosen. */
export function insert(kind: Kind, container: unknown, key: unknown, value: unknown, index?: number): unknown {
  if (kind.shape === 'list') return kind.splice(container, [{ index: key as number, count: 0, items: [value] }]);
  if (index === undefined || !kind.positions?.insertAt || index === kind.size(container)) {
    return kind.set(container, key, value);
  }
  return kind.positions.insertAt(container, index, key, value);
}

/** The spelling under which a container holds a key that it has. */
export function spellingOf(kind: KeyedKind, container: unknown, key: unknown): unknown {
  return kind.spelling ? kind.spelling(container, key) : key;
}

/** Whether a container has `value` under this very spelling of `key`. */
export function holds(kind: KeyedKind, container: unknown, key: unknown, value: unknown): boolean {
  return Object.is(kind.get(container, key, ABSENT), value) && Object.is(spellingOf(kind, container, key), key);
}

export function sameOptions(a: Options = {}, b: Options = {}): boolean {
  return hasOptions(a, b) && hasOptions(b, a);
}

function hasOptions(options: Options, wanted: Options): boolean {
  let name: keyof Options;
  // `sameKeying` compares by identity, but also knows a built-in equivalence of another loaded copy.
  for (name in wanted) if (!sameKeying(options[name] as Keying, wanted[name] as Keying)) return false;
  return true;
}

/** The kind of `a`, if edits to `a` can make `b`. Then both are containers of one kind, with the same options. */
export function commonKind(a: unknown, b: unknown, sameKey: SameKey = Object.is): Kind | undefined {
  const kind = kindOf(a);
  if (!kind) return undefined;
  const other = kindOf(b);
  if (other?.name !== kind.name) return undefined;
  if (kind.options && !sameOptions(kind.options(a), other.options?.(b))) return undefined;
  return !kind.compatible || kind.compatible(a, b, sameKey) ? kind : undefined;
}
