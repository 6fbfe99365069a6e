import type { Node, Trie } from '../../trees/hash-trie/node.js';
import { put, storedKey } from '../../trees/hash-trie/path.js';
import { type Entry, newEntry } from '../indexed/entry.js';

type NewEntry = { -readonly [Field in keyof Entry<unknown, unknown>]: Entry<unknown, unknown>[Field] };

/**
 * Sets a key in an OrderedMap's index, in one descent, and gives the entry that the list is to have. A new key gets
 * `label`. `index` and `sealed` are as for `put`, so a value that is there already leaves the root as it is.
 */
export function putEntry<K, V>(index: Trie, sealed: Node, key: K, value: V, label: number): Entry<K, V> {
  const entry = newEntry(storedKey(key, index.equivalence), value, label);
  put(index, sealed, entry.key, entry, takeOver);
  return entry;
}

/** The new entry, which nobody has yet, takes the old one's spelling and place. */
function takeOver(old: Entry<unknown, unknown>, entry: NewEntry): unknown {
  entry.key = old.key;
  entry.label = Object.is(old.value, entry.value) ? UNCHANGED : old.label;
  return Object.is(entry.label, UNCHANGED) ? old : entry;
}

/** The label of an entry that was not needed, because the key has that value already. */
export const UNCHANGED = -Infinity;
