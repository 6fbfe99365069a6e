/*
 * Iteration order: a node's entries, then its children from the lowest bit.
 *
 * The code that runs for each entry uses node.ts's diagram directly: keys are in every second slot from slot 2, each
 * followed by its value. With the named constants and accessors, `forEach` took a third longer.
 */
import { asIter, Cursor, type Iter } from '../../base/iterator.js';
import type { NodeWalker } from '../../base/node-walker.js';
import { childAt, entriesEnd, FIRST_ENTRY, type Node, type Part } from './node.js';

/** `Collection.scan` for a trie. With `stop`, the first truthy answer ends the scan, which returns true. */
export function scanTrie<K, V>(
  node: Node,
  visit: (value: V, key: K, owner: never) => unknown,
  stop: boolean,
  owner: unknown,
): boolean {
  const end = entriesEnd(node);
  for (let slot = 2; slot < end; slot += 2) {
    const answer = visit(node[slot + 1] as V, node[slot] as K, owner as never);
    if (stop && answer) return true;
  }
  for (let slot = node.length - 1; slot >= end; slot--) {
    if (scanTrie(childAt(node, slot), visit, stop, owner)) return true;
  }
  return false;
}

/** `reduce` for a trie, with a starting value. */
export function foldTrie<K, V, R>(
  node: Node,
  step: (total: R, value: V, key: K, owner: never) => R,
  initial: R,
  owner: unknown,
): R {
  const end = entriesEnd(node);
  let total = initial;
  for (let slot = 2; slot < end; slot += 2) total = step(total, node[slot + 1] as V, node[slot] as K, owner as never);
  for (let slot = node.length - 1; slot >= end; slot--) total = foldTrie(childAt(node, slot), step, total, owner);
  return total;
}

class TrieCursor<T> extends Cursor<T> {
  /** The entries of `node` from `slot` up to `end` come next, and then the `pending` subtrees, last first. */
  private node: Node;
  private slot = 0;
  private end = 0;
  private readonly pending: Node[];

  constructor(
    root: Node,
    private readonly part: Part | undefined,
  ) {
    super();
    this.node = root;
    this.pending = [root];
  }

  // Small, and with one result literal, so that the optimiser inlines it and allocates no result.
  next(): IteratorResult<T, undefined> {
    if (this.slot >= this.end) this.enterNextNode();
    const { node, slot, part } = this;
    const done = slot >= this.end;
    let value: unknown;
    if (!done) {
      value = part === undefined ? [node[slot], node[slot + 1]] : node[slot + part];
      this.slot = slot + 2;
    }
    return { value, done } as IteratorResult<T, undefined>;
  }

  /** Moves on to the next node that has entries, if there is one. */
  private enterNextNode(): void {
    const { pending } = this;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const end = entriesEnd(node);
      for (let slot = end; slot < node.length; slot++) pending.push(childAt(node, slot));
      if (end > FIRST_ENTRY) {
        this.node = node;
        this.slot = FIRST_ENTRY;
        this.end = end;
        return;
      }
    }
  }
}

/** Yields one `part` of each entry, or without that, `[key, value]` pairs. */
export function iterateTrie<T>(root: Node, part?: Part): Iter<T> {
  return asIter(new TrieCursor<T>(root, part));
}

export function walkTrie(node: Node, walker: NodeWalker): void {
  if (walker.postponed) return void walker.postponed.push(walkTrie.bind(undefined, node, walker));
  if (!walker.enter(node)) return;
  const end = entriesEnd(node);
  if (walker.visit) {
    for (let slot = FIRST_ENTRY; slot < end; slot++) walker.visit(node[slot]);
  }
  for (let slot = end; slot < node.length; slot++) walkTrie(childAt(node, slot), walker);
}
