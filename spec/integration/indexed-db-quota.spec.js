// A real quota, which has room for the state once but not twice.
import { assert } from 'chai';
import { limitQuota, QUOTA_PREFS } from './support/quota.js';
import { inEachBrowser } from './support/storage-tabs.js';

const FULL = /^QuotaExceededError/;

inEachBrowser(
  'indexedDbStorage under a quota',
  (newTab, browser) => {
    let tab;
    beforeEach(async () => {
      tab = await newTab();
      await limitQuota(tab, browser);
    });
    // Firefox has one limit for all origins.
    afterEach(() => tab.run(() => deleteDatabase()));

    it('goes on appending after a rewrite and an append that did not fit', async () => {
      await tab.opened();
      assert.equal(await tab.app('fill', 1800), 'ok');
      const [firstKey] = await tab.keys();
      assert.match(await tab.app('compact'), FULL);
      for (let n = 0; n < 10; n++) assert.equal(await tab.app('set', `a${n}`, n), 'ok');
      assert.match(await tab.run(() => outcomeOf(app.set('large', noise(2_000_000)))), FULL);
      for (let n = 0; n < 10; n++) assert.equal(await tab.app('set', 'large', n), 'ok');
      assert.equal((await tab.keys())[0], firstKey);
      const state = await tab.run(() => app.state.toObject());
      assert.deepEqual(await tab.reopened(), state);
    });

    it('keeps the old chunks if a replacement does not fit', async () => {
      await tab.storage('replace', 'a');
      assert.match(await tab.run(() => outcomeOf(storage.replace(noise(4_000_000)))), FULL);
      assert.isTrue(await tab.run(() => storage.recover()));
      assert.deepEqual(await tab.chunks(), ['a']);
    });

    it('stores no last chunk after a write that does not fit, nor harms one that does', async () => {
      await tab.storage('replace', 'a');
      const followed = ([method, ...lengths]) => {
        const writing = storage[method](noise(lengths[0]));
        storage.page.appendLast(noise(lengths[1]));
        return outcomeOf(writing);
      };
      for (const method of ['append', 'commit']) {
        assert.match(await tab.run(followed, [method, 4_000_000, 1]), FULL);
        assert.deepEqual(await tab.chunks(), ['a']);
        await tab.storage('recover');
      }
      assert.equal(await tab.run(followed, ['append', 1, 4_000_000]), 'ok');
      assert.lengthOf(await tab.chunks(), 2);
    });
  },
  QUOTA_PREFS,
);
