// Runs one library's rows in this very process, so that node's own flags apply to them.
import { runJob } from './harness/job.js';
import { heapInUse } from './harness/heap.js';
import { explainMisuse, parseOptions, UsageError } from './harness/options.js';
import { librariesOf } from './harness/plan.js';
import { selectSuites } from './harness/select.js';
import { formatValue } from './report/format.js';

await explainMisuse(async () => {
  const [library, ...args] = process.argv.slice(2);
  if (!library || library.startsWith('-')) {
    throw new UsageError('Usage: node [flags] perf/direct.js LIBRARY [filters] [--mixed] [--time MS] [--traces PATH]');
  }
  const options = parseOptions(args);
  const { selected, traces } = await selectSuites({ ...options, only: [library] });
  for (const { name, suite, cases } of selected) {
    if (!librariesOf(suite, cases).includes(library)) continue;
    const job = { library, ids: cases.map(({ id }) => id), mixed: options.mixed, time: options.time };
    await runJob(suite, job, { traces, heapInUse }, ({ figure }) => {
      if (figure) console.log(`${name} ${figure.id}: ${formatValue(figure.value, figure.memory)}`);
    });
  }
});
