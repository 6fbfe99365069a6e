import type { NodeWalker } from '../../base/node-walker.js';
import type { Chain } from './chain.js';
import type { Rope } from './ends.js';
import { childAt, FIRST_CHILD, HOLE, type Node } from './node.js';

/** The focus and the chains are short-lived, so they do not count as nodes. */
export function walkRope({ tree, front, back }: Rope, walker: NodeWalker): void {
  walkNode(tree.root, tree.shift, walker);
  if (tree.focus !== undefined) visitLeaf(tree.focus, walker);
  visitChain(front, walker);
  visitChain(back, walker);
}

function walkNode(node: Node, shift: number, walker: NodeWalker): void {
  if (walker.postponed) return void walker.postponed.push(walkNode.bind(undefined, node, shift, walker));
  if (node === HOLE || !walker.enter(node)) return;
  if (shift === 0) {
    visitLeaf(node, walker);
  } else {
    for (let slot = FIRST_CHILD; slot < node.length; slot++) walkNode(childAt(node, slot), shift - BITS, walker);
  }
}

function visitLeaf(leaf: Node, walker: NodeWalker): void {
  if (walker.visit === undefined) return;
  for (const element of leaf) walker.visit(element);
}

function visitChain(chain: Chain, walker: NodeWalker): void {
  if (walker.visit === undefined) return;
  for (let link = chain; link !== undefined; link = link.next) walker.visit(link.value);
}
