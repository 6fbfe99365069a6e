/*
 * Sets many keys in one pass. The new pairs are in order, so each child of a branch takes the next run of them. A child
 * that gets none is kept as it is. One that does gives its parent as many nodes as it then needs.
 */
import { identical } from '../../base/objects.js';
import { addNodes, treeAbove } from './build.js';
import { childAt, type Node, type Order, type SortedTree } from './node.js';

interface Merge {
  readonly pairs: readonly unknown[];
  readonly order: Order;
  /** The slot of the first pair that has yet to be set. */
  next: number;
  /** Where each leaf in turn is put together. */
  readonly merged: unknown[];
}

/**
 * A tree that is not empty, with `pairs` set in it. They are key, value, key, value, with the keys distinct and in order.
 * A key that is present keeps its spelling. If nothing changes, the result has the same root.
 */
export function mergePairs(tree: SortedTree, pairs: readonly unknown[], order: Order): SortedTree {
  const level: unknown[] = [];
  mergeInto(level, { pairs, order, next: 0, merged: [null] }, tree.root, tree.height, undefined, pairs.length);
  return treeAbove(level, tree.height);
}

/**
 * Sets the pairs up to the slot `end` below `node`, and adds what takes its place to `level`, each node after its first
 * key. `firstKey` is that of `node`. On the tree's first edge it is not known, and no branch needs it.
 */
function mergeInto(level: unknown[], merge: Merge, node: Node, height: number, firstKey: unknown, end: number): void {
  if (merge.next === end) level.push(firstKey, node);
  else if (height === 0) mergeLeaf(level, merge, node, end);
  else mergeBranch(level, merge, node, height, firstKey, end);
}

function mergeBranch(
  level: unknown[],
  merge: Merge,
  branch: Node,
  height: number,
  firstKey: unknown,
  end: number,
): void {
  const children: unknown[] = [];
  let isChanged = false;
  for (let slot = 0; slot < branch.length; slot += 2) {
    const child = childAt(branch, slot);
    const childEnd = slot + 2 < branch.length ? endBefore(merge, branch[slot + 2], end) : end;
    mergeInto(children, merge, child, height - 1, slot === 0 ? firstKey : branch[slot], childEnd);
    isChanged ||= children[children.length - 1] !== child;
  }
  if (isChanged) addNodes(level, children, children.length, height);
  else level.push(firstKey, branch);
}

/** The slot of the first pair still to be set whose key is not below `limit`, or else `end`. */
function endBefore({ pairs, order, next }: Merge, limit: unknown, end: number): number {
  let low = next >> 1;
  let high = end >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareKeys(limit, pairs[2 * middle], order) > 0) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

function mergeLeaf(level: unknown[], merge: Merge, leaf: Node, end: number): void {
  const { pairs, order, merged } = merge;
  let { next } = merge;
  let slot = 0;
  let length = 0;
  let isChanged = false;
  while (slot < leaf.length || next < end) {
    const ranking = next === end ? -1 : slot === leaf.length ? 1 : compareKeys(leaf[slot], pairs[next], order);
    merged[length++] = ranking > 0 ? pairs[next] : leaf[slot];
    merged[length++] = ranking < 0 ? leaf[slot + 1] : pairs[next + 1];
    isChanged ||= ranking > 0 || (ranking === 0 && !identical(pairs[next + 1], leaf[slot + 1]));
    if (ranking <= 0) slot += 2;
    if (ranking >= 0) next += 2;
  }
  merge.next = end;
  if (isChanged) addNodes(level, merged, length, 0);
  else level.push(leaf[0], leaf);
}

/** Numbers and strings each have their own comparisons, because one that has seen both types is slow. */
function compareKeys(stored: unknown, key: unknown, order: Order): number {
  if (order !== undefined) return order(stored, key);
  if (typeof key === 'number') return stored === key ? 0 : (stored as number) < key ? -1 : 1;
  return stored === key ? 0 : (stored as string) < (key as string) ? -1 : 1;
}
