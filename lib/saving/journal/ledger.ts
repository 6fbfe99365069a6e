/*
 * Estimates how large a state is, at the cost of what changed. A journal needs that to notice that the state has
 * shrunk: deleting a large part takes a few bytes to write, and may or may not free it, since older versions share it.
 *
 * The ledger counts the references to each object and each node that the state reaches. A new state is counted in
 * before the old one is counted out, so the walk stops at all that they share.
 */
import type { NodeWalker } from '../../base/node-walker.js';
import { isObject, isPlainObject } from '../../base/objects.js';
import type { Registry } from '../codec/registry.js';
import { LONGEST_INLINE_STRING } from '../codec/writer.js';
import { collectionKindOf, coresOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { nativeKindOf } from '../../protocol/native-kinds.js';
import { walkCore } from '../../protocol/walk.js';

/** About how many characters a number or a reference takes, and a record apart from its contents. */
const OPERAND_SIZE = 6;
const RECORD_SIZE = 8;

export class Ledger implements NodeWalker {
  /** Roughly in proportion to the length of the packed state. */
  size = 0;
  private state: unknown = undefined;
  private readonly counts = new Map<unknown, { count: number }>();
  /** What a registered class packed each instance as. Asking it again would give other objects. */
  private readonly classData = new WeakMap<object, unknown>();
  /** 1 while a state is counted in, and -1 while one is counted out. */
  private step = 1;
  private readonly pending: unknown[] = [];

  constructor(private readonly registry: Registry) {}

  /** Whether the state reaches a value that has a record of its own. */
  has(value: unknown): boolean {
    return this.counts.has(value);
  }

  moveTo(state: unknown): void {
    this.count(state, 1);
    this.count(this.state, -1);
    this.state = state;
  }

  /** Counts one reference. It is true for the first that comes and the last that goes. */
  enter(target: unknown): boolean {
    const references = this.counts.get(target);
    if (!references) {
      // Only a state that was written to after it was saved can lose what it never had.
      if (this.step > 0) this.counts.set(target, { count: 1 });
      return this.step > 0;
    }
    references.count += this.step;
    return references.count === 0 && this.counts.delete(target);
  }

  visit(item: unknown): void {
    const isInlineString = typeof item === 'string' && item.length <= LONGEST_INLINE_STRING;
    this.size += this.step * (isInlineString ? item.length + 3 : OPERAND_SIZE);
    const hasRecord = typeof item === 'string' ? !isInlineString : isObject(item);
    if (hasRecord && this.enter(item)) this.pending.push(item);
  }

  private count(state: unknown, step: 1 | -1): void {
    this.step = step;
    this.visit(state);
    while (this.pending.length > 0) {
      const value = this.pending.pop() as object | string;
      this.size += step * RECORD_SIZE;
      if (typeof value === 'string') this.size += step * value.length;
      else this.visitContents(value);
    }
  }

  private visitContents(value: object): void {
    if (Array.isArray(value)) {
      for (const item of Object.values(value)) this.visit(item);
    } else if (isPlainObject(value)) {
      for (const name of Object.keys(value)) {
        this.visit(value[name]);
        // Objects mostly share their names, so a name counts once. A short one is not worth the count.
        if (name.length > 2 * OPERAND_SIZE && this.enter(name)) this.pending.push(name);
      }
    } else if (collectionKindOf(value)) {
      // Any further core holds the same entries again.
      walkCore(coresOf(value)[0], this);
    } else {
      for (const item of this.otherContents(value)) this.visit(item);
    }
  }

  private otherContents(value: object): unknown[] {
    for (const codec of this.registry.class.values()) {
      if (Object.getPrototypeOf(value) !== codec.type.prototype) continue;
      if (!this.classData.has(value)) this.classData.set(value, codec.pack(value));
      return [this.classData.get(value)];
    }
    const { byteLength } = value as Partial<ArrayBuffer>;
    if (byteLength !== undefined) this.size += this.step * byteLength;
    const native = nativeKindOf(value);
    if (native) return [...native.entries(value)].flat();
    const composite = compositeOf(value);
    if (composite) return Object.values(composite.fields);
    // What is left is a leaf. Of those, a URL and a RegExp can be long.
    return byteLength === undefined && !('getTime' in value) ? [String(value)] : [];
  }
}
