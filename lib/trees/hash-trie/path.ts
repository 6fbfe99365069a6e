/*
 * Operations on the path to one key. An edit goes down by the key's hash and changes the node at the bottom. On the
 * way back up, each node takes the new version of its child.
 *
 * Beside each node, an edit follows `sealed`: the node at the same place in the last version that others can see.
 * If the two are the same node, it is copied. If not, the node was made by the edits since that version, and nobody
 * else has it, so it is written in place. A lone edit passes the trie's own root as sealed, and copies its whole
 * path. A batch passes the root of the version that it sealed last, and copies a node only the first time. A trie that is being built
 * passes undefined. So nodes need no mark of who owns them.
 *
 * Users' hash and equals functions run on the way down, before any write, so one that throws leaves the trie whole.
 */
import { hashKey, type Keying, sameKey } from '../../equality/equality.js';
import {
  NO_BIT,
  twoEntries,
  withChild,
  withChildForEntry,
  withEntry,
  withEntryForChild,
  withoutEntry,
  withSlot,
} from './edit.js';
import { bitFor, BUCKET_SHIFT, nextHash } from './hash-bits.js';
import {
  bucketSlot,
  childAt,
  childFor,
  childSlot,
  entrySlot,
  hasChild,
  hasEntry,
  isSingleEntry,
  keyAt,
  type Node,
  type Part,
  type Trie,
  VALUE,
  valueAt,
} from './node.js';

/**
 * What `put` does to the value of a key that is present: it takes the new one, keeps the old one, or takes what a
 * function makes of the two. The key itself always keeps its first spelling.
 */
export type IfPresent = 'replace' | 'keep' | ((old: never, value: never) => unknown);

function withValue(node: Node, sealed: Node | undefined, slot: number, value: unknown, ifPresent: IfPresent): Node {
  if (ifPresent === 'keep') return node;
  return withSlot(
    node,
    sealed,
    slot + VALUE,
    typeof ifPresent === 'function' ? ifPresent(valueAt(node, slot), value as never) : value,
  );
}

/** The key as it is stored: by the default rules -0 is 0, as in a native Map. */
export function storedKey<K>(key: K, keying: Keying): K {
  // With the type tested first, the comparison only ever sees numbers.
  return typeof key === 'number' && key === 0 && keying === undefined ? (0 as K) : key;
}

/** The stored key or the value of the entry for `key`, or else `fallback`. */
export function lookup(root: Node, key: unknown, keying: Keying, part: Part, fallback: unknown): unknown {
  let node = root;
  let hash = hashKey(key, keying, 0);
  for (let shift = 0; shift < BUCKET_SHIFT; shift += BITS) {
    const bit = bitFor(hash);
    if (hasEntry(node, bit)) {
      const slot = entrySlot(node, bit);
      return sameKey(key, node[slot], keying) ? node[slot + part] : fallback;
    }
    if (!hasChild(node, bit)) return fallback;
    node = childAt(node, childSlot(node, bit));
    hash = nextHash(hash, key, keying, shift + BITS);
  }
  const slot = bucketSlot(node, key, keying);
  return slot === undefined ? fallback : node[slot + part];
}

/** Stores `value` under `key`, and updates the trie's root and size. */
export function put(trie: Trie, sealed: Node | undefined, key: unknown, value: unknown, ifPresent: IfPresent): void {
  trie.root = putBelow(trie, trie.root, sealed, 0, hashKey(key, trie.equivalence, 0), key, value, ifPresent);
}

/**
 * Gives the node that takes the place of `node`. Its cases stay in one function: V8 inlines a shorter one into `set`,
 * has no budget left for the steps inside it, and runs a tenth slower.
 */
export function putBelow(
  trie: Trie,
  node: Node,
  sealed: Node | undefined,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  ifPresent: IfPresent,
): Node {
  const keying = trie.equivalence;
  if (shift >= BUCKET_SHIFT) {
    const slot = bucketSlot(node, key, keying);
    if (slot === undefined) {
      trie.size++;
      return withEntry(node, NO_BIT, node.length, key, value);
    }
    return withValue(node, sealed, slot, value, ifPresent);
  }

  const bit = bitFor(hash);
  const below = shift + BITS;
  if (hasChild(node, bit)) {
    const slot = childSlot(node, bit);
    const child = childAt(node, slot);
    const sealedChild = node === sealed ? child : childFor(sealed, bit);
    const edited = putBelow(trie, child, sealedChild, below, nextHash(hash, key, keying, below), key, value, ifPresent);
    return withChild(node, sealed, slot, edited);
  }

  const slot = entrySlot(node, bit);
  if (!hasEntry(node, bit)) {
    trie.size++;
    return withEntry(node, bit, slot, key, value);
  }
  if (sameKey(key, keyAt(node, slot), keying)) {
    return withValue(node, sealed, slot, value, ifPresent);
  }

  // Another key has this bit. The two move into a new child.
  const both = twoEntries(node, slot, key, value, nextHash(hash, key, keying, below), keying, below);
  trie.size++;
  return withChildForEntry(node, bit, slot, both);
}

/** Removes `key` if it is there, and updates the trie's root and size. */
export function remove(trie: Trie, sealed: Node | undefined, key: unknown): void {
  trie.root = removeBelow(trie, trie.root, sealed, 0, hashKey(key, trie.equivalence, 0), key);
}

/** Gives the node that takes the place of `node`. If that is a single entry, the parent takes the entry instead. */
function removeBelow(
  trie: Trie,
  node: Node,
  sealed: Node | undefined,
  shift: number,
  hash: number,
  key: unknown,
): Node {
  if (shift >= BUCKET_SHIFT) return removeFromBucket(trie, node, key);
  const keying = trie.equivalence;
  const bit = bitFor(hash);

  if (hasChild(node, bit)) {
    const slot = childSlot(node, bit);
    const child = childAt(node, slot);
    const sealedChild = node === sealed ? child : childFor(sealed, bit);
    const below = shift + BITS;
    const edited = removeBelow(trie, child, sealedChild, below, nextHash(hash, key, keying, below), key);
    return isSingleEntry(edited) ? withEntryForChild(node, bit, slot, edited) : withChild(node, sealed, slot, edited);
  }

  if (!hasEntry(node, bit)) return node;
  const slot = entrySlot(node, bit);
  if (!sameKey(key, keyAt(node, slot), keying)) return node;
  trie.size--;
  return withoutEntry(node, bit, slot);
}

function removeFromBucket(trie: Trie, bucket: Node, key: unknown): Node {
  const slot = bucketSlot(bucket, key, trie.equivalence);
  if (slot === undefined) return bucket;
  trie.size--;
  return withoutEntry(bucket, NO_BIT, slot);
}
