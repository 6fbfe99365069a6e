// Operations on the path to one leaf.
import { allocate, replaced } from '../base/slots.js';
import { mend, rooted, split } from './balance.js';
import {
  childAt,
  FIRST,
  header,
  HOLE,
  LAST,
  makeNode,
  type Node,
  sizeOf,
  slotFor,
  slotsOf,
  startOf,
  Tree,
  widthOf,
} from './node.js';

/** A run of elements, and the index of its first. */
export interface Chunk {
  readonly leaf: Node;
  readonly start: number;
}

/** The leaf that holds `index`. */
export function leafAt(tree: Tree, index: number): Chunk {
  const { focus, at } = tree;
  let leaf = tree.root;
  let offset = index;
  if (focus !== undefined && index >= at) {
    if (index < at + focus.length) return { leaf: focus, start: at };
    offset -= focus.length - 1;
  }
  for (let shift = tree.shift; shift > 0; shift -= BITS) {
    const slot = slotFor(leaf, shift, offset);
    offset -= startOf(leaf, shift, slot);
    leaf = childAt(leaf, slot);
  }
  return { leaf, start: index - offset };
}

/** `leafAt` and one more step. It is written out because it is the hottest read, and must not allocate. */
export function elementAt(tree: Tree, index: number): unknown {
  const { focus, at } = tree;
  if (focus !== undefined && index >= at) {
    if (index < at + focus.length) return focus[index - at];
    index -= focus.length - 1;
  }
  let node = tree.root;
  for (let shift = tree.shift; shift > 0; shift -= BITS) {
    const slot = slotFor(node, shift, index);
    index -= startOf(node, shift, slot);
    node = childAt(node, slot);
  }
  return node[index];
}

function assignBelow(node: Node, shift: number, index: number, value: unknown): Node {
  if (shift > 0) {
    const slot = slotFor(node, shift, index);
    value = assignBelow(childAt(node, slot), shift - BITS, index - startOf(node, shift, slot), value);
    index = slot;
  }
  if (Object.is(node[index], value)) return node;
  const copy = node.slice();
  copy[index] = value;
  return copy;
}

/** A tree with `value` at `index`, or this tree if it is there already. */
export function assign(tree: Tree, index: number, value: unknown): Tree {
  const { size, shift, at } = tree;
  let { root, focus } = tree;
  if (focus === undefined || index < at) root = assignBelow(root, shift, index, value);
  else if (index < at + focus.length) focus = assignBelow(focus, 0, index - at, value);
  else root = assignBelow(root, shift, index - focus.length + 1, value);
  return root === tree.root && focus === tree.focus ? tree : new Tree(size, root, shift, focus, at);
}

/**
 * Puts `leaf`, of up to 2 × WIDTH elements, in place of the leaf that holds `index`. Everything below the result
 * is balanced; the result itself may be too wide or too narrow.
 */
export function graft(node: Node, shift: number, index: number, leaf: Node, edges: number): Node {
  if (shift === 0) return leaf;
  const below = shift - BITS;
  const slot = slotFor(node, shift, index);
  const last = node.length - 1;
  edges &= (slot === 1 ? FIRST : 0) | (slot === last ? LAST : 0);
  const child = graft(childAt(node, slot), below, index - startOf(node, shift, slot), leaf, edges);
  const width = widthOf(child, below);

  if (width > WIDTH || (width < (edges ? 1 : WIDTH / 2) && child !== HOLE)) {
    let children = replaced(slotsOf(node, shift), slot - 1, 1, split(slotsOf(child, below), below, edges));
    if (width > 0 && width < WIDTH) children = mend(children, slot - 1, below, false);
    return makeNode(children, 0, children.length, shift);
  }

  // The common case: the header follows from the old one, without a visit to the other children.
  const growth = sizeOf(child, below) - sizeOf(childAt(node, slot), below);
  const ends = header(node);
  const copy = node.slice();
  copy[slot] = child;
  if (typeof ends === 'number' && (slot === last || growth === 0)) {
    copy[0] = ends + growth;
  } else {
    const table = allocate<number>(last + 1);
    for (let i = 0; i <= last; i++) {
      table[i] = (typeof ends !== 'number' ? ends[i] : i < last ? i << shift : ends) + (i < slot ? 0 : growth);
    }
    copy[0] = table;
  }
  return copy;
}

/** The same elements, with the focus back in the tree. */
export function unfocus(tree: Tree): Tree {
  const { root, shift, focus, at } = tree;
  return focus === undefined ? tree : rooted(graft(root, shift, at, focus, FIRST | LAST), shift, at);
}
