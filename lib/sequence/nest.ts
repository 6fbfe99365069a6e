import { entry, expected, iterable } from '../base/checks.js';
import { typeError } from '../base/errors.js';
import { show } from '../base/print.js';
import { isPlainObject } from '../base/protocol.js';
import { walk } from './walk.js';

type Nested = Record<string, unknown>;

function checkSeparator(operation: string, separator: string): void {
  if (typeof separator !== 'string' || !separator) throw expected(operation, 'a separator', separator);
}

/** Nested objects from entries with keys such as `a.b.c`. A key beside a longer one, or twice, is an error. O(n). */
export function nest(entries: Iterable<readonly [string, unknown]>, separator = '.'): Nested {
  checkSeparator('nest', separator);
  // With no prototype while they fill, `__proto__` is an ordinary name.
  const root = Object.create(null) as Nested;
  const branches = new Set<unknown>([root]);
  for (const pair of iterable('nest', entries)) {
    const key = entry('nest', pair)[0];
    if (typeof key !== 'string') throw expected('nest', 'a string key', key);
    let branch = root;
    key.split(separator).forEach((name, i, names) => {
      const last = i === names.length - 1;
      if (!(name in branch)) branch[name] = last ? pair[1] : Object.create(null);
      else if (last || !branches.has(branch[name])) {
        throw typeError('KEY_CLASH', 'nest', `${show(key)} clashes at ${show(names.slice(0, i + 1).join(separator))}`);
      }
      if (!last) branches.add((branch = branch[name] as Nested));
    });
  }
  for (const branch of branches) Object.setPrototypeOf(branch, Object.prototype);
  return root;
}

/** The entries that `nest` makes `object` from. Arrays and empty objects are values. O(n). */
export function flatten(object: object, separator = '.'): [string, unknown][] {
  checkSeparator('flatten', separator);
  if (!isPlainObject(object)) throw expected('flatten', 'a plain object', object);
  const entries: [string, unknown][] = [];
  /** The key of the node last met at each depth. */
  const keys: string[] = [];
  const visits = walk<unknown>(object, function* (node) {
    const depth = keys.length;
    for (const [name, value] of isPlainObject(node) ? Object.entries(node) : []) {
      if (name.includes(separator)) throw typeError('KEY_CLASH', 'flatten', `${show(name)} contains the separator`);
      keys.length = depth;
      keys.push(depth ? keys[depth - 1] + separator + name : name);
      yield value;
    }
  });
  for (const { node, depth, isLeaf } of visits) if (isLeaf && depth) entries.push([keys[depth - 1], node]);
  return entries;
}
