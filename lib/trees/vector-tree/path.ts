// Reads and replaces one element. No node changes its size, so nothing needs balancing.
import { childAt, denseChild, isDense, type Node, slotFor, startOf, Tree } from './node.js';

/** A run of elements, and the index of its first. */
export interface Chunk {
  readonly leaf: Node;
  readonly start: number;
}

/** Whether the element at `index` is in the tree's focus. */
export function isInFocus({ focus, at }: Tree, index: number): boolean {
  return focus !== undefined && index >= at && index < at + focus.length;
}

/** Where an element outside the focus is below the root, in which the whole focus counts as one element. */
export function indexInRoot({ focus, at }: Tree, index: number): number {
  return focus !== undefined && index > at ? index - focus.length + 1 : index;
}

/** The leaf that holds `index`, which may be the focus. An empty tree gives its empty leaf for any index. */
export function leafAt(tree: Tree, index: number): Chunk {
  if (tree.focus !== undefined && isInFocus(tree, index)) return { leaf: tree.focus, start: tree.at };
  let node = tree.root;
  let offset = indexInRoot(tree, index);
  for (let shift = tree.shift; shift > 0; shift -= BITS) {
    const slot = slotFor(node, shift, offset);
    offset -= startOf(node, shift, slot);
    node = childAt(node, slot);
  }
  return { leaf: node, start: index - offset };
}

export function elementAt(tree: Tree, index: number): unknown {
  if (tree.focus !== undefined && isInFocus(tree, index)) return tree.focus[index - tree.at];
  let node = tree.root;
  let shift = tree.shift;
  let offset = indexInRoot(tree, index);
  for (; !isDense(node, shift); shift -= BITS) {
    const slot = slotFor(node, shift, offset);
    offset -= startOf(node, shift, slot);
    node = childAt(node, slot);
  }
  // Below a dense branch, each level takes its bits of the index, and no header need be read.
  for (; shift > 0; shift -= BITS) node = denseChild(node, shift, offset);
  return node[offset & MASK];
}

/** A tree with `value` at `index`, or this tree if it is there already. */
export function assign(tree: Tree, index: number, value: unknown): Tree {
  const { size, root, shift, focus, at } = tree;
  if (focus !== undefined && isInFocus(tree, index)) {
    const newFocus = withSlot(focus, index - at, value);
    return newFocus === focus ? tree : new Tree(size, root, shift, newFocus, at);
  }
  const newRoot = assignBelow(root, shift, indexInRoot(tree, index), value);
  return newRoot === root ? tree : new Tree(size, newRoot, shift, focus, at);
}

/**
 * Writes to a `tree` that `assign` made of `sealed`, and that nobody else has. The two have one shape, and a node that
 * is not the sealed tree's is the tree's own. A sealed node on the way is copied first. Neither has a focus.
 */
export function assignInPlace(tree: Tree, sealed: Tree, index: number, value: unknown): void {
  let node = tree.root;
  let sealedNode = sealed.root;
  let offset = index;
  for (let shift = tree.shift; shift > 0; shift -= BITS) {
    const slot = slotFor(node, shift, offset);
    offset -= startOf(node, shift, slot);
    sealedNode = childAt(sealedNode, slot);
    if (node[slot] === sealedNode) node[slot] = sealedNode.slice();
    node = childAt(node, slot);
  }
  node[offset] = value;
}

function assignBelow(node: Node, shift: number, index: number, value: unknown): Node {
  if (shift === 0) return withSlot(node, index, value);
  const slot = slotFor(node, shift, index);
  const child = assignBelow(childAt(node, slot), shift - BITS, index - startOf(node, shift, slot), value);
  return withSlot(node, slot, child);
}

/** A copy of `node` with `content` in one slot, or `node` if the content is there already. */
function withSlot(node: Node, slot: number, content: unknown): Node {
  if (Object.is(node[slot], content)) return node;
  const copy = node.slice();
  copy[slot] = content;
  return copy;
}
