import { Bench } from 'tinybench';
import { median } from '../support/statistics.js';
import { currentPace } from './pace.js';

const WARM_UP_SHARE = 0.4;
// Few samples, each of several milliseconds: a median of short ones would leave out the cost of collecting garbage.
const SAMPLES = 9;
const FEWEST_SAMPLES = 3;
const ENTRIES_TO_WEIGH = 100_000;

/**
 * Calls `task.run` `calls` times, on inputs made beforehand. Turns count down to 0, so that whatever number of calls
 * a library gets, its last result is for the same input and can be compared with the other libraries'.
 */
function batchOf(task, calls, batches) {
  const inputs = new Array(calls).fill(undefined);
  let turn = calls * batches;
  const batch = {
    result: undefined,
    prepare() {
      batch.result = undefined;
      if (task.input) for (let i = 0; i < calls; i++) inputs[i] = task.input(--turn);
    },
    run() {
      for (let i = 0; i < calls; i++) batch.result = task.run(inputs[i]);
    },
  };
  return batch;
}

/** Gives the milliseconds that a call takes by the end, with the making of its input. */
export function warmUp(task, duration) {
  const deadline = performance.now() + duration;
  for (let calls = 1; ;) {
    const batch = batchOf(task, calls, 1);
    const start = performance.now();
    batch.prepare();
    batch.run();
    const end = performance.now();
    if (end >= deadline && end > start) return (end - start) / calls;
    if (end - start < duration / 10) calls *= 2;
  }
}

const checksumOf = (task, result) => JSON.stringify(task.check ? task.check(result) : result);

/** A figure in nanoseconds an operation, with the machine's pace during its samples. */
const timed = (milliseconds, task, result, paces) => ({
  value: (milliseconds * 1e6) / task.ops,
  checksum: checksumOf(task, result),
  pace: median(paces),
});

/** The median of several samples. `settle` is called just before the first, and may wait. */
export function measureTime(task, time, settle) {
  const cost = warmUp(task, time * WARM_UP_SHARE);
  const budget = time * (1 - WARM_UP_SHARE);
  const calls = Math.max(1, Math.round(budget / SAMPLES / cost));
  const iterations = Math.max(FEWEST_SAMPLES, Math.min(SAMPLES, Math.ceil((2 * budget) / cost)));
  const batch = batchOf(task, calls, iterations);
  const bench = new Bench({ time: 0, iterations, warmup: false, throws: true });
  const paces = [];
  const afterEach = () => void paces.push(currentPace());
  // Unless told that the function is synchronous, tinybench spends a call on finding out.
  bench.add('row', batch.run, { async: false, beforeEach: batch.prepare, afterEach });
  settle();
  const [{ result }] = bench.runSync();
  return timed(result.latency.p50 / calls, task, batch.result, paces);
}

/** The same for a task whose `run` is async, and long enough to be timed call by call. */
export async function measureAsyncTime(task, time, settle) {
  let result;
  const paces = [];
  const options = {
    time,
    iterations: FEWEST_SAMPLES,
    warmupTime: time * WARM_UP_SHARE,
    warmupIterations: 1,
    throws: true,
  };
  const bench = new Bench(options).add('row', async () => void (result = await task.run()), {
    beforeEach: task.prepare,
    afterEach: () => void paces.push(currentPace()),
  });
  settle();
  const [{ result: samples }] = await bench.run();
  return timed(samples.latency.p50, task, result, paces);
}

/** The median of a task's first calls, with no warm-up. */
export function measureFirstCalls(task, settle) {
  const inputs = Array.from({ length: task.calls }, (_, turn) => task.input(turn));
  const times = [];
  settle();
  const before = currentPace();
  const results = inputs.map((input) => {
    const start = performance.now();
    const result = task.run(input);
    times.push(performance.now() - start);
    return result;
  });
  return timed(median(times), task, results, [before, currentPace()]);
}

/** During a long run the rest of the heap drifts by more than a small result weighs. So this weighs what dropping it frees. */
function weighOnce(task, heapInUse) {
  const results = [];
  // In a function of its own, so that no register of this one keeps the result alive.
  const run = () => (results.push(task.run()), checksumOf(task, results[0]));
  const checksum = run();
  const held = heapInUse();
  results.pop();
  return { value: (held - heapInUse()) / task.ops, checksum };
}

/** Bytes an operation that the result keeps alive. Small results are weighed many at once, to rise above noise. */
export function measureMemory(task, heapInUse) {
  if (task.isLong) return weighOnce(task, heapInUse);
  const copies = Math.max(1, Math.floor(ENTRIES_TO_WEIGH / task.ops));
  const inputs = Array.from({ length: copies }, (_, turn) => task.input?.(turn));
  const results = new Array(copies).fill(undefined);
  const before = heapInUse();
  for (let i = 0; i < copies; i++) results[i] = task.run(inputs[i]);
  const grown = heapInUse() - before;
  // Reading `inputs` here keeps them alive through both weighings.
  return { value: grown / inputs.length / task.ops, checksum: checksumOf(task, results[0]) };
}
