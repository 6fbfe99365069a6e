import { asIter, Cursor, type Iter } from '../../base/iterator.js';
import type { NodeWalker } from '../../base/node-walker.js';
import { childAt, EMPTY_LEAF, type Node, sizeOf, type SortedTree } from './node.js';
import { leafAt } from './search.js';

/** A callback as `forEach` calls it. Its owner is the map, whose class this folder cannot name. */
export type Visit = (value: never, key: never, owner: never) => unknown;

/** `Collection.scan` for a sorted tree. */
export function scanTree(node: Node, height: number, visit: Visit, stop: boolean, owner: unknown): boolean {
  for (let slot = 0; slot < node.length; slot += 2) {
    if (height > 0) {
      if (scanTree(childAt(node, slot), height - 1, visit, stop, owner)) return true;
    } else if (visit(node[slot + 1] as never, node[slot] as never, owner as never) && stop) {
      return true;
    }
  }
  return false;
}

/** All the entries, as key, value, key, value. */
export function pairsOf({ root, height }: SortedTree): unknown[] {
  const pairs = new Array<unknown>(2 * sizeOf(root, height));
  copyPairs(root, height, pairs, 0);
  return pairs;
}

/** Writes the entries below a node into `pairs` from `start` on, and gives where they end. */
function copyPairs(node: Node, height: number, pairs: unknown[], start: number): number {
  let end = start;
  if (height === 0) for (let slot = 0; slot < node.length; slot++) pairs[end++] = node[slot];
  else for (let slot = 0; slot < node.length; slot += 2) end = copyPairs(childAt(node, slot), height - 1, pairs, end);
  return end;
}

/** What an iterator yields. The first two are offsets within a pair. */
export type Part = typeof KEYS | typeof VALUES | typeof ENTRIES;
export const KEYS = 0;
export const VALUES = 1;
export const ENTRIES = 2;

class TreeCursor<T> extends Cursor<T> {
  private leaf: Node = EMPTY_LEAF;
  private slot = 0;
  /** The nodes that are still to come, from the last, each followed by its height. */
  private readonly pending: unknown[];

  constructor(
    { root, height }: SortedTree,
    private readonly part: Part,
  ) {
    super();
    this.pending = root.length > 0 ? [root, height] : [];
  }

  // Small, and with one result literal, so that the optimiser inlines it and allocates no result.
  next(): IteratorResult<T, undefined> {
    const done = this.slot >= this.leaf.length && !this.advance();
    let value: unknown;
    if (!done) {
      const { leaf, slot, part } = this;
      value = part === 2 ? [leaf[slot], leaf[slot + 1]] : leaf[slot + part];
      this.slot = slot + 2;
    }
    return { value, done } as IteratorResult<T, undefined>;
  }

  private advance(): boolean {
    const { pending } = this;
    if (pending.length === 0) return false;
    let height = pending.pop() as number;
    let node = pending.pop() as Node;
    for (; height > 0; height--) {
      for (let slot = node.length - 2; slot > 0; slot -= 2) pending.push(childAt(node, slot), height - 1);
      node = childAt(node, 0);
    }
    this.leaf = node;
    this.slot = 0;
    return true;
  }
}

export function iterateTree<T>(tree: SortedTree, part: Part): Iter<T> {
  return asIter(new TreeCursor<T>(tree, part));
}

/** Yields the entries from the last to the first. */
export function* iterateBackwards<K, V>(tree: SortedTree): Generator<[K, V]> {
  for (let end = sizeOf(tree.root, tree.height); end > 0;) {
    const { leaf, start } = leafAt(tree, end - 1);
    for (let slot = leaf.length - 2; slot >= 0; slot -= 2) yield [leaf[slot] as K, leaf[slot + 1] as V];
    end = start;
  }
}

/** `Kind.walk` for a sorted tree. */
export function walkTree(node: Node, height: number, walker: NodeWalker): void {
  if (walker.postponed) return void walker.postponed.push(walkTree.bind(undefined, node, height, walker));
  if (!walker.enter(node)) return;
  if (height > 0) for (let slot = 0; slot < node.length; slot += 2) walkTree(childAt(node, slot), height - 1, walker);
  else if (walker.visit) for (const item of node) walker.visit(item);
}
