// The step of `view.given`, which follows another step that it makes from a parameter in the state.
import { isPlainObject, ownEntries } from '../../base/objects.js';
import { isAllStep } from './all.js';
import { Cell } from './memory.js';
import { sameResult } from './same-result.js';
import { readStart, type Start, type Step } from './step.js';

interface Made {
  readonly parameter: unknown;
  readonly step: Step;
  /** How many steps were made before this one. */
  readonly turn: number;
}

/** A whole result. `own` is what the step of that turn gave, which has the same contents but may be another object. */
interface Whole {
  readonly turn: number;
  readonly own: unknown;
  readonly result: unknown;
}

export class Given implements Step {
  private readonly made = new Cell<Made | undefined>(undefined);
  private readonly whole = new Cell<Whole | undefined>(undefined);

  constructor(
    private readonly select: Step,
    private readonly make: (parameter: unknown) => Step,
  ) {}

  read(state: unknown): unknown {
    const { step, turn } = this.madeFor(state);
    const own = step.read(state);
    const last = this.whole.value;
    if (last?.turn === turn && Object.is(last.own, own)) return last.result;
    const isKept = last !== undefined && last.turn !== turn && isSame(step, last.result, own);
    this.whole.write({ turn, own, result: isKept ? last.result : own });
    return this.whole.value!.result;
  }

  readStart(state: unknown, count: number): Start {
    if (count === Infinity) return { result: this.read(state), isWhole: true };
    return readStart(this.madeFor(state).step, state, count);
  }

  followsOnly(source: Step): boolean {
    return this.select.followsOnly(source) && this.made.value!.step.followsOnly(source);
  }

  private madeFor(state: unknown): Made {
    const parameter = this.select.read(state);
    const last = this.made.value;
    if (!last || !Object.is(last.parameter, parameter)) {
      this.made.write({ parameter, step: this.make(parameter), turn: last ? last.turn + 1 : 0 });
    }
    return this.made.value!;
  }
}

/** Whether `fresh`, from a step that was just made, has the contents of `old`. A user's own objects must be identical. */
function isSame(step: Step, old: unknown, fresh: unknown): boolean {
  if (!isAllStep(step) || !isPlainObject(old)) return sameResult(old, fresh);
  const [olds, news] = [ownEntries(old), ownEntries(fresh as object)];
  return (
    olds.length === news.length &&
    olds.every(([name, result], i) => name === news[i][0] && sameResult(result, news[i][1]))
  );
}
