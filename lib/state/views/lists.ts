// What the steps need of a Vector, from any loaded copy.
import { expected } from '../../base/checks.js';
import { identical } from '../../base/objects.js';
import type { Vector } from '../../collections/core/vector.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { unsharedRanges } from '../../trees/vector-tree/unshared.js';

export type List = Vector<unknown>;

export function isList(value: unknown): value is List {
  return collectionKindOf(value)?.name === 'Vector';
}

export function checkList(operation: string, value: unknown): List {
  if (isList(value)) return value;
  throw expected(operation, 'a Vector', value);
}

/** Whether two lists have identical elements. It skips the nodes that they share, and stops at a difference. */
export function sameElements(a: List, b: List): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  for (const [from, to] of unsharedRanges(a, b, true)) {
    const ours = a.valuesFrom(from);
    const theirs = b.valuesFrom(from);
    for (let i = from; i < to; i++) if (!identical(ours.next().value, theirs.next().value)) return false;
  }
  return true;
}

/** `old` if it has the same elements as `fresh`, and otherwise `fresh`. */
export function keepListIfSame<T>(old: Vector<T> | undefined, fresh: Vector<T>): Vector<T> {
  return old && sameElements(old, fresh) ? old : fresh;
}
