// Starts a headless browser. Each driver is loaded only when it is needed, since the run may have just installed it.
import { chromiumOptions, firefoxOptions } from '../../spec/support/browser-options.js';
import { UsageError } from './options.js';

/** A browser that is missing needs no stack trace. */
function explained(optionsFor) {
  try {
    return optionsFor();
  } catch (error) {
    throw new UsageError(error.message);
  }
}

export const launchChromium = async () => (await import('playwright-core')).chromium.launch(explained(chromiumOptions));

export const launchFirefox = async () => (await import('puppeteer-core')).launch(explained(firefoxOptions));

/** Gives a context whose storage is in the folder `profile`. That of `launchChromium` is in memory. */
export async function launchChromiumIn(profile) {
  return (await import('playwright-core')).chromium.launchPersistentContext(profile, explained(chromiumOptions));
}

export async function launchFirefoxIn(profile, preferences) {
  const options = explained(firefoxOptions);
  const extraPrefsFirefox = { ...options.extraPrefsFirefox, ...preferences };
  return (await import('puppeteer-core')).launch({ ...options, extraPrefsFirefox, userDataDir: profile });
}
