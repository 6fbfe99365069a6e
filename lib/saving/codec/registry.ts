// A user's code cannot be stored, so the data holds the names under which the options register it.
import { checkOptions, expected } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { caseInsensitive } from '../../equality/equivalences.js';
import { structural } from '../../equality/structural.js';
import type { ClassCodec, CodecOptions } from './format.js';

/** Each sort of code, by name. */
export interface Registry {
  readonly class: ReadonlyMap<string, ClassCodec>;
  readonly comparator: ReadonlyMap<string, unknown>;
  readonly equivalence: ReadonlyMap<string, unknown>;
  readonly merge: ReadonlyMap<string, unknown>;
}

export function registryOf(operation: string, options: CodecOptions): Registry {
  const { classes, comparators, equivalences, merges } = checkOptions(operation, options);
  const withBuiltIns = { ...equivalences, structural, caseInsensitive };
  return {
    equivalence: byName(operation, withBuiltIns, '{ hash, equals }', isEquivalence),
    class: byName(operation, classes, '{ type, pack, unpack }', isClassCodec),
    comparator: byName(operation, comparators, 'a function', isFunction),
    merge: byName(operation, merges, 'an object of options', isObject),
  };
}

/** The name under which the options register the very class of `object`, and its codec. */
export function classEntryOf(registry: Registry, object: object): [string, ClassCodec] | undefined {
  if (registry.class.size === 0) return undefined;
  for (const entry of registry.class) if (Object.getPrototypeOf(object) === entry[1].type.prototype) return entry;
  return undefined;
}

function byName<T>(
  operation: string,
  table: Readonly<Record<string, T>> | undefined,
  description: string,
  isValid: (item: T) => boolean,
): Map<string, T> {
  const items = new Map(Object.entries(table ?? {}));
  for (const [name, item] of items) {
    if (!isValid(item)) throw expected(operation, `${description} for "${name}"`, item);
  }
  return items;
}

function isFunction(item: unknown): boolean {
  return typeof item === 'function';
}

function isEquivalence(item: { hash: unknown; equals: unknown } | undefined): boolean {
  return isFunction(item?.hash) && isFunction(item?.equals);
}

function isClassCodec(item: ClassCodec | undefined): boolean {
  return isFunction(item?.type) && isFunction(item?.pack) && isFunction(item?.unpack);
}
