/*
 * Running totals of the sizes of a vector's elements. Each node's sum is kept in a WeakMap, so the versions that share
 * a node share its sum, and that goes when the node does.
 *
 * Looking up the sums of a branch's children is most of the work. So a *layout* has them at hand for the version that
 * was read last, and is rewritten only where the next one differs. It is a cache, which the collector may take.
 *
 * Adding fractions rounds, so the order of the additions matters. Every offset is added up from the leaf to the root,
 * as the total is. So offsets never fall, the last is the total, and `indexAt` agrees with `offsetOf` to the last bit.
 */
import { EMPTY } from './build.js';
import { type Rope, wholeTree } from './ends.js';
import { childAt, FIRST_CHILD, type Node, slotFor, startOf, type Tree } from './node.js';

/** The size of an element: finite, and not negative. The index is only for an error message. */
export type Sizer = (element: unknown, index: number) => number;

/** The sums of one branch's children. Each array has a child's item in that child's slot. */
class Table {
  branch: Node = EMPTY.root;
  readonly sums: number[] = [0];
  /** [0, end, end, …]: the offset in the branch at which each child ends. */
  readonly ends: number[] = [0];
  /** The tables of the branches that were last read in these slots. They may be of another version. */
  readonly below: (Table | undefined)[] = [];
}

/** The table of the root, with the rope that was read last and all its elements as one tree. */
class Layout extends Table {
  rope: Rope | undefined = undefined;
  tree: Tree = EMPTY;
  total = 0;
}

export class Sums {
  private readonly byNode = new WeakMap<Node, number>();
  private lastLayout: WeakRef<Layout> | undefined = undefined;

  constructor(private readonly sizeOf: Sizer) {}

  total(rope: Rope): number {
    return this.withLayout(rope, ({ total }) => total);
  }

  /** The sum of the elements before `index`, which is from 0 to the rope's size. */
  offsetOf(rope: Rope, index: number): number {
    return this.withLayout(rope, (layout) =>
      index === rope.size ? layout.total : this.offsetBelow(layout, layout.tree.root, layout.tree.shift, 0, index),
    );
  }

  /** The index of the element that covers `offset`, or -1. */
  indexAt(rope: Rope, offset: number): number {
    return this.withLayout(rope, (layout) => (offset >= 0 && offset < layout.total ? this.search(layout, offset) : -1));
  }

  /** The layout is taken away while it is in use, since `sizeOf` may throw, or measure another vector with these sums. */
  private withLayout(rope: Rope, read: (layout: Layout) => number): number {
    let reference = this.lastLayout;
    let layout = reference?.deref();
    if (layout === undefined) {
      layout = new Layout();
      reference = new WeakRef(layout);
    }
    this.lastLayout = undefined;
    if (layout.rope !== rope) {
      const tree = wholeTree(rope);
      layout.total =
        tree.shift === 0 ? this.sumInLeaf(tree.root, 0, tree.size) : this.fill(layout, tree.root, tree.shift, 0);
      layout.tree = tree;
      layout.rope = rope;
    }
    const answer = read(layout);
    this.lastLayout = reference;
    return answer;
  }

  /** Makes `table` that of `branch`, and gives its sum. Here and below, `start` is the index of a node's first element. */
  private fill(table: Table, branch: Node, shift: number, start: number): number {
    const { branch: old, sums, ends } = table;
    if (old === branch) return ends[branch.length - 1];
    let end = 0;
    for (let slot = FIRST_CHILD; slot < branch.length; slot++) {
      const isKnown = slot < old.length && old[slot] === branch[slot];
      if (!isKnown) sums[slot] = this.sumOfChild(table, branch, shift, start, slot);
      end += sums[slot];
      ends[slot] = end;
    }
    table.branch = branch;
    return end;
  }

  private sumOfChild(table: Table, branch: Node, shift: number, start: number, slot: number): number {
    const child = childAt(branch, slot);
    let sum = this.byNode.get(child);
    if (sum === undefined) {
      const childStart = start + startOf(branch, shift, slot);
      sum =
        shift === BITS
          ? this.sumInLeaf(child, childStart, child.length)
          : this.fill(tableBelow(table, slot), child, shift - BITS, childStart);
      this.byNode.set(child, sum);
    }
    return sum;
  }

  private sumInLeaf(leaf: Node, start: number, count: number): number {
    let sum = 0;
    for (let slot = 0; slot < count; slot++) sum += this.sizeOf(leaf[slot], start + slot);
    return sum;
  }

  private offsetBelow(table: Table, node: Node, shift: number, start: number, index: number): number {
    if (shift === 0) return this.sumInLeaf(node, start, index - start);
    this.fill(table, node, shift, start);
    const slot = slotFor(node, shift, index - start);
    const childStart = start + startOf(node, shift, slot);
    const below = shift > BITS ? tableBelow(table, slot) : table;
    return table.ends[slot - 1] + this.offsetBelow(below, childAt(node, slot), shift - BITS, childStart, index);
  }

  /** The first element that ends above `offset`, which is below the total. */
  private search(layout: Layout, offset: number): number {
    let table: Table = layout;
    let node = layout.tree.root;
    let start = 0;
    // For each branch on the way down, the offset in it of the child that was taken.
    const path: number[] = [];
    for (let shift = layout.tree.shift; shift > 0; shift -= BITS) {
      this.fill(table, node, shift, start);
      const slot = firstEndAbove(table, path, offset);
      path.push(table.ends[slot - 1]);
      start += startOf(node, shift, slot);
      node = childAt(node, slot);
      if (shift > BITS) table = tableBelow(table, slot);
    }
    let end = 0;
    for (let slot = 0; slot < node.length - 1; slot++) {
      end += this.sizeOf(node[slot], start + slot);
      if (offsetInRoot(path, end) > offset) return start + slot;
    }
    return start + node.length - 1;
  }
}

function tableBelow(table: Table, slot: number): Table {
  return (table.below[slot] ??= new Table());
}

/** An offset in the node at the end of `path`, as an offset in the whole tree. */
function offsetInRoot(path: readonly number[], offset: number): number {
  let sum = offset;
  for (let level = path.length - 1; level >= 0; level--) sum += path[level];
  return sum;
}

/** The slot of the first child that ends above `offset`, in the branch at the end of `path`. */
function firstEndAbove({ branch, ends }: Table, path: readonly number[], offset: number): number {
  let low = FIRST_CHILD;
  let high = branch.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsetInRoot(path, ends[middle]) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
