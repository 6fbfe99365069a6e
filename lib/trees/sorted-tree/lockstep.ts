import { childAt, type Node, type SortedTree } from './node.js';

/** One side of `Lockstep`: the nodes that are still to come, from the last, and the pair that has been reached. */
class Position {
  readonly nodes: Node[];
  readonly heights: number[];
  leaf: Node = [];
  slot = 0;

  constructor({ root, height }: SortedTree) {
    this.nodes = root.length > 0 ? [root] : [];
    this.heights = root.length > 0 ? [height] : [];
  }

  get isBetweenLeaves(): boolean {
    return this.slot >= this.leaf.length;
  }

  get key(): unknown {
    return this.leaf[this.slot];
  }

  get value(): unknown {
    return this.leaf[this.slot + 1];
  }

  skip(): void {
    this.nodes.pop();
    this.heights.pop();
  }

  /** Goes one level into the next node. */
  open(): void {
    const node = this.nodes.pop()!;
    const height = this.heights.pop()!;
    if (height === 0) {
      this.leaf = node;
      this.slot = 0;
      return;
    }
    for (let slot = node.length - 2; slot >= 0; slot -= 2) {
      this.nodes.push(childAt(node, slot));
      this.heights.push(height - 1);
    }
  }
}

/** Steps through two trees of one size together, to each index at which they do not share a node. */
export class Lockstep {
  readonly ours: Position;
  readonly theirs: Position;

  constructor(a: SortedTree, b: SortedTree) {
    this.ours = new Position(a);
    this.theirs = new Position(b);
  }

  /** Goes to the next such index, and says whether there is one. */
  advance(): boolean {
    const { ours, theirs } = this;
    ours.slot += 2;
    theirs.slot += 2;
    while (ours.isBetweenLeaves && theirs.isBetweenLeaves) {
      if (ours.nodes.length === 0) return false;
      if (ours.nodes.at(-1) === theirs.nodes.at(-1)) {
        ours.skip();
        theirs.skip();
      } else {
        (ours.heights.at(-1)! >= theirs.heights.at(-1)! ? ours : theirs).open();
      }
    }
    while (ours.isBetweenLeaves) ours.open();
    while (theirs.isBetweenLeaves) theirs.open();
    return true;
  }
}
