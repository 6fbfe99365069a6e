/*
 * A B+tree. A node is one array of exact size, made of pairs of slots. A leaf has height 0.
 *
 *     leaf      [ key,  value, key, value, … ]
 *     branch    [ size, child, key, child, … ]
 *
 * In a branch, the key before a child is the first key below that child. It is never one that has been deleted, so a
 * comparator sees only keys of the map. The first child needs none, and its slot counts the entries below the branch.
 *
 * Balance, which every operation restores:
 * - All leaves are at one depth, and a node has from one pair to MOST_SLOTS slots (an empty tree is an empty leaf).
 * - A node that is not on the tree's first or last edge is at least half full.
 * - The root has at least two children.
 *
 * Nodes have half as many pairs as the vector's have elements, so that a copy of one takes as many slots: WIDTH.
 */
import type { Comparator } from '../../equality/compare.js';

export type Node = unknown[];

/** The most slots in a node. The narrow build needs four pairs, or else half full would be one. */
export const MOST_SLOTS = Math.max(WIDTH, 8);

export interface SortedTree {
  readonly root: Node;
  readonly height: number;
}

/** How to compare a key with the tree's. Undefined means by `<`, when all are numbers or all are strings. */
export type Order = Comparator<unknown> | undefined;

/** The null marks the array as holding any kind of value. Nodes made from it keep that mark, so their readers stay quick. */
export const EMPTY_LEAF: Node = [null].slice(1);

export function childAt(branch: Node, slot: number): Node {
  return branch[slot + 1] as Node;
}

/** How many entries are below a node. */
export function sizeOf(node: Node, height: number): number {
  return height === 0 ? node.length >> 1 : (node[0] as number);
}

export function firstKeyOf(node: Node, height: number): unknown {
  let first = node;
  for (let level = height; level > 0; level--) first = childAt(first, 0);
  return first[0];
}

/** Writes the size into a new node, if it is a branch. */
export function counted(node: Node, height: number): Node {
  if (height === 0) return node;
  let size = 0;
  for (let slot = 0; slot < node.length; slot += 2) size += sizeOf(childAt(node, slot), height - 1);
  node[0] = size;
  return node;
}

export function childrenOf(branch: Node): Node[] {
  const children: Node[] = [];
  for (let slot = 0; slot < branch.length; slot += 2) children.push(childAt(branch, slot));
  return children;
}
