// Tabs and workers that hold a shared store. A test fails if one of its tabs has an uncaught error, or logs one.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { assert } from 'chai';
import { inEachBrowser } from './storage-tabs.js';

const LIMIT_MS = 60_000;

/**
 * As `inEachBrowser`. The specs get `newTab`, `openTabs`, which also opens the store in each, and `browser`.
 * An `isolated` tab has a thread of its own, and can freeze.
 */
export function withSharedTabs(title, specs, firefoxPrefs) {
  const declare = (newPlainTab, browser) => {
    const tabs = [];
    const errors = [];
    afterEach(async function () {
      for (const tab of tabs.splice(0)) {
        if (!tab.page.isClosed()) errors.push(await tab.run(() => sessionStorage.errors));
      }
      const found = errors.splice(0).filter(Boolean);
      // A hook that throws would end the whole suite.
      if (found.length > 0) this.test.error(new Error(`Errors in the page:\n${found.join('\n')}`));
    });

    const newTab = async ({ locks, isolated } = {}) => {
      const tab = await newPlainTab({ locks, path: isolated ? '/shared?isolated' : '/shared' });
      tab.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      tabs.push(sharedTabOf(tab));
      return tabs.at(-1);
    };
    const openTabs = async (count, options) => {
      const opened = [];
      while (opened.length < count) opened.push(await newTab(options));
      await inAll(opened, () => openShared());
      return opened;
    };
    specs({ newTab, openTabs, browser });
  };
  inEachBrowser(title, declare, firefoxPrefs);
}

function holderOf(run) {
  return {
    run,
    state: () => run(() => store.get().toObject()),
    /** The status's state, and the code or name of its error. */
    status: () =>
      run(() => {
        const { state, error } = store.status.get();
        return error ? `${state} ${typeof error.code === 'string' ? error.code : error.name}` : state;
      }),
    /** Adds 1 to the count under `key` so many times, each in a task of its own, and flushes. */
    add: (times = 1, key = 'n') => run(([count, under]) => repeat(count, () => add(under)), [times, key]),
  };
}

export function sharedTabOf(tab) {
  return {
    ...tab,
    ...holderOf(tab.run),
    /** Without Firefox's receipts, which are empty. */
    chunks: async () => (await tab.chunks()).filter(Boolean),
    open: (options) => tab.run((given) => outcomeOf(openShared(given)), options),
    flush: () => tab.run(() => outcomeOf(store.flush())),
    /** The state that `Journal.read` finds. */
    stored: () => tab.run(async () => (await Journal.read(indexedDbStorage('test'))).toObject()),
    async startWorker() {
      await tab.run(() => startWorker());
      return holderOf((code, argument) => tab.run((call) => inWorker(...call), [String(code), argument]));
    },
  };
}

/** Runs `code` in all the holders at once. It gets the index of each. */
export const inAll = (holders, code) => Promise.all(holders.map((holder, i) => holder.run(code, i)));

/** Waits until `read` gives `expected`. */
export async function becomes(read, expected) {
  const end = Date.now() + LIMIT_MS;
  let actual = await read();
  for (; !isDeepStrictEqual(actual, expected) && Date.now() < end; actual = await read()) await sleep(20);
  assert.deepEqual(actual, expected);
}

/** Waits until each holder has settled on `expected`. */
export async function allShow(holders, expected) {
  for (const holder of holders) {
    await becomes(async () => [await holder.state(), await holder.status()], [expected, 'settled']);
  }
}

/** The same, and that is what is stored. The first holder must be a tab. */
export async function allHold(holders, expected) {
  await allShow(holders, expected);
  assert.deepEqual(await holders[0].stored(), expected);
}
