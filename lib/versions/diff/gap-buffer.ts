import { checkRange, isIndex } from '../../base/checks.js';
import type { ListKind, Splice } from '../../protocol/kind.js';

/**
 * An array under many edits. It is cut in two at the last edit, so an edit costs only its distance from the one before,
 * where splicing would shift all that follows. The operations of a diff run one way, and so take linear time.
 */
export class GapBuffer {
  /** The elements after the cut, from the last. */
  private readonly back: unknown[] = [];

  /** `front` holds the elements before the cut. The buffer takes it over. */
  constructor(private readonly front: unknown[]) {}

  get size(): number {
    return this.front.length + this.back.length;
  }

  get(index: number): unknown {
    return index < this.front.length ? this.front[index] : this.back[this.size - 1 - index];
  }

  set(index: number, value: unknown): this {
    if (index < this.front.length) this.front[index] = value;
    else this.back[this.size - 1 - index] = value;
    return this;
  }

  splice({ index, count, items }: Splice): this {
    this.cutAt(checkRange('array index', index, this.size + 1));
    this.back.length -= count;
    for (const item of items) this.front.push(item);
    return this;
  }

  toArray(): unknown[] {
    this.cutAt(this.size);
    return this.front;
  }

  private cutAt(index: number): void {
    const { front, back } = this;
    while (front.length > index) back.push(front.pop());
    while (front.length < index) front.push(back.pop());
  }
}

export const GAP_BUFFER: ListKind<GapBuffer> = {
  name: 'GapBuffer',
  shape: 'list',
  ordered: true,
  size: (buffer) => buffer.size,
  entries: (buffer) => buffer.toArray().entries(),
  get: (buffer, key, fallback) => (isIndex(key, buffer.size) ? buffer.get(key) : fallback),
  set: (buffer, index: number, value) => buffer.set(index, value),
  delete: (buffer, index: number) => buffer.splice({ index, count: 1, items: [] }),
  splice: (buffer, splices) => splices.reduceRight((_, splice) => buffer.splice(splice), buffer),
};
