import { firstIndexWhere } from '../../base/search.js';

/** The slots are closed up once this share of them is empty. */
const MOST_EMPTY = 1 / 4;

/** The values of the records that a Reader knows, in order. A record's *slot* is its index, until slots are closed up. */
export class RecordTable {
  /** How many records there have been. */
  count = 0;
  /** By slot, each value, and how many levels it has as far as its own record shows. An empty slot has no height. */
  readonly values: unknown[] = [];
  readonly heights: (number | undefined)[] = [];
  /** By slot, each record's index, once that differs. */
  private ids: number[] | undefined = undefined;
  private empty = 0;

  /** It gives an empty slot, or none of the table's, for a record that is not known. */
  slotOf(id: number): number {
    const { ids } = this;
    if (!ids) return id;
    const slot = firstIndexWhere(0, ids.length, (i) => ids[i] >= id);
    return ids[slot] === id ? slot : -1;
  }

  add(value: unknown, height: number): void {
    this.values.push(value);
    this.heights.push(height);
    this.ids?.push(this.count);
    this.count++;
  }

  /** Lets go of a record, so that an endless log takes bounded room. A later reference to it is dangling. */
  release(id: number): void {
    const slot = this.slotOf(id);
    if (this.heights[slot] === undefined) return;
    this.values[slot] = this.heights[slot] = undefined;
    if (++this.empty > MOST_EMPTY * this.heights.length) this.closeUp();
  }

  private closeUp(): void {
    const { values, heights } = this;
    const ids = (this.ids ??= heights.map((_, slot) => slot));
    let end = 0;
    for (let slot = 0; slot < heights.length; slot++) {
      if (heights[slot] === undefined) continue;
      ids[end] = ids[slot];
      values[end] = values[slot];
      heights[end++] = heights[slot];
    }
    ids.length = values.length = heights.length = end;
    this.empty = 0;
  }
}
