// Restores the rules of node.ts: splits nodes that are too wide, and joins those that are too narrow.
import { EMPTY, makeBranch } from './build.js';
import {
  childAt,
  type Edges,
  FIRST_CHILD,
  FIRST_EDGE,
  firstSlot,
  isNarrow,
  LAST_EDGE,
  measure,
  NO_EDGE,
  type Node,
  NOWHERE,
  sizeOf,
  Tree,
  widthOf,
} from './node.js';

/** Makes zero, one or two finished nodes of a new one, which may be empty or up to twice too wide. */
export function split(node: Node, shift: number, edges: Edges): Node[] {
  const width = widthOf(node, shift);
  if (width === 0) return [];
  if (width <= WIDTH) return [measure(node, shift)];
  const cut = widthBeforeCut(width, edges);
  const left = node.slice(0, firstSlot(shift) + cut);
  // In a branch, this keeps the slot before the cut, which becomes the header.
  const right = node.toSpliced(0, cut);
  return [measure(left, shift), measure(right, shift)];
}

/** On an edge the inner node is filled, so that a tree that grows at its end stays dense. Elsewhere each gets half. */
function widthBeforeCut(width: number, edges: Edges): number {
  if ((edges & LAST_EDGE) !== 0) return WIDTH;
  if ((edges & FIRST_EDGE) !== 0) return width - WIDTH;
  return width >> 1;
}

/**
 * Joins two neighbours of one height into one or two nodes, and rebalances all along the seam between them.
 * Only a single result can be too narrow; the caller mends that.
 */
export function join(left: Node, right: Node, shift: number): Node[] {
  if (shift === 0) {
    if (left.length > WIDTH / 2 && right.length > WIDTH / 2) return [left, right];
    return split(right.toSpliced(0, 0, ...left), shift, NO_EDGE);
  }
  // All of `left` takes the place of the header of `right`. The two children that meet are then joined in turn.
  const both = right.toSpliced(0, FIRST_CHILD, ...left);
  const seam = left.length - 1;
  return split(mend(joinWithNext(both, shift, seam), shift, seam), shift, NO_EDGE);
}

/** Joins the child in `slot` with its neighbours until it is not too narrow, or has none. The header is left stale. */
export function mend(branch: Node, shift: number, slot: number): Node {
  if (widthOf(branch, shift) === 1 || !isNarrow(childAt(branch, slot), shift - BITS)) return branch;
  const leftSlot = Math.max(slot - 1, FIRST_CHILD);
  return mend(joinWithNext(branch, shift, leftSlot), shift, leftSlot);
}

/** A copy of `branch` in which the child in `slot` is joined with the next one. The header is left stale. */
function joinWithNext(branch: Node, shift: number, slot: number): Node {
  return branch.toSpliced(slot, 2, ...join(childAt(branch, slot), childAt(branch, slot + 1), shift - BITS));
}

/** The tree of zero, one or two nodes at `shift`, no higher than it need be. `lastEdit` becomes its `at`. */
export function rooted(nodes: Node[], shift: number, lastEdit = NOWHERE): Tree {
  if (nodes.length === 0) return EMPTY;
  let rootShift = nodes.length === 1 ? shift : shift + BITS;
  let root = nodes.length === 1 ? nodes[0] : makeBranch(nodes, rootShift);
  while (rootShift > 0) {
    const lower = childrenAsOne(root, rootShift);
    if (lower === undefined) break;
    root = lower;
    rootShift -= BITS;
  }
  // A tree of one leaf remembers no edit, so that small vectors with equal contents have equal fields.
  return new Tree(sizeOf(root, rootShift), root, rootShift, undefined, rootShift === 0 ? NOWHERE : lastEdit);
}

/** The one node that can replace a root with one child, or with two that fit into one. */
function childrenAsOne(root: Node, shift: number): Node | undefined {
  const width = widthOf(root, shift);
  if (width > 2) return undefined;
  const left = childAt(root, FIRST_CHILD);
  if (width === 1) return left;
  const right = childAt(root, FIRST_CHILD + 1);
  const below = shift - BITS;
  return widthOf(left, below) + widthOf(right, below) <= WIDTH ? join(left, right, below)[0] : undefined;
}
