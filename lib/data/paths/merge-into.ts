// Copies the entries of one map or object into another: at one level, or at every level that both have.
import { expected } from '../../base/checks.js';
import { enter, leave } from '../../base/depth.js';
import { ABSENT } from '../../base/objects.js';
import type { NoInference } from '../../equality/equality.js';
import { editable, kindOf } from '../../protocol/containers.js';
import { draftedKindOf, refuseDrafts } from '../../protocol/draft-mark.js';
import type { Kind } from '../../protocol/kind.js';
import type { DeepPartial, PartialOf } from './partial-types.js';
import type { Path, PathIn, ValueAt } from './path-types.js';
import { editAt } from './paths.js';

/**
 * A copy of `root` in which the map or plain object at `path` has the entries of `partial` too. If it has them all
 * already, `root` itself. O(log n) for each step and entry.
 */
export function mergeIn<T, const P extends Path>(
  root: T,
  path: PathIn<T, P>,
  partial: NoInference<PartialOf<ValueAt<T, P>>>,
): T;
export function mergeIn(root: unknown, path: Path, partial: unknown): unknown {
  return editAt('mergeIn', root, path, (target) => merged('mergeIn', target, partial, false));
}

/**
 * A copy of the map or plain object `target` with the entries of `partial`. Where both have a map or a plain object
 * under one key, those are merged too. Any other value is replaced, also a list or a set. O(log n) for each entry.
 */
export function mergeDeep<T>(target: T, partial: NoInference<DeepPartial<T>>): T;
export function mergeDeep(target: unknown, partial: unknown): unknown {
  return merged('mergeDeep', target, partial, true);
}

function mapKindOf(value: unknown): Kind | undefined {
  const kind = kindOf(value);
  return kind?.shape === 'map' ? kind : undefined;
}

function isMap(value: unknown): boolean {
  return (kindOf(value) ?? draftedKindOf(value))?.shape === 'map';
}

function merged(operation: string, target: unknown, partial: unknown, isDeep: boolean): unknown {
  const kind = mapKindOf(target);
  const partialKind = mapKindOf(partial);
  if (!kind) throw expected(operation, 'a map or a plain object to merge into', target === ABSENT ? undefined : target);
  if (!partialKind) throw expected(operation, 'a map or a plain object to merge', partial);
  if (target === partial) return target;
  let result = target;
  enter(operation);
  try {
    for (const [key, given] of partialKind.entries(partial)) {
      const old = kind.get(result, key, ABSENT);
      const areMaps = isDeep && isMap(old) && isMap(given);
      if (areMaps) refuseDrafts(operation, old, given);
      const value = areMaps ? merged(operation, old, given, true) : given;
      if (!Object.is(value, old)) result = kind.set(result === target ? editable(kind, target) : result, key, value);
    }
  } finally {
    leave();
  }
  return result;
}
