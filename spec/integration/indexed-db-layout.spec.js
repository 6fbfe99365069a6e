// Which chunks lie under which keys, as rewrites are staged, committed and given up.
import { assert } from 'chai';
import { inEachBrowser } from './support/storage-tabs.js';

const STEP = 2 ** -20;

/** Makes calls such as 'append a' on the tab's storage. Each must succeed. */
async function calls(tab, ...all) {
  for (const call of all) assert.equal(await tab.storage(...call.split(' ')), 'ok', call);
}

inEachBrowser('the layout of indexedDbStorage', (newTab) => {
  for (const locks of [true, false]) {
    describe(locks ? 'with Web Locks' : 'without Web Locks', () => {
      let tab;
      beforeEach(async () => (tab = await newTab({ locks })));

      it('hides staged chunks until they are committed, and only ever raises the keys', async () => {
        await calls(tab, 'replace a', 'append b', 'stage x', 'append c', 'stage y', 'append d');
        assert.deepEqual(await tab.peek(), ['a', 'b', 'c', 'd']);
        await calls(tab, 'commit z', 'append e');
        assert.deepEqual(await tab.peek(), ['x', 'y', 'z', 'e']);
        assert.deepEqual(await tab.keys(), [2 + STEP, 2 + 2 * STEP, 5, 6]);
        await calls(tab, 'stage p', 'commit q');
        assert.deepEqual(await tab.keys(), [6 + STEP, 7]);
        await calls(tab, 'stage given-up', 'replace r');
        assert.deepEqual(await tab.keys(), [8]);
      });

      it('hides them in an empty store too, and deletes those that are discarded', async () => {
        await calls(tab, 'stage x');
        assert.deepEqual(await tab.peek(), []);
        await calls(tab, 'append a');
        assert.deepEqual(await tab.peek(), ['a']);
        await calls(tab, 'discard');
        assert.deepEqual(await tab.chunks(), ['a']);
        await calls(tab, 'stage y', 'commit z');
        assert.deepEqual(await tab.chunks(), ['y', 'z']);
      });

      it('removes what an earlier writer left staged', async () => {
        await calls(tab, 'stage x', 'stage y', 'close', 'stage a', 'commit b', 'stage secret', 'append c', 'close');
        assert.deepEqual(await tab.run(() => storage.read()), ['a', 'b', 'c']);
        assert.equal((await tab.chunks()).includes('secret'), !locks);
        await calls(tab, 'append d');
        assert.deepEqual(await tab.chunks(), ['a', 'b', 'c', 'd']);
      });

      it('puts the next write in the place of a torn chunk', async () => {
        await calls(tab, 'replace a', 'append torn', 'close', 'read');
        await tab.run(() => storage.dropLast());
        assert.deepEqual(await tab.chunks(), ['a', 'torn']);
        await calls(tab, 'append b');
        assert.deepEqual(await tab.chunks(), ['a', 'b']);
        assert.deepEqual(await tab.keys(), [1, 3]);
      });
    });
  }

  it('does not commit a rewrite whose chunks a writer without Web Locks has removed', async () => {
    const [first, second] = [await newTab({ locks: false }), await newTab({ locks: false })];
    await calls(first, 'replace a', 'stage x');
    await calls(second, 'stage y');
    assert.match(await first.storage('commit', 'z'), /^STORAGE_BUSY .* another writer/);
    await calls(second, 'commit z');
    await calls(first, 'discard');
    assert.deepEqual(await first.chunks(), ['y', 'z']);
  });
});
