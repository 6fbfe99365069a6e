// One library's share of one suite. This file and all that it imports also run in the browser.
import { useLikeAnApplication } from '../mixed/index.js';
import { measureAsyncTime, measureFirstCalls, measureMemory, measureTime, warmUp } from './measure.js';
import { waitForQuiet, warmUpPace } from './pace.js';
import { casesOf } from './plan.js';

const PRIMING_SIZE = 1000;
const PRIMING_TIME = 5;
/** The most milliseconds that a rerun waits for a quiet machine. */
const PATIENCE = 1000;

/** Shows the compiler every row first, so that a figure depends neither on its place in the suite nor on a filter. */
function prime(adapter, cases) {
  for (const { row, size } of cases) {
    const task = size <= PRIMING_SIZE && row.setup(adapter, size);
    if (task) warmUp(task, PRIMING_TIME);
  }
}

function measure(row, task, time, heapInUse, settle) {
  if (row.memory) return task.bytes ? { value: task.bytes, checksum: 'null' } : measureMemory(task, heapInUse);
  if (row.isCold) return measureFirstCalls(task, settle);
  return (row.isAsync ? measureAsyncTime : measureTime)(task, time, settle);
}

/** A rerun has `paces`, which gives for each row the pace to wait for. */
export async function runJob(suite, { library, ids, mixed, time, paces }, { traces, heapInUse }, report) {
  warmUpPace();
  if (mixed) await useLikeAnApplication(suite.mixedAs?.[library] ?? library);
  const adapter = await suite.libraries[library]();
  const cases = casesOf(suite, traces).filter(({ libraries }) => libraries.includes(library));
  prime(adapter, cases);
  // Smallest first, so that no row pays for the heap that a larger one left.
  const wanted = cases.filter(({ id }) => ids.includes(id)).sort((a, b) => a.size - b.size);
  for (const [index, { id, row, size }] of wanted.entries()) {
    await report({ starting: `${index + 1}/${wanted.length} ${id}` });
    const task = await row.setup(adapter, size);
    if (!task) continue;
    const settle = () => paces && waitForQuiet(paces[id], PATIENCE);
    const rowTime = Math.max(time, row.leastTime ?? suite.leastTime ?? 0);
    const { value, checksum, pace } = await measure(row, task, rowTime, heapInUse, settle);
    if (checksum === undefined) throw new Error(`${id} gives no result to check.`);
    if ('expected' in task && checksum !== JSON.stringify(task.expected)) {
      throw new Error(`${library} gives ${checksum} for ${id}, not ${JSON.stringify(task.expected)}.`);
    }
    await report({ figure: { id, value, checksum, pace, memory: row.memory } });
  }
}
