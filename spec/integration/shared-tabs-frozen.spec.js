// A tab that stands still, or hears nothing, while the others go on.
import { assert } from 'chai';
import puppeteer from 'puppeteer-core';
import { chromiumOptions } from '../support/browser-options.js';
import { allHold, allShow, sharedTabOf, withSharedTabs } from './support/shared-tabs.js';
import { tabOf } from './support/storage-tabs.js';

withSharedTabs('openStore beside a tab that stands still', ({ newTab, openTabs, browser }) => {
  // A tab that froze unprompted might not have answered the test yet.
  const untilFrozen = () => (signals.postMessage('go'), until(() => heard.has('frozen')));
  const thaw = () => signals.postMessage('thaw');

  for (const begun of ['write', 'read', 'claim']) {
    it(`goes on while that tab is busy, right after it began a ${begun}`, async () => {
      const [other] = await openTabs(1);
      const [busy] = await openTabs(1, { isolated: true });
      // Its update is overtaken, so it writes, claims a turn and reads.
      await busy.run(() => deafen());
      await other.add();
      await busy.run(async (what) => {
        onceBegun[what](await newFreeze());
        window.isDeaf = false;
        onSignal('go', add);
      }, begun);
      await other.run(untilFrozen);
      await other.run(() => repeat(5, () => (add(), store.flush())));
      await other.run(() => causeRewrites(1));
      await other.run(thaw);
      await allHold([other, busy], { n: 7 });
    });
  }

  for (const begun of ['write', 'stage']) {
    it(`builds on a ${begun} that a busy tab has not heard the end of`, async () => {
      const [other] = await openTabs(1);
      await other.run(() => fill(300));
      const before = await other.state();
      const [busy] = await openTabs(1, { isolated: true });
      await busy.run(async (what) => {
        onceBegun[what](await newFreeze());
        onSignal('go', () => {
          add();
          window.rewritten = causeRewrites(1, 100_000);
        });
      }, begun);
      await other.run(untilFrozen);
      await other.run(() => until(() => store.get().get('n') === 1));
      await other.add(5);
      await other.run(() => causeRewrites(1, 100_000));
      await other.run(thaw);
      await busy.run(() => rewritten);
      await allHold([other, busy], { ...before, n: 6 });
    });
  }

  it('goes on while the browser has frozen a tab that writes without pause', async function () {
    // Only Chromium can be told to.
    if (browser !== 'Chromium') this.skip();
    const address = (await newTab()).page.url();
    // Playwright keeps its pages visible, and a visible page is never frozen.
    const { executablePath, args } = chromiumOptions();
    const chromium = await puppeteer.launch({ executablePath, args: [...args, '--no-sandbox'] });
    try {
      const [other, sleeper] = [await chromium.newPage(), await chromium.newPage()].map(tabOf).map(sharedTabOf);
      for (const tab of [other, sleeper]) await tab.page.goto(address).then(() => tab.open());
      const devTools = await sleeper.page.createCDPSession();
      await sleeper.run(() => {
        document.addEventListener('freeze', () => signals.postMessage('frozen'));
        startAdding();
      });
      for (let round = 0; round < 3; round++) {
        await devTools.send('Page.setWebLifecycleState', { state: 'frozen' });
        await other.run(() => until(() => heard.delete('frozen')));
        await other.run(() => repeat(5, () => (add('other'), store.flush())));
        await devTools.send('Page.setWebLifecycleState', { state: 'active' });
        await sleeper.flush();
      }
      const n = await sleeper.run(() => stopAdding());
      await allHold([other, sleeper], { n, other: 15 });
    } finally {
      await chromium.close();
    }
  });

  for (const locks of [true, false]) {
    it(`refuses the blind write of a tab that slept through rewrites, ${locks ? 'with' : 'without'} Web Locks`, async () => {
      const [other, sleeper] = await openTabs(2, { locks });
      await sleeper.add();
      await sleeper.run(() => deafen());
      let n = 1;
      for (const rewrites of [1, 3]) {
        await other.add();
        await other.run((times) => causeRewrites(times), rewrites);
        assert.deepEqual(await sleeper.state(), { n });
        const keys = await other.keys();
        // This is the log as it would stay if the tab died now.
        const keysAfterWrite = await sleeper.run(
          () =>
            new Promise((done) => {
              onceBegun.write(() => done(keysIn('chunks')));
              add();
            }),
        );
        assert.equal(keysAfterWrite[0], keys[0]);
        await allHold([other, sleeper], { n: (n += 2) });
      }
    });
  }

  it('does not let a sleeper wipe changes that it has not seen', async () => {
    const [other, sleeper] = await openTabs(2);
    await sleeper.add();
    await sleeper.run(() => deafen());
    await other.add();
    await other.run(() => causeRewrites(1));
    // On the state that it sees, this leads to the initial one, which is stored by a rewrite.
    await sleeper.run(() => (store.update((state) => (state.get('n') === 1 ? INITIAL : state)), store.flush()));
    await allHold([other, sleeper], { n: 2 });
  });

  it('opens in the midst of a staged rewrite', async () => {
    const newcomer = await newTab();
    const [writer] = await openTabs(1, { isolated: true });
    await writer.run(() => fill(300));
    const before = await writer.state();
    await writer.run(async () => {
      onceBegun.stage(await newFreeze());
      onSignal('go', () => (window.rewritten = causeRewrites(1, 100_000)));
    });
    await newcomer.run(untilFrozen);
    assert.equal(await newcomer.open(), 'ok');
    assert.deepInclude(await newcomer.state(), before);
    await newcomer.add(5);
    await newcomer.run(thaw);
    await writer.run(() => rewritten);
    await allShow([writer], { ...before, n: 5 });
    await allHold([newcomer], { ...before, n: 5 });
  });
});
