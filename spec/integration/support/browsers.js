import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';

const FIREFOX_OFFLINE = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  // For any service that is not named above. The specs' pages are on 127.0.0.1, which needs no look-up.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
};

/** The executable that the browser's name in capitals names in the environment, or else the first on the PATH. */
function find(browser, commands) {
  const variable = browser.toUpperCase();
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => commands.map((name) => join(folder, name)));
  const path = process.env[variable] || candidates.find(existsSync);
  if (!path) throw new Error(`No ${browser} on the PATH: install it, or set ${variable} to its executable`);
  return path;
}

export function launchChromium() {
  const executablePath = find('Chromium', ['chromium', 'chromium-browser', 'google-chrome']);
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath, args: [...args, '--disable-sync', '--no-first-run'] });
}

/** Playwright drives only its own build of Firefox, so Puppeteer drives this one, over WebDriver BiDi. */
async function launchFirefox() {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: find('Firefox', ['firefox-esr', 'firefox']),
    extraPrefsFirefox: FIREFOX_OFFLINE,
    // Without this, a release build ignores `services.settings.server`.
    env: { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' },
    // A whole spec file runs in one call, and Mocha's timeout covers it.
    protocolTimeout: 0,
  });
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
