import { withSlot } from './edit.js';
import { childAt, entriesEnd, ENTRY_SLOTS, FIRST_ENTRY, keyAt, type Node, VALUE, valueAt } from './node.js';

/** Replaces each value, in iteration order. It hashes nothing, and keeps each node in which nothing changes. */
export function mapTrie<K, V>(node: Node, change: (value: V, key: K) => unknown): Node {
  const end = entriesEnd(node);
  // With `node` as the sealed one, the first change copies it, and later changes write to the copy.
  let result = node;
  for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SLOTS) {
    result = withSlot(result, node, slot + VALUE, change(valueAt(node, slot), keyAt(node, slot)));
  }
  for (let slot = node.length - 1; slot >= end; slot--) {
    result = withSlot(result, node, slot, mapTrie(childAt(node, slot), change));
  }
  return result;
}
