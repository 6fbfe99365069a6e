// The walk that toPlain and fromPlain have in common.
import { enter, leave } from '../../base/depth.js';
import { isObject } from '../../base/objects.js';
import type { Pair } from '../../protocol/kind.js';

/** What a container holds: elements if it becomes a list, or entries if it becomes a map. */
export type Contents = { readonly elements: Iterable<unknown> } | { readonly entries: Iterable<Pair> };

/** Which objects are containers, and what they become. */
export interface Direction {
  /** The name for errors. */
  readonly operation: string;
  /** Gives undefined for an object that stays as it is. */
  contentsOf(object: object): Contents | undefined;
  makeList(elements: unknown[]): unknown;
  makeMap(entries: Pair[]): unknown;
}

/** Rebuilds containers, each once, so that what was shared still is. Keys stay as they are. */
export class Conversion {
  private readonly done = new Map<object, unknown>();

  constructor(private readonly direction: Direction) {}

  convert(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (this.done.has(value)) return this.done.get(value);
    const contents = this.direction.contentsOf(value);
    if (!contents) return value;

    enter(this.direction.operation);
    try {
      const result = 'elements' in contents ? this.convertList(contents.elements) : this.convertMap(contents.entries);
      this.done.set(value, result);
      return result;
    } finally {
      leave();
    }
  }

  private convertList(elements: Iterable<unknown>): unknown {
    const converted: unknown[] = [];
    for (const element of elements) converted.push(this.convert(element));
    return this.direction.makeList(converted);
  }

  private convertMap(entries: Iterable<Pair>): unknown {
    const converted: Pair[] = [];
    for (const [key, value] of entries) converted.push([key, this.convert(value)]);
    return this.direction.makeMap(converted);
  }
}
