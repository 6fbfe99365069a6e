import { fill } from './build.js';
import { scanTrie } from './iterate.js';
import { EMPTY, ENTRY_SLOTS, type Trie } from './node.js';
import { remove } from './path.js';

/** Removing a key costs several times as much as building with one. */
const MOSTLY = 0.75;

/** Keeps the entries that pass `test`. It builds the trie afresh, unless most of the entries stay. */
export function filterTrie<K, V>(trie: Trie, test: (value: V, key: K) => unknown): void {
  const { root, size } = trie;
  const kept: unknown[] = [];
  scanTrie(root, (value: V, key: K) => test(value, key) && kept.push(key, value), false, trie);
  if (kept.length / ENTRY_SLOTS < size * MOSTLY) {
    trie.root = EMPTY;
    trie.size = 0;
    fill(trie, kept, 'keep');
    return;
  }
  // Removing the others keeps the rest shared. They are the keys that are not the next kept one.
  let next = 0;
  const dropUnlessKept = (_: V, key: K): void => {
    if (next < kept.length && Object.is(key, kept[next])) next += ENTRY_SLOTS;
    else remove(trie, root, key);
  };
  if (kept.length / ENTRY_SLOTS < size) scanTrie(root, dropUnlessKept, false, trie);
}
