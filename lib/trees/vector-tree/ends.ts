// A tree with a chain at each end: how the three are read as one sequence, and how elements move between them.
import { split } from './balance.js';
import { backLeaf, type Chain, chainOf, elementInChain, frontLeaf, lengthOf } from './chain.js';
import { replaceLeaf, unfocus } from './graft.js';
import { FIRST_EDGE, LAST_EDGE, Tree } from './node.js';
import { type Chunk, elementAt, leafAt } from './path.js';

/** A vector's elements: the front chain, the tree, then the back chain in reverse. */
export interface Rope {
  readonly size: number;
  readonly tree: Tree;
  readonly front: Chain;
  readonly back: Chain;
}

/** The element at an index that is in range. */
export function read<T>({ size, tree, front, back }: Rope, index: number): T {
  const indexInTree = index - lengthOf(front);
  if (indexInTree >= 0 && indexInTree < tree.size) return elementAt(tree, indexInTree) as T;
  return (indexInTree < 0 ? elementInChain(front, index) : elementInChain(back, size - 1 - index)) as T;
}

/** The run of elements around an index that is in range. */
export function chunkAt({ tree, front, back }: Rope, index: number): Chunk {
  const treeStart = lengthOf(front);
  const treeEnd = treeStart + tree.size;
  if (index < treeStart) return { leaf: frontLeaf(front), start: 0 };
  if (index >= treeEnd) return { leaf: backLeaf(back), start: treeEnd };
  const { leaf, start } = leafAt(tree, index - treeStart);
  return { leaf, start: treeStart + start };
}

/** All the elements in one tree with no focus. */
export function wholeTree({ tree, front, back }: Rope): Tree {
  return unfocus(absorbBack(absorbFront(tree, front), back));
}

/** The tree with the elements of a front chain before its own. They fill its first leaf before they start another. */
export function absorbFront(tree: Tree, front: Chain): Tree {
  if (front === undefined) return tree;
  const unfocused = unfocus(tree);
  const { leaf } = leafAt(unfocused, 0);
  const added = frontLeaf(front);
  return replaceLeaf(unfocused, 0, leaf.length === WIDTH ? [added, leaf] : split(added.concat(leaf), 0, FIRST_EDGE));
}

/** The tree with the elements of a back chain after its own. They fill its last leaf before they start another. */
export function absorbBack(tree: Tree, back: Chain): Tree {
  if (back === undefined) return tree;
  const unfocused = unfocus(tree);
  const { leaf, start } = leafAt(unfocused, unfocused.size - 1);
  const added = backLeaf(back);
  return replaceLeaf(unfocused, start, leaf.length === WIDTH ? [leaf, added] : split(leaf.concat(added), 0, LAST_EDGE));
}

/** What is left of a tree without the leaf at one end, and that leaf's elements as a chain. */
interface Detached {
  readonly rest: Tree;
  readonly chain: Chain;
}

export function detachFront(tree: Tree): Detached {
  const unfocused = unfocus(tree);
  const { leaf } = leafAt(unfocused, 0);
  return { rest: replaceLeaf(unfocused, 0, []), chain: chainOf(leaf.toReversed()) };
}

export function detachBack(tree: Tree): Detached {
  const unfocused = unfocus(tree);
  const { leaf, start } = leafAt(unfocused, unfocused.size - 1);
  return { rest: replaceLeaf(unfocused, start, []), chain: chainOf(leaf) };
}
