// Writes that fail, connections that go, and data that changes behind the writer's back.
import { assert } from 'chai';
import { clearStore, closeSilently, loseServer } from './support/storage-faults.js';
import { inEachBrowser } from './support/storage-tabs.js';

const CLEARED = /^STORAGE_BUSY indexedDbStorage: "test" was deleted or cleared/;
const OUSTED = 'STORAGE_BUSY indexedDbStorage: another writer has changed "test"';

inEachBrowser('indexedDbStorage when things go wrong', (newTab, browser) => {
  it('rejects a write that the browser aborts, and recovers', async () => {
    const tab = await newTab();
    await tab.opened();
    await tab.app('set', 'a', 1);
    await tab.run(() =>
      onNextCall(IDBTransaction.prototype, 'commit', function () {
        this.abort();
      }),
    );
    assert.match(await tab.app('set', 'b', 2), /aborted/);
    assert.equal(await tab.app('set', 'c', 3), 'ok');
    assert.deepEqual(await tab.keys(), [1, 2]);
    assert.deepEqual(await tab.reopened(), { a: 1, b: 2, c: 3 });
  });

  it('deletes nothing for a replacement that cannot be stored', async () => {
    const tab = await newTab();
    await tab.storage('replace', 'a');
    assert.match(await tab.run(() => outcomeOf(storage.replace(() => {}))), /^DataCloneError/);
    assert.deepEqual(await tab.chunks(), ['a']);
  });

  describe('if the connection goes without an event', () => {
    it('lets that very save succeed', async () => {
      const tab = await newTab();
      await tab.opened();
      for (const key of ['a', 'b']) {
        await tab.run(closeSilently);
        assert.equal(await tab.app('set', key, 1), 'ok');
      }
      assert.deepEqual(await tab.reopened(), { a: 1, b: 1 });
    });

    for (const locks of [true, false]) {
      it(`stores each write once, whether or not the first try arrived, ${locks ? 'with' : 'without'} Web Locks`, async () => {
        const tab = await newTab({ locks });
        for (const stored of [true, false]) {
          await tab.storage('read');
          for (const method of ['replace', 'append', 'stage', 'commit', 'append']) {
            await tab.run(loseServer, { stored });
            assert.equal(await tab.storage(method, method), 'ok');
          }
          assert.deepEqual(await tab.chunks(), ['stage', 'commit', 'append']);
        }
        assert.equal((await tab.keys()).at(-1), 8);
      });
    }

    for (const [method, canAppend, chunks] of [
      ['append', true, ['a']],
      ['commit', false, ['x', 'b']],
    ]) {
      it(`settles a stored ${method} that it had to reject, once the database is back`, async () => {
        const tab = await newTab();
        await tab.storage('replace', 'a');
        await tab.storage('stage', 'x');
        await tab.run(loseServer, { stored: true, staysDown: true });
        for (const call of [method, 'discard', 'recover']) assert.match(await tab.storage(call, 'b'), /^UnknownError/);
        await tab.run(() => restoreServer());
        assert.equal(await tab.run(() => storage.recover()), canAppend);
        assert.deepEqual(await tab.chunks(), chunks);
      });
    }

    it('refuses a new database in which another writer has reached the same key', async () => {
      const tab = await newTab();
      await tab.storage('replace', 'a');
      await tab.run(() => behindOurBack((store) => void store.put('theirs', 1)));
      await tab.run(closeSilently);
      assert.equal(await tab.storage('append', 'b'), OUSTED);
      assert.deepEqual(await tab.chunks(), ['theirs']);
    });
  });

  const WAYS_TO_LOSE_DATA = {
    'the object store is cleared': (tab) => tab.run(clearStore),
    'the database is deleted': (tab) => tab.run(() => deleteDatabase()),
    async 'the site data is cleared'({ page, run }) {
      if (browser !== 'Chromium') return run(() => fetch('/clear').then(() => {}));
      const devTools = await page.context().newCDPSession(page);
      return devTools.send('Storage.clearDataForOrigin', { origin: new URL(page.url()).origin, storageTypes: 'all' });
    },
  };

  for (const [event, lose] of Object.entries(WAYS_TO_LOSE_DATA)) {
    it(`rejects one save after ${event}, leaves no orphan, and then writes the whole state`, async () => {
      const tab = await newTab();
      await tab.opened();
      await tab.app('set', 'a', 1);
      await lose(tab);
      assert.match(await tab.app('set', 'b', 2), CLEARED);
      assert.deepEqual(await tab.chunks(), []);
      assert.equal(await tab.app('set', 'c', 3), 'ok');
      assert.deepEqual(await tab.reopened(), { a: 1, b: 2, c: 3 });
    });
  }

  for (const locks of [true, false]) {
    it(`starts a cleared store again only with a whole state, ${locks ? 'with' : 'without'} Web Locks`, async () => {
      const tab = await newTab({ locks });
      await tab.storage('replace', 'a');
      for (const method of ['stage', 'commit']) {
        await tab.storage('stage', 'x');
        await tab.run(clearStore);
        for (const call of [method, 'append', 'commit']) assert.match(await tab.storage(call, 'y'), CLEARED);
        assert.isFalse(await tab.run(() => storage.recover()));
        assert.deepEqual(await tab.chunks(), []);
        assert.equal(await tab.storage('replace', 'b'), 'ok');
      }
      await tab.run(clearStore);
      assert.equal(await tab.storage('replace', 'c'), 'ok');
      assert.deepEqual(await tab.chunks(), ['c']);
    });
  }

  describe('beside a writer without Web Locks', () => {
    it('refuses the later save, and all that follow', async () => {
      const [first, second] = [await newTab({ locks: false }), await newTab({ locks: false })];
      for (const tab of [first, second]) await tab.opened();
      assert.equal(await first.app('set', 'a', 1), 'ok');
      for (const value of [1, 2]) assert.equal(await second.app('set', 'a', value), OUSTED);
      assert.equal(await first.app('set', 'a', 4), 'ok');
    });

    it('does not adopt its data in a later read, until it has been closed', async () => {
      const [ours, theirs] = [await newTab({ locks: false }), await newTab({ locks: false })];
      await ours.storage('replace', 'a');
      await theirs.storage('append', 'b');
      for (const method of ['read', 'append']) assert.equal(await ours.storage(method, 'c'), OUSTED);
      await theirs.run(clearStore);
      for (const method of ['replace', 'stage', 'recover']) assert.equal(await ours.storage(method, 'c'), OUSTED);
      await ours.storage('close');
      assert.equal(await ours.storage('append', 'c'), 'ok');
    });

    it('leaves its data whole, although our own writes do not wait for the check', async () => {
      const [ours, theirs] = [await newTab(), await newTab({ locks: false })];
      for (const method of ['append', 'replace', 'stage']) {
        for (const theirCalls of [['append'], ['replace', 'replace']]) {
          await ours.storage('replace', 'a');
          for (const call of theirCalls) await theirs.storage(call, 'b');
          const chunks = await theirs.chunks();
          assert.equal(await ours.storage(method, 'b'), OUSTED);
          assert.deepEqual(await theirs.chunks(), chunks, `${method} after ${theirCalls}`);
          for (const tab of [ours, theirs]) await tab.storage('close');
        }
      }
    });
  });
});
