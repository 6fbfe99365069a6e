import { runInNode } from './harness/node.js';
import { explainMisuse, parseOptions, USAGE } from './harness/options.js';
import { buildLibrary, installPeers, measuredCommit } from './harness/prepare.js';
import { measureSuite } from './harness/rounds.js';
import { selectSuites } from './harness/select.js';
import { withCachedPeers } from './report/cache.js';
import { compare, disagreements } from './report/compare.js';
import { printSuite } from './report/print.js';
import { writeResults } from './report/write.js';

async function startRunner(options, traces) {
  if (!options.browser) return runInNode(options.traces);
  const { runInBrowser } = await import('./harness/browser.js');
  return runInBrowser(options.browser, traces);
}

await explainMisuse(async () => {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
  const commit = options.write ? measuredCommit() : undefined;
  installPeers();
  buildLibrary();
  const { selected, traces } = await selectSuites(options);
  const runner = await startRunner(options, traces);
  try {
    console.log(`${runner.runtime}${options.mixed ? ', after mixed use' : ''}. A ratio above 1 is a win for perdure.`);
    for (const selection of selected) {
      const measured = await measureSuite(selection, runner, options);
      const figures = withCachedPeers(selection.name, measured, options);
      const rows = compare(selection, figures);
      printSuite(selection.suite.title, rows);
      const wrong = disagreements(figures);
      for (const message of wrong) console.error(message);
      if (wrong.length > 0) process.exitCode = 1;
      else if (options.write) writeResults(selection, rows, { runtime: runner.runtime, commit }, options);
    }
  } finally {
    runner.close();
  }
});
