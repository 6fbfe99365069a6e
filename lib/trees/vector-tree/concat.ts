import { join, rooted } from './balance.js';
import { makeBranch } from './build.js';
import { flatConcat } from './flat.js';
import type { Node, Tree } from './node.js';

/** The elements of two trees with no focus, one after the other. */
export function concatTrees(left: Tree, right: Tree): Tree {
  if (right.size === 0) return left;
  if (left.size === 0) return right;
  if (left.shift === 0 && right.shift === 0 && left.size + right.size <= WIDTH)
    return flatConcat(left.root, right.root);
  const shift = Math.max(left.shift, right.shift);
  return rooted(join(raise(left, shift), raise(right, shift), shift), shift);
}

/** The root of `tree` under branches of one child each, up to `topShift`. `join` dissolves those branches. */
function raise(tree: Tree, topShift: number): Node {
  let top = tree.root;
  for (let shift = tree.shift + BITS; shift <= topShift; shift += BITS) top = makeBranch([top], shift);
  return top;
}
