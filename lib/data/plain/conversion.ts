// The walk that toPlain and fromPlain have in common.
import { enter, leave } from '../../base/depth.js';
import { isObject } from '../../base/objects.js';

/** Rebuilds containers, each once, so that what was shared still is. Keys stay as they are. */
export abstract class Conversion {
  private readonly done = new Map<object, object>();

  /** `operation` is the name for errors. */
  constructor(private readonly operation: string) {}

  /** False for an object that stays as it is. */
  protected abstract isContainer(object: object): boolean;

  /** Makes what a container becomes. It calls `convert` for each of the values in it. */
  protected abstract rebuild(container: object): object;

  convert(value: unknown): unknown {
    if (!isObject(value) || !this.isContainer(value)) return value;
    const known = this.done.get(value);
    if (known !== undefined) return known;

    enter(this.operation);
    try {
      const result = this.rebuild(value);
      this.done.set(value, result);
      return result;
    } finally {
      leave();
    }
  }

  /** Converts the elements of an array that nobody else has. */
  protected convertInPlace(elements: unknown[]): unknown[] {
    for (let i = 0; i < elements.length; i++) elements[i] = this.convert(elements[i]);
    return elements;
  }
}
