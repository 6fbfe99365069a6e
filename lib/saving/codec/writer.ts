import { MAX_DEPTH } from '../../base/depth.js';
import { rangeError, typeError } from '../../base/errors.js';
import { ABSENT, isObject, tagOf } from '../../base/objects.js';
import { showPath } from '../../data/paths/paths.js';
import type { Operand, Packed } from './format.js';
import { Lineage } from './lineage.js';
import type { Registry } from './registry.js';
import { ShapeIndex } from './shapes.js';

/** A longer string gets a record, so it is stored once, however many versions hold it. */
export const LONGEST_INLINE_STRING = 40;
const LONGEST_SHOWN_PATH = 500;
/** In the place of a record's index, while the values inside it are being written. */
const UNFINISHED = -1;

/** Lays out the record of a value, with `put` for each value inside it. */
export type RecordOf = (writer: Writer, value: unknown) => unknown[];

/**
 * Turns values into records, and remembers each value that it has written. So it can write any number of values, and
 * each takes only the records and shapes that are new. A Writer that has thrown is of no further use.
 */
export class Writer {
  /** The records that `nextPart` has not handed out yet. */
  private records: unknown[][] = [];
  /** How many records and shapes it has handed out. */
  private pastRecords = 0;
  private pastShapes = 0;
  readonly shapeIndex = new ShapeIndex();
  /** The oldest format version that has all these records, so that older releases can open as much as possible. */
  private version = 1;
  private readonly lineages = new Map<string, Lineage>();

  /** Numbers the values as they are met. The two arrays below go by that number, which saves a write to the Map. */
  private readonly serials = new Map<unknown, number>();
  /** The index of each value's record, or UNFINISHED. */
  private readonly ids: number[] = [];
  /** How many levels each value has. */
  private readonly heights: number[] = [];

  /** The keys that lead to the value that is being written. */
  private readonly path: unknown[] = [];
  /** The deepest level reached within that value. */
  private reach = 0;
  /** The operands that wait for a record. To save an object each, they are three items: list, index there, and key. */
  private readonly pending: unknown[] = [];

  constructor(
    readonly registry: Registry,
    private readonly recordOf: RecordOf,
  ) {}

  /** The shapes and records that `value` needs beyond those of the earlier parts, and its operand. */
  nextPart(value: unknown): Omit<Packed, 'format'> {
    const operands: Operand[] = [];
    this.put(operands, value, ABSENT);
    this.writePending(0);
    const { records, version } = this;
    const shapes = this.shapeIndex.shapes.slice(this.pastShapes);
    this.pastShapes += shapes.length;
    this.pastRecords += records.length;
    this.records = [];
    return { version, shapes, records, root: operands[0] };
  }

  /** For a new Writer that is to go on after data with these many records, and these shapes. */
  skipTo(recordCount: number, shapes: string[][]): void {
    for (const names of shapes) this.shapeIndex.add(names);
    this.pastShapes = shapes.length;
    this.pastRecords = recordCount;
  }

  /** Notes that one of the records that were skipped holds `value`. */
  adopt(value: unknown, id: number, height: number): void {
    this.serials.set(value, this.ids.length);
    this.ids.push(id);
    this.heights.push(height);
  }

  /**
   * Puts the operand for `value` into a record's `list`. The value is at `key` in the current one, or on the same
   * level if that is ABSENT. If it needs a record, that waits until the current one is laid out, so that a level of
   * nesting takes only two small stack frames.
   */
  put(list: unknown[], value: unknown, key: unknown, index = list.length): void {
    list[index] = value;
    if (!isInline(value)) this.pending.push(list, index, key);
  }

  /** The index of the record for `value`, if it has one that is finished. */
  idOf(value: unknown): number | undefined {
    const serial = this.serials.get(value);
    return serial === undefined || this.ids[serial] === UNFINISHED ? undefined : this.ids[serial];
  }

  needVersion(version: number): void {
    this.version = Math.max(this.version, version);
  }

  lineageOf(kindName: string): Lineage {
    if (!this.lineages.has(kindName)) this.lineages.set(kindName, new Lineage());
    return this.lineages.get(kindName)!;
  }

  /** The error for the value that is being written, which is `what`. */
  notPackable(what: string): Error {
    return this.errorHere(typeError, 'NOT_PACKABLE', what);
  }

  /** Writes the records for the pending operands from `from` on, and puts references in their places. */
  private writePending(from: number): void {
    const { pending } = this;
    for (let i = from; i < pending.length; i += 3) {
      const list = pending[i] as unknown[];
      const index = pending[i + 1] as number;
      list[index] = [this.write(list[index], pending[i + 2])];
    }
    // Setting the length would give up the array's room each time.
    while (pending.length > from) pending.pop();
  }

  /**
   * Gives the index of the record for the value at `key`, which is written if it is new. Only this and `writePending`
   * stay on the stack for each level, which leaves room for 1,000 levels of histories.
   */
  private write(value: unknown, key: unknown): number {
    const outerReach = this.reach;
    if (key !== ABSENT) this.path.push(key);
    let serial = this.serials.get(value);
    if (serial === undefined) {
      serial = this.begin(value);
      const from = this.pending.length;
      const record = this.recordOf(this, value);
      this.writePending(from);
      this.finish(serial, record);
    } else {
      this.revisit(serial);
    }
    if (key !== ABSENT) this.path.pop();
    if (outerReach > this.reach) this.reach = outerReach;
    return this.ids[serial];
  }

  /** Gives a new value its serial number. */
  private begin(value: unknown): number {
    this.reachDown(isLevel(value) ? 1 : 0);
    const serial = this.ids.length;
    this.serials.set(value, serial);
    this.ids.push(UNFINISHED);
    this.heights.push(0);
    return serial;
  }

  private finish(serial: number, record: unknown[]): void {
    this.ids[serial] = this.pastRecords + this.records.length;
    this.heights[serial] = this.reach - this.path.length;
    this.records.push(record);
  }

  /** A value that was met before needs no record, but its levels count here too. */
  private revisit(serial: number): void {
    if (this.ids[serial] === UNFINISHED) throw this.errorHere(rangeError, 'TOO_DEEP', 'a cycle');
    this.reachDown(this.heights[serial]);
  }

  /** Notes that the current value has `height` levels. */
  private reachDown(height: number): void {
    this.reach = this.path.length + height;
    if (this.reach > MAX_DEPTH) throw this.errorHere(rangeError, 'TOO_DEEP', `over ${MAX_DEPTH} levels`);
  }

  private errorHere(makeError: typeof typeError, code: Uppercase<string>, what: string): Error {
    const place = showPath(this.path).slice(0, LONGEST_SHOWN_PATH);
    return Object.assign(makeError(code, 'pack', `cannot pack ${what} at ${place}`), { path: this.path });
  }
}

/** Whether a value is its own operand. JSON has no -0. */
function isInline(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_INLINE_STRING;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'boolean' || value === null;
}

/** Whether a value counts as a level of nesting, as every object but a Date does. */
function isLevel(value: unknown): boolean {
  // The test for `getTime` spares other objects the slower `tagOf`.
  return isObject(value) && !('getTime' in value && (value instanceof Date || tagOf(value) === 'Date'));
}
