import type { BalancedTree } from '../../base/balanced-tree.js';
import { type Rope, wholeTree } from './ends.js';
import { FIRST_CHILD, type Node, sizeOf } from './node.js';

/** A vector's tree, with its chains moved in, as the protocol compares it. */
export function balancedTreeOf(rope: Rope): BalancedTree {
  const { root, shift } = wholeTree(rope);
  return { root, height: shift / BITS, childrenOf, sizeOf: (node, height) => sizeOf(node, height * BITS) };
}

function childrenOf(branch: Node): Node[] {
  return branch.slice(FIRST_CHILD) as Node[];
}
