/*
 * The buffers at a vector's ends. Each is a linked chain that starts at the outermost element, so a push adds one
 * link and writes to nothing that another version can see. A chain has at most WIDTH links, so it fits into a leaf.
 */
import { blankLeaf } from './build.js';
import type { Node } from './node.js';

export class Link {
  constructor(
    readonly value: unknown,
    readonly next: Chain,
    /** The length of the chain from here on. */
    readonly count: number,
  ) {}
}

export type Chain = Link | undefined;

export function lengthOf(chain: Chain): number {
  return chain === undefined ? 0 : chain.count;
}

/** The element that is `steps` links in from the outermost. The chain is longer than that. */
export function elementInChain(chain: Chain, steps: number): unknown {
  return withoutOuter(chain, steps)!.value;
}

/** The chain without its outermost `count` links. */
export function withoutOuter(chain: Chain, count: number): Chain {
  let rest = chain;
  for (let i = 0; i < count; i++) rest = rest?.next;
  return rest;
}

/** The chain in which the last of `elements` is outermost. */
export function chainOf(elements: readonly unknown[]): Chain {
  let chain: Chain;
  for (const element of elements) chain = new Link(element, chain, lengthOf(chain) + 1);
  return chain;
}

/** The elements of a front chain in index order, which is outermost first. */
export function frontLeaf(front: Chain): Node {
  const leaf = blankLeaf(lengthOf(front));
  for (let link = front; link !== undefined; link = link.next) leaf[leaf.length - link.count] = link.value;
  return leaf;
}

/** The elements of a back chain in index order, which is outermost last. */
export function backLeaf(back: Chain): Node {
  const leaf = blankLeaf(lengthOf(back));
  for (let link = back; link !== undefined; link = link.next) leaf[link.count - 1] = link.value;
  return leaf;
}
