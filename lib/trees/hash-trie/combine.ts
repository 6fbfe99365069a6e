// Union, intersection and both differences: one walk over two tries, which stops at nodes that they share.
import { type Keying, sameKey } from '../../equality/equality.js';
import { lowestBit, withoutLowestBit } from './bitmap.js';
import { NO_BIT, singleEntry } from './edit.js';
import { BUCKET_SHIFT } from './hash-bits.js';
import {
  bucketSlot,
  childAt,
  childFor,
  childMap,
  EMPTY,
  entriesEnd,
  ENTRY_SLOTS,
  entryMap,
  entrySlot,
  FIRST_ENTRY,
  hasEntry,
  isEmpty,
  isSingleEntry,
  keyAt,
  type Node,
  setBitmaps,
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
  left.root = combineNodes(walk, left.root, right.root, 0);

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
function combineNodes(walk: Walk, left: Node, right: Node, shift: number): Node {
  if (isEmpty(left)) return isEmpty(right) ? left : (offerSubtree(walk, ONLY_RIGHT, right) ?? left);
  if (isEmpty(right)) return offerSubtree(walk, ONLY_LEFT, left) ?? EMPTY;
  if (left === right) return offerSubtree(walk, IN_BOTH, left) ?? EMPTY;

  const result = new NodeBuilder();
  if (shift >= BUCKET_SHIFT) combineBuckets(walk, result, left, right);
  else combineBits(walk, result, left, right, shift);
  return result.finish(left);
}

function combineBuckets(walk: Walk, result: NodeBuilder, left: Node, right: Node): void {
  for (let slot = FIRST_ENTRY; slot < left.length; slot += ENTRY_SLOTS) {
    const onlyLeft = bucketSlot(right, keyAt(left, slot), walk.keying) === undefined;
    if (offerEntry(walk, onlyLeft ? ONLY_LEFT : IN_BOTH)) result.addEntry(NO_BIT, left, slot);
  }
  for (let slot = FIRST_ENTRY; slot < right.length; slot += ENTRY_SLOTS) {
    const onlyRight = bucketSlot(left, keyAt(right, slot), walk.keying) === undefined;
    if (onlyRight && offerEntry(walk, ONLY_RIGHT)) result.addEntry(NO_BIT, right, slot);
  }
}

/** Combines what two nodes hold for each bit that either uses. */
function combineBits(walk: Walk, result: NodeBuilder, left: Node, right: Node, shift: number): void {
  const { keying } = walk;
  const below = shift + BITS;
  const children = childMap(left) | childMap(right);
  for (let bits = entryMap(left) | entryMap(right) | children; bits !== 0; bits = withoutLowestBit(bits)) {
    const bit = lowestBit(bits);
    const place = (children & bit) === 0 ? placeOfEntry(left, right, bit, keying) : undefined;
    if (place === undefined) {
      const child = combineNodes(walk, subtree(left, bit, keying, below), subtree(right, bit, keying, below), below);
      result.addSubtree(bit, child);
    } else if (offerEntry(walk, place)) {
      const source = place === ONLY_RIGHT ? right : left;
      result.addEntry(bit, source, entrySlot(source, bit));
    }
  }
}

/** Where the key for `bit` is, when neither node has a child for it. Undefined if they have two different keys. */
function placeOfEntry(left: Node, right: Node, bit: number, keying: Keying): Place | undefined {
  if (!hasEntry(right, bit)) return ONLY_LEFT;
  if (!hasEntry(left, bit)) return ONLY_RIGHT;
  const same = sameKey(keyAt(left, entrySlot(left, bit)), keyAt(right, entrySlot(right, bit)), keying);
  return same ? IN_BOTH : undefined;
}

/** What `node` holds for `bit`, as a subtree of the level at `shift`. */
function subtree(node: Node, bit: number, keying: Keying, shift: number): Node {
  if (!hasEntry(node, bit)) return childFor(node, bit) ?? EMPTY;
  const slot = entrySlot(node, bit);
  return singleEntry(keyAt(node, slot), valueAt(node, slot), keying, shift);
}

/** Counts one key that is in `place`, and says whether to keep it. */
function offerEntry(walk: Walk, place: Place): boolean {
  if (place === walk.counted) walk.count++;
  return keeps(walk, place);
}

/** Counts the keys of a subtree that are all in `place`, and gives the subtree if they are kept. */
function offerSubtree(walk: Walk, place: Place, node: Node): Node | undefined {
  if (place === walk.counted) walk.count += countEntries(node);
  return keeps(walk, place) ? node : undefined;
}

function countEntries(node: Node): number {
  const end = entriesEnd(node);
  let count = (end - FIRST_ENTRY) / ENTRY_SLOTS;
  for (let slot = end; slot < node.length; slot++) count += countEntries(childAt(node, slot));
  return count;
}

/** Collects the contents of one node, from the lowest bit up. */
class NodeBuilder {
  private readonly slots = EMPTY.slice();
  private readonly children: Node[] = [];
  private entryBits = 0;
  private childBits = 0;

  /** Adds the entry that `source` has in `slot`. */
  addEntry(bit: number, source: Node, slot: number): void {
    this.entryBits |= bit;
    this.slots.push(keyAt(source, slot), valueAt(source, slot));
  }

  /** Adds a subtree in its canonical form: as nothing, as an entry, or as a child. */
  addSubtree(bit: number, node: Node): void {
    if (isSingleEntry(node)) {
      this.addEntry(bit, node, FIRST_ENTRY);
    } else if (!isEmpty(node)) {
      this.childBits |= bit;
      this.children.push(node);
    }
  }

  /** The node, or `original` if that has the same contents. */
  finish(original: Node): Node {
    const { slots, children } = this;
    setBitmaps(slots, this.entryBits, this.childBits);
    for (let i = children.length - 1; i >= 0; i--) slots.push(children[i]);
    const unchanged = slots.length === original.length && slots.every((content, i) => Object.is(content, original[i]));
    // The copy drops the spare room that `push` left.
    return unchanged ? original : slots.slice();
  }
}
