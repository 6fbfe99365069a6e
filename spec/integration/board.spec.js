import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { assert } from 'chai';
import { complaintsOf, launch } from './support/chromium.js';
import { ROOT } from './support/commands.js';

const STORAGE_KEY = 'perdure-todo-board';

describe('the todo board', () => {
  let server, url, browser, page, complaints;

  const row = (index) => page.locator('.list li').nth(index);
  const texts = async (count) => (await page.locator('.list .text').allTextContents()).slice(0, count);
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const toggle = (index) => row(index).getByRole('checkbox').click();
  const shows = async (selector, text) => assert.equal(await page.locator(selector).textContent(), text);

  async function add(text) {
    await page.getByLabel('New item').fill(text);
    await press('Add');
  }

  async function reload() {
    await page.reload();
    await row(0).waitFor();
  }

  before(async () => {
    const options = { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 'inherit'] };
    server = spawn(process.execPath, [join(ROOT, 'docs/examples/todo-board/serve.js')], options);
    const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    assert.match(String(greeting), /http:\/\/127\.0\.0\.1:\d+/);
    [url] = String(greeting).match(/http:\S+/);
    browser = await launch();
  });

  after(async () => {
    server.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    page = await browser.newPage({ viewport: { width: 1200, height: 760 } });
    complaints = complaintsOf(page);
    await page.clock.install({ time: 0 });
    await page.goto(url);
    await row(0).waitFor();
  });

  afterEach(async () => {
    await page.close();
    assert.deepEqual(complaints, []);
  });

  it('holds 10,000 items, and scrolls to the last', async () => {
    await shows('.count', '1,111 of 10,000 done');
    await page.locator('.list').evaluate((list) => list.scrollTo(0, list.scrollHeight));
    const last = page.locator('.list li', { has: page.getByText('10000', { exact: true }) });
    await press('Move down', last);
    await shows('.step', '0 / 0');
    await last.getByRole('checkbox').check();
    await shows('.count', '1,112 of 10,000 done');
    assert.isBelow(await page.locator('.list li').count(), 100);
  });

  it('renders one row when one item is toggled', async () => {
    // A row starts an animation after each of its renders.
    await page.waitForFunction(() => document.getAnimations().length === 0);
    await page.evaluate(() => {
      globalThis.rendered = [];
      Element.prototype.animate = function () {
        globalThis.rendered.push(this.querySelector('.place').textContent);
      };
    });
    const rendered = () => page.evaluate(() => globalThis.rendered.splice(0));
    await toggle(2);
    assert.deepEqual(await rendered(), ['3']);
    await press('Undo');
    assert.deepEqual(await rendered(), ['3']);
    await press('Move down', row(0));
    assert.sameMembers(await rendered(), ['1', '2']);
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

  it('merges the result of the async task with the edits made meanwhile', async () => {
    const [a, b, , d] = await texts(4);
    await page.clock.pauseAt(3_600_000);
    await press('Estimate hours');
    await toggle(0);
    await press('Delete', row(2));
    await press('Move up', row(1));
    await add('meanwhile');
    assert.equal(await page.locator('.hours').count(), 0);

    await page.clock.runFor(2000);
    await page.getByText('Estimates merged. Conflicts left as you had them: 1.').waitFor();
    assert.deepEqual(await texts(4), ['meanwhile', b, a, d]);
    assert.equal(await page.locator('.hours').count(), 9);
    assert.isTrue(await row(2).getByRole('checkbox').isChecked());
    assert.equal(await row(2).locator('.hours').count(), 1);

    await press('Undo');
    assert.equal(await page.locator('.hours').count(), 0);
    assert.deepEqual(await texts(4), ['meanwhile', b, a, d]);
  });

  it('keeps the past and the future across a reload, in little more room than one board', async () => {
    const stored = () => page.evaluate((key) => localStorage.getItem(key).length, STORAGE_KEY);
    await add('kept');
    await reload();
    const room = await stored();
    for (let i = 0; i < 4; i++) await toggle(i);
    await press('Undo');
    await reload();
    assert.isBelow(await stored(), room * 1.05);
    await shows('.step', '4 / 5');
    await press('Redo');
    await shows('.count', '1,115 of 10,001 done');
    await page.getByLabel('Timeline').fill('0');
    await shows('.count', '1,111 of 10,000 done');
  });

  it('starts afresh if what was saved is damaged', async () => {
    await page.evaluate((key) => localStorage.setItem(key, '{"format":"perdure"}'), STORAGE_KEY);
    await reload();
    await shows('.count', '1,111 of 10,000 done');
  });

  it('says so when it cannot save', async () => {
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new Error('no room');
      };
    });
    await toggle(0);
    await page.getByText('Could not save: no room').waitFor();
  });
});
