import { join, rooted } from './balance.js';
import { makeNode, type Node, type Tree } from './node.js';

/** The elements of two trees with no focus, one after the other. */
export function concatTrees(a: Tree, b: Tree): Tree {
  if (a.size === 0 || b.size === 0) return b.size ? b : a;
  const shift = Math.max(a.shift, b.shift);
  const nodes = join(raise(a, shift), raise(b, shift), shift);
  return nodes.length > 1 ? rooted(makeNode(nodes, 0, 2, shift + BITS), shift + BITS) : rooted(nodes[0], shift);
}

/** The root under a chain of single-child branches, up to `height`. `join` dissolves the chain. */
function raise({ root, shift }: Tree, height: number): Node {
  while (shift < height) root = makeNode([root], 0, 1, (shift += BITS));
  return root;
}
