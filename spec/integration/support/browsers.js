import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { chromiumOptions, firefoxOptions } from '../../support/browser-options.js';

export const launchChromium = () => chromium.launch(chromiumOptions());

async function launchFirefox() {
  const browser = await puppeteer.launch(firefoxOptions());
  return Object.assign(browser, { newContext: browser.createBrowserContext });
}

/**
 * What starts each browser, headless. A spec for both keeps to what their drivers share: `newContext`, `newPage` and
 * `close`, and a page's `goto`, `reload` and `evaluate`.
 */
export const BROWSERS = { Chromium: launchChromium, Firefox: launchFirefox };

/** A list that fills with the page's uncaught errors, and with the errors and warnings on its console. */
export function complaintsOf(page) {
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.stack));
  page.on('console', (message) => /error|warn/.test(message.type()) && complaints.push(message.text()));
  return complaints;
}
