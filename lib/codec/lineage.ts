import { HOLE, type Tree } from '../tree/node.js';
import { childAt, entriesEnd, type Node } from '../trie/node.js';

/** A collection that has been met, in the order of meeting. */
export interface Relative {
  readonly order: number;
  /** The latest collection whose newest shared node is one that this one brought. */
  heir: unknown;
}

/**
 * Finds a close relative of `collection` among those met before, so that it can be stored as edits to that one.
 * `makers` says who first had each node. Only new nodes are entered, so all versions cost only what they add.
 */
export function relativeOf(
  makers: Map<Node, Relative>,
  collection: unknown,
  core: { root: Node; tree?: Tree },
): unknown {
  const self: Relative = { order: makers.size, heir: collection };
  let newest: Relative | undefined;
  const { tree } = core;
  const visit = (node: Node, shift: number): void => {
    const maker = makers.get(node);
    if (maker) {
      if (maker !== self && maker.order >= (newest?.order ?? 0)) newest = maker;
    } else if (node !== HOLE) {
      makers.set(node, self);
      const first = tree ? (shift ? 1 : node.length) : entriesEnd(node);
      for (let i = first; i < node.length; i++) visit(childAt(node, i), shift - BITS);
    }
  };
  visit((tree ?? core).root, tree?.shift ?? 0);
  // A run of edits to one leaf shares the same newest node throughout, and the heir is then the version just before.
  const relative = newest?.heir;
  if (newest) newest.heir = collection;
  return relative;
}
