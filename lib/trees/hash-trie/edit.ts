// Edits of one node. Nodes are of exact size, so all but `withSlot` and `withChild` make a new one.
import { identical } from '../../base/objects.js';
import type { Keying } from '../../equality/equality.js';
import { bitFor, BUCKET_SHIFT, hashAt, nextHash } from './hash-bits.js';
import {
  childMap,
  childSlot,
  EMPTY,
  ENTRY_SLOTS,
  entryMap,
  entrySlot,
  FIRST_ENTRY,
  keyAt,
  type Node,
  setBitmaps,
  setEntry,
  valueAt,
} from './node.js';

/** Stands for the bit of an entry in a bucket, whose bitmaps stay empty. */
export const NO_BIT = 0;

/**
 * A node up to this length grows by a loop, and a longer one by `toSpliced`. That is the quicker way only in Node 20,
 * which has no global `Iterator`. In Chromium its fixed cost is twice that of copying the longest node.
 */
const LONGEST_LOOPED = 'Iterator' in globalThis ? Infinity : 16;

const blanksByLength: Node[] = [];

/**
 * A node with these bitmaps, for the caller to fill. Most nodes are short, and the engine makes a literal without a call.
 * For the others, cloning is the quickest way to an array with EMPTY's mark.
 */
export function blank(length: number, entries: number, children: number): Node {
  if (length === 4) return [entries, children, null, null];
  if (length === 6) return [entries, children, null, null, null, null];
  if (length === 8) return [entries, children, null, null, null, null, null, null];
  const node = (blanksByLength[length] ?? addBlank(length)).slice();
  setBitmaps(node, entries, children);
  return node;
}

function addBlank(length: number): Node {
  blanksByLength[length] = EMPTY.toSpliced(FIRST_ENTRY, 0, ...new Array<unknown>(length - FIRST_ENTRY));
  return blanksByLength[length];
}

/** A node at `shift` with just the entry that `node` has in `slot`. */
export function singleEntry(node: Node, slot: number, keying: Keying, shift: number): Node {
  const key = keyAt(node, slot);
  const single = blank(
    FIRST_ENTRY + ENTRY_SLOTS,
    shift < BUCKET_SHIFT ? bitFor(hashAt(key, keying, shift)) : NO_BIT,
    0,
  );
  setEntry(single, FIRST_ENTRY, key, valueAt(node, slot));
  return single;
}

/**
 * The subtree at `shift` for two keys that differ: that of `node` in `slot`, and a new one. `hash` is `hashAt` of the
 * new key. In a bucket, the new one comes last.
 */
export function twoEntries(
  node: Node,
  slot: number,
  key: unknown,
  value: unknown,
  hash: number,
  keying: Keying,
  shift: number,
): Node {
  const isBucket = shift >= BUCKET_SHIFT;
  const oldPosition = hashAt(keyAt(node, slot), keying, shift) & MASK;
  const position = hash & MASK;
  if (position === oldPosition && !isBucket) {
    const below = shift + BITS;
    return [0, 1 << position, twoEntries(node, slot, key, value, nextHash(hash, key, keying, below), keying, below)];
  }
  const both = blank(FIRST_ENTRY + 2 * ENTRY_SLOTS, isBucket ? NO_BIT : (1 << position) | (1 << oldPosition), 0);
  const isLast = position >= oldPosition;
  setEntry(both, isLast ? FIRST_ENTRY : FIRST_ENTRY + ENTRY_SLOTS, keyAt(node, slot), valueAt(node, slot));
  setEntry(both, isLast ? FIRST_ENTRY + ENTRY_SLOTS : FIRST_ENTRY, key, value);
  return both;
}

/**
 * `node` with `content` in one slot. This edit can happen in place: `node` is copied if it is the
 * `sealed` one, which others can see, and is written otherwise. It is left alone if the content is there already.
 */
export function withSlot(node: Node, sealed: Node | undefined, slot: number, content: unknown): Node {
  if (identical(content, node[slot])) return node;
  const writable = node === sealed ? node.slice() : node;
  writable[slot] = content;
  return writable;
}

/** `withSlot` for a child, which needs no comparison but `===`. */
export function withChild(node: Node, sealed: Node | undefined, slot: number, child: Node): Node {
  if (child === node[slot]) return node;
  const writable = node === sealed ? node.slice() : node;
  writable[slot] = child;
  return writable;
}

/** A copy of `node` with a new entry for `bit`, in `slot`. */
export function withEntry(node: Node, bit: number, slot: number, key: unknown, value: unknown): Node {
  const { length } = node;
  const entries = entryMap(node) | bit;
  const children = childMap(node) & ~bit;
  if (length > LONGEST_LOOPED) {
    const spliced = node.toSpliced(slot, 0, key, value);
    setBitmaps(spliced, entries, children);
    return spliced;
  }
  const copy = blank(length + ENTRY_SLOTS, entries, children);
  for (let i = FIRST_ENTRY; i < slot; i++) copy[i] = node[i];
  setEntry(copy, slot, key, value);
  for (let i = slot; i < length; i++) copy[i + 2] = node[i];
  return copy;
}

/** A copy of `node` without the entry for `bit`, which is in `slot`. */
export function withoutEntry(node: Node, bit: number, slot: number): Node {
  const copy = withoutSlots(node, slot, ENTRY_SLOTS);
  setBitmaps(copy, entryMap(node) & ~bit, childMap(node));
  return copy;
}

/** A copy of `node` in which the entry for `bit`, which is in `slot`, gives way to `child`. */
export function withChildForEntry(node: Node, bit: number, slot: number, child: Node): Node {
  // Two slots become one. What follows the entry moves down by two up to the child's place, and by one after that.
  const copy = node.slice(0, -1);
  setBitmaps(copy, entryMap(node) & ~bit, childMap(node) | bit);
  const place = childSlot(copy, bit);
  for (let i = slot; i < place; i++) copy[i] = node[i + 2];
  copy[place] = child;
  for (let i = place + 1; i < copy.length; i++) copy[i] = node[i + 1];
  return copy;
}

/** A copy of `node` in which the child for `bit`, which is in `slot`, gives way to the one entry of `single`. */
export function withEntryForChild(node: Node, bit: number, slot: number, single: Node): Node {
  const childless = withoutSlots(node, slot, 1);
  return withEntry(childless, bit, entrySlot(node, bit), keyAt(single, FIRST_ENTRY), valueAt(single, FIRST_ENTRY));
}

function withoutSlots(node: Node, slot: number, count: number): Node {
  const copy = node.slice(0, -count);
  for (let i = slot; i < copy.length; i++) copy[i] = node[i + count];
  return copy;
}
