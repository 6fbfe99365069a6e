import { asIter, Cursor, type Iter } from '../base/iterator.js';
import { chunkAt, type Rope } from './ends.js';
import { HOLE, type Node } from './node.js';

type Visit = (value: never, index: never, owner: never) => unknown;

/** Visits the elements from `index` on. With `stop`, gives the index of the first truthy answer; otherwise -1. */
export function scanForward(rope: Rope, index: number, visit: Visit, stop: boolean): number {
  while (index < rope.size) {
    const { leaf, start } = chunkAt(rope, index);
    for (let i = index - start; i < leaf.length; i++) {
      const answer = visit(leaf[i] as never, (start + i) as never, rope as never);
      if (stop && answer) return start + i;
    }
    index = start + leaf.length;
  }
  return -1;
}

/** Visits the elements from `index` down, and gives the index of the first truthy answer, or -1. */
export function scanBackward(rope: Rope, index: number, visit: Visit): number {
  while (index >= 0) {
    const { leaf, start } = chunkAt(rope, index);
    for (; index >= start; index--) if (visit(leaf[index - start] as never, index as never, rope as never)) return index;
  }
  return -1;
}

class RopeCursor<T> extends Cursor<T> {
  private leaf: Node = HOLE;
  private offset = 0;
  private end = 0;

  constructor(
    private readonly rope: Rope,
    /** Where the next chunk begins. */
    private index: number,
    private readonly step: number,
  ) {
    super();
  }

  // Small, and with one result literal, so that the optimiser inlines it and allocates no result.
  next(): IteratorResult<T, undefined> {
    const done = this.offset === this.end && !this.advance();
    let value: unknown;
    if (!done) {
      value = this.leaf[this.offset];
      this.offset += this.step;
    }
    return { value, done } as IteratorResult<T, undefined>;
  }

  private advance(): boolean {
    if (this.index < 0 || this.index >= this.rope.size) return false;
    const { leaf, start } = chunkAt(this.rope, this.index);
    this.leaf = leaf;
    this.offset = this.index - start;
    this.end = this.step > 0 ? leaf.length : -1;
    this.index = start + this.end;
    return true;
  }
}

/** Iterates from `index`, upwards if `step` is 1 and downwards if it is -1. */
export function iterateRope<T>(rope: Rope, index: number, step: number): Iter<T> {
  return asIter(new RopeCursor<T>(rope, index, step));
}
