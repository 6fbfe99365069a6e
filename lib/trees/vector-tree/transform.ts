import { childAt, elementIn, firstSlot, type Node } from './node.js';

/** Replaces each element, in order, and keeps each node in which nothing changes. */
export function mapNode<T>(node: Node, shift: number, change: (element: T) => unknown): Node {
  let result = node;
  for (let slot = firstSlot(shift); slot < node.length; slot++) {
    const content = shift === 0 ? change(elementIn(node, slot)) : mapNode(childAt(node, slot), shift - BITS, change);
    if (Object.is(content, node[slot])) continue;
    if (result === node) result = node.slice();
    result[slot] = content;
  }
  return result;
}
