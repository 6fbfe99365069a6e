/*
 * The serials of the values and nodes that a journal knows. All its Writers and its Ledger share one table, so a rewrite
 * needs no second one.
 *
 * A Map that grows copies all it has, which stops the thread for long once that is much. So the table is several Maps,
 * and only the last takes new values.
 */
import type { SerialTable } from '../codec/serials.js';

/** A Map's room is a power of two, and a deleted entry keeps its place. So one that has taken this many is just full. */
const MOST_ADDED = 2 ** 17;
/** A Map that has dwindled to this size is poured into the last, so that there are never many to search. */
const FEW = MOST_ADDED / 16;

export class ValueTable implements SerialTable {
  private newest = new Map<unknown, number>();
  private added = 0;
  private older: Map<unknown, number>[] = [];
  /** The index of the older Map that last had what was sought. Values are mostly sought in the order of their coming. */
  private likeliest = 0;
  private count = 0;
  private readonly free: number[] = [];

  of(value: unknown): number {
    return this.find(value) ?? this.add(value);
  }

  find(value: unknown): number | undefined {
    const { older, likeliest } = this;
    const serial = this.newest.get(value);
    if (serial !== undefined) return serial;
    for (let step = 0; step < older.length; step++) {
      const index = (likeliest + step) % older.length;
      const found = older[index].get(value);
      if (found === undefined) continue;
      this.likeliest = index;
      return found;
    }
    return undefined;
  }

  /** Gives a serial to a value that has none. */
  add(value: unknown): number {
    const serial = this.free.pop() ?? this.count++;
    this.insert(value, serial);
    return serial;
  }

  delete(value: unknown, serial: number): void {
    this.free.push(serial);
    if (this.newest.delete(value)) return;
    const map = this.older.find((older) => older.delete(value))!;
    if (map.size > FEW) return;
    this.older = this.older.filter((older) => older !== map);
    map.forEach((kept, key) => this.insert(key, kept));
  }

  private insert(value: unknown, serial: number): void {
    this.newest.set(value, serial);
    if (++this.added < MOST_ADDED) return;
    if (this.newest.size > MOST_ADDED / 2) {
      this.older.push(this.newest);
      this.newest = new Map();
    }
    this.added = this.newest.size;
  }
}
