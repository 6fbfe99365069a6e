import { callback, checkOptions } from '../../base/checks.js';
import { isPlainObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';

export interface CompareOptions {
  /** Says whether two leaves are the same. It returns undefined to leave that to the default rules. */
  equals?(this: void, a: unknown, b: unknown): boolean | undefined;
}

export interface IdentityOptions {
  /**
   * Gives the identity of an element of the list at `path`, or undefined if it has none.
   * By default it is a plain object's own primitive `id`.
   */
  identify?(this: void, element: unknown, path: Path): unknown;
}

/** Checks that each of the named options is a function, if it is given. */
export function checkCallbacks<O extends object>(operation: string, options: O, names: (keyof O & string)[]): O {
  checkOptions(operation, options);
  for (const name of names)
    if (options[name] !== undefined) callback(`${operation} ${name}`, options[name] as () => void);
  return options;
}

/** Options as a last argument. A function that is handed to `reduce` gets an index there instead, and ignores it. */
export type OrIndex<O> = O | number;

export function lastOptions<O extends object>(options: OrIndex<O> | undefined): Partial<O> {
  return options === undefined || typeof options === 'number' ? {} : options;
}

/** The function that gives the identities in the list at `path`. */
export function identifierFor({ identify }: IdentityOptions, path: Path): (element: unknown) => unknown {
  if (!identify) return ownId;
  const fixedPath = path.slice();
  return (element) => identify(element, fixedPath);
}

function ownId(element: unknown): unknown {
  if (!isPlainObject(element) || !Object.hasOwn(element, 'id')) return undefined;
  const { id } = element;
  // Null is what a record has before it is given an id, so it identifies nothing.
  return id === null || typeof id === 'object' || typeof id === 'function' ? undefined : id;
}
