// Converts between nested objects and flat entries with keys such as `a.b.c`. `nest` and `flatten` undo each other.
import { entry, expected, iterable } from '../../base/checks.js';
import { type CodedError, rangeError, typeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { isPlainObject } from '../../base/objects.js';

type Nested = Record<string, unknown>;

function checkSeparator(operation: string, separator: string): void {
  if (typeof separator !== 'string' || separator === '') throw expected(operation, 'a separator', separator);
}

/**
 * Builds nested objects from entries with keys such as `a.b.c`. It is an error if a key repeats, or if one key leads
 * into another, as `a.b` does into `a.b.c`. O(n).
 */
export function nest(entries: Iterable<readonly [string, unknown]>, separator = '.'): Nested {
  checkSeparator('nest', separator);
  const builder = new NestBuilder(separator);
  for (const pair of iterable('nest', entries)) {
    const [key, value] = entry('nest', pair);
    if (typeof key !== 'string') throw expected('nest', 'a string key', key);
    builder.add(key, value);
  }
  return builder.finish();
}

class NestBuilder {
  readonly #separator: string;
  /** The objects made here. An object that came as a value is not one, so nothing is ever written into it. */
  readonly #branches = new Set<unknown>();
  readonly #root = this.#newBranch();

  constructor(separator: string) {
    this.#separator = separator;
  }

  add(key: string, value: unknown): void {
    const names = key.split(this.#separator);
    const last = names.length - 1;
    let branch = this.#root;
    for (let depth = 0; depth < last; depth++) {
      const name = names[depth];
      if (!(name in branch)) branch[name] = this.#newBranch();
      const child = branch[name];
      if (!this.#isBranch(child)) throw keyClash(key, names.slice(0, depth + 1).join(this.#separator));
      branch = child;
    }
    if (names[last] in branch) throw keyClash(key, key);
    branch[names[last]] = value;
  }

  /** Makes every branch an ordinary object, and returns the root. */
  finish(): Nested {
    for (const branch of this.#branches) Object.setPrototypeOf(branch, Object.prototype);
    return this.#root;
  }

  /** A branch has no prototype until `finish`, so that `__proto__` and `toString` are names like any other. */
  #newBranch(): Nested {
    const branch: Nested = Object.create(null);
    this.#branches.add(branch);
    return branch;
  }

  #isBranch(value: unknown): value is Nested {
    return this.#branches.has(value);
  }
}

function keyClash(key: string, takenPart: string): CodedError {
  return typeError('KEY_CLASH', 'nest', `${show(key)} clashes at ${show(takenPart)}`);
}

/** An object that `flatten` is in the middle of. */
interface OpenBranch {
  readonly branch: unknown;
  /** What the keys of its values start with. */
  readonly prefix: string;
  /** Its properties that are still to come, the next one last. */
  readonly remaining: [name: string, value: unknown][];
}

/**
 * Returns an entry for each value in nested plain objects, with a key such as `a.b.c`. An empty object counts as a
 * value. O(n).
 */
export function flatten(object: object, separator = '.'): [string, unknown][] {
  checkSeparator('flatten', separator);
  if (!isPlainObject(object)) throw expected('flatten', 'a plain object', object);
  const entries: [string, unknown][] = [];
  // A stack takes the place of recursion, so the objects may have any depth.
  const stack: OpenBranch[] = [{ branch: object, prefix: '', remaining: propertiesToVisit(object) }];
  const ancestors = new Set<unknown>([object]);
  while (stack.length > 0) {
    const { branch, prefix, remaining } = stack[stack.length - 1];
    const property = remaining.pop();
    if (property === undefined) {
      ancestors.delete(branch);
      stack.pop();
      continue;
    }

    const [name, value] = property;
    const key = prefix + name;
    const properties = propertiesToVisit(value);
    const isBranch = properties.length > 0;
    checkName(name, separator, isBranch);
    if (ancestors.has(value)) throw rangeError('CIRCULAR', 'flatten', `the object at ${show(key)} is inside itself`);
    if (isBranch) {
      ancestors.add(value);
      stack.push({ branch: value, prefix: key + separator, remaining: properties });
    } else {
      entries.push([key, value]);
    }
  }
  return entries;
}

/** Returns the properties of a plain object, reversed so that `pop` gives them in order. Any other value has none. */
function propertiesToVisit(value: unknown): [string, unknown][] {
  return isPlainObject(value) ? Object.entries(value).reverse() : [];
}

/**
 * Refuses a name at which `nest` would split its key wrongly. The name of a branch can also run into the separator
 * after it: `a_`, `__` and `b` would split as `a` and `_b`.
 */
function checkName(name: string, separator: string, isBranch: boolean): void {
  const text = isBranch ? name + separator.slice(0, -1) : name;
  if (text.includes(separator)) {
    throw typeError('KEY_CLASH', 'flatten', `${show(name)} clashes with the separator ${show(separator)}`);
  }
}
