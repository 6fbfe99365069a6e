// The step of a list's `slice`. It asks the step before it for no more than it needs.
import { checkList, keepListIfSame, type List } from './lists.js';
import { Cell } from './memory.js';
import { lazyStep, readStart, type Step } from './step.js';

interface Sliced {
  readonly input: List;
  readonly result: List;
  /** As in list-step.ts. */
  readonly wanted: number;
}

/** `start` and `end` are whole or infinite. */
export function sliceStep(parent: Step, start: number, end: number): Step {
  const memory = new Cell<Sliced | undefined>(undefined);
  const countsFromEnd = start < 0 || end < 0;
  return lazyStep(parent, (state, count) => {
    const last = memory.value;
    const wanted = Math.max(count, last?.wanted ?? 0);
    const given = readStart(parent, state, countsFromEnd ? Infinity : Math.min(end, start + wanted));
    const input = checkList('view.slice', given.result);
    if (last?.input !== input || last.wanted !== wanted) {
      memory.write({ input, result: keepListIfSame(last?.result, input.slice(start, end)), wanted });
    }
    return { result: memory.value!.result, isWhole: given.isWhole || input.size >= end };
  });
}
