import { once } from 'node:events';
import { createServer } from 'node:http';
import { assert } from 'chai';
import { buildSync } from 'esbuild';
import { BROWSERS } from './support/browsers.js';
import { HERE } from './support/commands.js';

const PAGE_SCRIPT = `
  import { HashMap, Journal } from 'perdure';
  import { indexedDbStorage } from 'perdure/browser';
  const codeOf = (promise) => promise.then(() => 'ok', (error) => error.code || error.name);
  let journal, state;
  window.app = {
    open: () => codeOf(Journal.open(indexedDbStorage('test')).then((opened) => {
      journal = opened;
      state = journal.state ?? HashMap.empty();
    })),
    set: (key, value) => codeOf(journal.save((state = state.set(key, value)))),
    contents: () => state.toObject(),
    close: () => journal.close(),
  };`;

for (const [name, launch] of Object.entries(BROWSERS)) describe(`indexedDbStorage in ${name}`, () => specs(launch));

function specs(launch) {
  let server, browser, context;

  before(async () => {
    const [script] = buildSync({
      stdin: { contents: PAGE_SCRIPT, resolveDir: HERE },
      bundle: true,
      write: false,
    }).outputFiles;
    server = createServer(({ url }, response) => {
      response.setHeader('content-type', `text/${url === '/app.js' ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(url === '/app.js' ? script.text : '<!doctype html><script src="app.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launch();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });
  beforeEach(async () => (context = await browser.newContext()));
  afterEach(() => context.close());

  async function newTab() {
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const call = (name, ...args) => page.evaluate(([method, rest]) => window.app[method](...rest), [name, args]);
    return { page, call };
  }

  it('keeps every save across a reload, through rewrites, with strict durability', async () => {
    const { page, call } = await newTab();
    await page.evaluate(() => {
      const { transaction } = IDBDatabase.prototype;
      window.durabilities = new Set();
      IDBDatabase.prototype.transaction = function (...args) {
        const started = transaction.apply(this, args);
        window.durabilities.add(started.durability);
        return started;
      };
    });
    await call('open');
    for (let n = 0; n < 30; n++) assert.equal(await call('set', `key ${n % 7}`, String(n).padEnd(3000)), 'ok');
    assert.deepEqual(await page.evaluate(() => [...window.durabilities]), ['strict']);
    const contents = await call('contents');
    await page.reload();
    assert.equal(await call('open'), 'ok');
    assert.deepEqual(await call('contents'), contents);
  });

  it('refuses a second tab until the first closes its journal, or goes', async () => {
    const [first, second, third] = [await newTab(), await newTab(), await newTab()];
    await first.call('open');
    assert.equal(await second.call('open'), 'STORAGE_BUSY');
    assert.equal(await first.call('set', 'a', 1), 'ok');
    await first.call('close');
    assert.equal(await second.call('open'), 'ok');
    await second.page.close();
    assert.equal(await third.call('open'), 'ok');
    assert.deepEqual(await third.call('contents'), { a: 1 });
  });

  it('refuses the later writer where there are no Web Locks', async () => {
    const [first, second] = [await newTab(), await newTab()];
    for (const { page } of [first, second]) await page.evaluate(() => delete Navigator.prototype.locks);
    for (const { call } of [first, second]) assert.equal(await call('open'), 'ok');
    assert.equal(await first.call('set', 'a', 1), 'ok');
    for (const value of [2, 3]) assert.equal(await second.call('set', 'b', value), 'STORAGE_BUSY');
    assert.equal(await first.call('set', 'a', 4), 'ok');
  });

  it('rejects a write that the browser aborts, and recovers, also after the database is deleted', async () => {
    const { page, call } = await newTab();
    await call('open');
    await call('set', 'a', 1);
    await page.evaluate(() => {
      const { add } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.add = function (value) {
        IDBObjectStore.prototype.add = add;
        const request = add.call(this, value);
        request.onsuccess = () => this.transaction.abort();
        return request;
      };
    });
    assert.notEqual(await call('set', 'b', 2), 'ok');
    assert.equal(await call('set', 'c', 3), 'ok');
    await page.evaluate(() => new Promise((done) => (indexedDB.deleteDatabase('test').onsuccess = () => done())));
    assert.equal(await call('set', 'd', 4), 'STORAGE_BUSY');
    assert.equal(await call('set', 'e', 5), 'ok');
    await page.reload();
    await call('open');
    assert.deepEqual(await call('contents'), { a: 1, b: 2, c: 3, d: 4, e: 5 });
  });
}
