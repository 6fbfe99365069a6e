import { MAX_DEPTH } from '../../base/depth.js';
import { rangeError, typeError } from '../../base/errors.js';
import { ABSENT, isObject, tagOf } from '../../base/objects.js';
import type { Steps } from '../../base/steps.js';
import type { Operand, Part } from './format.js';
import { Lineage } from './lineage.js';
import { showPlace, type Surrounding } from './place.js';
import type { Registry } from './registry.js';
import { type SerialTable, withRoom } from './serials.js';
import { type Shape, ShapeIndex } from './shapes.js';
import type { Trail } from './trail.js';

/** A longer string gets a record, so it is stored once, however many versions hold it. */
const LONGEST_INLINE_STRING = 40;
/** Work is counted in operands. A step of a layout puts about this many, and this many characters count as one. */
const STEP_LENGTH = 256;
const CHARACTERS_PER_OPERAND = 16;

/** In `heights`, for a value that has no record, and for one whose record waits for the values inside it. */
const UNWRITTEN = 0;
const UNFINISHED = -1;

/** A record, with `put` for each value inside it. A long one comes in steps, between which those values are written. */
export type Layout = unknown[] | Steps<unknown[]>;
export type RecordOf = (writer: Writer, value: unknown) => Layout;

/** A record that waits for the values inside it. */
interface Open extends Surrounding {
  readonly serial: number;
  layout: Layout;
  /** Its operands are in `pending` from this index on, and the one at `next` is the first that still waits. */
  readonly from: number;
  next: number;
  /** The deepest level reached within it. */
  reach: number;
}

/** How far a Writer has got. */
export interface Mark {
  readonly records: number;
  readonly shapes: number;
  readonly version: number;
  readonly claimed: number;
}

/**
 * Turns values into records, and remembers each value that it has written. So it can write any number of values, and
 * each takes only the records and shapes that are new. After it has thrown, it must go back to a mark.
 */
export class Writer {
  /** The records, and the run, that are in no part yet. */
  private records: unknown[][] = [];
  private run: unknown[] | undefined = undefined;
  private runCount = 0;
  /** How many records and shapes are in the parts so far. */
  private pastRecords = 0;
  private pastShapes = 0;
  /** The work done for the next part. */
  private work = 0;
  readonly shapeIndex = new ShapeIndex();
  /** The oldest format version that has all these records, so that older releases can open as much as possible. */
  private version = 1;
  private readonly lineages = new Map<string, Lineage>();

  /** By serial, the index of each value's record. */
  private ids = new Int32Array(0);
  /** By serial, one more than the number of levels that each value has, or UNWRITTEN or UNFINISHED. */
  private heights = new Int16Array(0);

  /** The keys that lead to the value that is being written. */
  private path: unknown[] = [];
  /** The records around that value, the outermost first. */
  private open: Open[] = [];
  /** The operands that wait for a record. To save an object each, they are three items: list, index there, and key. */
  private pending: unknown[] = [];
  private pendingEnd = 0;

  /** A part ends once it has taken `partSize` operands. */
  constructor(
    readonly registry: Registry,
    private readonly recordOf: RecordOf,
    private readonly serials: SerialTable,
    private readonly partSize: number,
    private readonly trail?: Trail,
  ) {}

  /** The shapes and records that `value` needs beyond the earlier ones. The last part has its operand. */
  *partsOf(value: unknown): Generator<Part, void, undefined> {
    const root: Operand[] = [];
    this.runCount = 0;
    this.put(root, value, ABSENT);
    // The root stands in a record of its own that is never finished, so that every value has one around it.
    const outermost: Open = { value: undefined, depth: 0, serial: -1, layout: root, from: 0, next: 0, reach: 0 };
    this.open = [outermost];
    while (!this.advance(outermost)) yield this.takePart(undefined);
    this.reset();
    yield this.takePart(root[0]);
  }

  /** It is taken between two values. */
  mark(): Mark {
    const claimed = this.trail?.claimed.length ?? 0;
    return { records: this.pastRecords, shapes: this.pastShapes, version: this.version, claimed };
  }

  /** Forgets all that was written after `mark`, finished or not. */
  goBack(mark: Mark): void {
    const { records, shapes, version } = mark;
    if (this.trail) this.retrace(this.trail, mark);
    else this.unwriteFrom(records);
    this.takePart(undefined);
    this.reset();
    this.shapeIndex.truncate(shapes);
    this.pastRecords = records;
    this.pastShapes = shapes;
    this.version = version;
  }

