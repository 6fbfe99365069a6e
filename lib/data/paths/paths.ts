import { callback, expected } from '../../base/checks.js';
import { MAX_DEPTH } from '../../base/depth.js';
import { type CodedError, rangeError, typeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { editable, isPossibleKey, kindOf, write } from '../../protocol/containers.js';
import type { FoundAt, OptionalPathIn, Path, PathIn, UpdaterAt, ValueAt } from './path-types.js';

/** A path as text for an error message. */
export function showPath(path: Path): string {
  return `[${path.map(show).join(', ')}]`;
}

function checkPath(operation: string, path: unknown): Path {
  if (!Array.isArray(path)) throw expected(operation, 'an array of keys as the path', path);
  if (path.length > MAX_DEPTH) throw rangeError('TOO_DEEP', operation, `the path has over ${MAX_DEPTH} steps`);
  return path;
}

function blocked(operation: string, path: Path, depth: number, value: unknown): CodedError {
  const found = value === ABSENT ? 'nothing' : show(value);
  return typeError(
    'INVALID_PATH',
    operation,
    `${showPath(path)} is blocked by ${found} at ${showPath(path.slice(0, depth))}`,
  );
}

/** The value at `path`, or undefined if the way ends at a missing key, `undefined` or `null`. O(log n) a step. */
export function getIn<T, const P extends Path>(root: T, path: PathIn<T, P>): FoundAt<T, P>;
export function getIn(root: unknown, path: Path): unknown {
  checkPath('getIn', path);
  let node = root;
  for (let depth = 0; depth < path.length; depth++) {
    if (node === undefined || node === null) return undefined;
    const kind = kindOf(node);
    if (!kind) throw blocked('getIn', path, depth, node);
    node = kind.get(node, path[depth], undefined);
  }
  return node;
}

/** Whether there is a value at `path`, even if that is `undefined`. O(log n) a step. */
export function hasIn<T, const P extends Path>(root: T, path: PathIn<T, P>): boolean;
export function hasIn(root: unknown, path: Path): boolean {
  let node = root;
  for (const [depth, key] of checkPath('hasIn', path).entries()) {
    const kind = kindOf(node);
    // An instance of a class may well have the key, so "no" could be the wrong answer.
    if (!kind && isObject(node)) throw blocked('hasIn', path, depth, node);
    if (!kind) return false;
    node = kind.get(node, key, ABSENT);
  }
  return node !== ABSENT;
}

/** @internal `root`, with what `change` makes of the value at `path`. It gets ABSENT if the last key is missing. */
export function editAt(operation: string, root: unknown, path: Path, change: (old: unknown) => unknown): unknown {
  return edit(operation, root, checkPath(operation, path), 0, change);
}

/** `node`, with what `change` makes of the value at the rest of `path`. ABSENT stands for a key that is not there. */
function edit(operation: string, node: unknown, path: Path, depth: number, change: (old: unknown) => unknown): unknown {
  if (depth === path.length) return change(node);
  const deleting = operation === 'deleteIn';
  const kind = kindOf(node);
  if (!kind) {
    if (deleting && (node === ABSENT || node === undefined || node === null)) return node;
    throw blocked(operation, path, depth, node);
  }
  const key = path[depth];
  const old = kind.get(node, key, ABSENT);
  if (old === ABSENT) {
    // Deleting what is not there is no error, unless it never could be. Setting adds a key, but no index.
    const isBlocked = deleting ? !isPossibleKey(kind, key) : kind.shape === 'list';
    if (isBlocked) throw blocked(operation, path, depth + 1, old);
  }
  const value = edit(operation, old, path, depth + 1, change);
  return Object.is(value, old) ? node : write(kind, editable(kind, node), key, value);
}

/** A copy of `root` with `value` at `path`. Only the last key may be new. All else keeps its identity. O(log n) a step. */
export function setIn<T, const P extends Path>(root: T, path: PathIn<T, P>, value: ValueAt<T, P>): T;
export function setIn(root: unknown, path: Path, value: unknown): unknown {
  return editAt('setIn', root, path, () => value);
}

/** Like `setIn`, with what `change` makes of the value, which is undefined if the last key is absent. O(log n) a step. */
export function updateIn<T, const P extends Path>(root: T, path: PathIn<T, P>, change: UpdaterAt<T, P>): T;
export function updateIn(root: unknown, path: Path, change: (value: never) => unknown): unknown {
  callback('updateIn', change);
  return editAt('updateIn', root, path, (old) => change((old === ABSENT ? undefined : old) as never));
}

/** A copy of `root` without the key, item or element at `path`. If there is none, `root` itself. O(log n) a step. */
export function deleteIn<T, const P extends Path>(root: T, path: OptionalPathIn<T, P>): T;
export function deleteIn(root: unknown, path: Path): unknown {
  if (checkPath('deleteIn', path).length === 0) throw expected('deleteIn', 'a path with a key', path);
  return edit('deleteIn', root, path, 0, () => ABSENT);
}
