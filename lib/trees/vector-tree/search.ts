// Binary search in a vector whose elements are in order. It descends the tree once, where `get` would for each probe.
import type { Chain } from './chain.js';
import { type Rope, wholeTree } from './ends.js';
import { childAt, elementIn, HOLE, type Node, startOf } from './node.js';

/** Negative for an element before `target`, positive for one after it, and 0 for a match. */
export type Probe<E, T> = (element: E, target: T) => number;

/** The last element that is not after the target, and its index: -1 if there is none. */
export interface Found<E> {
  readonly index: number;
  readonly element: E | undefined;
}

/** Finds the floor of `target`: the last element that is not after it. */
export function floorOf<E, T>(rope: Rope, target: T, probe: Probe<E, T>): Found<E> {
  // A front chain is rare in a vector that is searched, so it is moved into the tree rather than searched itself.
  const { size, root, shift, focus, at } = rope.front === undefined ? rope.tree : wholeTree(rope);

  let node = root;
  let start = 0;
  for (let level = shift; level > 0; level -= BITS) {
    const slot = slotOfFloor(node, level, focus, target, probe);
    start += startOf(node, level, slot);
    node = childAt(node, slot);
  }
  // The headers count the focus as one element.
  if (focus !== undefined && start > at) start += focus.length - 1;

  const leaf = focus !== undefined && node === HOLE ? focus : node;
  const count = countNotAfter(leaf, target, probe);
  if (start + count === size && size < rope.size) {
    const link = floorInBack(rope.back, target, probe);
    if (link !== undefined) return { index: size + link.count - 1, element: link.value as E };
  }
  return { index: start + count - 1, element: count === 0 ? undefined : elementIn<E>(leaf, count - 1) };
}

function isAfter<E, T>(element: E, target: T, probe: Probe<E, T>): boolean {
  return probe(element, target) > 0;
}

/** The slot of the last child that does not start after `target`, or else of the first child. */
function slotOfFloor<E, T>(
  branch: Node,
  shift: number,
  focus: Node | undefined,
  target: T,
  probe: Probe<E, T>,
): number {
  // A branch's first child is in slot 1. With node.ts's name and accessors for it, a search took a quarter longer.
  let low = 1;
  let high = branch.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    let leaf = branch[middle] as Node;
    for (let level = shift - BITS; level > 0; level -= BITS) leaf = leaf[1] as Node;
    if (focus !== undefined && leaf === HOLE) leaf = focus;
    if (isAfter(leaf[0] as E, target, probe)) high = middle - 1;
    else low = middle;
  }
  return low;
}

/** How many of a leaf's elements are not after `target`. */
function countNotAfter<E, T>(leaf: Node, target: T, probe: Probe<E, T>): number {
  let low = 0;
  let high = leaf.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isAfter(leaf[middle] as E, target, probe)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The link of a back chain that holds the floor, if one does. */
function floorInBack<E, T>(back: Chain, target: T, probe: Probe<E, T>): Chain {
  let link = back;
  while (link !== undefined && isAfter(link.value as E, target, probe)) link = link.next;
  return link;
}
