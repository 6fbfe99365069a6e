import type { CodedError } from '../../base/errors.js';
import { isObject, ownKeys } from '../../base/objects.js';
import { Comparer } from '../../versions/compare/comparer.js';
import { builtInValue } from '../../versions/compare/leaves.js';
import type { CompareOptions } from '../../versions/compare/options.js';
import type { Kind } from '../../protocol/kind.js';
import { OBJECT } from '../../protocol/plain-kinds.js';

/** Stricter than a diff, since a wrong yes would lose an undo step: the order of properties counts too. */
class StrictComparer extends Comparer {
  override entriesAlike(kind: Kind, a: unknown, b: unknown): boolean {
    if (!super.entriesAlike(kind, a, b)) return false;
    if (kind !== OBJECT) return true;
    const keys = ownKeys(b as object);
    return ownKeys(a as object).every((key, i) => key === keys[i]);
  }
}

/** Whether a group has come back to the state that it began with. States too deep to compare, as with a cycle, have not. */
export function isPutBack(start: unknown, state: unknown, { equals }: CompareOptions = {}): boolean {
  // An instance's own `equals` may overlook a change to its private fields.
  const strictEquals = (a: unknown, b: unknown): boolean | undefined =>
    equals?.(a, b) ?? (isObject(a) && builtInValue(a) === undefined ? false : undefined);
  try {
    return new StrictComparer('UndoHistory.push', { equals: strictEquals }, 'identity').alike(start, state);
  } catch (error) {
    if ((error as CodedError | undefined)?.code === 'TOO_DEEP') return false;
    throw error;
  }
}
