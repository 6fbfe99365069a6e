import { bitCount, lowestBit, withoutLowestBit } from './bitmap.js';
import { blank, NO_BIT, withChild, withoutEntry } from './edit.js';
import {
  childAt,
  childFor,
  childMap,
  EMPTY,
  ENTRY_SLOTS,
  entryMap,
  entrySlot,
  FIRST_ENTRY,
  isEmpty,
  isSingleEntry,
  keyAt,
  type Node,
  setEntry,
  type Trie,
  valueAt,
} from './node.js';

type Test = (value: never, key: never, owner: never) => unknown;

/** Keeps the entries that pass `test`. It hashes nothing, and keeps each node that loses nothing. */
export function filterTrie(trie: Trie, test: Test, owner: unknown): void {
  trie.root = filterNode(trie, trie.root, test, owner as never);
}

function filterNode(trie: Trie, node: Node, test: Test, owner: never): Node {
  if ((entryMap(node) | childMap(node)) === 0) return filterBucket(trie, node, test, owner);
  const sizeBefore = trie.size;
  let entries = 0;
  let children = 0;
  for (let bits = entryMap(node), slot = FIRST_ENTRY; bits !== 0; bits = withoutLowestBit(bits), slot += ENTRY_SLOTS) {
    if (test(valueAt(node, slot), keyAt(node, slot), owner)) entries |= lowestBit(bits);
    else trie.size--;
  }
  let filtered = node;
  for (let bits = childMap(node), slot = node.length - 1; bits !== 0; bits = withoutLowestBit(bits), slot--) {
    const child = filterNode(trie, childAt(node, slot), test, owner);
    filtered = withChild(filtered, node, slot, child);
    if (isSingleEntry(child)) entries |= lowestBit(bits);
    else if (!isEmpty(child)) children |= lowestBit(bits);
  }
  return trie.size === sizeBefore ? node : withOnly(filtered, entries, children);
}

/** A copy of `node` with just these bits. A child whose bit is among the `entries` gives way to its one entry. */
function withOnly(node: Node, entries: number, children: number): Node {
  if ((entries | children) === 0) return EMPTY;
  const copy = blank(FIRST_ENTRY + ENTRY_SLOTS * bitCount(entries) + bitCount(children), entries, children);
  for (let bits = entries, slot = FIRST_ENTRY; bits !== 0; bits = withoutLowestBit(bits), slot += ENTRY_SLOTS) {
    const source = childFor(node, lowestBit(bits)) ?? node;
    const from = source === node ? entrySlot(node, lowestBit(bits)) : FIRST_ENTRY;
    setEntry(copy, slot, keyAt(source, from), valueAt(source, from));
  }
  for (let bits = children, slot = copy.length - 1; bits !== 0; bits = withoutLowestBit(bits), slot--) {
    copy[slot] = childFor(node, lowestBit(bits));
  }
  return copy;
}

function filterBucket(trie: Trie, bucket: Node, test: Test, owner: never): Node {
  let kept = bucket;
  for (let slot = FIRST_ENTRY; slot < bucket.length; slot += ENTRY_SLOTS) {
    if (test(valueAt(bucket, slot), keyAt(bucket, slot), owner)) continue;
    kept = withoutEntry(kept, NO_BIT, slot - (bucket.length - kept.length));
    trie.size--;
  }
  return kept;
}
