// Tabs that find data which they did not expect: older, newer, damaged, or a Journal's.
import { assert } from 'chai';
import { allHold, allShow, becomes, inAll, withSharedTabs } from './support/shared-tabs.js';

/** It notes each migration in the state, with the version that it started from. */
const openMigrating = () =>
  openShared({ version: 2, migrate: (saved, version) => plusOne(saved, `migrated from ${version}`) });

withSharedTabs('openStore on data of another kind', ({ newTab, openTabs }) => {
  it('stops a tab of an older version, whether or not it has heard', async () => {
    const [hearing, deaf] = await openTabs(2);
    await deaf.add();
    await deaf.run(() => deafen());
    const newer = await newTab();
    await newer.run(openMigrating);
    await newer.add();
    const chunks = await newer.chunks();

    await becomes(hearing.status, 'failed OUTDATED');
    for (const older of [hearing, deaf]) {
      assert.match(await older.run(() => (add(), outcomeOf(store.flush()))), /^OUTDATED/);
      assert.equal(await older.status(), 'failed OUTDATED');
      assert.match(await older.open(), /^OUTDATED/);
    }
    assert.deepEqual(await newer.chunks(), chunks);
    await newer.add();
    await allShow([newer], { n: 3, 'migrated from 0': 1 });
  });

  it("takes over a Journal's data from two tabs at once, and migrates it once", async () => {
    const tabs = [await newTab(), await newTab()];
    await tabs[0].run(() => app.open().then(() => app.set('n', 1).then(app.close)));
    assert.isUndefined(await tabs[0].run(() => keysIn('marks')));
    await inAll(tabs, async () => {
      // Neither migration ends before the other has begun.
      const migrate = async (saved, version) => {
        signals.postMessage('migrating');
        await until(() => heard.has('migrating'));
        return plusOne(saved, `migrated from ${version}`);
      };
      await openShared({ version: 2, migrate });
      await repeat(5, () => add());
    });
    await allHold(tabs, { n: 11, 'migrated from 0': 1 });
  });

  it('takes turns with a Journal, and never shares with one', async () => {
    const [journal, shared] = [await newTab(), await newTab()];
    await journal.opened();
    await journal.app('set', 'n', 1);
    assert.match(await shared.open(), /^STORAGE_BUSY/);
    await journal.app('close');

    assert.equal(await shared.open(), 'ok');
    await shared.add();
    await shared.run(() => causeRewrites(1));
    assert.match(await journal.app('open'), /^STORAGE_BUSY/);
    await shared.reloadedBy(() => location.reload());

    assert.deepEqual(await journal.opened(), { n: 2 });
    await journal.run(() => app.set('n', 10).then(app.compact).then(app.close));
    await shared.open();
    await shared.add();
    await allHold([shared], { n: 11 });
  });

  it('leaves the chunks as they were if it cannot migrate, pack or read them', async () => {
    const [tab] = await openTabs(1);
    await tab.run(() => repeat(3, () => (add(), store.flush())));
    const chunks = await tab.chunks();
    const failsWith = async (code, attempt, expected = chunks) => {
      assert.match(await tab.run(attempt), code);
      assert.deepEqual(await tab.chunks(), expected);
    };
    await failsWith(/^NOT_PACKABLE/, () => (put('n', Math.max), outcomeOf(store.flush())));
    assert.equal(await tab.status(), 'failed NOT_PACKABLE');
    await failsWith(/^NOT_PACKABLE/, () => outcomeOf(store.close()));
    await failsWith(/^MIGRATION_FAILED/, () => outcomeOf(openShared({ version: 1, migrate: () => JSON.parse('{') })));
    await failsWith(/^NOT_PACKABLE/, () => outcomeOf(openShared({ version: 1, migrate: () => Math.max })));

    const damaged = chunks.with(1, chunks[1].replace('"n"', '"m"'));
    await tab.run((chunk) => behindOurBack((stored) => void stored.put(chunk, 2)), damaged[1]);
    await failsWith(/^INVALID_DATA/, () => outcomeOf(openShared()), damaged);
    assert.isEmpty(await tab.run(async () => (await navigator.locks.query()).held.map(({ name }) => name)));
  });
});
