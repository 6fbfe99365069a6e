// Makes a tree from all the elements of another, a leaf at a time.
import { identical } from '../../base/objects.js';
import { blankLeaf, leafOf, treeOfLeaves } from './build.js';
import { chunkAt, type Rope } from './ends.js';
import type { Visit } from './iterate.js';
import { childAt, FIRST_CHILD, type Node, NOWHERE, startOf, Tree } from './node.js';

/** What takes the place of a leaf whose first element is at `start`. It may be that leaf. */
type Replace = (leaf: Node, start: number) => Node;

/** The tree, which has no focus, with each element replaced in order. Nodes in which nothing changes are kept. */
export function mapTree<T>(tree: Tree, change: Visit<T>, owner: Rope): Tree {
  return withLeaves(tree, (leaf, start) => mapLeaf(leaf, start, change, owner));
}

/** The same, with the new elements in an array of the tree's size. */
export function refillTree(tree: Tree, items: readonly unknown[]): Tree {
  return withLeaves(tree, (leaf, start) => {
    let slot = 0;
    while (slot < leaf.length && identical(leaf[slot], items[start + slot])) slot++;
    return slot === leaf.length ? leaf : leafOf(items, start, leaf.length);
  });
}

function withLeaves(tree: Tree, replace: Replace): Tree {
  const root = replaceBelow(tree.root, tree.shift, 0, replace);
  return root === tree.root ? tree : new Tree(tree.size, root, tree.shift, undefined, NOWHERE);
}

function replaceBelow(node: Node, shift: number, start: number, replace: Replace): Node {
  if (shift === 0) return replace(node, start);
  let result = node;
  for (let slot = FIRST_CHILD; slot < node.length; slot++) {
    const child = replaceBelow(childAt(node, slot), shift - BITS, start + startOf(node, shift, slot), replace);
    if (child === childAt(node, slot)) continue;
    if (result === node) result = node.slice();
    result[slot] = child;
  }
  return result;
}

function mapLeaf<T>(leaf: Node, start: number, change: Visit<T>, owner: Rope): Node {
  for (let slot = 0; slot < leaf.length; slot++) {
    const element = change(leaf[slot] as T, start + slot, owner as never);
    if (identical(element, leaf[slot])) continue;
    // The leaf is new from here on, so the rest need no comparing.
    const copy = leaf.slice();
    copy[slot] = element;
    for (let rest = slot + 1; rest < leaf.length; rest++)
      copy[rest] = change(leaf[rest] as T, start + rest, owner as never);
    return copy;
  }
  return leaf;
}

/** A dense tree of the elements that pass `test`. */
export function filterRope<T>(rope: Rope, test: Visit<T>): Tree {
  const leaves: Node[] = [];
  let kept = blankLeaf(WIDTH);
  let count = 0;
  for (let start = 0; start < rope.size;) {
    const { leaf } = chunkAt(rope, start);
    for (let slot = 0; slot < leaf.length; slot++) {
      const element = leaf[slot] as T;
      if (!test(element, start + slot, rope as never)) continue;
      kept[count++] = element;
      if (count < WIDTH) continue;
      leaves.push(kept);
      kept = blankLeaf(WIDTH);
      count = 0;
    }
    start += leaf.length;
  }
  if (count > 0) leaves.push(kept.slice(0, count));
  return treeOfLeaves(leaves);
}
