// Finds an entry by its key or by its index.
import { childAt, type Node, type Order, sizeOf, type SortedTree } from './node.js';

/**
 * The slot of the last pair, after the first, whose key is at most `key`. If there is none, it gives 0.
 * Numbers and strings each have their own loop, because a comparison that has seen both types is slow.
 */
export function slotFor(node: Node, key: unknown, order: Order): number {
  if (order !== undefined) return slotByOrder(node, key, order);
  return typeof key === 'number' ? slotOfNumber(node as number[], key) : slotOfString(node as string[], key as string);
}

/** Comparing numbers is so quick that a scan beats a binary search, whose branches the processor cannot predict. */
function slotOfNumber(node: number[], key: number): number {
  let slot = 2;
  while (slot < node.length && node[slot] <= key) slot += 2;
  return slot - 2;
}

function slotOfString(node: string[], key: string): number {
  let low = 0;
  let high = (node.length >> 1) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key < node[2 * middle]) high = middle - 1;
    else low = middle;
  }
  return 2 * low;
}

function slotByOrder(node: Node, key: unknown, order: NonNullable<Order>): number {
  let low = 0;
  let high = (node.length >> 1) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (order(node[2 * middle], key) > 0) high = middle - 1;
    else low = middle;
  }
  return 2 * low;
}

/** Whether a stored key is `key`. */
export function isKey(stored: unknown, key: unknown, order: Order): boolean {
  if (order !== undefined) return order(stored, key) === 0;
  // One comparison for each type, for the reason above.
  if (typeof key === 'number') return stored === key;
  return stored === key;
}

/** Whether `key` comes before a stored key. */
export function isBefore(key: unknown, stored: unknown, order: Order): boolean {
  return order === undefined ? (key as number) < (stored as number) : order(stored, key) > 0;
}

/** The stored key (`part` 0) or the value (`part` 1) for `key` in a tree that is not empty, or else `fallback`. */
export function lookup(
  { root, height }: SortedTree,
  key: unknown,
  order: Order,
  fallback: unknown,
  part: number,
): unknown {
  let node = root;
  for (let level = height; level > 0; level--) node = childAt(node, slotFor(node, key, order));
  const slot = slotFor(node, key, order);
  return isKey(node[slot], key, order) ? node[slot + part] : fallback;
}

export interface Rank {
  /** How many keys are below the key. */
  readonly below: number;
  readonly isPresent: boolean;
}

/** Where `key` is, or would be, in a tree that is not empty. */
export function rankOf({ root, height }: SortedTree, key: unknown, order: Order): Rank {
  let node = root;
  let below = 0;
  for (let level = height; level > 0; level--) {
    const slot = slotFor(node, key, order);
    for (let passed = 0; passed < slot; passed += 2) below += sizeOf(childAt(node, passed), level - 1);
    node = childAt(node, slot);
  }
  const slot = slotFor(node, key, order);
  const isPresent = isKey(node[slot], key, order);
  const isPassed = !isPresent && (slot > 0 || !isBefore(key, node[0], order));
  return { below: below + (slot >> 1) + (isPassed ? 1 : 0), isPresent };
}

/** A leaf, and the index of its first entry. */
export interface Chunk {
  readonly leaf: Node;
  readonly start: number;
}

/** The leaf that holds an index that is in range. */
export function leafAt({ root, height }: SortedTree, index: number): Chunk {
  let node = root;
  let start = 0;
  for (let level = height; level > 0; level--) {
    let slot = 0;
    for (; ; slot += 2) {
      const end = start + sizeOf(childAt(node, slot), level - 1);
      if (index < end) break;
      start = end;
    }
    node = childAt(node, slot);
  }
  return { leaf: node, start };
}

/** The entry at an index that is in range. */
export function pairAt<K, V>(tree: SortedTree, index: number): [K, V] {
  const { leaf, start } = leafAt(tree, index);
  const slot = 2 * (index - start);
  return [leaf[slot] as K, leaf[slot + 1] as V];
}