  /** Goes on after data that has these many records, and these shapes. It gives how many of the records it had. */
  skipTo(recordCount: number, shapes: readonly Shape[]): number {
    const { pastRecords } = this;
    for (const { names } of shapes.slice(this.pastShapes)) this.shapeIndex.add([...names]);
    this.pastShapes = shapes.length;
    this.pastRecords = recordCount;
    return pastRecords;
  }

  /** Numbers the shapes from 0 again. */
  forgetShapes(): void {
    this.shapeIndex.truncate(0);
    this.pastShapes = 0;
  }

  /** Notes that the record `id` holds the value with this serial. */
  adopt(serial: number, id: number, height: number): void {
    this.makeRoom(serial);
    this.ids[serial] = id;
    this.heights[serial] = height + 1;
  }

  /** Lets go of a value or a node that is no longer in use. Its serial may then be given to another. */
  forget(target: unknown, serial: number): void {
    if (this.heights[serial] > UNWRITTEN) {
      this.trail?.forgotten.push(this.ids[serial]);
      this.heights[serial] = UNWRITTEN;
    }
    this.disown(target);
  }

  /**
   * Puts the operand for `value` into a record's `list`. The value is at `key` in the current one, or on the same
   * level if that is ABSENT. If it needs a record, that waits until the layout, or its step, is over.
   */
  put(list: unknown[], value: unknown, key: unknown, index = list.length): void {
    list[index] = value;
    this.work++;
    if (isInline(value)) return;
    const { pending, pendingEnd } = this;
    pending[pendingEnd] = list;
    pending[pendingEnd + 1] = index;
    pending[pendingEnd + 2] = key;
    this.pendingEnd += 3;
  }

  /** Adds to `list` what `putItem` puts there for each item, and gives it. What is too long for a part goes into runs. */
  *putAll<T>(list: unknown[], items: Iterable<T>, putItem: (item: T, index: number) => void): Steps<unknown[]> {
    let runStart = list.length;
    let index = 0;
    for (const item of items) {
      putItem(item, index++);
      if (index % STEP_LENGTH !== 0) continue;
      yield;
      if (list.length - runStart < this.partSize) continue;
      this.run = list.splice(runStart);
      runStart = list.push({ run: this.runCount++ });
      yield;
    }
    return list;
  }

  /** The index of the record for `value`, if it has one that is finished. */
  idOf(value: unknown): number | undefined {
    const serial = this.serials.find(value);
    return serial !== undefined && this.heights[serial] > UNWRITTEN ? this.ids[serial] : undefined;
  }

  /** How many levels a value has that is written. */
  heightOf(value: unknown): number {
    return this.heights[this.serials.find(value)!] - 1;
  }

  needVersion(version: number): void {
    this.version = Math.max(this.version, version);
  }

  lineageOf(kindName: string): Lineage {
    if (!this.lineages.has(kindName)) {
      const isWritten = (collection: unknown): boolean => this.idOf(collection) !== undefined;
      this.lineages.set(kindName, new Lineage(isWritten, this.trail));
    }
    return this.lineages.get(kindName)!;
  }

  /** The error for the value that is being written, which is `what`. */
  notPackable(what: string): Error {
    return this.errorHere(typeError, 'NOT_PACKABLE', what);
  }

  tooLarge(what: string): Error {
    return this.errorHere(rangeError, 'TOO_LARGE', what);
  }

  private unwriteFrom(record: number): void {
    const { ids, heights } = this;
    for (let serial = 0; serial < ids.length; serial++) {
      if (ids[serial] >= record || heights[serial] === UNFINISHED) heights[serial] = UNWRITTEN;
    }
  }

  /** The same at the cost of what is undone, since a writer among others goes back often. */
  private retrace({ written, claimed }: Trail, mark: Mark): void {
    const count = this.pastRecords + this.records.length - mark.records;
    for (const value of written.splice(written.length - count)) this.heights[this.serials.find(value)!] = UNWRITTEN;
    for (const { serial } of this.open.slice(1)) this.heights[serial] = UNWRITTEN;
    for (const target of claimed.splice(mark.claimed)) this.disown(target);
  }

  private disown(target: unknown): void {
    for (const lineage of this.lineages.values()) lineage.forget(target);
  }

