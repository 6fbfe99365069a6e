// Merges two maps' tries in one walk, which stops at nodes that they share. No subtree shrinks, so the bitmaps of two
// nodes give the layout of the result. Sets use combine.ts, which is larger, and which HashMap has no other need of.
import { identical } from '../../base/objects.js';
import { bitCount, lowestBit, withoutLowestBit } from './bitmap.js';
import { blank, singleEntry } from './edit.js';
import { BUCKET_SHIFT } from './hash-bits.js';
import {
  childFor,
  childMap,
  countEntries,
  ENTRY_SLOTS,
  entryMap,
  entrySlot,
  FIRST_ENTRY,
  hasEntry,
  keyAt,
  type Node,
  sameStoredKey,
  setEntry,
  type Trie,
  valueAt,
} from './node.js';
import { putBelow } from './path.js';

/** Sets the entries of `other`, which has the same equivalence, and updates the trie's root and size. */
export function mergeTries(trie: Trie, other: Trie): void {
  trie.root = mergeNodes(trie, trie.root, other.root, 0);
}

/** Merges two nodes at `shift`. The result is `ours` itself if `theirs` brings nothing new. */
function mergeNodes(trie: Trie, ours: Node, theirs: Node, shift: number): Node {
  if (ours === theirs) return ours;
  if (shift >= BUCKET_SHIFT) return mergeBuckets(trie, ours, theirs);
  const children = childMap(ours) | childMap(theirs) | contestedBits(trie, ours, theirs);
  const entries = (entryMap(ours) | entryMap(theirs)) & ~children;
  const node = blank(FIRST_ENTRY + ENTRY_SLOTS * bitCount(entries) + bitCount(children), entries, children);
  trie.size += bitCount(entries & ~entryMap(ours));
  let isChanged = entries !== entryMap(ours);

  for (let bits = entries, slot = FIRST_ENTRY; bits !== 0; bits = withoutLowestBit(bits), slot += ENTRY_SLOTS) {
    const bit = lowestBit(bits);
    // A key that both have keeps our spelling, and takes their value.
    const source = hasEntry(ours, bit) ? ours : theirs;
    const from = entrySlot(source, bit);
    const value = hasEntry(theirs, bit) ? valueAt(theirs, entrySlot(theirs, bit)) : valueAt(source, from);
    setEntry(node, slot, keyAt(source, from), value);
    isChanged ||= !identical(value, valueAt(source, from));
  }
  for (let bits = children, slot = node.length - 1; bits !== 0; bits = withoutLowestBit(bits), slot--) {
    const ourChild = subtreeFor(trie, ours, lowestBit(bits), shift + BITS);
    const theirChild = subtreeFor(trie, theirs, lowestBit(bits), shift + BITS);
    if (ourChild === undefined) trie.size += countEntries(theirChild!);
    node[slot] =
      ourChild && theirChild ? mergeNodes(trie, ourChild, theirChild, shift + BITS) : (ourChild ?? theirChild);
    isChanged ||= node[slot] !== ourChild;
  }
  return isChanged ? node : ours;
}

/** The bits for which two nodes have entries with different keys. Each of these needs a child. */
function contestedBits({ equivalence }: Trie, ours: Node, theirs: Node): number {
  let contested = 0;
  for (let bits = entryMap(ours) & entryMap(theirs); bits !== 0; bits = withoutLowestBit(bits)) {
    const bit = lowestBit(bits);
    const theirKey = keyAt(theirs, entrySlot(theirs, bit));
    if (!sameStoredKey(theirKey, keyAt(ours, entrySlot(ours, bit)), equivalence)) contested |= bit;
  }
  return contested;
}

/** What `node` holds for `bit`, if anything, as a subtree of the level at `shift`. */
function subtreeFor({ equivalence }: Trie, node: Node, bit: number, shift: number): Node | undefined {
  return hasEntry(node, bit) ? singleEntry(node, entrySlot(node, bit), equivalence, shift) : childFor(node, bit);
}

function mergeBuckets(trie: Trie, ours: Node, theirs: Node): Node {
  let bucket = ours;
  for (let slot = FIRST_ENTRY; slot < theirs.length; slot += ENTRY_SLOTS) {
    bucket = putBelow(trie, bucket, ours, BUCKET_SHIFT, 0, keyAt(theirs, slot), valueAt(theirs, slot), 'replace');
  }
  return bucket;
}
