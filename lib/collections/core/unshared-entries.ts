import { changedEntries } from '../../trees/hash-trie/changes.js';
import type { HashMap } from './hash-map.js';

/** The entries of `other`, less any that its nodes show to be in `map` already. */
export function unsharedEntries<K, V>(map: HashMap<K, V>, other: HashMap<K, V>): Iterable<readonly [K, V]> {
  return map.canWalkWith(other) ? changedEntries<K, V>(other.root, map.root) : other;
}
