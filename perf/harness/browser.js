import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { UsageError } from './options.js';
import { serveSuites } from './server.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = (command) => PATH.split(delimiter).map((directory) => join(directory, command));
  const found = (CHROMIUM ? [CHROMIUM, ...onPath(CHROMIUM)] : COMMANDS.flatMap(onPath)).find(existsSync);
  if (found) return found;
  throw new UsageError(
    CHROMIUM ? `CHROMIUM names ${CHROMIUM}, which does not exist.` : 'No Chromium on PATH: set CHROMIUM to its path.',
  );
}

export async function runInChromium(traces) {
  const executablePath = findChromium();
  async function withBrowser(use) {
    const browser = await chromium.launch({ executablePath, args: FLAGS });
    try {
      return await use(browser);
    } finally {
      await browser.close();
    }
  }
  const version = await withBrowser((browser) => browser.version());
  const server = await serveSuites(traces);
  return {
    runtime: `Chromium ${version}`,
    run: (job, report) =>
      withBrowser(async (browser) => {
        const page = await browser.newPage();
        await page.exposeFunction('report', report);
        await page.goto(server.url);
        await page.evaluate(async (sent) => (await import('/harness/page.js')).runInPage(sent), job);
      }),
    close: server.close,
  };
}
