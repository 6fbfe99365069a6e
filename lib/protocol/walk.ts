import type { NodeWalker } from '../base/node-walker.js';
import { walkTrie } from '../trees/hash-trie/iterate.js';
import { walkRope } from '../trees/vector-tree/walk.js';
import { collectionKindOf } from './collection-kind.js';

/** Takes `walker` through the nodes of a core: one of the collections that `coresOf` gives. */
export function walkCore(core: unknown, walker: NodeWalker): void {
  const kind = collectionKindOf(core)!;
  if (kind.trie) walkTrie(kind.trie(core), walker);
  else if (kind.rope) walkRope(kind.rope(core), walker);
  else kind.walk!(core, walker);
}
