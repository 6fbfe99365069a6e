// Opening: who gets in, and what is found. The other indexed-db specs are about writing.
import { assert } from 'chai';
import { inEachBrowser } from './support/storage-tabs.js';

const OTHER_TAB = 'STORAGE_BUSY indexedDbStorage: another tab has "test" open';

inEachBrowser('indexedDbStorage', (newTab) => {
  it('keeps every save across a reload, through rewrites, with strict durability', async () => {
    const tab = await newTab();
    const [durabilities, state] = await tab.run(async () => {
      const { transaction } = IDBDatabase.prototype;
      const seen = new Set();
      IDBDatabase.prototype.transaction = function (...args) {
        const started = transaction.apply(this, args);
        seen.add(started.durability);
        return started;
      };
      await app.open();
      for (let n = 0; n < 30; n++) await app.set(`key ${n % 7}`, String(n).padEnd(3000));
      return [[...seen], app.state.toObject()];
    });
    assert.deepEqual(durabilities, ['strict']);
    assert.isAbove((await tab.keys())[0], 1);
    assert.deepEqual(await tab.reopened(), state);
  });

  it('refuses a second tab after a second, until the first closes its journal, or goes', async () => {
    const [first, second, third] = [await newTab(), await newTab(), await newTab()];
    await first.app('open');
    const start = performance.now();
    assert.equal(await second.app('open'), OTHER_TAB);
    assert.isAbove(performance.now() - start, 950);
    assert.equal(await first.app('set', 'a', 1), 'ok');
    const waiting = second.app('open');
    await first.app('close');
    assert.equal(await waiting, 'ok');
    await second.page.close();
    assert.deepEqual(await third.opened(), { a: 1 });
  });

  it('opens although the thread is busy for longer than it would wait for another tab', async () => {
    const tab = await newTab();
    await tab.run(() =>
      onNextCall(LockManager.prototype, 'request', (real) => {
        const request = real();
        for (const end = performance.now() + 1200; performance.now() < end;);
        return request;
      }),
    );
    assert.equal(await tab.app('open'), 'ok');
  });

  it('says so if this page has it open, also through another copy of the package', async () => {
    const tab = await newTab();
    const outcomes = await tab.run(async () => {
      await app.open();
      const firstCopy = indexedDbStorage;
      const script = Object.assign(document.createElement('script'), { src: 'page.js' });
      await new Promise((done) => (document.head.appendChild(script).onload = done));
      return Promise.all([...new Set([firstCopy, indexedDbStorage])].map((make) => outcomeOf(make('test').read())));
    });
    assert.deepEqual(outcomes, Array(2).fill('STORAGE_BUSY indexedDbStorage: this page already has "test" open'));
  });

  it('works in a worker, which has no page', async () => {
    const tab = await newTab();
    const hasPage = await tab.run(() => {
      const code = `importScripts('${location.origin}/page.js');
        app.open().then(() => app.set('a', 1)).then(app.close).then(() => postMessage(!!storage.page), (error) => postMessage(error.message));`;
      return new Promise(
        (done) =>
          (new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))).onmessage = ({ data }) =>
            done(data)),
      );
    });
    assert.isFalse(hasPage);
    assert.deepEqual(await tab.opened(), { a: 1 });
  });

  it('can be written to without a read, and used again after it is closed', async () => {
    const [first, second] = [await newTab(), await newTab()];
    for (const [tab, method, chunk] of [
      [first, 'append', 'a'],
      [second, 'replace', 'b'],
      [first, 'append', 'c'],
    ]) {
      assert.equal(await tab.storage(method, chunk), 'ok');
      await tab.storage('close');
    }
    assert.deepEqual(await second.run(() => storage.read()), ['b', 'c']);
  });

  it('goes on from data that is laid out as release 0.2.0 does it, and leaves its key generator in step', async () => {
    const tab = await newTab();
    await tab.run(() =>
      behindOurBack((store) => {
        store.add('replaced');
        store.clear();
        for (const chunk of ['a', 'b']) store.add(chunk);
      }),
    );
    assert.deepEqual(await tab.run(() => storage.read()), ['a', 'b']);
    await tab.storage('append', 'c');
    await tab.storage('stage', 'staged');
    await tab.storage('discard');
    await tab.run(() => behindOurBack((store) => void store.add('d')));
    assert.deepEqual(await tab.keys(), [2, 3, 4, 5]);
    assert.deepEqual(await tab.peek(), ['a', 'b', 'c', 'd']);
  });

  describe('with a database that lacks the object store', () => {
    const holdOtherDatabase = async () => {
      const request = indexedDB.open('test', 3);
      request.onupgradeneeded = () => request.result.createObjectStore('other').put('kept', 1);
      window.other = await resultOf(request);
    };

    it('adds it, and leaves the other stores alone', async () => {
      const tab = await newTab();
      await tab.run(holdOtherDatabase);
      assert.deepEqual(await tab.peek(), []);
      await tab.run(() => void (other.onversionchange = () => other.close()));
      assert.deepEqual(await tab.opened(), {});
      assert.equal(await tab.app('set', 'a', 1), 'ok');
      const found = await tab.run(async () => {
        const database = await resultOf(indexedDB.open('test'));
        return [database.version, await resultOf(database.transaction('other').objectStore('other').get(1))];
      });
      assert.deepEqual(found, [4, 'kept']);
    });

    it('rejects in each tab for as long as another connection blocks that', async () => {
      const [first, second] = [await newTab(), await newTab()];
      await first.run(holdOtherDatabase);
      const BLOCKED = /^STORAGE_BUSY .* another connection blocks/;
      assert.match(await first.app('open'), BLOCKED);
      for (const outcome of await Promise.all([first.storage('peek'), second.app('open')]))
        assert.match(outcome, BLOCKED);
      await first.run(() => other.close());
      assert.equal(await second.app('open'), 'ok');
      await second.app('close');
      assert.isFalse(await first.run(isDeletionBlocked));
    });
  });

  describe('peek', () => {
    it('reads beside a writer in another tab, and leaves no connection open', async () => {
      const [writer, reader] = [await newTab(), await newTab()];
      await writer.app('open');
      for (const n of [1, 2]) {
        await writer.app('set', 'n', n);
        assert.equal(await reader.run(async () => (await Journal.read(indexedDbStorage('test'))).get('n')), n);
      }
      await writer.app('close');
      assert.isFalse(await reader.run(isDeletionBlocked));
    });

    it('does not create the database, nor hinder a writer that does', async () => {
      const tab = await newTab();
      assert.deepEqual(await tab.peek(), []);
      assert.deepEqual(await tab.run(() => indexedDB.databases()), []);
      // As if it were deleted just after it had been listed.
      await tab.run(() => onNextCall(IDBFactory.prototype, 'databases', async () => [{ name: 'test' }]));
      assert.deepEqual(await tab.peek(), []);
      assert.isEmpty(await tab.run(async () => (await indexedDB.databases()).filter(({ version }) => version > 0)));
      assert.deepEqual(await Promise.all([tab.storage('peek'), tab.storage('append', 'a')]), ['ok', 'ok']);
    });
  });
});

function isDeletionBlocked() {
  return new Promise((resolve) =>
    Object.assign(indexedDB.deleteDatabase('test'), {
      onblocked: () => resolve(true),
      onsuccess: () => resolve(false),
    }),
  );
}
