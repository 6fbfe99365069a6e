import { fork } from 'node:child_process';
import { once } from 'node:events';
import { UsageError } from './options.js';
import { inPerf } from './paths.js';

export function runInNode(tracePaths) {
  return {
    runtime: `Node ${process.versions.node}`,
    async run(job, report) {
      const child = fork(inPerf('harness', 'child.js'), [JSON.stringify({ job, tracePaths })], {
        // Every version of a long trace can outgrow the default heap.
        execArgv: ['--max-old-space-size=4096'],
        // Some peers drop their development checks on this.
        env: { ...process.env, NODE_ENV: 'production' },
      });
      child.on('message', report);
      const [code, signal] = await once(child, 'close');
      if (code !== 0) throw new UsageError(`${job.library} failed in the ${job.suite} suite (${signal ?? code}).`);
    },
    close() {},
  };
}
