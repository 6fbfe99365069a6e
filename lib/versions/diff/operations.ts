import { expected } from '../../base/checks.js';
import { MAX_DEPTH } from '../../base/depth.js';
import { rangeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';

/** One step of a patch. In a list, an index is as the steps before this one have left it. */
export interface Operation {
  readonly op: 'add' | 'remove' | 'replace';
  readonly path: Path;
  /** What is added, or takes the old value's place. */
  readonly value?: unknown;
  /** What is removed or replaced. */
  readonly previous?: unknown;
  /** The place of a key that an ordered kind gains or loses. */
  readonly index?: number;
}

export type Patch = readonly Operation[];

/** The operation that turns `previous` into `value`, either of which may be ABSENT. */
export function operation(path: Path, previous: unknown, value: unknown, index?: number): Operation {
  if (previous !== ABSENT && value !== ABSENT) return { op: 'replace', path, value, previous };
  const step: Operation = value === ABSENT ? { op: 'remove', path, previous } : { op: 'add', path, value };
  return index === undefined ? step : { ...step, index };
}

function isWellFormed(step: Operation | undefined): boolean {
  if (!Array.isArray(step?.path)) return false;
  // The root can be replaced, but not added or removed.
  return step.op === 'replace' || ((step.op === 'add' || step.op === 'remove') && step.path.length > 0);
}

export function checkPatch(name: string, patch: Patch): Patch {
  if (!Array.isArray(patch as unknown)) throw expected(name, 'an array of operations', patch);
  for (const step of patch) {
    if (!isWellFormed(step)) throw expected(name, 'an operation with an op and a path', step);
    if (step.path.length > MAX_DEPTH) throw rangeError('TOO_DEEP', name, `a path has over ${MAX_DEPTH} steps`);
  }
  return patch;
}

/** The patch that undoes the `m` operations of `patch`. Each removal and replacement needs its `previous`. O(m). */
export function invertPatch(patch: Patch): Operation[] {
  return checkPatch('invertPatch', patch).map(inverted).reverse();
}

function inverted(step: Operation): Operation {
  const { op, path, value, previous, index } = step;
  if (op !== 'add' && !('previous' in step)) throw expected('invertPatch', 'an operation with a previous', step);
  return operation(path, op === 'remove' ? ABSENT : value, op === 'add' ? ABSENT : previous, index);
}
