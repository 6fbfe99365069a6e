/** The values of the records that a Reader knows. A record's *slot* is its index, until the first one is released. */
export class RecordTable {
  /** How many records there have been. */
  count = 0;
  /** By slot, each value, and how many levels it has as far as its own record shows. An empty slot has no height. */
  readonly values: unknown[] = [];
  readonly heights: (number | undefined)[] = [];
  /** From this record on, slots are looked up and used again, so that an endless log takes bounded room. */
  private firstMapped = Infinity;
  private readonly slots = new Map<number, number>();
  private readonly free: number[] = [];

  slotOf(id: number): number {
    return id < this.firstMapped ? id : (this.slots.get(id) ?? -1);
  }

  add(value: unknown, height: number): void {
    const id = this.count++;
    const slot = id < this.firstMapped ? id : (this.free.pop() ?? this.values.length);
    if (id >= this.firstMapped) this.slots.set(id, slot);
    this.values[slot] = value;
    this.heights[slot] = height;
  }

  /** Lets go of a record. A later reference to it is dangling. */
  release(id: number): void {
    const slot = this.slotOf(id);
    if (this.heights[slot] === undefined) return;
    this.firstMapped = Math.min(this.firstMapped, this.count);
    this.values[slot] = this.heights[slot] = undefined;
    if (this.slots.delete(id)) this.free.push(slot);
  }
}
