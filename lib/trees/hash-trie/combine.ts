// Union, intersection and both differences: one walk over two tries, which stops at nodes that they share.
import { identical } from '../../base/objects.js';
import type { Keying } from '../../equality/equality.js';
import { lowestBit, withoutLowestBit } from './bitmap.js';
import { NO_BIT, singleEntry, twoEntries } from './edit.js';
import { BUCKET_SHIFT, hashAt } from './hash-bits.js';
import { NodeBuilder } from './node-builder.js';
import {
  bucketSlot,
  childAt,
  childMap,
  EMPTY,
  countEntries,
  ENTRY_SLOTS,
  entryMap,
  FIRST_ENTRY,
  isEmpty,
  keyAt,
  type Node,
  sameStoredKey,
  type Trie,
  valueAt,
} from './node.js';

/** The three places where a key can be. They are bit flags, and an operation is the set of those that it keeps. */
export const ONLY_LEFT = 1;
export const ONLY_RIGHT = 2;
export const IN_BOTH = 4;
export const IN_EITHER = ONLY_LEFT | ONLY_RIGHT | IN_BOTH;

type Place = typeof ONLY_LEFT | typeof ONLY_RIGHT | typeof IN_BOTH;

interface Walk {
  readonly keying: Keying;
  readonly keep: number;
  /** The smaller side. Nodes hold no counts, and counting what only this side has is the cheap way to every size. */
  readonly counted: Place;
  count: number;
}

/** Makes `left` the combination of itself and `right`, which has the same equivalence. Of a shared key, left stays. */
export function combine(left: Trie, right: Trie, keep: number): void {
  const counted = left.size < right.size ? ONLY_LEFT : ONLY_RIGHT;
  const walk: Walk = { keying: left.equivalence, keep, counted, count: 0 };
  left.root = combineNodes(walk, new NodeBuilder(), left.root, right.root, 0);

  const inBoth = Math.min(left.size, right.size) - walk.count;
  let size = 0;
  if (keeps(walk, ONLY_LEFT)) size += left.size - inBoth;
  if (keeps(walk, ONLY_RIGHT)) size += right.size - inBoth;
  if (keeps(walk, IN_BOTH)) size += inBoth;
  left.size = size;
}

function keeps(walk: Walk, place: Place): boolean {
  return (walk.keep & place) !== 0;
}

/** The combination of two nodes at `shift`. It is `left` itself if it holds just what `left` does. */
function combineNodes(walk: Walk, result: NodeBuilder, left: Node, right: Node, shift: number): Node {
  if (left === right) return keeps(walk, IN_BOTH) || isEmpty(left) ? left : EMPTY;
  if (shift >= BUCKET_SHIFT) combineBuckets(walk, result, left, right);
  else combineBits(walk, result, left, right, shift);
  return result.finish(left);
}

function combineBuckets(walk: Walk, result: NodeBuilder, left: Node, right: Node): void {
  for (let slot = FIRST_ENTRY; slot < left.length; slot += ENTRY_SLOTS) {
    const onlyLeft = bucketSlot(right, keyAt(left, slot), walk.keying) === undefined;
    offerEntry(walk, result, onlyLeft ? ONLY_LEFT : IN_BOTH, NO_BIT, left, slot);
  }
  for (let slot = FIRST_ENTRY; slot < right.length; slot += ENTRY_SLOTS) {
    const onlyRight = bucketSlot(left, keyAt(right, slot), walk.keying) === undefined;
    if (onlyRight) offerEntry(walk, result, ONLY_RIGHT, NO_BIT, right, slot);
  }
}

