// Tabs of the example board. They keep to what the drivers of both browsers share, and so go by CSS selectors.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { assert } from 'chai';
import { BROWSERS, complaintsOf } from './browsers.js';
import { ROOT } from './commands.js';
import { becomes } from './shared-tabs.js';

export const STORAGE_NAME = 'perdure-todo-board';

export const column = (name) => `section[aria-label="${name}"]`;
export const row = (index, name = 'Open') => `${column(name)} li:nth-child(${index + 1})`;

/** Declares `specs` for each browser. They get `newTab`, whose tabs share one test's storage, and the browser's name. */
export function withBoard(title, specs) {
  for (const [name, launch] of Object.entries(BROWSERS)) {
    describe(`${title}, in ${name}`, () => {
      let server, url, browser, context, complaints;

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
        context = await browser.newContext();
        complaints = [];
      });
      afterEach(async function () {
        await context.close();
        // A hook that throws would end the whole suite.
        if (complaints.flat().length > 0) this.test.error(new Error(complaints.flat().join('\n')));
      });

      /** `prepare` runs with `argument` before the board does, in a page that has the board's storage. */
      async function newTab(prepare, argument) {
        const page = await context.newPage();
        await resize(page, { width: 1280, height: 720 });
        if (prepare) {
          await page.goto(`${url}main.css`);
          await page.evaluate(prepare, argument);
        }
        await page.goto(url);
        complaints.push(complaintsOf(page));
        return tabOf(page);
      }
      specs(newTab, name);
    });
  }
}

const resize = (page, size) => (page.setViewportSize ?? page.setViewport).call(page, size);

function tabOf(page) {
  const textsOf = (selector) =>
    page.evaluate((all) => Array.from(document.querySelectorAll(all), (found) => found.textContent), selector);
  const shows = (selector, text) => becomes(async () => (await textsOf(selector))[0], text);
  const saved = () => shows('.saving', 'Saved');
  const texts = async (count, name = 'Open') => (await textsOf(`${column(name)} .text`)).slice(0, count);

  async function click(selector) {
    await page.bringToFront();
    await page.waitForSelector(selector);
    await page.click(selector);
  }

  /** Types over what the field has. */
  async function type(label, text) {
    const selector = `[aria-label="${label}"]`;
    await click(selector);
    await page.evaluate((field) => document.querySelector(field).select(), selector);
    await page.keyboard.press('Backspace');
    await page.keyboard.type(text);
  }

  return {
    page,
    textsOf,
    texts,
    shows,
    saved,
    click,
    type,
    lists: (expected, name) => becomes(() => texts(expected.length, name), expected),
    says: (selector, pattern) => becomes(async () => pattern.test((await textsOf(selector))[0]), true),
    resize: (size) => resize(page, size),
    toggle: (index, name) => click(`${row(index, name)} [type=checkbox]`),
    undo: () => click('aside .bar button:nth-of-type(1)'),
    redo: () => click('aside .bar button:nth-of-type(2)'),
    goTo: (index) => click(`ol li:nth-child(${index + 1}) button`),
    toggleWorker: () => click('form.bar [aria-pressed]'),
    sortBy: (order) => (page.selectOption ?? page.select).call(page, 'select', order),
    async add(text) {
      await type('New item', text);
      await page.keyboard.press('Enter');
    },
    async useTool(name, index) {
      await page.bringToFront();
      await page.hover(row(index));
      await click(`${row(index)} [aria-label="${name}"]`);
    },
    async reload() {
      await saved();
      await page.reload();
      await page.waitForSelector('.saving');
    },
  };
}
