/*
 * A relaxed radix-balanced tree. A node's `shift` is BITS times its height. Nodes are arrays of exact size:
 *
 *     leaf      [ element, element, … ]
 *     branch    [ header, child, child, … ]
 *
 * If every child but the last is completely full, the branch can be dense: its header is just its element count, and
 * an index picks a child by its bits. Otherwise it is relaxed, and its header is a table [0, end, end, …] of where
 * each child ends. So a child's slot is the same in the branch and in the table.
 *
 * Balance, which every operation restores:
 * - All leaves are at one depth, and a node has 1 to WIDTH children or elements (an empty tree is an empty leaf).
 * - A node that is not on the tree's first or last edge is at least half full.
 * - The root's children do not fit into one node.
 * So the height is at most log(n) / log(WIDTH / 2) + 2 after any history, and an edit copies O(WIDTH × height) slots.
 */
import { allocate } from '../base/slots.js';

export type Node = unknown[];

/** Stands in the tree for the focus leaf. It counts as one element, so an index still leads to it. */
export const HOLE: Node = allocate(1);

/**
 * A root, and the leaf in which edits are clustering. That leaf, the focus, is held outside the tree, so that a
 * run of nearby edits copies only the leaf. A focus may be less than half full.
 */
export class Tree {
  constructor(
    readonly size: number,
    readonly root: Node,
    readonly shift: number,
    readonly focus: Node | undefined,
    /** Where the focus starts. With no focus: the index of the last insert or removal, or NOWHERE. */
    readonly at: number,
  ) {}
}

export const NOWHERE = -2 * WIDTH;

/** Bit flags for the edges of the tree that a node is on. */
export const FIRST = 1;
export const LAST = 2;

export function childAt(branch: Node, slot: number): Node {
  return branch[slot] as Node;
}

export function header(branch: Node): number | number[] {
  return branch[0] as number | number[];
}

/** How many children or elements a node has. */
export function widthOf(node: Node, shift: number): number {
  return shift ? node.length - 1 : node.length;
}

/** A node's children or elements. */
export function slotsOf(node: Node, shift: number): Node {
  return shift ? node.slice(1) : node;
}

/** How many elements are below a node. */
export function sizeOf(node: Node, shift: number): number {
  if (shift === 0) return node.length;
  const ends = header(node);
  return typeof ends === 'number' ? ends : ends[ends.length - 1];
}

/** The slot of the child that holds `index`. */
export function slotFor(branch: Node, shift: number, index: number): number {
  const ends = header(branch);
  if (typeof ends === 'number') return (index >>> shift) + 1;
  // Children are alike in size, so a proportional guess is close. A radix guess can be half a node short.
  const last = ends.length - 1;
  let slot = (((index * last) / ends[last]) | 0) + 1;
  while (ends[slot] <= index) slot++;
  while (ends[slot - 1] > index) slot--;
  return slot;
}

/** The index at which the child in `slot` starts. */
export function startOf(branch: Node, shift: number, slot: number): number {
  const ends = header(branch);
  return typeof ends === 'number' ? (slot - 1) << shift : ends[slot - 1];
}

/** A node at `shift` of `slots[from]` up to `slots[to]`. */
export function makeNode(slots: readonly unknown[], from: number, to: number, shift: number): Node {
  const offset = shift ? 1 : 0;
  const node = allocate(to - from + offset);
  for (let i = from; i < to; i++) node[i - from + offset] = slots[i];
  return shift ? measure(node, shift) : node;
}

/** Gives a new branch the header that its children call for. */
export function measure(branch: Node, shift: number): Node {
  const ends = allocate<number>(branch.length);
  let dense = shift <= 30;
  let size = (ends[0] = 0);
  for (let slot = 1; slot < branch.length; slot++) {
    dense &&= size === (slot - 1) << shift;
    ends[slot] = size += sizeOf(childAt(branch, slot), shift - BITS);
  }
  branch[0] = dense ? size : ends;
  return branch;
}
