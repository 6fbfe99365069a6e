import { lowestBit, withoutLowestBit } from './bitmap.js';
import { NodeBuilder } from './node-builder.js';
import { childAt, childMap, ENTRY_SLOTS, entryMap, FIRST_ENTRY, keyAt, type Node, type Trie, valueAt } from './node.js';

type Test = (value: never, key: never, owner: never) => unknown;

/** Keeps the entries that pass `test`. It hashes nothing, and keeps each node that loses nothing. */
export function filterTrie(trie: Trie, test: Test, owner: unknown): void {
  trie.root = filterNode(trie, new NodeBuilder(), trie.root, test, owner as never);
}

function filterNode(trie: Trie, result: NodeBuilder, node: Node, test: Test, owner: never): Node {
  const entries = entryMap(node);
  const children = childMap(node);
  if (children === 0) return filterEntries(trie, result, node, test, owner);

  // In iteration order, all the entries come before any child. But a child may shrink to an entry among them.
  let passed = 0;
  for (let bits = entries, slot = FIRST_ENTRY; bits !== 0; bits = withoutLowestBit(bits), slot += ENTRY_SLOTS) {
    if (test(valueAt(node, slot), keyAt(node, slot), owner)) passed |= lowestBit(bits);
    else trie.size--;
  }
  let entry = FIRST_ENTRY;
  let child = node.length - 1;
  for (let bits = entries | children; bits !== 0; bits = withoutLowestBit(bits)) {
    const bit = lowestBit(bits);
    if ((children & bit) !== 0) {
      result.addSubtree(bit, filterNode(trie, result.below(), childAt(node, child--), test, owner));
    } else {
      if ((passed & bit) !== 0) result.addEntry(bit, keyAt(node, entry), valueAt(node, entry));
      entry += ENTRY_SLOTS;
    }
  }
  return result.finish(node);
}

/** For a node with no children. If it is a bucket, its bitmap is empty, and so each entry gets no bit. */
function filterEntries(trie: Trie, result: NodeBuilder, node: Node, test: Test, owner: never): Node {
  let bits = entryMap(node);
  for (let slot = FIRST_ENTRY; slot < node.length; slot += ENTRY_SLOTS, bits = withoutLowestBit(bits)) {
    const key = keyAt<never>(node, slot);
    const value = valueAt<never>(node, slot);
    if (test(value, key, owner)) result.addEntry(lowestBit(bits), key, value);
    else trie.size--;
  }
  return result.finish(node);
}
