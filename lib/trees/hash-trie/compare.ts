import { equals, type Keying } from '../../equality/equality.js';
import {
  bucketSlot,
  childAt,
  entriesEnd,
  ENTRY_SLOTS,
  entryMap,
  FIRST_ENTRY,
  haveOneShape,
  keyAt,
  type Node,
  sameStoredKey,
  valueAt,
} from './node.js';

/**
 * Whether two tries with one equivalence have the same keys and, if `withValues`, equal values. A trie's shape follows
 * from its keys, so they must agree slot by slot, and nothing is hashed. Shared nodes are skipped.
 */
export function sameTries(a: Node, b: Node, keying: Keying, withValues: boolean): boolean {
  // A stack of pairs, since the call stack is needed for the collections that are nested in the values.
  const pending = [a, b];
  while (pending.length > 0) {
    const theirs = pending.pop()!;
    const ours = pending.pop()!;
    if (ours === theirs) continue;
    if (!haveOneShape(ours, theirs)) return false;
    const end = entriesEnd(ours);
    for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SLOTS) {
      // Ours is the one to be asked, so that nested collections of two loaded copies count their depth in one of them.
      const match = matchingSlot(theirs, keyAt(ours, slot), slot, keying);
      if (match === undefined || (withValues && !equals(valueAt(ours, slot), valueAt(theirs, match)))) return false;
    }
    for (let slot = end; slot < ours.length; slot++) {
      if (ours[slot] !== theirs[slot]) pending.push(childAt(ours, slot), childAt(theirs, slot));
    }
  }
  return true;
}

/** Where `node` has a key that another node of its shape has in `slot`. Only a bucket may have it elsewhere. */
function matchingSlot(node: Node, key: unknown, slot: number, keying: Keying): number | undefined {
  if (entryMap(node) === 0) return bucketSlot(node, key, keying);
  return sameStoredKey(key, keyAt(node, slot), keying) ? slot : undefined;
}
