// Gives each test of indexedDbStorage an origin of its own, and tabs that run storage-page.js or shared-page.js there.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { chromiumOptions, firefoxOptions } from '../../support/browser-options.js';
import { HERE } from './commands.js';

/** How often a test that depends on timing is repeated. */
export const ROUNDS = Number(process.env.ROUNDS ?? 2);

/** Each starts with a profile on disk. A context of Playwright's would keep IndexedDB in memory. */
export const LAUNCHERS = {
  Chromium: () => chromium.launchPersistentContext('', chromiumOptions()),
  Firefox(prefs) {
    const options = firefoxOptions();
    return puppeteer.launch({ ...options, extraPrefsFirefox: { ...options.extraPrefsFirefox, ...prefs } });
  },
};

const bundle = (file) =>
  buildSync({ entryPoints: [join(HERE, 'support', file)], bundle: true, write: false }).outputFiles[0].text;

const SCRIPTS = {
  '/page.js': bundle('storage-page.js'),
  '/shared-page.js': bundle('shared-page.js'),
  '/shared-worker.js': bundle('shared-worker.js'),
};

function respond({ url }, response) {
  const [path, query] = url.split('?');
  if (path === '/clear') response.setHeader('clear-site-data', '"storage"');
  if (query === 'isolated') {
    response.setHeader('cross-origin-opener-policy', 'same-origin');
    response.setHeader('cross-origin-embedder-policy', 'require-corp');
  }
  response.setHeader('content-type', `text/${path in SCRIPTS ? 'javascript' : 'html'}; charset=utf-8`);
  response.end(SCRIPTS[path] ?? `<!doctype html><script src="${path === '/shared' ? 'shared-' : ''}page.js"></script>`);
}

/** The browsers that have been started. Suites with the same settings share one, since a start takes seconds. */
const running = new Map();
/** One for each test. They all stay open, so that no port comes twice. */
const servers = [];
after(async () => {
  for (const browser of running.values()) await browser.close();
  for (const server of servers) server.close();
});

/** Declares `specs` once for each browser. They get `newTab`, and the browser's name. */
export function inEachBrowser(title, specs, firefoxPrefs = {}) {
  for (const [name, launch] of Object.entries(LAUNCHERS)) {
    describe(title, () => {
      const pages = [];
      let browser;

      before(async () => {
        const settings = name === 'Firefox' ? JSON.stringify(firefoxPrefs) : name;
        browser = running.get(settings) ?? (await launch(firefoxPrefs));
        running.set(settings, browser);
      });
      beforeEach(async () => {
        servers.push(createServer(respond));
        await once(servers.at(-1).listen(0, '127.0.0.1'), 'listening');
      });
      afterEach(async () => {
        for (const page of pages.splice(0)) if (!page.isClosed()) await page.close();
      });

      const newTab = async ({ locks = true, path = '/' } = {}) => {
        const page = await browser.newPage();
        pages.push(page);
        await page.goto(`http://127.0.0.1:${servers.at(-1).address().port}${path}`);
        if (!locks) await page.evaluate(() => delete Navigator.prototype.locks);
        return tabOf(page);
      };
      // A suite of their own, so that their hooks run before the tabs are closed.
      describe(`in ${name}`, () => specs(newTab, name));
    });
  }
}

export function tabOf(page) {
  const run = (code, argument) => page.evaluate(code, argument);
  const caller =
    (target) =>
    (...call) =>
      run(([on, method, ...args]) => outcomeOf(window[on][method](...args)), [target, ...call]);
  const tab = {
    page,
    run,
    /** Calls a method of the page's `app`, which uses a Journal, and gives the outcome. */
    app: caller('app'),
    /** The same for the page's bare `storage`. */
    storage: caller('storage'),
    keys: () => run(() => storedKeys()),
    chunks: () => run(() => storedChunks()),
    peek: () => run(() => newStorage().peek()),
    /** Opens the journal, and gives its state as an object. */
    opened: () => run(() => app.open().then(() => app.state.toObject())),
    async reopened() {
      await page.reload();
      return tab.opened();
    },
    /** Runs `code`, which makes the page reload itself, and waits for the new page. */
    async reloadedBy(code, argument) {
      const loaded = new Promise((done) => page.once('load', done));
      await run(`setTimeout(() => (${code})(${JSON.stringify(argument)})), undefined`);
      await loaded;
    },
  };
  return tab;
}

/** Whether the chunks under `keys` include those of a rewrite that was not committed. */
export const hasLeftovers = (keys) => !keys.slice(keys.findIndex(Number.isInteger)).every(Number.isInteger);
