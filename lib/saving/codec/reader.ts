import { MAX_DEPTH } from '../../base/depth.js';
import { rangeError, typeError } from '../../base/errors.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { show } from '../../base/print.js';
import type { Steps } from '../../base/steps.js';
import type { Budget } from './budget.js';
import { ensure } from './ensure.js';
import type { Part } from './format.js';
import { Checked } from './kinds.js';
import { RecordTable } from './record-table.js';
import type { Registry } from './registry.js';
import { type Shape, shapeFrom } from './shapes.js';

/** The errors that say more than that the data is not valid. */
const PRECISE_CODES: readonly unknown[] = ['NOT_REGISTERED', 'TOO_DEEP', 'TOO_COSTLY'];
const RECORDS_PER_STEP = 4096;

/** Stands for a run. Such marks come first in their list. */
interface RunMark {
  readonly run: number;
}

/** What stands for a large value, whose making takes steps. */
export class Unfinished {
  constructor(readonly steps: Steps<unknown>) {}
}

/** Makes the value of a record, with `value` or `values` for the operands in it. */
export type MakeValue = (reader: Reader, record: unknown[]) => unknown;

/**
 * Turns records into values, and remembers them all. So the data can come in any number of parts, each of which may
 * refer to the records and shapes before it. A Reader that has thrown is of no further use.
 */
export class Reader {
  readonly shapes: Shape[] = [];
  readonly checked = new Checked();
  readonly made = new RecordTable();
  /** How many levels the record that is being read has. */
  private height = 0;
  /** The runs of the value that is being read, until a record takes them. */
  private runs: ({ values: unknown[]; height: number } | undefined)[] = [];

  constructor(
    readonly registry: Registry,
    readonly budget: Budget,
    private readonly makeValue: MakeValue,
  ) {}

  /** Reads a part, and gives the value of its root, or ABSENT if it has none. Whatever it holds, errors have a code. */
  *read({ shapes, records, run, root }: Partial<Record<keyof Part, unknown>>): Steps<unknown> {
    try {
      ensure(Array.isArray(shapes) && Array.isArray(records));
      for (const names of shapes) this.shapes.push(shapeFrom(this.values(names)));
      const first = this.made.count;
      while (this.made.count - first < records.length) {
        const unfinished = this.readSome(records, this.made.count - first);
        if (unfinished) this.add(yield* unfinished.steps);
        if (this.made.count - first < records.length) yield;
      }
      if (run !== undefined) this.readRun(run);
      if (root === undefined) return ABSENT;
      this.runs = [];
      return this.value(root);
    } catch (cause) {
      throw this.codedError(cause);
    }
  }

  /** What an operand stands for. It is `levelsBelow` the record that is being read. */
  value(operand: unknown, levelsBelow = 1): unknown {
    this.budget.earn(operand);
    if (isInline(operand)) return operand;
    ensure(Array.isArray(operand) && operand.length === 1 && typeof operand[0] === 'number');
    const slot = this.made.slotOf(operand[0]);
    const height = this.made.heights[slot];
    ensure(height !== undefined, 'a reference is dangling');
    this.height = Math.max(this.height, height + levelsBelow);
    return this.made.values[slot];
  }

  /** The values of the operands from the index `from` on. */
  values(operands: unknown, from = 0): unknown[] {
    ensure(Array.isArray(operands));
    if (isRunMark(operands[from])) return this.valuesWithRuns(operands, from);
    const values: unknown[] = [];
    for (let i = from; i < operands.length; i++) values.push(this.value(operands[i]));
    return values;
  }

  /** The value that a collection starts from. A version need not keep its deep parts, so its levels do not count. */
  base(operand: unknown): unknown {
    return this.value(operand, -Infinity);
  }

  /** Says, after its operands are read, that the current record adds no level of nesting. */
  markAsLeaf(): void {
    this.height = 0;
  }

  /** What `choices` has under a name from the data. `purpose` is for the error. */
  registered<T>(choices: ReadonlyMap<string, T>, name: unknown, purpose: string): T {
    ensure(typeof name === 'string');
    const found = choices.get(name);
    if (found) return found;
    throw rangeError('NOT_REGISTERED', 'unpack', `the options do not register ${show(name)} for ${purpose}`);
  }

  private readRun(operands: unknown): void {
    this.height = 1;
    const values = this.values(operands);
    this.runs.push({ values, height: this.height });
  }

  /** A run serves once, so that a few bytes cannot stand for many values. */
  private valuesWithRuns(operands: unknown[], from: number): unknown[] {
    const stretches: unknown[][] = [];
    let next = from;
    for (; isRunMark(operands[next]); next++) {
      const { run: index } = operands[next] as RunMark;
      const run = this.runs[index];
      ensure(run !== undefined, 'a run is missing');
      this.runs[index] = undefined;
      this.height = Math.max(this.height, run.height);
      stretches.push(run.values);
    }
    stretches.push(this.values(operands, next));
    return ([] as unknown[]).concat(...stretches);
  }

  /** Reads a step's worth of records. It stops at one that takes steps of its own, and gives that. */
  private readSome(records: unknown[], from: number): Unfinished | undefined {
    const end = Math.min(from + RECORDS_PER_STEP, records.length);
    for (let i = from; i < end; i++) {
      const record = records[i];
      ensure(Array.isArray(record));
      this.height = 1;
      const value = this.makeValue(this, record);
      if (value instanceof Unfinished) return value;
      this.add(value);
    }
    return undefined;
  }

  private add(value: unknown): void {
    if (this.height > MAX_DEPTH) throw rangeError('TOO_DEEP', 'unpack', `the data has over ${MAX_DEPTH} levels`);
    this.made.add(value, this.height);
  }

  /** A user's own code may have thrown `cause`, so it can be any value. */
  private codedError(cause: unknown): unknown {
    const { code, message } = (cause ?? {}) as { code?: unknown; message?: unknown };
    if (PRECISE_CODES.includes(code)) return cause;
    const problem = `the data is not valid at record ${this.made.count}: ${message}`;
    return Object.assign(typeError('INVALID_DATA', 'unpack', problem), { cause });
  }
}

function isInline(operand: unknown): boolean {
  return typeof operand === 'string' || typeof operand === 'number' || typeof operand === 'boolean' || operand === null;
}

function isRunMark(operand: unknown): boolean {
  return isObject(operand) && !Array.isArray(operand) && typeof operand.run === 'number';
}
