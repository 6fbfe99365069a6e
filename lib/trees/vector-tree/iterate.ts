import { asIter, Cursor, type Iter } from '../../base/iterator.js';
import { EMPTY } from './build.js';
import { chunkAt, type Rope } from './ends.js';
import type { Node } from './node.js';

/** A callback as `forEach` calls it. Its owner is the rope, whose class this folder cannot name. */
export type Visit<T> = (element: T, index: number, owner: never) => unknown;

/** Visits the elements from `from` on. With `stop`, gives the index of the first truthy answer; otherwise -1. */
export function scanForward<T>(rope: Rope, from: number, visit: Visit<T>, stop: boolean): number {
  let index = from;
  while (index < rope.size) {
    const { leaf, start } = chunkAt(rope, index);
    for (let slot = index - start; slot < leaf.length; slot++) {
      // The leaf is read directly, here and in the cursor. A call of `elementIn` made `forEach` a fifth slower.
      const answer = visit(leaf[slot] as T, start + slot, rope as never);
      if (stop && answer) return start + slot;
    }
    index = start + leaf.length;
  }
  return -1;
}

/** Visits the elements from `from` down, and gives the index of the first truthy answer, or -1. */
export function scanBackward<T>(rope: Rope, from: number, visit: Visit<T>): number {
  let index = from;
  while (index >= 0) {
    const { leaf, start } = chunkAt(rope, index);
    for (; index >= start; index--) if (visit(leaf[index - start] as T, index, rope as never)) return index;
  }
  return -1;
}

type Project<T> = (element: never, index: number) => T;

class RopeCursor<T> extends Cursor<T> {
  /** The chunk that was read last. At first it is empty, so the first call of `next` finds one. */
  private leaf: Node = EMPTY.root;
  private start = 0;

  constructor(
    private readonly rope: Rope,
    private index: number,
    private readonly step: number,
    private readonly project: Project<T> | undefined,
  ) {
    super();
  }

  // Small, and with one result literal, so that the optimiser inlines it and allocates no result.
  next(): IteratorResult<T, undefined> {
    const { index, rope, project } = this;
    const done = index < 0 || index >= rope.size;
    let value: unknown;
    if (!done) {
      if (index < this.start || index >= this.start + this.leaf.length) this.enterChunk(index);
      const element = this.leaf[index - this.start] as never;
      value = project === undefined ? element : project(element, index);
      this.index += this.step;
    }
    return { value, done } as IteratorResult<T, undefined>;
  }

  private enterChunk(index: number): void {
    const { leaf, start } = chunkAt(this.rope, index);
    this.leaf = leaf;
    this.start = start;
  }
}

/** Yields the elements, or what `project` makes of them, from `index` up (`step` 1) or down (`step` -1). */
export function iterateRope<T>(rope: Rope, index: number, step: number, project?: Project<T>): Iter<T> {
  return asIter(new RopeCursor<T>(rope, index, step, project));
}
