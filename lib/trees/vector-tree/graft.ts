// Replaces one leaf with zero, one or two others. The branches above it are copied, and balanced on the way up.
import { mend, rooted, split } from './balance.js';
import {
  BOTH_EDGES,
  childAt,
  type Edges,
  endsOf,
  FIRST_CHILD,
  FIRST_EDGE,
  header,
  HOLE,
  isDense,
  isNarrow,
  LAST_EDGE,
  NO_EDGE,
  type Node,
  setHeader,
  sizeOf,
  slotFor,
  startOf,
  type Tree,
} from './node.js';

/**
 * A tree with `leaves` in place of the leaf that starts at `start`, which must be the focus if there is one.
 * The result has no focus, and `lastEdit` becomes its `at`.
 */
export function replaceLeaf({ root, shift }: Tree, start: number, leaves: Node[], lastEdit?: number): Tree {
  return rooted(graft(root, shift, start, leaves, BOTH_EDGES), shift, lastEdit);
}

/** The root of a tree with no focus, with HOLE in place of the leaf that starts at `start`. */
export function rootWithHole({ root, shift }: Tree, start: number): Node {
  return graft(root, shift, start, [HOLE], BOTH_EDGES)[0];
}

/** The same elements, with the focus back among the nodes. */
export function unfocus(tree: Tree): Tree {
  return tree.focus === undefined ? tree : replaceLeaf(tree, tree.at, [tree.focus], tree.at);
}

/** Puts `leaves` in place of the leaf that holds `index`, and gives the zero, one or two nodes that replace `node`. */
function graft(node: Node, shift: number, index: number, leaves: Node[], edges: Edges): Node[] {
  if (shift === 0) return leaves;
  const below = shift - BITS;
  const slot = slotFor(node, shift, index);
  const childEdges = edgesOfChild(node, slot, edges);
  const children = graft(childAt(node, slot), below, index - startOf(node, shift, slot), leaves, childEdges);

  // The child vanished or split, so this branch may do the same.
  if (children.length !== 1) return split(node.toSpliced(slot, 1, ...children), shift, edges);

  const child = children[0];
  if (childEdges === NO_EDGE && child !== HOLE && isNarrow(child, below)) {
    return split(mend(node.toSpliced(slot, 1, child), shift, slot), shift, edges);
  }
  return [withChild(node, shift, slot, child)];
}

/** The edges that the child in `slot` is on, given those of its parent. */
function edgesOfChild(branch: Node, slot: number, edges: Edges): Edges {
  const first = slot === FIRST_CHILD ? FIRST_EDGE : NO_EDGE;
  const last = slot === branch.length - 1 ? LAST_EDGE : NO_EDGE;
  return edges & (first | last);
}

/** A copy of `branch` with `child` in `slot`. Its header follows from the old one, with no other child read. */
function withChild(branch: Node, shift: number, slot: number, child: Node): Node {
  const below = shift - BITS;
  const growth = sizeOf(child, below) - sizeOf(childAt(branch, slot), below);
  const copy = branch.slice();
  copy[slot] = child;

  const sizeOrEnds = header(branch);
  const last = branch.length - 1;
  if (typeof sizeOrEnds === 'number' && (slot === last || growth === 0) && isDense(child, below)) {
    setHeader(copy, sizeOrEnds + growth);
    return copy;
  }
  const ends = typeof sizeOrEnds === 'number' ? endsOf(branch, shift, FIRST_CHILD, last, 0) : sizeOrEnds.slice();
  for (let i = slot; i <= last; i++) ends[i] += growth;
  setHeader(copy, ends);
  return copy;
}
