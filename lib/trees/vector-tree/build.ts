import { FIRST_CHILD, measure, type Node, NOWHERE, sizeOf, Tree } from './node.js';

/**
 * The null marks this array as holding any kind of value, with no gaps. Nodes come from it and from one another by
 * methods that keep the mark, so code that reads them stays monomorphic. Those methods also allocate at exact size.
 */
const TEMPLATE: Node = [null];

/** The tree that is just this leaf. */
export function leafTree(leaf: Node): Tree {
  return new Tree(leaf.length, leaf, 0, undefined, NOWHERE);
}

export const EMPTY: Tree = leafTree(TEMPLATE.slice(1));

const BLANK_LEAVES = Array.from({ length: WIDTH + 1 }, (_, length) => TEMPLATE.toSpliced(0, 1, ...new Array(length)));

/** A leaf for the caller to fill. Cloning is the quickest way to an array with the template's mark. */
export function blankLeaf(length: number): Node {
  return BLANK_LEAVES[length].slice();
}

export function makeBranch(children: readonly Node[], shift: number): Node {
  // The template's one slot becomes the header.
  return measure(TEMPLATE.toSpliced(FIRST_CHILD, 0, ...children), shift);
}

/** A dense tree of a copy of `items`. */
export function buildTree(items: readonly unknown[]): Tree {
  const size = items.length;
  if (size <= WIDTH) return size === 0 ? EMPTY : leafTree(leafOf(items, 0, size));
  const leaves: Node[] = [];
  for (let from = 0; from < size; from += WIDTH) leaves.push(leafOf(items, from, Math.min(WIDTH, size - from)));
  return treeOfLeaves(leaves);
}

/** A leaf of `length` items, starting with that at `from`. */
export function leafOf(items: readonly unknown[], from: number, length: number): Node {
  const leaf = blankLeaf(length);
  for (let slot = 0; slot < length; slot++) leaf[slot] = items[from + slot];
  return leaf;
}

/** A dense tree of leaves, of which all but the last are full, and none is empty. */
export function treeOfLeaves(leaves: Node[]): Tree {
  if (leaves.length === 0) return EMPTY;
  let nodes = leaves;
  let shift = 0;
  while (nodes.length > 1) {
    shift += BITS;
    nodes = parentsOf(nodes, shift);
  }
  return new Tree(sizeOf(nodes[0], shift), nodes[0], shift, undefined, NOWHERE);
}

/** The branches at `shift` that hold `nodes`. All but the last are full. */
function parentsOf(nodes: readonly Node[], shift: number): Node[] {
  const parents: Node[] = [];
  for (let i = 0; i < nodes.length; i += WIDTH) parents.push(makeBranch(nodes.slice(i, i + WIDTH), shift));
  return parents;
}
