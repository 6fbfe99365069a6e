/*
 * A relaxed radix-balanced tree. A node's `shift` is BITS times its height, so a leaf's is 0. A *slot* is a position
 * in a node, and an *index* is the position of an element. Nodes are arrays of exact size:
 *
 *     leaf      [ element, element, … ]
 *     branch    [ header, child, child, … ]
 *
 * If all the nodes below it are full, but for those on its last edge, a branch can be *dense*: its header is just its
 * element count, and the bits of an index lead to the element. Otherwise it is *relaxed*, and its header is a table
 * [0, end, end, …] of where each child ends. So a child's slot is the same in the branch and in the table.
 *
 * Balance, which every operation restores:
 * - All leaves are at one depth, and a node has 1 to WIDTH children or elements (an empty tree is an empty leaf).
 * - A node that is not on the tree's first or last edge is at least half full.
 * - The root has three children or more, or two that do not fit into one node.
 * So the height is at most log(n) / log(WIDTH / 2) + 2 after any history, and an edit copies O(WIDTH × height) slots.
 *
 * To follow an insert, read `Vector.edit`, which moves the end chains (ends.ts) into the tree if the edit reaches them;
 * splice.ts, which edits the leaf; graft.ts, which copies the path above it; and
 * balance.ts, which splits and joins nodes on the way up.
 */

export type Node = unknown[];

/** The slot of a branch's first child, which follows the header. */
export const FIRST_CHILD = 1;

/** The leaf that stands in the tree for the focus. It counts as one element, so an index still leads to it. */
export const HOLE: Node = [null];

/** A `Tree.at` that is near no index. */
export const NOWHERE = -2 * WIDTH;

/**
 * A root, and the leaf in which edits are clustering. That leaf, the *focus*, is held outside the nodes, with HOLE in
 * its place, so that a run of nearby edits copies only the leaf. A focus may be less than half full.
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

/** Bit flags for the edges of the tree that a node is on. The root is on both. */
export type Edges = number;
export const NO_EDGE = 0;
export const FIRST_EDGE = 1;
export const LAST_EDGE = 2;
export const BOTH_EDGES = 3;

// The functions that run at every level of a path give the diagram's numbers directly: the header is in slot 0, and
// the first child in slot 1. The engine loads a module's constant at each use, which slowed reads by 5 to 10%.

export function elementIn<T>(leaf: Node, slot: number): T {
  return leaf[slot] as T;
}

export function childAt(branch: Node, slot: number): Node {
  return branch[slot] as Node;
}

export function header(branch: Node): number | number[] {
  return branch[0] as number | number[];
}

export function setHeader(branch: Node, sizeOrEnds: number | number[]): void {
  branch[0] = sizeOrEnds;
}

/** The slot of a node's first child or element. */
export function firstSlot(shift: number): number {
  return shift === 0 ? 0 : FIRST_CHILD;
}

/** How many children or elements a node has. */
export function widthOf(node: Node, shift: number): number {
  return shift === 0 ? node.length : node.length - 1;
}

/** Whether a node is less than half full, which it may be only on an edge. */
export function isNarrow(node: Node, shift: number): boolean {
  return widthOf(node, shift) < WIDTH / 2;
}

/** How many elements are below a node. */
export function sizeOf(node: Node, shift: number): number {
  if (shift === 0) return node.length;
  const ends = header(node);
  return typeof ends === 'number' ? ends : ends[ends.length - 1];
}

/** In a dense tree, the child that the bits of `index` lead to. It may be an index in the whole tree. */
export function denseChild(branch: Node, shift: number, index: number): Node {
  return branch[1 + ((index >>> shift) & MASK)] as Node;
}

/** The slot of the child that holds `index`. */
export function slotFor(branch: Node, shift: number, index: number): number {
  const ends = header(branch);
  if (typeof ends === 'number') return 1 + (index >>> shift);
  // Children are alike in size, so a proportional guess is close. A radix guess can be half a node short.
  const last = ends.length - 1;
  let slot = 1 + (((index * last) / ends[last]) | 0);
  while (ends[slot] <= index) slot++;
  while (ends[slot - 1] > index) slot--;
  return slot;
}

/** The index at which the child in `slot` starts. */
export function startOf(branch: Node, shift: number, slot: number): number {
  const ends = header(branch);
  return typeof ends === 'number' ? (slot - 1) << shift : ends[slot - 1];
}

/**
 * A new table for the children of `branch` from `first` to `last`, once `dropped` elements before them are gone. No child
 * is read. It subtracts, because negating 0 gives -0, which would make the engine box every size from then on.
 */
export function endsOf(branch: Node, shift: number, first: number, last: number, dropped: number): number[] {
  const old = header(branch);
  const ends = new Array<number>(last - first + 2);
  ends[0] = 0;
  if (typeof old === 'number') {
    for (let slot = first; slot < last; slot++) ends[slot - first + 1] = (slot << shift) - dropped;
    ends[last - first + 1] = Math.min(last * (1 << shift), old) - dropped;
  } else {
    for (let slot = first; slot <= last; slot++) ends[slot - first + 1] = old[slot] - dropped;
  }
  return ends;
}

/** Whether the bits of an index lead to each element of a node. */
export function isDense(node: Node, shift: number): boolean {
  return shift === 0 || typeof node[0] === 'number';
}

/** Above this shift, `1 << shift` overflows, so no branch is dense. */
const MAX_DENSE_SHIFT = 30;

/** Gives a new node, if it is a branch, the header that its children call for. It writes to the node. */
export function measure(node: Node, shift: number): Node {
  if (shift === 0) return node;
  const below = shift - BITS;
  const last = node.length - 1;
  const ends = new Array<number>(node.length);
  ends[0] = 0;
  let size = 0;
  for (let slot = FIRST_CHILD; slot <= last; slot++) {
    size += sizeOf(childAt(node, slot), below);
    ends[slot] = size;
  }
  const fullBeforeLast = shift <= MAX_DENSE_SHIFT && ends[last - 1] === (last - FIRST_CHILD) * (1 << shift);
  setHeader(node, fullBeforeLast && isDense(childAt(node, last), below) ? size : ends);
  return node;
}
