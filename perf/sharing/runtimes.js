// Runs a scene in a new process or browser, whose storage is on disk.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderOnDisk } from '../harness/files.js';
import { launchChromiumIn, launchFirefoxIn } from '../harness/launch.js';
import { inPerf } from '../harness/paths.js';
import { serveFiles } from '../harness/server.js';

/** A change that never arrives must fail the run, and not hang it. */
const TIME_LIMIT_MS = 300_000;

/** Playwright turns the same off in Chromium. */
const UNTHROTTLED_FIREFOX = {
  'dom.ipc.processPriorityManager.enabled': false,
  'dom.min_background_timeout_value': 4,
  'dom.timeout.enable_budget_timer_throttling': false,
};

export const BROWSERS = {
  chromium: {
    launch: launchChromiumIn,
    newPage: (context) => context.newPage(),
    nameOf: (context) => `Chromium ${context.browser().version()}`,
  },
  firefox: {
    launch: (profile) => launchFirefoxIn(profile, UNTHROTTLED_FIREFOX),
    // In one window, only one tab would be visible.
    newPage: (browser) => browser.newPage({ type: 'window' }),
    nameOf: async (browser) => `Firefox ${(await browser.version()).split('/').at(-1)}`,
  },
};

function withinLimit(promise) {
  let timer;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error('A scene did not end in time.')), TIME_LIMIT_MS);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

export class Runtimes {
  /** The name and version of each runtime that has run. */
  names = { node: `Node ${process.versions.node}` };
  #root = folderOnDisk('sharing-');
  #folders = 0;
  #server;

  newFolder() {
    return join(this.#root, String(this.#folders++));
  }

  /** `job` is a scene's name and its arguments. */
  async run(runtime, ...job) {
    if (runtime !== 'node') return this.withBrowser(runtime, async (openTab) => (await openTab()).run(...job));
    const args = ['--max-old-space-size=8192', inPerf('sharing', 'child.js'), this.newFolder(), JSON.stringify(job)];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', timeout: TIME_LIMIT_MS }));
  }

  /** Hands `use` the function that opens a tab. The profile starts as a copy of `from`, and is kept if it is named. */
  async withBrowser(runtime, use, { from, profile } = {}) {
    const { launch, newPage, nameOf } = BROWSERS[runtime];
    // A database belongs to an origin, so all launches have the one server.
    const { url } = (this.#server ??= await servePage());
    const folder = profile ?? this.newFolder();
    if (from) cpSync(from, folder, { recursive: true, verbatimSymlinks: true });
    const browser = await launch(folder);
    try {
      this.names[runtime] = await nameOf(browser);
      return await use(async () => {
        const page = await newPage(browser);
        page.on('pageerror', (error) => console.error(error));
        await page.goto(url);
        return { page, run: (...job) => withinLimit(page.evaluate((sent) => globalThis.run(...sent), job)) };
      });
    } finally {
      await browser.close();
      if (!profile) rmSync(folder, { recursive: true, maxRetries: 5 });
    }
  }

  close() {
    this.#server?.close();
    rmSync(this.#root, { recursive: true, maxRetries: 5 });
  }
}

function servePage() {
  const [script] = buildSync({
    entryPoints: [inPerf('sharing', 'page.js')],
    bundle: true,
    write: false,
    conditions: ['production'],
    define: { 'process.env.NODE_ENV': '"production"' },
  }).outputFiles;
  return serveFiles(
    new Map([
      ['/', { type: 'text/html', body: '<!doctype html><script src="page.js"></script>' }],
      ['/page.js', { type: 'text/javascript', body: script.contents }],
    ]),
  );
}

/** The party in a tab of Chromium's. Its heap includes array buffers, external strings and the browser's own objects. */
export async function partyInTab({ page, run }) {
  const session = await page.context().newCDPSession(page);
  return {
    isolate: (await session.send('Runtime.getIsolateId')).id,
    edit: (ids) => run('askParty', 'edit', ids),
    fingerprint: () => run('askParty', 'fingerprint'),
    async heapInUse() {
      for (let pass = 0; pass < 2; pass++) await session.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize = 0, embedderHeapUsedSize = 0 } = await session.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize + embedderHeapUsedSize;
    },
  };
}
