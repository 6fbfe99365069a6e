// Makes whole trees: from entries, as a part of another, and with other values.
import { rooted } from './edit.js';
import { childAt, counted, EMPTY_LEAF, MOST_SLOTS, type Node, sizeOf, type SortedTree } from './node.js';

export const EMPTY_TREE: SortedTree = { root: EMPTY_LEAF, height: 0 };

/** The tree of `pairs`, which is key, value, key, value, with the keys distinct and in order. */
export function buildTree(pairs: readonly unknown[]): SortedTree {
  if (pairs.length === 0) return EMPTY_TREE;
  let level = pairs;
  for (let height = 0; ; height++) {
    const above: unknown[] = [];
    const count = Math.ceil(level.length / MOST_SLOTS);
    for (let i = 0; i < count; i++) {
      // The pairs are shared out evenly, so that no node is less than half full.
      const from = 2 * Math.floor((i * level.length) / 2 / count);
      const to = 2 * Math.floor(((i + 1) * level.length) / 2 / count);
      above.push(level[from], counted(EMPTY_LEAF.toSpliced(0, 0, ...level.slice(from, to)), height));
    }
    if (count === 1) return { root: childAt(above, 0), height };
    level = above;
  }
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
export function mapValues(node: Node, height: number, change: (value: never, key: never) => unknown): Node {
  let result = node;
  for (let slot = 0; slot < node.length; slot += 2) {
    const next =
      height > 0
        ? mapValues(childAt(node, slot), height - 1, change)
        : change(node[slot + 1] as never, node[slot] as never);
    if (Object.is(next, node[slot + 1])) continue;
    if (result === node) result = node.slice();
    result[slot + 1] = next;
  }
  return result;
}
