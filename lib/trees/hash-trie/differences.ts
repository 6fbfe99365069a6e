// Collects the entries in which two tries differ, in one walk over both. It skips the nodes that they share.
import { type Hunk, wholeHunk } from '../../base/hunks.js';
import { identical } from '../../base/objects.js';
import { lowestBit, withoutLowestBit } from './bitmap.js';
import {
  childAt,
  childFor,
  childMap,
  entriesEnd,
  ENTRY_SLOTS,
  entryMap,
  entrySlot,
  FIRST_ENTRY,
  hasEntry,
  haveOneShape,
  keyAt,
  type Node,
  valueAt,
} from './node.js';

interface Entry {
  readonly key: unknown;
  readonly value: unknown;
}

/**
 * The entries of each trie that the other does not hold, identically, in the same place. It stops early, once it has
 * over `limit` of them on one side.
 */
export function trieDifferences(a: Node, b: Node, limit: number): Hunk<Entry> {
  const found = wholeHunk<Entry>([], []);
  compareNodes(a, b, found, limit);
  return found;
}

function compareNodes(a: Node | undefined, b: Node | undefined, found: Hunk<Entry>, limit: number): void {
  if (found.before.length > limit || found.after.length > limit) return;
  if (a !== undefined && b !== undefined && haveOneShape(a, b)) return compareSlots(a, b, found, limit);
  if (a !== undefined) addUnsharedEntries(a, b, found.before);
  if (b !== undefined) addUnsharedEntries(b, a, found.after);
  for (let bits = (a ? childMap(a) : 0) | (b ? childMap(b) : 0); bits !== 0; bits = withoutLowestBit(bits)) {
    const oldChild = childFor(a, lowestBit(bits));
    const newChild = childFor(b, lowestBit(bits));
    if (oldChild !== newChild) compareNodes(oldChild, newChild, found, limit);
  }
}

/** Most nodes on the path of an edit keep their shape, and comparing them slot by slot counts no bits. */
function compareSlots(a: Node, b: Node, found: Hunk<Entry>, limit: number): void {
  const end = entriesEnd(a);
  for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SLOTS) {
    if (sameEntry(a, slot, b, slot)) continue;
    found.before.push(entryAt(a, slot));
    found.after.push(entryAt(b, slot));
  }
  for (let slot = a.length - 1; slot >= end; slot--) {
    if (a[slot] !== b[slot]) compareNodes(childAt(a, slot), childAt(b, slot), found, limit);
  }
}

/** The entries of a bucket have no bits, so they are all added. */
function addUnsharedEntries(node: Node, other: Node | undefined, entries: Entry[]): void {
  const end = entriesEnd(node);
  for (let slot = FIRST_ENTRY, bits = entryMap(node); slot < end; slot += ENTRY_SLOTS, bits = withoutLowestBit(bits)) {
    const bit = lowestBit(bits);
    const isShared = other !== undefined && hasEntry(other, bit) && sameEntry(node, slot, other, entrySlot(other, bit));
    if (!isShared) entries.push(entryAt(node, slot));
  }
}

function sameEntry(a: Node, slot: number, b: Node, otherSlot: number): boolean {
  return identical(valueAt(a, slot), valueAt(b, otherSlot)) && identical(keyAt(a, slot), keyAt(b, otherSlot));
}

function entryAt(node: Node, slot: number): Entry {
  return { key: keyAt(node, slot), value: valueAt(node, slot) };
}
