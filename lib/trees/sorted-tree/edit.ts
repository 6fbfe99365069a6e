// Sets and removes one key, by copying the path to it. A comparator runs only on the way down, before anything is made.
import {
  childAt,
  counted,
  EMPTY_LEAF,
  firstKeyOf,
  MOST_SLOTS,
  type Node,
  type Order,
  sizeOf,
  type SortedTree,
} from './node.js';
import { isBefore, isKey, slotFor } from './search.js';

/** The node with `value` under `key`. It may be one pair too wide, which its parent then mends. */
export function put(node: Node, height: number, key: unknown, value: unknown, order: Order): Node {
  if (height === 0) return putInLeaf(node, key, value, order);
  const slot = slotFor(node, key, order);
  const old = childAt(node, slot);
  const child = put(old, height - 1, key, value, order);
  if (child === old) return node;
  const size = sizeOf(node, height) + sizeOf(child, height - 1) - sizeOf(old, height - 1);
  return child.length > MOST_SLOTS
    ? withHalves(node, slot, 2, child, height - 1, size)
    : withChild(node, slot, child, size);
}

function putInLeaf(leaf: Node, key: unknown, value: unknown, order: Order): Node {
  if (leaf.length === 0) return leaf.toSpliced(0, 0, key, value);
  const slot = slotFor(leaf, key, order);
  if (!isKey(leaf[slot], key, order)) {
    return leaf.toSpliced(slot === 0 && isBefore(key, leaf[0], order) ? 0 : slot + 2, 0, key, value);
  }
  if (Object.is(leaf[slot + 1], value)) return leaf;
  const copy = leaf.slice();
  copy[slot + 1] = value;
  return copy;
}

function withChild(branch: Node, slot: number, child: Node, size: number): Node {
  const copy = branch.slice();
  copy[0] = size;
  copy[slot + 1] = child;
  return copy;
}

/** The branch with the two halves of a node that is too wide, in the place of its `count` slots at `slot`. */
function withHalves(branch: Node, slot: number, count: number, wide: Node, below: number, size: number): Node {
  const cut = (wide.length >> 2) << 1;
  const left = counted(wide.slice(0, cut), below);
  const right = counted(wide.slice(cut), below);
  const copy = branch.toSpliced(slot + 1, count - 1, left, wide[cut], right);
  copy[0] = size;
  return copy;
}

/** The node without `key`, which it has if the result is another node. It may be too narrow, which its parent then mends. */
export function remove(node: Node, height: number, key: unknown, order: Order): Node {
  const slot = slotFor(node, key, order);
  if (height === 0) return isKey(node[slot], key, order) ? node.toSpliced(slot, 2) : node;
  const old = childAt(node, slot);
  const child = remove(old, height - 1, key, order);
  if (child === old) return node;

  const size = sizeOf(node, height) - 1;
  if (child.length === 0) return withoutChild(node, slot, size);
  const copy = withChild(node, slot, child, size);
  // The removed key may have been the one that stands before this child.
  if (slot > 0 && (height === 1 || child[1] !== old[1])) copy[slot] = firstKeyOf(child, height - 1);
  const isNarrow = child.length < MOST_SLOTS / 2;
  return isNarrow && copy.length > 2 ? withNeighboursJoined(copy, Math.max(slot - 2, 0), height - 1) : copy;
}

/** Only a node on an edge can lose its last pair. */
function withoutChild(branch: Node, slot: number, size: number): Node {
  if (branch.length === 2) return EMPTY_LEAF;
  const copy = branch.toSpliced(slot, 2);
  copy[0] = size;
  return copy;
}

/** The branch with the child at `slot` and the next one as one node, or as two even ones if they do not fit. */
function withNeighboursJoined(branch: Node, slot: number, below: number): Node {
  const left = childAt(branch, slot);
  const joined = left.concat(childAt(branch, slot + 2));
  // In a branch, the slot that held the second node's size takes its first key.
  joined[left.length] = branch[slot + 2];
  if (joined.length > MOST_SLOTS) return withHalves(branch, slot, 4, joined, below, branch[0] as number);
  return branch.toSpliced(slot + 1, 3, counted(joined, below));
}

/** The tree of a node that may be too wide, or have too few children to be a root. */
export function rooted(node: Node, height: number): SortedTree {
  if (node.length > MOST_SLOTS) {
    return {
      root: withHalves(EMPTY_LEAF.toSpliced(0, 0, 0, node), 0, 2, node, height, sizeOf(node, height)),
      height: height + 1,
    };
  }
  if (height === 0 || node.length > 4) return { root: node, height };
  if (node.length === 0) return { root: node, height: 0 };
  if (node.length === 2) return rooted(childAt(node, 0), height - 1);
  const childrenFit = childAt(node, 0).length + childAt(node, 2).length <= MOST_SLOTS;
  return childrenFit ? rooted(withNeighboursJoined(node, 0, height - 1), height) : { root: node, height };
}
