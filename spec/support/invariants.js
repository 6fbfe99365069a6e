// Checks the rules at the top of node.ts in each folder of lib/trees.
import { NOWHERE } from '../../dist/modules/trees/vector-tree/node.js';
import { BUCKET_SHIFT, hashAt } from '../../dist/modules/trees/hash-trie/hash-bits.js';

export const WIDTH = -NOWHERE / 2;
const BITS = Math.log2(WIDTH);

function ensure(condition, rule) {
  if (!condition) throw new Error(`broken invariant: ${rule}`);
}

function bitsOf(map) {
  const positions = [];
  for (let bits = map; bits; bits &= bits - 1) positions.push(31 - Math.clz32(bits & -bits));
  return positions;
}

export function checkTrie({ root, size, equivalence }) {
  const visit = (node, path) => {
    const shift = path.length * BITS;
    const entries = bitsOf(node[0]);
    const children = bitsOf(node[1]);
    const own = (node.length - 2 - children.length) / 2;
    ensure((node[0] & node[1]) === 0, 'no bit is in both bitmaps');
    ensure(shift < BUCKET_SHIFT ? own === entries.length : (node[0] | node[1]) === 0, 'bitmaps match the slots');
    for (let i = 0; i < own; i++) {
      const full = shift < BUCKET_SHIFT ? [...path, entries[i]] : path;
      // The third hash has a random seed, which the copy of the module imported here does not share.
      const placed = full
        .slice(0, 60 / BITS)
        .every((bit, level) => hashAt(node[2 + 2 * i], equivalence, level * BITS) % WIDTH === bit);
      ensure(placed, 'a key is where its hash leads');
    }
    const count = children.reduce((sum, bit, i) => sum + visit(node[node.length - 1 - i], [...path, bit]), own);
    ensure(shift === 0 || count >= 2, 'a subtree holds at least two entries');
    return count;
  };
  ensure(visit(root, []) === size, 'size counts the entries');
}

function checkChain(chain) {
  let length = 0;
  for (let link = chain; link; link = link.next, length++) ensure(link.count === chain.count - length, 'link counts');
  ensure(length === (chain?.count ?? 0) && length <= WIDTH, 'a chain is short');
  return length;
}

export function checkVector({ size, tree, front, back }) {
  const { root, shift, focus } = tree;
  const holes = [];
  const visit = (node, level, start, first, last) => {
    const width = level ? node.length - 1 : node.length;
    if (focus && level === 0 && start === tree.at) holes.push(node.length === 1 && node[0] === null && start);
    else ensure(width >= (first || last ? Math.sign(tree.size) : WIDTH / 2), 'a node is full enough');
    ensure(width <= WIDTH, 'a node is not too wide');
    if (level === 0) return width;
    const ends = [0];
    for (let slot = 1; slot <= width; slot++) {
      const before = ends[slot - 1];
      ends.push(before + visit(node[slot], level - BITS, start + before, first && slot === 1, last && slot === width));
    }
    if (typeof node[0] === 'number') {
      ensure(node[0] === ends[width], 'a dense header is the size');
      ensure(
        ends.slice(0, -1).every((end, i) => end === i * 2 ** level),
        'the children of a dense branch are full',
      );
      ensure(level === BITS || typeof node[width][0] === 'number', 'the last child of a dense branch is dense');
    } else {
      ensure(node[0].length === ends.length && ends.every((end, i) => end === node[0][i]), 'the size table is right');
    }
    return ends[width];
  };
  const count = visit(root, shift, 0, true, true);
  ensure(String(holes) === String(focus ? [tree.at] : []), 'one hole, where the focus is');
  ensure(!focus || (focus.length >= 1 && focus.length <= WIDTH), 'the focus fits a leaf');
  ensure(count + (focus ? focus.length - 1 : 0) === tree.size, 'the tree knows its size');
  ensure(checkChain(front) + tree.size + checkChain(back) === size, 'size counts the elements');
  ensure(size > WIDTH || (shift === 0 && !front && !back && tree.at === NOWHERE), 'a small vector is one flat leaf');
  if (shift && !focus) {
    const below = root.slice(1).reduce((sum, child) => sum + child.length - (shift > BITS ? 1 : 0), 0);
    ensure(root.length > 3 || below > WIDTH, "the root's children do not fit one node");
    ensure(shift / BITS <= Math.log(tree.size) / Math.log(WIDTH / 2) + 2, 'the height is logarithmic');
  }
}

export function checkSortedTree({ root, height, size }) {
  const most = Math.max(WIDTH, 8);
  const visit = (node, level, first, last) => {
    ensure(node.length % 2 === 0 && node.length <= most, 'a node is pairs, and not too wide');
    ensure(node.length >= (first || last ? Math.min(size, 1) : most / 2), 'a node is full enough');
    if (level === 0) return { count: node.length / 2, firstKey: node[0] };
    const children = [];
    for (let slot = 0; slot < node.length; slot += 2) {
      children.push(visit(node[slot + 1], level - 1, first && slot === 0, last && slot === node.length - 2));
      ensure(slot === 0 || Object.is(node[slot], children.at(-1).firstKey), "a child's key is its first");
    }
    ensure(node[0] === children.reduce((sum, { count }) => sum + count, 0), 'a branch knows its size');
    return { count: node[0], firstKey: children[0].firstKey };
  };
  ensure(visit(root, height, true, true).count === size, 'size counts the entries');
  ensure(height === 0 || root.length > 2, 'the root has two children');
  ensure(height <= Math.log(size + 1) / Math.log(most / 4) + 2, 'the height is logarithmic');
}

/** Checks every core inside a collection. */
export function checkCores(collection) {
  if ('height' in collection) return checkSortedTree(collection);
  if (collection.root) return checkTrie(collection);
  if (collection.tree) return checkVector(collection);
  for (const part of Object.values(collection)) if (typeof part?.sameContents === 'function') checkCores(part);
}
