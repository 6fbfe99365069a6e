// Reads that go through all the elements. Each has its own loop over a leaf, where a scan would add a call for each element.
import { equals } from '../../equality/equality.js';
import { chunkAt, type Rope } from './ends.js';

/** A new array of the elements. */
export function elementsOf<T>(rope: Rope): T[] {
  if (rope.tree.shift === 0 && rope.tree.size === rope.size) return rope.tree.root.slice() as T[];
  const array = new Array<T>(rope.size);
  for (let start = 0; start < rope.size;) {
    const { leaf } = chunkAt(rope, start);
    for (let slot = 0; slot < leaf.length; slot++) array[start + slot] = leaf[slot] as T;
    start += leaf.length;
  }
  return array;
}

/** `reduce`, with a starting value. */
export function foldRope<T, R>(
  rope: Rope,
  step: (total: R, element: T, index: number, owner: never) => R,
  initial: R,
): R {
  let total = initial;
  for (let start = 0; start < rope.size;) {
    const { leaf } = chunkAt(rope, start);
    for (let slot = 0; slot < leaf.length; slot++) total = step(total, leaf[slot] as T, start + slot, rope as never);
    start += leaf.length;
  }
  return total;
}

/** The first index from `from` on whose element is `===` to `item`, or -1. */
export function indexOfIdentical(rope: Rope, item: unknown, from: number): number {
  for (let index = from; index < rope.size;) {
    const { leaf, start } = chunkAt(rope, index);
    const slot = leaf.indexOf(item, index - start);
    if (slot >= 0) return start + slot;
    index = start + leaf.length;
  }
  return -1;
}

/** Whether two ropes have equal elements from `from` up to `to`. Their leaves need not line up. */
export function sameInRange(a: Rope, b: Rope, from: number, to: number): boolean {
  for (let index = from; index < to;) {
    const ours = chunkAt(a, index);
    const theirs = chunkAt(b, index);
    const end = Math.min(ours.start + ours.leaf.length, theirs.start + theirs.leaf.length, to);
    for (; index < end; index++) {
      if (!equals(ours.leaf[index - ours.start], theirs.leaf[index - theirs.start])) return false;
    }
  }
  return true;
}
