/*
 * A compressed hash-array mapped prefix tree (CHAMP). A node is one array of exact size:
 *
 *     [ entryMap, childMap, key, value, key, value, …, child, child ]
 *                           └ lowest bit first ─→      ←─ lowest bit last ┘
 *
 * Each level takes BITS bits of the key's hash, which pick one *bit* of the two bitmaps. No bit is in both. A *slot*
 * is a position in the array, and a node's *shift* is the number of hash bits that the levels above it have used.
 *
 * - The trie is canonical: below the root, a subtree holds at least two entries. So its shape follows from its keys.
 * - A key has 90 hash bits (hash-bits.ts). Below them is a *bucket*: a node with empty bitmaps whose entries are
 *   searched in turn. Only keys that no seed tells apart fill one, as under a user's own hash function, and the cost
 *   is then linear in those keys.
 *
 * This file reads one node, edit.ts changes one node, and path.ts finds, adds and removes one key.
 */
import { type Keying, sameKey } from '../../equality/equality.js';
import { bitCount } from './bitmap.js';

export type Node = unknown[];

/** A trie as a collection holds it. Functions that take one to edit write to it, so it must not be published yet. */
export interface Trie {
  root: Node;
  size: number;
  readonly equivalence: Keying;
}

/** The slot of the first entry, which follows the two bitmaps. */
export const FIRST_ENTRY = 2;
/** How many slots an entry takes. */
export const ENTRY_SLOTS = 2;

/** The offsets of the two parts of an entry from its slot. */
export const KEY = 0;
export const VALUE = 1;
export type Part = typeof KEY | typeof VALUE;

/**
 * The null marks the array as holding any kind of value, with no holes. Nodes come from one another by `slice` and
 * `toSpliced`, which keep that mark, so code that reads them stays monomorphic. They also allocate at exact size.
 */
export const EMPTY: Node = [0, 0, null].slice(0, FIRST_ENTRY);

// The accessors run at every level of every operation, so they give the diagram's numbers directly. The engine loads
// a module's constant, and checks a module's function, at each use: building these on one another slowed `get` by 15%.

export function entryMap(node: Node): number {
  return node[0] as number;
}

export function childMap(node: Node): number {
  return node[1] as number;
}

export function setBitmaps(node: Node, entries: number, children: number): void {
  node[0] = entries;
  node[1] = children;
}

export function keyAt<K>(node: Node, slot: number): K {
  return node[slot] as K;
}

/** The value of the entry whose key is in `slot`. */
export function valueAt<V>(node: Node, slot: number): V {
  return node[slot + 1] as V;
}

export function setEntry(node: Node, slot: number, key: unknown, value: unknown): void {
  node[slot] = key;
  node[slot + 1] = value;
}

export function childAt(node: Node, slot: number): Node {
  return node[slot] as Node;
}

export function hasEntry(node: Node, bit: number): boolean {
  return ((node[0] as number) & bit) !== 0;
}

export function hasChild(node: Node, bit: number): boolean {
  return ((node[1] as number) & bit) !== 0;
}

/** The slot at which the entry for `bit` is, or would be: after the bitmaps, and a pair for each lower bit. */
export function entrySlot(node: Node, bit: number): number {
  return 2 + 2 * bitCount((node[0] as number) & (bit - 1));
}

/** The slot of the child for `bit`: from the end, after one child for each lower bit. */
export function childSlot(node: Node, bit: number): number {
  return node.length - 1 - bitCount((node[1] as number) & (bit - 1));
}

/** The child for `bit`, if there is a node and it has one. */
export function childFor(node: Node | undefined, bit: number): Node | undefined {
  return node !== undefined && hasChild(node, bit) ? childAt(node, childSlot(node, bit)) : undefined;
}

/** The slot at which the entries end and the children begin. */
export function entriesEnd(node: Node): number {
  const children = childMap(node);
  return children === 0 ? node.length : node.length - bitCount(children);
}

/** The slot of `key` in a bucket, or undefined. */
export function bucketSlot(bucket: Node, key: unknown, keying: Keying): number | undefined {
  for (let slot = FIRST_ENTRY; slot < bucket.length; slot += ENTRY_SLOTS) {
    if (sameKey(key, keyAt(bucket, slot), keying)) return slot;
  }
  return undefined;
}

/** Whether each slot of one node has the same role in the other. */
export function haveOneShape(a: Node, b: Node): boolean {
  return a.length === b.length && entryMap(a) === entryMap(b) && childMap(a) === childMap(b);
}

/** `sameKey` for the keys of two tries. Those of two versions are mostly identical, and need no call of a user's `equals`. */
export function sameStoredKey(key: unknown, other: unknown, keying: Keying): boolean {
  return (keying !== undefined && Object.is(key, other)) || sameKey(key, other, keying);
}

/** How many entries are in and below a node. Nodes hold no counts, so it visits them all. */
export function countEntries(node: Node): number {
  const end = entriesEnd(node);
  let count = (end - FIRST_ENTRY) / ENTRY_SLOTS;
  for (let slot = end; slot < node.length; slot++) count += countEntries(childAt(node, slot));
  return count;
}

export function isEmpty(node: Node): boolean {
  return node.length === FIRST_ENTRY;
}

/** True for a node that its parent must hold as an entry, to keep the trie canonical. */
export function isSingleEntry(node: Node): boolean {
  return node.length === FIRST_ENTRY + ENTRY_SLOTS && childMap(node) === 0;
}
