import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { assert } from 'chai';
import { OrderedMap, pack, UndoHistory } from 'perdure';
import { complaintsOf, launchChromium } from './support/browsers.js';
import { ROOT } from './support/commands.js';

const STORAGE_KEY = 'perdure-todo-board';

describe('the todo board', () => {
  let server, url, browser, context, page, complaints;

  const column = (name) => page.getByRole('region', { name });
  const row = (index, name = 'Open') => column(name).locator('li').nth(index);
  const texts = async (count, name = 'Open') => (await column(name).locator('.text').allTextContents()).slice(0, count);
  const saved = () => page.locator('.saving').getByText('Saved', { exact: true }).waitFor();
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const toggle = (index) => row(index).getByRole('checkbox').click();
  const shows = async (selector, text) => assert.equal(await page.locator(selector).textContent(), text);

  async function add(text) {
    await page.getByLabel('New item').fill(text);
    await press('Add');
  }

  async function reload() {
    await page.locator('.saving', { hasNotText: 'Saving…' }).waitFor();
    await page.reload();
    await row(0).waitFor();
  }

  before(async () => {
    const options = { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 'inherit'] };
    server = spawn(process.execPath, [join(ROOT, 'docs/examples/todo-board/serve.js')], options);
    const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    assert.match(String(greeting), /http:\/\/127\.0\.0\.1:\d+/);
    [url] = String(greeting).match(/http:\S+/);
    browser = await launchChromium();
  });

  after(async () => {
    server.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    context = await browser.newContext({ viewport: { width: 1400, height: 760 } });
    page = await context.newPage();
    complaints = complaintsOf(page);
    await page.clock.install({ time: 0 });
    await page.goto(url);
    await row(0).waitFor();
  });

  afterEach(async () => {
    await context.close();
    assert.deepEqual(complaints, []);
  });

  it('holds 100,000 items, and scrolls to the last', async () => {
    await shows('.count', '11,111 of 100,000 done');
    await column('Open')
      .locator('.list')
      .evaluate((list) => list.scrollTo(0, list.scrollHeight));
    const last = page.locator('.list li', { has: page.getByText('88889', { exact: true }) });
    await press('Move down', last);
    await shows('.step', '0 / 0');
    await last.getByRole('checkbox').click();
    await shows('.count', '11,112 of 100,000 done');
    assert.isBelow(await page.locator('.list li').count(), 100);
  });

  it('makes no pass over the items after an edit, an undo or a save', async () => {
    await saved();
    // Every todo that has no hours reads them from the prototype, when the view of the hours looks at it.
    await page.evaluate(() => {
      globalThis.reads = 0;
      Object.defineProperty(Object.prototype, 'hours', { get: () => void globalThis.reads++ });
    });
    for (const act of [() => toggle(2), () => press('Undo'), () => press('Move down', row(0)), () => add('new')]) {
      await act();
      await saved();
    }
    assert.isAbove(await page.evaluate(() => globalThis.reads), 0);
    assert.isBelow(await page.evaluate(() => globalThis.reads), 2000);
  });

  it("keeps an item's text as text", async () => {
    const markup = '<img src="data:," onerror="document.title = 1"><b>bold</b> &amp;';
    await add(markup);
    for (const step of [() => {}, reload]) {
      await step();
      assert.deepEqual(await texts(1), [markup]);
      await shows('[aria-current=true]', `Add “${markup}”`);
      assert.equal(await page.locator('img, b').count(), 0);
    }
  });

  it('makes no step of a blank item, or of a move past the top', async () => {
    await add('   ');
    await press('Move up', row(0));
    await shows('.step', '0 / 0');
  });

  it('reorders by button and by dragging', async () => {
    const [a, b, c, d] = await texts(4);
    await press('Move up', row(1));
    assert.deepEqual(await texts(4), [b, a, c, d]);
    await row(0).dragTo(row(3));
    assert.deepEqual(await texts(4), [a, c, d, b]);
    await shows('.step', '2 / 2');
    await row(0).dragTo(row(1, 'Done'));
    assert.equal((await texts(2, 'Done'))[1], a);
    // Each of these halves the room between two ranks, which then runs out.
    for (let i = 0; i < 30; i++) await press('Move up', row(2));
    assert.deepEqual(await texts(3), [c, d, b]);
  });

  it('travels along the timeline, and drops the future on an edit', async () => {
    const [first] = await texts(1);
    for (const text of ['one', 'two', 'three']) await add(text);
    await page.getByLabel('Timeline').fill('0');
    assert.deepEqual(await texts(1), [first]);
    assert.isTrue(await page.getByRole('button', { name: 'Undo' }).isDisabled());
    await page.getByLabel('Timeline').fill('2');
    assert.deepEqual(await texts(3), ['two', 'one', first]);
    await press('Redo');
    assert.deepEqual(await texts(1), ['three']);
    await press('Add “one”');
    await toggle(0);
    await shows('.step', '2 / 2');
    assert.isTrue(await page.getByRole('button', { name: 'Redo' }).isDisabled());
  });

  it('merges the result of the async task with the edits made meanwhile, and keeps it through undo', async () => {
    const [a, b, c, d] = await texts(4);
    const estimated = () => page.locator('.hours').count();
    await page.clock.pauseAt(3_600_000);
    await press('Estimate hours');
    await toggle(0);
    await press('Delete', row(1));
    await press('Move up', row(1));
    await add('meanwhile');
    assert.equal(await estimated(), 0);

    await page.clock.runFor(2000);
    await page.getByText('Estimates merged. Conflicts left as you had them: 1.').waitFor();
    assert.deepEqual([await texts(3), await texts(1, 'Done'), await estimated()], [['meanwhile', d, b], [a], 9]);
    await shows('.step', '4 / 4');

    await page.getByLabel('Timeline').fill('0');
    assert.deepEqual([await texts(4), await estimated()], [[a, b, c, d], 9]);
  });

  it('keeps the past and the future across a reload', async () => {
    await add('kept');
    await reload();
    for (let i = 0; i < 4; i++) await toggle(i);
    await press('Undo');
    await reload();
    await shows('.step', '4 / 5');
    await press('Redo');
    await shows('.count', '11,115 of 100,001 done');
    await page.getByLabel('Timeline').fill('0');
    await shows('.count', '11,111 of 100,000 done');
  });

  async function startWith(oldData) {
    await saved();
    await page.evaluate(
      ([name, text]) => {
        localStorage.setItem(name, text);
        return new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = () => done()));
      },
      [STORAGE_KEY, oldData],
    );
    await reload();
  }

  it('carries over the history that the board of 0.1.0 left', async () => {
    const first = OrderedMap.from(Array.from('abcd', (text) => [text, { text, done: text === 'c' }]));
    const second = first.insertAt(0, 'new', { text: 'new', done: false, hours: 3 }).moveTo('d', 1);
    const old = UndoHistory.of(first, { limit: 100 }).push(second, { label: 'Second' }).push(second.moveTo('new', 4));
    await startWith(JSON.stringify(pack(old.undo())));
    assert.deepEqual([await texts(9), await texts(9, 'Done')], [['new', 'd', 'a', 'b'], ['c']]);
    await shows('[aria-current=true]', 'Second');
    await press('Redo');
    await reload();
    assert.deepEqual(await texts(9), ['d', 'a', 'b', 'new']);
    await page.getByLabel('Timeline').fill('0');
    assert.deepEqual(await texts(9), ['a', 'b', 'd']);
  });

  it('says so if what was saved cannot be read, and keeps it', async () => {
    const stored = () =>
      page.evaluate(async (name) => {
        const resultOf = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
        const database = await resultOf(indexedDB.open(name));
        const chunks = await resultOf(database.transaction('chunks').objectStore('chunks').getAll());
        // This leaves a damaged journal for the second round.
        if (chunks.length === 0)
          await resultOf(database.transaction('chunks', 'readwrite').objectStore('chunks').add('?'));
        database.close();
        return [localStorage.getItem(name), ...chunks];
      }, STORAGE_KEY);
    await startWith('{"format":"perdure"}');
    for (const chunks of [[], ['?']]) {
      await page.getByText('cannot be read, and is kept as it is').waitFor();
      await toggle(0);
      assert.deepEqual(await stored(), ['{"format":"perdure"}', ...chunks]);
      await reload();
    }
  });

  it('says so in a second tab', async () => {
    const second = await context.newPage();
    await second.goto(url);
    await second.getByText('The board is open in another tab.').waitFor();
  });

  it('says so when it cannot save', async () => {
    await page.evaluate(() => {
      IDBObjectStore.prototype.add = () => {
        throw new Error('no room');
      };
    });
    await toggle(0);
    await page.getByText('Could not save: no room').waitFor();
  });
});
