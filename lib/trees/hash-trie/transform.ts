import { identical } from '../../base/objects.js';
import { withChild } from './edit.js';
import { childAt, entriesEnd, ENTRY_SLOTS, FIRST_ENTRY, keyAt, type Node, VALUE, valueAt } from './node.js';

/** Replaces each value, in iteration order. It hashes nothing, and keeps each node in which nothing changes. */
export function mapTrie<K, V>(node: Node, change: (value: V, key: K, owner: never) => unknown, owner: unknown): Node {
  const end = entriesEnd(node);
  let result = node;
  for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SLOTS) {
    const value = change(valueAt(node, slot), keyAt(node, slot), owner as never);
    if (result === node) {
      if (identical(value, valueAt(node, slot))) continue;
      result = node.slice();
    }
    result[slot + VALUE] = value;
  }
  for (let slot = node.length - 1; slot >= end; slot--) {
    result = withChild(result, node, slot, mapTrie(childAt(node, slot), change, owner));
  }
  return result;
}
