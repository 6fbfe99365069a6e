// The walk that toPlain and fromPlain have in common.
import { enter, leave } from '../../base/depth.js';
import { isObject } from '../../base/objects.js';

/** Makes what a container becomes. It calls `convert` for each of the values in it. */
export type Rebuild = (container: never, conversion: Conversion) => unknown;

/** Rebuilds containers, each once, so that what was shared still is. Keys stay as they are. */
export class Conversion {
  private readonly done = new Map<object, unknown>();

  /** `rebuildFor` gives undefined for an object that stays as it is. `operation` is the name for errors. */
  constructor(
    private readonly operation: string,
    private readonly rebuildFor: (object: object) => Rebuild | undefined,
  ) {}

  convert(value: unknown): unknown {
    if (!isObject(value)) return value;
    const rebuild = this.rebuildFor(value);
    if (rebuild === undefined) return value;
    const known = this.done.get(value);
    if (known !== undefined) return known;

    enter(this.operation);
    try {
      const result = rebuild(value as never, this);
      this.done.set(value, result);
      return result;
    } finally {
      leave();
    }
  }
}
