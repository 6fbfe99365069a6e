import { allocate } from '../base/slots.js';
import { childAt, makeNode, type Node, NOWHERE, Tree } from './node.js';

export const EMPTY: Tree = new Tree(0, allocate(1).slice(1), 0, undefined, NOWHERE);

/** A dense tree of a copy of `items`. */
export function buildTree(items: readonly unknown[]): Tree {
  if (items.length === 0) return EMPTY;
  let slots = items;
  let shift = 0;
  for (; slots.length > WIDTH; shift += BITS) {
    const level: Node[] = [];
    for (let i = 0; i < slots.length; i += WIDTH) {
      level.push(makeNode(slots, i, Math.min(i + WIDTH, slots.length), shift));
    }
    slots = level;
  }
  return new Tree(items.length, makeNode(slots, 0, slots.length, shift), shift, undefined, NOWHERE);
}

/** Replaces each element, in order, and keeps each node in which nothing changes. */
export function mapNode(node: Node, shift: number, change: (element: never) => unknown): Node {
  let next = node;
  for (let i = shift ? 1 : 0; i < node.length; i++) {
    const slot = shift ? mapNode(childAt(node, i), shift - BITS, change) : change(node[i] as never);
    if (Object.is(slot, node[i])) continue;
    if (next === node) next = node.slice();
    next[i] = slot;
  }
  return next;
}
