import { MAX_DEPTH } from '../base/depth.js';
import { rangeError } from '../base/errors.js';
import { show } from '../base/print.js';
import type { Budget } from './budget.js';
import type { Registry } from './format.js';

/** The steps that each operand earns. A string earns one more for each character. */
const EARNINGS = 64;

export function ensure(condition: unknown, problem = 'it is malformed'): asserts condition {
  if (!condition) throw new TypeError(problem);
}

/** The values of the records read so far. */
export class Reader {
  readonly made: unknown[] = [];
  /** How many levels each value has, as far as its own record shows. */
  private readonly heights: number[] = [];
  /** The same for the record that is being read. */
  height = 0;

  constructor(
    readonly registry: Registry,
    readonly budget: Budget,
  ) {}

  /** Ends a record. */
  add(value: unknown): void {
    if (this.height > MAX_DEPTH) throw rangeError('TOO_DEEP', 'unpack', `the data has over ${MAX_DEPTH} levels`);
    this.made.push(value);
    this.heights.push(this.height);
  }

  /** What an operand stands for. It is `below` levels under the record that is being read. */
  value(operand: unknown, below = 1): unknown {
    this.budget.left += typeof operand === 'string' ? EARNINGS + operand.length : EARNINGS;
    if (
      typeof operand === 'string' ||
      typeof operand === 'number' ||
      typeof operand === 'boolean' ||
      operand === null
    ) {
      return operand;
    }
    ensure(Array.isArray(operand) && operand.length === 1 && typeof operand[0] === 'number');
    const height = this.heights[operand[0]];
    ensure(height !== undefined, 'a reference is dangling');
    this.height = Math.max(this.height, height + below);
    return this.made[operand[0]];
  }

  /** The values of the operands from the index `from` on. */
  values(operands: unknown, from = 0): unknown[] {
    ensure(Array.isArray(operands));
    const values: unknown[] = [];
    for (let i = from; i < operands.length; i++) values.push(this.value(operands[i]));
    return values;
  }

  /** What the options register as `name`, for a class or for a collection's `option`. */
  named(option: string, name: unknown): unknown {
    ensure(typeof name === 'string');
    const found = this.registry[option].get(name);
    if (!found) throw rangeError('NOT_REGISTERED', 'unpack', `the options do not register ${show(name)} for ${option}`);
    return found;
  }
}
