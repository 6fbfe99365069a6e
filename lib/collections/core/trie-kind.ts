import type { Trie } from '../../trees/hash-trie/node.js';
import type { KeyedKind } from '../../protocol/kind.js';

/** What the kinds that hold a hash trie have in common. */
export const TRIE_KIND: Required<Pick<KeyedKind<Trie>, 'ordered' | 'options' | 'trie'>> = {
  ordered: false,
  options: ({ equivalence }) => ({ equivalence }),
  trie: ({ root }) => root,
};
