import { type Rope, wholeTree } from './ends.js';
import { childAt, FIRST_CHILD, type Node, sizeOf, slotFor, startOf, type Tree } from './node.js';

export type Range = [from: number, to: number];

/** Up to this size, comparing every element is quicker than looking for shared nodes. */
const SMALL = 4 * WIDTH;

/**
 * For two vectors of one size, the ranges of indices outside which they share their nodes, in order. They come one at
 * a time, so that a comparison can stop at the first difference. With `canShare` false, no node is looked at.
 */
export function* unsharedRanges(a: Rope, b: Rope, canShare: boolean): Generator<Range> {
  if (!canShare || a.size <= SMALL) {
    yield [0, a.size];
    return;
  }
  const { root, shift } = wholeTree(a);
  yield* rangesBelow(root, shift, 0, wholeTree(b));
}

/** The ranges within `node`, whose first element is at `start`. */
function* rangesBelow(node: Node, shift: number, start: number, other: Tree): Generator<Range> {
  const below = shift - BITS;
  // The leaves in a run of unshared ones make one range.
  let from = start;
  for (let slot = FIRST_CHILD; slot < node.length; slot++) {
    const child = childAt(node, slot);
    const childStart = start + startOf(node, shift, slot);
    const isShared = holdsAt(other, child, below, childStart);
    if (!isShared && below === 0) continue;
    if (from < childStart) yield [from, childStart];
    if (!isShared) yield* rangesBelow(child, below, childStart, other);
    from = childStart + sizeOf(child, below);
  }
  const end = start + sizeOf(node, shift);
  if (from < end) yield [from, end];
}

/** Whether `tree` has this very node, with its first element at `start`. */
function holdsAt(tree: Tree, node: Node, shift: number, start: number): boolean {
  let found = tree.root;
  let offset = start;
  for (let level = tree.shift; level > shift; level -= BITS) {
    const slot = slotFor(found, level, offset);
    offset -= startOf(found, level, slot);
    found = childAt(found, slot);
  }
  return found === node && offset === 0;
}
