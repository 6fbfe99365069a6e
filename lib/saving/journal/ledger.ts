/*
 * Knows what the saved state reaches, at the cost of what changed. A journal needs that twice. It must notice that the
 * state has shrunk: deleting a large part takes a few bytes to write, and may or may not free it, since other versions
 * share it. And its Writer must let go of past versions, whose nodes take several times the memory of their text.
 *
 * The ledger counts the references to each value and each node that the state reaches. A new state is counted in
 * before the old one is counted out, so the walk stops at all that they share.
 */
import type { NodeWalker } from '../../base/node-walker.js';
import { ABSENT, isObject, isPlainObject, sameItems, tagOf } from '../../base/objects.js';
import type { Steps } from '../../base/steps.js';
import { collectionKindOf, coresOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { walkCore, walkInSteps } from '../../protocol/walk.js';
import { sizeOf } from '../codec/contents.js';
import { errorFields, isError } from '../codec/error-objects.js';
import type { ClassCodec } from '../codec/format.js';
import { classEntryOf, type Registry } from '../codec/registry.js';
import { type SerialTable, withRoom } from '../codec/serials.js';
import { isInline, type Writer } from '../codec/writer.js';
import { ValueTable } from './value-table.js';

/** About how many characters a reference takes, and a record apart from its contents. */
const OPERAND_SIZE = 6;
const RECORD_SIZE = 8;
const ITEMS_PER_STEP = 2048;
const SUM_BITS = 0x7fff;

export class Ledger implements SerialTable, NodeWalker {
  /** Roughly in proportion to the length of the packed state. */
  size = 0;
  /**
   * False once an object has held other things on its way out than on its way in, because it was written to.
   * The counts may then be too low, so nothing more is forgotten.
   */
  isExact = true;
  /** For Writers. Its classes pack each instance once, since asking again would give other objects. */
  readonly registry: Registry;

  private state: unknown = ABSENT;
  private readonly table = new ValueTable();
  /** By serial, the references to each value or node. */
  private counts = new Int32Array(0);
  /** By serial, the low bits of the sum of the serials that an object held on its way in. */
  private sums = new Int16Array(0);
  private sum = 0;
  /** The values that got their serials from a Writer, since the last `sweep`. */
  private uncounted: unknown[] = [];
  /** What each object held on its way in, if it has a getter that gives a new object each time. */
  private readonly fleeting = new Map<object, unknown[]>();
  private readonly classData = new WeakMap<object, unknown>();

  /** 1 while a state is counted in, and -1 while one is counted out. */
  private step = 1;
  /** The Writer that is told what to forget. */
  private writer: Writer | undefined = undefined;
  /** The values whose contents are yet to be counted, each followed by its serial. */
  private readonly pending: unknown[] = [];
  private work = 0;

  constructor(registry: Registry) {
    const classes = [...registry.class].map(([name, codec]) => [name, this.packingOnce(codec)] as const);
    this.registry = { ...registry, class: new Map(classes) };
  }

  of(value: unknown): number {
    const serial = this.table.find(value);
    if (serial !== undefined) return serial;
    this.uncounted.push(value);
    return this.table.add(value);
  }

  find(value: unknown): number | undefined {
    return this.table.find(value);
  }

  /** No Writer may be at work meanwhile, and any but `writer` is of no further use. */
  *moveTo(state: unknown, writer: Writer): Steps {
    if (Object.is(state, this.state)) return;
    this.writer = writer;
    yield* this.count(state, 1);
    if (this.state !== ABSENT) yield* this.count(this.state, -1);
    this.state = state;
  }

  /** Forgets what was written but is not in the state, such as all that a failed save brought. */
  *sweep(writer: Writer): Steps {
    const { uncounted } = this;
    this.uncounted = [];
    this.writer = writer;
    for (let i = 0; i < uncounted.length; i++) {
      if (i % ITEMS_PER_STEP === ITEMS_PER_STEP - 1) yield;
      const serial = this.table.find(uncounted[i]);
      if (serial !== undefined && !this.counts[serial]) this.forget(uncounted[i], serial);
    }
  }

  enter(node: object): boolean {
    const serial = this.refer(node);
    if (serial === undefined) return false;
    if (this.step < 0) this.forget(node, serial);
    return true;
  }

  visit(item: unknown): void {
    this.work++;
    const isOwnOperand = isInline(item);
    this.size += this.step * (isOwnOperand ? inlineSize(item) : OPERAND_SIZE);
    if (!isOwnOperand) this.hold(item);
  }

  private hold(value: unknown): void {
    const serial = this.refer(value);
    if (serial !== undefined) this.pending.push(value, serial);
  }

  /** Counts one reference. For the first that comes and the last that goes, it gives the target's serial. */
  private refer(target: unknown): number | undefined {
    const serial = this.step > 0 ? this.table.of(target) : this.table.find(target);
    if (this.step < 0 && (serial === undefined || !this.counts[serial])) return void (this.isExact = false);
    return this.addReference(serial!) ? serial : undefined;
  }

  private addReference(serial: number): boolean {
    if (serial >= this.counts.length) {
      this.counts = withRoom(this.counts, serial);
      this.sums = withRoom(this.sums, serial);
    }
    this.sum = (this.sum + serial + 1) & SUM_BITS;
    this.counts[serial] += this.step;
    return this.counts[serial] === (this.step > 0 ? 1 : 0);
  }

  private *count(state: unknown, step: 1 | -1): Steps {
    this.step = step;
    this.work = 0;
    this.visit(state);
    // What a step of a walk has found is counted before the next, so that little is pending at a time.
    const walks: Steps[] = [];
    yield* this.countPending(walks);
    while (walks.length > 0) {
      if (walks.at(-1)!.next().done) walks.pop();
      yield* this.countPending(walks);
      yield;
    }
  }

  /** A large collection is left to a walk of its own, which is added to `walks`. */
  private *countPending(walks: Steps[]): Steps {
    const { pending, step } = this;
    while (pending.length > 0) {
      const serial = pending.pop() as number;
      const value = pending.pop();
      this.size += step * RECORD_SIZE;
      if (collectionKindOf(value) && !this.codecOf(value as object)) {
        // Any further core holds the same entries again.
        const [core] = coresOf(value);
        if (sizeOf(core) > ITEMS_PER_STEP) walks.push(walkInSteps(core, this));
        else walkCore(core, this);
      } else {
        this.sum = 0;
        const items = this.contentsOf(value);
        for (let i = 0; i < items.length; i++) {
          this.visit(items[i]);
          if (this.hasDoneStep()) yield;
        }
        if (step > 0) this.sums[serial] = this.sum;
        else if (this.sums[serial] !== this.sum) this.isExact = false;
      }
      if (step < 0) this.forget(value, serial);
      if (this.hasDoneStep()) yield;
    }
  }

  private hasDoneStep(): boolean {
    if (this.work < ITEMS_PER_STEP) return false;
    this.work = 0;
    return true;
  }

  private forget(target: unknown, serial: number): void {
    if (!this.isExact) return;
    this.writer!.forget(target, serial);
    this.table.delete(target, serial);
    if (isObject(target)) this.classData.delete(target);
  }

  /** What a value that is no collection holds. It counts the text that the value has itself. */
  private contentsOf(value: unknown): readonly unknown[] {
    if (!isObject(value)) return this.textOf(typeof value === 'bigint' ? value.toString(16) : String(value));
    if (isPlainObject(value)) {
      // Objects mostly share their names, so a name counts once. A short one is not worth the count.
      for (const name in value) if (name.length > 2 * OPERAND_SIZE) this.hold(name);
      return this.fieldsOf(value);
    }
    const codec = this.codecOf(value);
    if (codec) return [codec.pack(value)];
    return Array.isArray(value) ? Object.values(value) : this.otherContents(value);
  }

  private fieldsOf(object: object): unknown[] {
    const { fleeting } = this;
    if (this.step < 0) {
      const counted = fleeting.get(object);
      fleeting.delete(object);
      return counted ?? Object.values(object);
    }
    const fields = Object.values(object);
    if (fields.some(isObject) && !sameItems(fields, Object.values(object))) fleeting.set(object, fields);
    return fields;
  }

  private otherContents(value: object): readonly unknown[] {
    if ('getTime' in value) return [];
    const composite = compositeOf(value);
    if (composite) return Object.values(composite.fields);
    if (isError(value)) return Object.values(errorFields(value)).flat(2);
    if (tagOf(value) === 'Map')
      return [...(value as Map<unknown, unknown>).keys(), ...(value as Set<unknown>).values()];
    if (tagOf(value) === 'Set') return [...(value as Set<unknown>)];
    // What is left is bytes, a URL or a RegExp.
    return this.textOf({ length: (value as Partial<ArrayBuffer>).byteLength ?? String(value).length });
  }

  private codecOf(object: object): ClassCodec | undefined {
    return classEntryOf(this.registry, object)?.[1];
  }

  private textOf({ length }: { length: number }): [] {
    this.size += this.step * length;
    return [];
  }

  private packingOnce(codec: ClassCodec): ClassCodec {
    const { classData } = this;
    return {
      type: codec.type,
      unpack: (data) => codec.unpack(data),
      pack(instance: object) {
        if (!classData.has(instance)) classData.set(instance, codec.pack(instance));
        return classData.get(instance);
      },
    };
  }
}

/** The characters of an operand that is written in place, with its comma. */
function inlineSize(item: unknown): number {
  if (typeof item === 'string') return item.length + 3;
  if (typeof item !== 'number') return OPERAND_SIZE;
  // Three decimal digits take about ten bits.
  return item === (item | 0) ? 2 + (((32 - Math.clz32(Math.abs(item))) * 0.3) | 0) : String(item).length + 1;
}