/** Combines what two nodes hold for each bit that either uses. It steps through their slots, and so counts no bits. */
function combineBits(walk: Walk, result: NodeBuilder, left: Node, right: Node, shift: number): void {
  const below = shift + BITS;
  const leftEntries = entryMap(left);
  const rightEntries = entryMap(right);
  const leftBits = leftEntries | childMap(left);
  const rightBits = rightEntries | childMap(right);
  let leftEntry = FIRST_ENTRY;
  let rightEntry = FIRST_ENTRY;
  let leftChild = left.length - 1;
  let rightChild = right.length - 1;

  for (let bits = leftBits | rightBits; bits !== 0; bits = withoutLowestBit(bits)) {
    const bit = lowestBit(bits);
    const leftIsEntry = (leftEntries & bit) !== 0;
    const rightIsEntry = (rightEntries & bit) !== 0;
    if ((rightBits & bit) === 0) {
      if (leftIsEntry) offerEntry(walk, result, ONLY_LEFT, bit, left, leftEntry);
      else offerChild(walk, result, ONLY_LEFT, bit, childAt(left, leftChild--));
    } else if ((leftBits & bit) === 0) {
      if (rightIsEntry) offerEntry(walk, result, ONLY_RIGHT, bit, right, rightEntry);
      else offerChild(walk, result, ONLY_RIGHT, bit, childAt(right, rightChild--));
    } else if (leftIsEntry && rightIsEntry) {
      combineEntries(walk, result, bit, left, leftEntry, right, rightEntry, below);
    } else if (leftIsEntry) {
      combineWithChild(walk, result, bit, ONLY_LEFT, left, leftEntry, childAt(right, rightChild--), below);
    } else if (rightIsEntry) {
      combineWithChild(walk, result, bit, ONLY_RIGHT, right, rightEntry, childAt(left, leftChild--), below);
    } else {
      const child = combineNodes(walk, result.below(), childAt(left, leftChild--), childAt(right, rightChild--), below);
      result.addSubtree(bit, child);
    }
    if (leftIsEntry) leftEntry += ENTRY_SLOTS;
    if (rightIsEntry) rightEntry += ENTRY_SLOTS;
  }
}

/** Combines two entries that have one bit. If both stay and their keys differ, they become a child at `below`. */
function combineEntries(
  walk: Walk,
  result: NodeBuilder,
  bit: number,
  left: Node,
  leftSlot: number,
  right: Node,
  rightSlot: number,
  below: number,
): void {
  const leftKey = keyAt(left, leftSlot);
  const rightKey = keyAt(right, rightSlot);
  if (sameStoredKey(leftKey, rightKey, walk.keying)) {
    offerEntry(walk, result, IN_BOTH, bit, left, leftSlot);
  } else if (keeps(walk, ONLY_LEFT) && keeps(walk, ONLY_RIGHT)) {
    walk.count++;
    const hash = hashAt(rightKey, walk.keying, below);
    result.addChild(bit, twoEntries(left, leftSlot, rightKey, valueAt(right, rightSlot), hash, walk.keying, below));
  } else {
    offerEntry(walk, result, ONLY_LEFT, bit, left, leftSlot);
    offerEntry(walk, result, ONLY_RIGHT, bit, right, rightSlot);
  }
}

/** A child of up to three entries. Searching one is quicker than hashing a key. */
const SEARCHED_LENGTH = FIRST_ENTRY + 3 * ENTRY_SLOTS;

/** Combines the entry in `slot` of the node on one `side` with the other side's child, which is at `below`. */
function combineWithChild(
  walk: Walk,
  result: NodeBuilder,
  bit: number,
  side: Place,
  node: Node,
  slot: number,
  child: Node,
  below: number,
): void {
  const childSide = side === ONLY_LEFT ? ONLY_RIGHT : ONLY_LEFT;
  if (child.length <= SEARCHED_LENGTH && childMap(child) === 0) {
    const key = keyAt(node, slot);
    const match = bucketSlot(child, key, walk.keying);
    // A search is enough if the child's own keys all go, or if it stays whole and has this very key already.
    const isDropped = !keeps(walk, childSide);
    if (isDropped || (match !== undefined && keeps(walk, IN_BOTH) && identical(key, keyAt(child, match)))) {
      if (childSide === walk.counted) walk.count += countEntries(child) - (match === undefined ? 0 : 1);
      if (!isDropped) result.addChild(bit, child);
      else if (match === undefined) offerEntry(walk, result, side, bit, node, slot);
      else if (side === ONLY_LEFT) offerEntry(walk, result, IN_BOTH, bit, node, slot);
      else offerEntry(walk, result, IN_BOTH, bit, child, match);
      return;
    }
  }
  // The entry goes down a level, as a subtree of its own.
  const single = singleEntry(node, slot, walk.keying, below);
  const left = side === ONLY_LEFT ? single : child;
  result.addSubtree(bit, combineNodes(walk, result.below(), left, left === single ? child : single, below));
}

/** Counts the entry in `slot`, whose key is in `place`, and adds it if such keys are kept. */
function offerEntry(walk: Walk, result: NodeBuilder, place: Place, bit: number, node: Node, slot: number): void {
  if (place === walk.counted) walk.count++;
  if (keeps(walk, place)) result.addEntry(bit, keyAt(node, slot), valueAt(node, slot));
}

/** The same for all the entries below a child. */
function offerChild(walk: Walk, result: NodeBuilder, place: Place, bit: number, child: Node): void {
  if (place === walk.counted) walk.count += countEntries(child);
  if (keeps(walk, place)) result.addChild(bit, child);
}
