import { runJob } from './job.js';

export async function runInPage(job) {
  if (!globalThis.crossOriginIsolated) throw new Error('The page is not cross-origin isolated: its timer is coarse.');
  // A variable keeps the bundler from resolving the address.
  const address = `/suites/${job.suite}.js`;
  const { default: suite } = await import(address);
  const traces = suite.needsTraces ? await (await fetch('/traces.json')).json() : [];
  await runJob(suite, job, { traces }, globalThis.report);
}
