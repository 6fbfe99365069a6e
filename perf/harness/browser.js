import { launchChromium, launchFirefox } from './launch.js';
import { serveSuites } from './server.js';

const LAUNCHERS = { Chromium: launchChromium, Firefox: launchFirefox };

export async function runInBrowser(name, traces) {
  async function withBrowser(use) {
    const browser = await LAUNCHERS[name]();
    try {
      return await use(browser);
    } finally {
      await browser.close();
    }
  }
  const version = await withBrowser((browser) => browser.version());
  const server = await serveSuites(traces);
  return {
    runtime: `${name} ${version.split('/').at(-1)}`,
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
