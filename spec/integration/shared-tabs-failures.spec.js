// A database that is full, loses its connections, or is wiped under the tabs.
import { assert } from 'chai';
import { limitQuota, QUOTA_PREFS } from './support/quota.js';
import { allHold, allShow, becomes, withSharedTabs } from './support/shared-tabs.js';
import { clearStore, closeSilently, loseServer } from './support/storage-faults.js';

withSharedTabs('openStore when things go wrong', ({ newTab, openTabs }) => {
  it('stores each update once if the connection goes, whether or not the write arrived', async () => {
    const tabs = await openTabs(2);
    const [tab, other] = tabs;
    let n = 0;
    for (const [fault, options] of [[closeSilently], [loseServer, { stored: true }], [loseServer, { stored: false }]]) {
      // No read must use up the fault that is meant for the write.
      await tab.run(() => deafen());
      await tab.add();
      await tab.run(fault, options);
      await tab.add();
      await allHold(tabs, { n: (n += 2) });
    }

    await tab.run(loseServer, { stored: true, staysDown: true });
    assert.match(await tab.run(() => (add(), outcomeOf(store.flush()))), /^UnknownError/);
    await allShow([other], { n: n + 1 });
    await other.run(() => causeRewrites(1));
    await tab.run(() => restoreServer());
    await allHold([tab, other], { n: n + 1 });
  });

  for (const [wiped, wipe] of Object.entries({ deleted: () => deleteDatabase(), cleared: clearStore })) {
    for (const locks of [true, false]) {
      it(`writes all again if the data is ${wiped}, ${locks ? 'with' : 'without'} Web Locks`, async () => {
        const [tab, deaf] = await openTabs(2, { locks });
        await deaf.run(() => deafen().then(() => repeat(2, () => (add(), store.flush()))));
        await allShow([tab], { n: 2 });
        await tab.run(() => deafen());
        await deaf.run(wipe);
        // As many chunks as before, so that their count does not tell the deaf tab that they are others.
        await tab.run(() => repeat(3, () => (add(), store.flush())));
        assert.deepEqual(await tab.stored(), { n: 5 });
        await tab.run(() => void (window.isDeaf = false));
        await deaf.add();
        await allHold([tab, deaf], { n: 6 });
      });
    }
  }

  it('commits no rewrite that a tab, which has gone since, has dropped', async () => {
    const tab = await newTab();
    const committed = await tab.run(async () => {
      const [ours, theirs] = [newStorage().share(), newStorage().share()];
      await ours.read(true);
      await ours.commit('a');
      await ours.append('b');
      await ours.stage('our rewrite');
      await theirs.read(true);
      await theirs.append('c');
      await theirs.stage('their rewrite');
      await theirs.close();
      // A writer that is alone tidies up whenever it has a new connection.
      onNextCall(IDBDatabase.prototype, 'transaction', function (real) {
        this.close();
        return real();
      });
      await ours.read(false);
      return [await ours.commit('end'), await ours.stage('more')];
    });
    assert.deepEqual(committed, [false, false]);
    assert.deepEqual(await tab.peek(), ['a', 'b', 'c']);
  });
});

withSharedTabs(
  'openStore under a quota',
  ({ newTab, browser }) => {
    it('fails while there is no room, and stores the update by itself once there is', async () => {
      const tab = await newTab();
      await limitQuota(tab, browser);
      await tab.open();
      await tab.add();
      await tab.run(async () => {
        const ballast = indexedDbStorage('ballast');
        for (let i = 0; i < 14; i++) await ballast.append(noise(100_000));
        await ballast.close();
      });
      try {
        const outcome = await tab.run(() => (add(), outcomeOf(fill(1800))));
        assert.match(outcome, /^QuotaExceededError/);
        assert.equal(await tab.status(), 'failed QuotaExceededError');
        assert.deepEqual(await tab.stored(), { n: 1 });
        await tab.run(() => resultOf(indexedDB.deleteDatabase('ballast')));
        await becomes(tab.status, 'settled');
        const { n, ...texts } = await tab.stored();
        assert.deepEqual([n, Object.keys(texts).length], [2, 1800]);
      } finally {
        // Firefox has one limit for all origins.
        await tab.run(() => outcomeOf(store.close()).then(deleteDatabase));
      }
    });
  },
  QUOTA_PREFS,
);
