// Restores the rules of node.ts: splits nodes that are too wide, and joins those that are too narrow.
import { allocate, replaced } from '../base/slots.js';
import { childAt, FIRST, LAST, makeNode, measure, type Node, NOWHERE, sizeOf, slotsOf, Tree, widthOf } from './node.js';

/** Zero, one or two nodes of up to 2 × WIDTH slots. On an edge the inner one is filled, so pushes keep it dense. */
export function split(slots: Node, shift: number, edges: number): Node[] {
  const { length } = slots;
  if (length <= WIDTH) return length ? [makeNode(slots, 0, length, shift)] : [];
  const cut = edges & LAST ? WIDTH : edges & FIRST ? length - WIDTH : length >> 1;
  return [makeNode(slots, 0, cut, shift), makeNode(slots, cut, length, shift)];
}

/**
 * Joins two neighbours of one height into one or two nodes, and rebalances all along the seam between them.
 * Only a single result can be too narrow; the caller mends that.
 */
export function join(a: Node, b: Node, shift: number): Node[] {
  if (shift === 0 && a.length >= WIDTH / 2 && b.length >= WIDTH / 2) return [a, b];
  const seam = widthOf(a, shift);
  const slots = replaced(slotsOf(b, shift), 0, 0, slotsOf(a, shift));
  return split(shift ? mend(slots, seam - 1, shift - BITS, true) : slots, shift, 0);
}

/** Joins `nodes[index]` with the next one if `force`, and then with its neighbours while it is too narrow. */
export function mend(nodes: Node, index: number, shift: number, force: boolean): Node {
  while (force || (nodes.length > 1 && widthOf(childAt(nodes, index), shift) < WIDTH / 2)) {
    if (!force && index > 0) index--;
    nodes = replaced(nodes, index, 2, join(childAt(nodes, index), childAt(nodes, index + 1), shift));
    force = false;
  }
  return nodes;
}

/** A tree with `root`, which may be too wide, empty, or higher than its contents need. */
export function rooted(root: Node, shift: number, at = NOWHERE): Tree {
  if (widthOf(root, shift) > WIDTH) {
    root = makeNode(split(slotsOf(root, shift), shift, LAST), 0, 2, (shift += BITS));
  }
  // With four children, the two half-full inner ones and the edges are already too much for one node.
  while (shift && root.length < 5) {
    let width = 0;
    for (let slot = 1; slot < root.length; slot++) width += widthOf(childAt(root, slot), shift - BITS);
    if (width > WIDTH) break;
    shift -= BITS;
    root = root.length === 2 ? childAt(root, 1) : flatten(root, shift);
  }
  return new Tree(sizeOf(root, shift), root, shift, undefined, shift ? at : NOWHERE);
}

/** One node at `shift` with all that the children of `branch` hold. */
function flatten(branch: Node, shift: number): Node {
  let node = allocate(shift ? 1 : 0);
  for (let slot = 1; slot < branch.length; slot++) {
    node = replaced(node, node.length, 0, slotsOf(childAt(branch, slot), shift));
  }
  return shift ? measure(node, shift) : node;
}
