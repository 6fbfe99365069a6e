import { runInNode } from './harness/node.js';
import { explainMisuse, parseOptions, USAGE } from './harness/options.js';
import { librariesOf } from './harness/plan.js';
import { buildLibrary, installPeers } from './harness/prepare.js';
import { showProgress } from './harness/progress.js';
import { selectSuites } from './harness/select.js';
import { withCachedPeers } from './report/cache.js';
import { compare, disagreements } from './report/compare.js';
import { printSuite } from './report/print.js';
import { writeResults } from './report/write.js';

/** Libraries take turns within a round, so that a slow spell of the machine does not fall on one of them alone. */
async function measureSuite({ name, suite, cases }, runner, options) {
  const best = new Map();
  const libraries = librariesOf(suite, cases).filter((library) => options.only?.includes(library) ?? true);
  for (let round = 1; round <= options.rounds; round++) {
    for (const library of libraries) {
      const progress = showProgress(`${name}: ${library}${options.rounds > 1 ? `, round ${round}` : ''}`);
      const job = { suite: name, library, ids: cases.map(({ id }) => id), mixed: options.mixed, time: options.time };
      await runner.run(job, ({ starting, figure }) => {
        if (starting) return progress.update(starting);
        const key = `${library}/${figure.id}`;
        if (!best.has(key) || figure.value < best.get(key).value) best.set(key, { library, ...figure });
      });
      progress.finish();
    }
  }
  return [...best.values()];
}

async function startRunner(options, traces) {
  if (!options.browser) return runInNode(options.traces);
  const { runInBrowser } = await import('./harness/browser.js');
  return runInBrowser(options.browser, traces);
}

await explainMisuse(async () => {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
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
      else if (options.write) writeResults(selection, rows, runner.runtime, options);
    }
  } finally {
    runner.close();
  }
});
