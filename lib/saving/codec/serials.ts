// A *serial* is a small number that stands for a value. What is known about values then goes into compact arrays.

export interface SerialTable {
  /** The serial of `value`, which gets one if it has none. */
  of(value: unknown): number;
  find(value: unknown): number | undefined;
}

/** The table for one call of `pack`. A journal has one that lasts. */
export class Serials implements SerialTable {
  private readonly serials = new Map<unknown, number>();

  of(value: unknown): number {
    let serial = this.serials.get(value);
    if (serial === undefined) this.serials.set(value, (serial = this.serials.size));
    return serial;
  }

  find(value: unknown): number | undefined {
    return this.serials.get(value);
  }
}

const GROWTH = 1.25;
const LEAST_LENGTH = 16;

/** `column`, or a longer copy if it has no room for `serial`. New room holds zeros. */
export function withRoom<Column extends Int32Array | Int16Array>(column: Column, serial: number): Column {
  if (serial < column.length) return column;
  const longer = new (column.constructor as new (length: number) => Column)(Math.floor(serial * GROWTH) + LEAST_LENGTH);
  longer.set(column);
  return longer;
}
