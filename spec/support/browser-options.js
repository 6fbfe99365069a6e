// How the specs and the benchmark start each browser: headless, and with no traffic of its own.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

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
  // For any service that is not named above. Our pages are on 127.0.0.1, which needs no look-up.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
};

/** The executable that the environment names in `variable`, or else the first of `commands` on the PATH. */
function find(variable, commands) {
  const { [variable]: named, PATH = '' } = process.env;
  const onPath = (command) => PATH.split(delimiter).map((folder) => join(folder, command));
  const found = (named ? [named, ...onPath(named)] : commands.flatMap(onPath)).find(existsSync);
  if (found) return found;
  if (named) throw new Error(`${variable} names ${named}, which does not exist.`);
  throw new Error(`No ${commands[0]} on the PATH: install it, or set ${variable} to its executable.`);
}

/** For Playwright. */
export const chromiumOptions = () => ({
  executablePath: find('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-gpu',
    '--disable-quic',
    '--disable-sync',
    '--no-first-run',
  ],
});

/** For Puppeteer, since Playwright drives only its own build of Firefox. */
export const firefoxOptions = () => ({
  browser: 'firefox',
  executablePath: find('FIREFOX', ['firefox', 'firefox-esr', 'firefox.exe']),
  extraPrefsFirefox: { ...FIREFOX_OFFLINE, 'privacy.reduceTimerPrecision': false },
  // Without this, a release build ignores `services.settings.server`.
  env: { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' },
  // A whole spec file or suite runs in one call.
  protocolTimeout: 0,
});