  /** Writes until the part is full, or all is done, which it says. It uses no recursion, so it can stop anywhere. */
  private advance(outermost: Open): boolean {
    const { open } = this;
    for (;;) {
      const current = open[open.length - 1];
      const isWaiting = current.next < this.pendingEnd;
      if (!isWaiting && current === outermost) return true;
      if (this.work >= this.partSize || this.run) return false;
      if (isWaiting) this.writeNext(current);
      else if (Array.isArray(current.layout)) this.close(current, current.layout);
      else this.layOutMore(current, current.layout);
    }
  }

  /** Deals with the next operand that waits in `outer`. If its record has to wait too, that is opened. */
  private writeNext(outer: Open): void {
    const { pending, path } = this;
    const value = (pending[outer.next] as unknown[])[pending[outer.next + 1] as number];
    const key = pending[outer.next + 2];
    if (key !== ABSENT) path.push(key);
    const serial = this.serials.of(value);
    this.makeRoom(serial);

    if (this.heights[serial] === UNFINISHED) throw this.errorHere(rangeError, 'TOO_DEEP', 'a cycle');
    if (this.heights[serial] === UNWRITTEN) {
      const depth = path.length;
      const reach = this.checkReach(depth + (isLevel(value) ? 1 : 0));
      const from = this.pendingEnd;
      const layout = this.recordOf(this, value);
      if (this.pendingEnd > from || !Array.isArray(layout)) {
        this.heights[serial] = UNFINISHED;
        this.open.push({ value, depth, serial, layout, from, next: from, reach });
        return;
      }
      this.addRecord(value, serial, layout, reach - depth);
    }
    this.refer(outer, serial);
  }

  private layOutMore(current: Open, layout: Steps<unknown[]>): void {
    current.next = this.pendingEnd = current.from;
    const workBefore = this.work;
    const { done, value } = layout.next();
    if (done) current.layout = value;
    else this.work = Math.max(this.work, workBefore + STEP_LENGTH);
  }

  private close({ value, serial, from, reach, depth }: Open, record: unknown[]): void {
    this.pendingEnd = from;
    this.open.pop();
    this.addRecord(value, serial, record, reach - depth);
    this.refer(this.open[this.open.length - 1], serial);
  }

  private addRecord(value: unknown, serial: number, record: unknown[], height: number): void {
    this.ids[serial] = this.pastRecords + this.records.length;
    this.heights[serial] = height + 1;
    this.records.push(record);
    this.trail?.written.push(value);
    // A long string, and the text of bytes, come last in their records.
    const last = record[record.length - 1];
    if (typeof last === 'string') this.work += Math.floor(last.length / CHARACTERS_PER_OPERAND);
  }

  /** Puts a reference in the place of the next operand that waits in `outer`. The value's levels count there too. */
  private refer(outer: Open, serial: number): void {
    const { pending, path } = this;
    outer.reach = Math.max(outer.reach, this.checkReach(path.length + this.heights[serial] - 1));
    (pending[outer.next] as unknown[])[pending[outer.next + 1] as number] = [this.ids[serial]];
    if (pending[outer.next + 2] !== ABSENT) path.pop();
    outer.next += 3;
  }

  private checkReach(reach: number): number {
    if (reach > MAX_DEPTH) throw this.errorHere(rangeError, 'TOO_DEEP', `over ${MAX_DEPTH} levels`);
    return reach;
  }

  private makeRoom(serial: number): void {
    if (serial < this.ids.length) return;
    this.ids = withRoom(this.ids, serial);
    this.heights = withRoom(this.heights, serial);
  }

  private takePart(root: Operand | undefined): Part {
    const { version, records, run } = this;
    const shapes = this.shapeIndex.shapes.slice(this.pastShapes);
    this.pastShapes += shapes.length;
    this.pastRecords += records.length;
    this.records = [];
    this.run = undefined;
    this.work = 0;
    return { version, shapes, records, run, root };
  }

  private reset(): void {
    this.path = [];
    this.open = [];
    this.pending = [];
    this.pendingEnd = 0;
  }

  private errorHere(makeError: typeof typeError, code: Uppercase<string>, what: string): Error {
    const { path, open } = this;
    return Object.assign(makeError(code, 'pack', `cannot pack ${what} at ${showPlace(path, open)}`), { path });
  }
}

/** Whether a value is its own operand. JSON has no -0. */
export function isInline(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_INLINE_STRING;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'boolean' || value === null;
}

/** Whether a value counts as a level of nesting, as every object but a Date does. */
function isLevel(value: unknown): boolean {
  // The test for `getTime` spares other objects the slower `tagOf`.
  return isObject(value) && !('getTime' in value && (value instanceof Date || tagOf(value) === 'Date'));
}
