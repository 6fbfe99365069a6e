import type { NodeWalker } from '../base/node-walker.js';
import type { Steps } from '../base/steps.js';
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

const NODES_PER_STEP = 256;

/** The same in short steps. A node still comes before those below it, but otherwise in any order. */
export function* walkInSteps(core: unknown, walker: NodeWalker): Steps {
  const enter = (node: object): boolean => {
    if (++count % NODES_PER_STEP === 0) paced.postponed = rest;
    return walker.enter(node);
  };
  const paced: NodeWalker = { enter, visit: walker.visit?.bind(walker), postponed: undefined };
  const rest = [() => walkCore(core, paced)];
  let count = 0;
  for (let goOn = rest.pop(); goOn; goOn = rest.pop()) {
    goOn();
    if (paced.postponed) yield;
    paced.postponed = undefined;
  }
}
