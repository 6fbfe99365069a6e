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
  keyAt,
  type Node,
  valueAt,
} from './node.js';

/**
 * Walks two tries together and yields each entry of `node` that `other` does not hold, identically, in the same
 * place. Shared nodes are skipped. An entry that only moved up or down is yielded too, so callers still look it up.
 */
export function* changedEntries<K, V>(node: Node, other: Node | undefined): Generator<[K, V]> {
  const end = entriesEnd(node);
  // The entries of a bucket have no bits, so they are all yielded.
  for (let slot = FIRST_ENTRY, bits = entryMap(node); slot < end; slot += ENTRY_SLOTS, bits = withoutLowestBit(bits)) {
    const key = keyAt<K>(node, slot);
    const value = valueAt<V>(node, slot);
    if (other === undefined || !holds(other, lowestBit(bits), key, value)) yield [key, value];
  }
  for (let slot = node.length - 1, bits = childMap(node); slot >= end; slot--, bits = withoutLowestBit(bits)) {
    const child = childAt(node, slot);
    const otherChild = childFor(other, lowestBit(bits));
    if (child !== otherChild) yield* changedEntries(child, otherChild);
  }
}

/** Whether the entry of `node` for `bit` has this very key and value. */
function holds(node: Node, bit: number, key: unknown, value: unknown): boolean {
  if (!hasEntry(node, bit)) return false;
  const slot = entrySlot(node, bit);
  return Object.is(key, keyAt(node, slot)) && Object.is(value, valueAt(node, slot));
}
