/*
 * The bits that lead to a key. A key has three 30-bit hashes, each computed only if the one before is used up.
 * The second has a fixed seed, so that order is the same in every process even where keys collide by chance.
 * The third has a random seed, so that nobody can craft keys that collide in all three.
 */
import { hashKey, type Keying } from '../../equality/equality.js';
import { HASH_BITS } from '../../equality/hash.js';

/** Setting a higher bit keeps the random seed apart from the two fixed ones. */
const SEEDS = [0, 1, (Math.random() * 2 ** 30) | 2];

/** The shift at which all three hashes are used up, and nodes are buckets. */
export const BUCKET_SHIFT = 90;

/** The hash bits of `key` for the levels from `shift` down, lowest first. At the root that is `hashKey` for seed 0. */
export function hashAt(key: unknown, keying: Keying, shift: number): number {
  if (shift < HASH_BITS) return hashKey(key, keying, 0) >> shift;
  if (shift >= BUCKET_SHIFT) return 0;
  return hashKey(key, keying, SEEDS[Math.floor(shift / HASH_BITS)]) >> (shift % HASH_BITS);
}

/** `hashAt` for `shift`, given what it was one level up. It hashes the key again only if those bits are used up. */
export function nextHash(hash: number, key: unknown, keying: Keying, shift: number): number {
  // Nearly every call stops at the first test, which spares it the division.
  const usedUp = shift >= HASH_BITS && shift % HASH_BITS === 0;
  return usedUp ? hashAt(key, keying, shift) : hash >> BITS;
}

/** The bit that the lowest bits of a hash pick in a node's bitmaps. */
export function bitFor(hash: number): number {
  return 1 << (hash & MASK);
}
