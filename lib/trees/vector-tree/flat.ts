// Edits to a tree that is one leaf. They skip all that a larger tree needs, which would cost more than the copy.
import { blankLeaf, leafTree } from './build.js';
import type { Node, Tree } from './node.js';

/** In a loop, since `toSpliced` has a fixed cost of twice that for a short leaf. */
export function flatInsert(leaf: Node, index: number, element: unknown): Tree {
  const copy = blankLeaf(leaf.length + 1);
  for (let i = 0; i < index; i++) copy[i] = leaf[i];
  copy[index] = element;
  for (let i = index; i < leaf.length; i++) copy[i + 1] = leaf[i];
  return leafTree(copy);
}

export function flatConcat(left: Node, right: Node): Tree {
  const copy = blankLeaf(left.length + right.length);
  for (let i = 0; i < left.length; i++) copy[i] = left[i];
  for (let i = 0; i < right.length; i++) copy[left.length + i] = right[i];
  return leafTree(copy);
}
