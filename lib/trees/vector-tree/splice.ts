/*
 * Inserts and removes elements. An edit within one leaf makes a new leaf, as in a B-tree, and then one of two things
 * happens to it:
 *
 * - It is grafted into a copy of its path, after a split if it is too wide.
 * - If the edit before was near this one, it becomes the focus, and further edits within it copy no path. Waiting for
 *   a second edit spares scattered edits the cost of putting a focus back.
 *
 * A larger edit slices the tree and concatenates the pieces.
 */
import { split } from './balance.js';
import { buildTree, leafTree } from './build.js';
import { concatTrees } from './concat.js';
import { replaceLeaf, rootWithHole, unfocus } from './graft.js';
import { LAST_EDGE, NO_EDGE, type Node, Tree } from './node.js';
import { leafAt } from './path.js';
import { sliceTree } from './slice.js';

/** Puts `items` in place of `removed` elements at `index`. */
export function spliceTree(tree: Tree, index: number, removed: number, items: readonly unknown[]): Tree {
  if (tree.shift === 0 && fitsLeaf(tree.size - removed + items.length)) {
    return leafTree(splicedLeaf(tree.root, index, removed, items));
  }
  if (items.length > WIDTH) return spliceByCutting(unfocus(tree), index, removed, items);
  const { focus, at } = tree;
  if (focus !== undefined && index >= at && index + removed <= at + focus.length) {
    return spliceFocus(tree, focus, index, removed, items);
  }
  return spliceNodes(unfocus(tree), index, removed, items);
}

/** Most edits put in one element or none, and spreading those would cost as much as the copy. */
function splicedLeaf(leaf: Node, slot: number, removed: number, items: readonly unknown[]): Node {
  if (items.length === 0) return leaf.toSpliced(slot, removed);
  return items.length === 1 ? leaf.toSpliced(slot, removed, items[0]) : leaf.toSpliced(slot, removed, ...items);
}

function fitsLeaf(length: number): boolean {
  return length > 0 && length <= WIDTH;
}

/** An edit within the focus. While the result fits a leaf, it is the new focus, and no other node is copied. */
function spliceFocus(tree: Tree, focus: Node, index: number, removed: number, items: readonly unknown[]): Tree {
  const edited = splicedLeaf(focus, index - tree.at, removed, items);
  if (!fitsLeaf(edited.length)) return graftEdited(tree, tree.at, edited, index, removed);
  return new Tree(tree.size - removed + items.length, tree.root, tree.shift, edited, tree.at);
}

/** An edit in a tree with no focus. */
function spliceNodes(tree: Tree, index: number, removed: number, items: readonly unknown[]): Tree {
  // An insert at the very end goes into the last leaf.
  const { leaf, start } = leafAt(tree, Math.min(index, tree.size - 1));
  if (index + removed > start + leaf.length) return spliceByCutting(tree, index, removed, items);

  const edited = splicedLeaf(leaf, index - start, removed, items);
  const nearLastEdit = Math.abs(index - tree.at) < WIDTH;
  if (!nearLastEdit || !fitsLeaf(edited.length)) return graftEdited(tree, start, edited, index, removed);
  return new Tree(tree.size - removed + items.length, rootWithHole(tree, start), tree.shift, edited, start);
}

/** Puts an `edited` leaf, which may be empty or too wide, in place of the one that starts at `start`. */
function graftEdited(tree: Tree, start: number, edited: Node, index: number, removed: number): Tree {
  const atTheEnd = index + removed === tree.size;
  return replaceLeaf(tree, start, split(edited, 0, atTheEnd ? LAST_EDGE : NO_EDGE), index);
}

/** An edit of any extent, in a tree with no focus. */
function spliceByCutting(tree: Tree, index: number, removed: number, items: readonly unknown[]): Tree {
  const before = sliceTree(tree, 0, index);
  const after = sliceTree(tree, index + removed, tree.size);
  return concatTrees(concatTrees(before, buildTree(items)), after);
}
