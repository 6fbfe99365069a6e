// Edits of one node. Nodes are of exact size, so all but `withSlot` make a new one.
import { identical } from '../../base/objects.js';
import type { Keying } from '../../equality/equality.js';
import { bitFor, BUCKET_SHIFT, hashAt } from './hash-bits.js';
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
  VALUE,
  valueAt,
} from './node.js';

/** Stands for the bit of an entry in a bucket, whose bitmaps stay empty. */
export const NO_BIT = 0;

/** Nodes up to this length are copied in a loop. In Chromium, `toSpliced` has a fixed cost of twice such a copy. */
const SHORT_NODE = 16;

const blanksByLength: Node[] = [];

/** A node with empty bitmaps, for the caller to fill. Cloning is the quickest way to an array with EMPTY's mark. */
export function blank(length: number): Node {
  return (blanksByLength[length] ?? addBlank(length)).slice();
}

function addBlank(length: number): Node {
  blanksByLength[length] = EMPTY.toSpliced(FIRST_ENTRY, 0, ...new Array<unknown>(length - FIRST_ENTRY));
  return blanksByLength[length];
}

// The two smallest nodes are literals, which are several times as quick as `blank`. Each ends in a null at first,
// which gives it EMPTY's mark even where the keys and values are numbers.

/** A node at `shift` with just one entry. */
export function singleEntry(key: unknown, value: unknown, keying: Keying, shift: number): Node {
  const node: Node = [shift < BUCKET_SHIFT ? bitFor(hashAt(key, keying, shift)) : NO_BIT, 0, key, null];
  node[FIRST_ENTRY + VALUE] = value;
  return node;
}

/** The subtree at `shift` that holds just two entries, whose keys differ. In a bucket, they keep their order. */
export function twoEntries(
  key: unknown,
  value: unknown,
  otherKey: unknown,
  otherValue: unknown,
  keying: Keying,
  shift: number,
): Node {
  const isBucket = shift >= BUCKET_SHIFT;
  const position = hashAt(key, keying, shift) & MASK;
  const otherPosition = hashAt(otherKey, keying, shift) & MASK;
  if (position === otherPosition && !isBucket) {
    return [0, 1 << position, twoEntries(key, value, otherKey, otherValue, keying, shift + BITS)];
  }
  const bits = isBucket ? NO_BIT : (1 << position) | (1 << otherPosition);
  const isFirst = position <= otherPosition;
  const node: Node = isFirst ? [bits, 0, key, value, otherKey, null] : [bits, 0, otherKey, otherValue, key, null];
  node[FIRST_ENTRY + ENTRY_SLOTS + VALUE] = isFirst ? otherValue : value;
  return node;
}

/**
 * `node` with `content` in one slot. This is the only edit that can happen in place: `node` is copied if it is the
 * `sealed` one, which others can see, and is written otherwise. It is left alone if the content is there already.
 */
export function withSlot(node: Node, sealed: Node | undefined, slot: number, content: unknown): Node {
  if (identical(content, node[slot])) return node;
  const writable = node === sealed ? node.slice() : node;
  writable[slot] = content;
  return writable;
}

/** A copy of `node` with a new entry for `bit`, in `slot`. */
export function withEntry(node: Node, bit: number, slot: number, key: unknown, value: unknown): Node {
  const copy = withRoomForEntry(node, slot);
  setBitmaps(copy, entryMap(node) | bit, childMap(node) & ~bit);
  setEntry(copy, slot, key, value);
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
  // Two slots become one. The copy drops the key, and what lies between the value and the child's place moves down.
  const copy = withoutSlots(node, slot, 1);
  setBitmaps(copy, entryMap(node) & ~bit, childMap(node) | bit);
  const place = childSlot(copy, bit);
  for (let i = slot; i < place; i++) copy[i] = copy[i + 1];
  copy[place] = child;
  return copy;
}

/** A copy of `node` in which the child for `bit`, which is in `slot`, gives way to the one entry of `single`. */
export function withEntryForChild(node: Node, bit: number, slot: number, single: Node): Node {
  const childless = withoutSlots(node, slot, 1);
  return withEntry(childless, bit, entrySlot(node, bit), keyAt(single, FIRST_ENTRY), valueAt(single, FIRST_ENTRY));
}

function withRoomForEntry(node: Node, slot: number): Node {
  if (node.length > SHORT_NODE) return node.toSpliced(slot, 0, undefined, undefined);
  const copy = blank(node.length + ENTRY_SLOTS);
  for (let i = 0; i < slot; i++) copy[i] = node[i];
  for (let i = slot; i < node.length; i++) copy[i + ENTRY_SLOTS] = node[i];
  return copy;
}

function withoutSlots(node: Node, slot: number, count: number): Node {
  if (node.length > SHORT_NODE) return node.toSpliced(slot, count);
  const copy = blank(node.length - count);
  for (let i = 0; i < slot; i++) copy[i] = node[i];
  for (let i = slot; i < copy.length; i++) copy[i] = node[i + count];
  return copy;
}
