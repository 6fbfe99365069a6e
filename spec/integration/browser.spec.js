import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { assert } from 'chai';
import { build } from 'esbuild';
import { BROWSERS, complaintsOf } from './support/browsers.js';
import { HERE, ROOT } from './support/commands.js';

const SUITES = ['core', 'ordered', 'sorted'].flatMap((folder) =>
  readdirSync(join(ROOT, 'spec/collections', folder))
    .filter((name) => name.endsWith('.spec.js'))
    .map((name) => `../collections/${folder}/${name}`),
);

/** The suites import the package by name, and the invariant checker imports from dist/. Both get the tarball's. */
const fromTarball = {
  name: 'from-tarball',
  setup(bundler) {
    const dist = join(HERE, 'node_modules/perdure/dist');
    bundler.onResolve({ filter: /^perdure$/ }, () => ({ path: join(dist, 'modules/index.js') }));
    bundler.onResolve({ filter: /^[./]+\/dist\// }, ({ path }) => ({ path: join(dist, path.split('/dist/')[1]) }));
  },
};

for (const [name, launch] of Object.entries(BROWSERS)) describe(`in ${name}`, () => specs(launch));

function specs(launch) {
  let server, browser, page, complaints;

  before(async () => {
    const { outputFiles } = await build({
      entryPoints: [...SUITES, 'browser/page.js', 'browser/worker.js'],
      absWorkingDir: HERE,
      bundle: true,
      format: 'esm',
      outdir: 'unwritten',
      write: false,
      plugins: [fromTarball],
    });
    const scripts = new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
    scripts.set('/mocha.js', readFileSync(join(ROOT, 'node_modules/mocha/mocha.js')));
    server = createServer(({ url }, response) => {
      response.setHeader('content-type', `text/${scripts.has(url) ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(scripts.get(url) ?? '<!doctype html><script src="mocha.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launch();
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  beforeEach(async () => {
    page = await browser.newPage();
    complaints = complaintsOf(page);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
  });

  afterEach(() => page.close());

  for (const suite of SUITES.map((path) => basename(path))) {
    it(`passes ${suite}`, async () => {
      const { passes, failures } = await page.evaluate(async (path) => {
        const { mocha } = globalThis;
        mocha.setup({ ui: 'bdd', timeout: 0, reporter: class {} });
        await import(path);
        const failures = [];
        return new Promise((resolve) => {
          const runner = mocha.run(() => resolve({ passes: runner.stats.passes, failures }));
          // In Firefox, a stack does not hold the message.
          runner.on('fail', (test, error) => failures.push(`${test.fullTitle()}: ${error.message}\n${error.stack}`));
        });
      }, `/${suite}`);
      assert.deepEqual([...failures, ...complaints], []);
      assert.isAbove(passes, 0);
      console.log(`      ${suite}: ${passes} tests`);
    });
  }

  it('sends a packed state to a Web Worker and back, with its sharing', async () => {
    assert.deepEqual(await page.evaluate(async () => (await import('/page.js')).roundTrip()), {
      steps: 2,
      total: 50_000_000,
      time: 5,
      firstIds: [0, 5000],
      sharesVector: true,
      sharedRows: 9999,
    });
    assert.deepEqual(complaints, []);
  });
}
