import { rooted } from './balance.js';
import { EMPTY } from './build.js';
import {
  childAt,
  endsOf,
  FIRST_CHILD,
  isDense,
  type Node,
  setHeader,
  sizeOf,
  slotFor,
  startOf,
  type Tree,
} from './node.js';

/** The elements from `from` up to `to` of a tree with no focus. The cuts become edges, so they need no mending. */
export function sliceTree(tree: Tree, from: number, to: number): Tree {
  if (from === 0 && to === tree.size) return tree;
  return from < to ? rooted([sliceNode(tree.root, tree.shift, from, to)], tree.shift) : EMPTY;
}

/** The part of `node` from `from` up to `to`, which is not empty. */
function sliceNode(node: Node, shift: number, from: number, to: number): Node {
  if (from === 0 && to === sizeOf(node, shift)) return node;
  if (shift === 0) return node.slice(from, to);
  const first = slotFor(node, shift, from);
  const last = slotFor(node, shift, to - 1);
  // The slot before the first child becomes the header. Only the two outer children can be cut.
  const branch = node.slice(first - 1, last + 1);
  branch[FIRST_CHILD] = sliceChild(node, shift, first, from, to);
  if (last > first) branch[branch.length - 1] = sliceChild(node, shift, last, from, to);
  // A full child may have a table, and a dense branch must not end in one that has.
  if (
    from === startOf(node, shift, first) &&
    isDense(node, shift) &&
    isDense(childAt(branch, branch.length - 1), shift - BITS)
  ) {
    setHeader(branch, to - from);
  } else {
    const ends = endsOf(node, shift, first, last, from);
    ends[ends.length - 1] = to - from;
    setHeader(branch, ends);
  }
  return branch;
}

/** The part of the child in `slot` that lies from `from` up to `to` in its parent. */
function sliceChild(branch: Node, shift: number, slot: number, from: number, to: number): Node {
  const child = childAt(branch, slot);
  const below = shift - BITS;
  const start = startOf(branch, shift, slot);
  return sliceNode(child, below, Math.max(from - start, 0), Math.min(to - start, sizeOf(child, below)));
}
