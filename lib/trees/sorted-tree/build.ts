// Makes whole trees: from entries, as a part of another, and with other values.
import { identical } from '../../base/objects.js';
import { rooted } from './edit.js';
import type { Visit } from './iterate.js';
import { childAt, counted, EMPTY_LEAF, MOST_SLOTS, type Node, sizeOf, type SortedTree } from './node.js';

export const EMPTY_TREE: SortedTree = { root: EMPTY_LEAF, height: 0 };

const BLANK_NODES = Array.from({ length: MOST_SLOTS + 1 }, (_, length) =>
  EMPTY_LEAF.toSpliced(0, 0, ...new Array(length)),
);

/** The tree of `pairs`, which is key, value, key, value, with the keys distinct and in order. */
export function buildTree(pairs: readonly unknown[]): SortedTree {
  return pairs.length === 0 ? EMPTY_TREE : treeAbove(addNodes([], pairs, pairs.length, 0), 0);
}

/** The tree of all the nodes at `height`, each of which follows its first key. */
export function treeAbove(level: readonly unknown[], height: number): SortedTree {
  if (level.length === 2) return { root: level[1] as Node, height };
  return treeAbove(addNodes([], level, level.length, height + 1), height + 1);
}

/**
 * Cuts the first `length` slots of `pairs` into as few nodes as will hold them, and adds each to `level` after its
 * first key. The pairs are shared out evenly, so that of several nodes none is less than half full.
 */
export function addNodes(level: unknown[], pairs: readonly unknown[], length: number, height: number): unknown[] {
  const count = Math.ceil(length / MOST_SLOTS);
  for (let i = 1, from = 0; i <= count; i++) {
    const to = 2 * Math.floor((i * length) / 2 / count);
    // Cloning is the quickest way to an array with EMPTY_LEAF's mark.
    const node = BLANK_NODES[to - from].slice();
    for (let slot = from; slot < to; slot++) node[slot - from] = pairs[slot];
    level.push(pairs[from], counted(node, height));
    from = to;
  }
  return level;
}

/** The entries from the index `from` up to `to`. The cuts become edges, so they need no mending. */
export function sliceTree({ root, height }: SortedTree, from: number, to: number): SortedTree {
  return from < to ? rooted(sliceNode(root, height, from, to), height) : EMPTY_TREE;
}

function sliceNode(node: Node, height: number, from: number, to: number): Node {
  if (from <= 0 && to >= sizeOf(node, height)) return node;
  if (height === 0) return node.slice(2 * Math.max(from, 0), 2 * to);
  const pairs: unknown[] = [];
  for (let slot = 0, start = 0; slot < node.length && start < to; slot += 2) {
    const child = childAt(node, slot);
    const end = start + sizeOf(child, height - 1);
    if (end > from) pairs.push(node[slot], sliceNode(child, height - 1, from - start, to - start));
    start = end;
  }
  return counted(EMPTY_LEAF.toSpliced(0, 0, ...pairs), height);
}

/** Replaces each value, in order, and keeps each node in which nothing changes. */
export function mapValues(node: Node, height: number, change: Visit, owner: unknown): Node {
  let result = node;
  for (let slot = 0; slot < node.length; slot += 2) {
    const next =
      height > 0
        ? mapValues(childAt(node, slot), height - 1, change, owner)
        : change(node[slot + 1] as never, node[slot] as never, owner as never);
    if (result === node) {
      if (identical(next, node[slot + 1])) continue;
      result = node.slice();
    }
    result[slot + 1] = next;
  }
  return result;
}
