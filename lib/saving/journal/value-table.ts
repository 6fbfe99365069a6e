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
  private maps = [this.newest];
  /** The Map that last had what was sought. Values are mostly sought in the order of their coming. */
  private likeliest = this.newest;
  private added = 0;
  private count = 0;
  private readonly free: number[] = [];

  of(value: unknown): number {
    return this.find(value) ?? this.add(value);
  }

  find(value: unknown): number | undefined {
    return this.likeliest.get(value) ?? this.findInOthers(value);
  }

  /** Gives a serial to a value that has none. */
  add(value: unknown): number {
    const serial = this.free.pop() ?? this.count++;
    this.insert(value, serial);
    return serial;
  }

  delete(value: unknown, serial: number): void {
    this.free.push(serial);
    const map = this.maps.findLast((candidate) => candidate.delete(value))!;
    if (map === this.newest || map.size > FEW) return;
    this.maps = this.maps.filter((other) => other !== map);
    this.likeliest = this.newest;
    map.forEach((kept, key) => this.insert(key, kept));
  }

  private findInOthers(value: unknown): number | undefined {
    const { maps, likeliest } = this;
    for (let i = maps.length - 1; i >= 0; i--) {
      const serial = maps[i] === likeliest ? undefined : maps[i].get(value);
      if (serial === undefined) continue;
      this.likeliest = maps[i];
      return serial;
    }
    return undefined;
  }

  private insert(value: unknown, serial: number): void {
    this.newest.set(value, serial);
    if (++this.added < MOST_ADDED) return;
    if (this.newest.size > MOST_ADDED / 2) this.maps.push((this.newest = new Map()));
    this.added = this.newest.size;
  }
}
