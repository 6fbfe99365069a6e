import { isObject, ownEntries } from '../../base/objects.js';
import { hashOf, mix } from '../../equality/hash.js';
import { compositeOf } from '../../protocol/composite.js';
import { innerKind, kindOf, unwrap } from '../../protocol/containers.js';
import { OBJECT } from '../../protocol/plain-kinds.js';
import { builtInValue, hasEquals } from './leaves.js';
import type { CompareOptions } from './options.js';

/** How much of a value a fingerprint takes in. */
export interface Reach {
  readonly depth: number;
  /** Of a larger collection it takes only the size, and this many entries if they have an order. */
  readonly breadth: number;
}

/** A hash that values with the same contents share. A leaf that the user's `equals` decides about does not count. */
export function fingerprint(value: unknown, { depth, breadth }: Reach, equals: CompareOptions['equals']): number {
  if (!isObject(value)) return hashOf(value, 0);
  const outer = kindOf(value);
  if (!outer) return equals?.(value, value) === undefined ? leafFingerprint(value) : 0;
  if (depth === 0) return 1;

  const container = unwrap(outer, value);
  const kind = innerKind(outer, value);
  const size = kind === OBJECT ? 0 : kind.size(container);
  if (size > breadth && !kind.ordered) return size;
  const below = { depth: depth - 1, breadth };
  let sum = size;
  let count = 0;
  for (const [key, member] of kind.entries(container)) {
    const code = mix(fingerprint(key, below, equals), fingerprint(member, below, equals));
    sum = kind.ordered ? mix(sum, code) : (sum + code) | 0;
    if (kind.ordered && ++count === breadth) break;
  }
  return sum;
}

function leafFingerprint(leaf: object): number {
  if (compositeOf(leaf)) return 2;
  const value = builtInValue(leaf);
  if (value instanceof Uint8Array) return value.reduce(mix, value.length);
  if (value !== undefined) return isObject(value) ? 3 : hashOf(value, 0);
  if (!hasEquals(leaf)) return hashOf(leaf, 0);
  let sum = 'hashCode' in leaf && typeof leaf.hashCode === 'function' ? hashOf(leaf, 0) : 4;
  for (const [, field] of ownEntries(leaf)) if (Object(field) !== field) sum = (sum + hashOf(field, 0)) | 0;
  return sum;
}
