import { rangeError } from '../base/errors.js';
import { show } from '../base/print.js';
import type { CodecOptions } from './format.js';

export function ensure(condition: unknown, problem = 'it is malformed'): asserts condition {
  if (!condition) throw new TypeError(problem);
}

/**
 * The values unpacked so far, and an account of the work done on them. A small record can refer to a huge value
 * many times over, and hashing or comparing that as a key would take time out of all proportion to the data.
 */
export class Reader {
  readonly made: unknown[] = [];
  /** How much there is to hash in each value, counting a shared part each time that it occurs. */
  readonly weights: number[] = [];
  /** The weight so far of the record being read. */
  weight = 0;
  allowance: number;

  constructor(readonly options: CodecOptions & { trusted?: boolean | undefined }) {
    this.allowance = options.trusted ? Infinity : 1e6;
  }

  add(record: unknown[], build: (record: unknown[]) => unknown): void {
    ensure(Array.isArray(record));
    this.weight = 1;
    this.made.push(build(record));
    this.weights.push(Math.min(this.weight, 2 ** 30));
  }

  /** What an operand stands for. Each one read earns some allowance. */
  value(operand: unknown): unknown {
    const isReference = Array.isArray(operand);
    const weight = isReference
      ? this.weights[operand[0] as number]
      : typeof operand === 'string'
        ? 1 + (operand.length >> 4)
        : 1;
    ensure(
      isReference ? typeof operand[0] === 'number' && weight : operand !== undefined && Object(operand) !== operand,
      'a reference is dangling',
    );
    this.weight += weight;
    this.allowance += isReference ? 32 : 32 * weight;
    return isReference ? this.made[operand[0] as number] : operand;
  }

  values(operands: unknown): unknown[] {
    ensure(Array.isArray(operands));
    const values: unknown[] = [];
    for (const operand of operands) values.push(this.value(operand));
    return values;
  }

  spend(work: number): void {
    ensure((this.allowance -= work) >= 0, 'it takes too much work; if you trust it, pass { trusted: true }');
  }

  named<T>(registered: Map<unknown, T>, name: unknown): T {
    const found = registered.get(name);
    if (!found) throw rangeError('NOT_REGISTERED', 'unpack', `the options do not register ${show(name)}`);
    return found;
  }
}
