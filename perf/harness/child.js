import { heapInUse } from './heap.js';
import { runJob } from './job.js';
import { loadSuite } from './select.js';
import { readTraces } from './traces.js';

const { job, tracePaths } = JSON.parse(process.argv[2]);
const suite = await loadSuite(job.suite);
const traces = suite.needsTraces ? await readTraces(tracePaths) : [];
await runJob(suite, job, { traces, heapInUse }, (event) => new Promise((sent) => process.send(event, sent)));
