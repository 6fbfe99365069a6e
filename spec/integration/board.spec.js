import { join } from 'node:path';
import { assert } from 'chai';
import { column, row, withBoard } from './support/board-tabs.js';
import { ROOT, run } from './support/commands.js';
import { becomes } from './support/shared-tabs.js';

describe('the todo board', () => {
  it('is strict TypeScript', () => run(join(ROOT, 'node_modules/.bin/tsc'), ['-p', 'docs/examples/todo-board'], ROOT));
});

/** In the page: whether rows cover all that the list shows, and none is cut off. */
function isCovered(selector) {
  const list = document.querySelector(selector);
  const [outer, inner] = [list, list.querySelector('ul')].map((element) => element.getBoundingClientRect());
  const isWhole = [...list.querySelectorAll('li p')].every((text) => text.scrollWidth <= text.clientWidth);
  return isWhole && inner.top <= outer.top + 1 && inner.bottom >= outer.bottom - 1;
}

withBoard('the todo board', (newTab, browser) => {
  const LIST = `${column('Open')} .list`;
  let tab;
  beforeEach(async () => {
    tab = await newTab();
    await tab.shows('.count', '11,111 of 100,000 done');
  });

  it('scrolls through rows of different heights to the last, and renders few of them', async () => {
    const scrollTo = (share) =>
      tab.page.evaluate(
        ([selector, part]) => {
          const list = document.querySelector(selector);
          list.scrollTo(0, part * list.scrollHeight);
          return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
        },
        [LIST, share],
      );
    for (const share of [0.001, 0.5, 0.4999, 1, 1]) {
      await scrollTo(share);
      await becomes(() => tab.page.evaluate(isCovered, LIST), true);
    }
    const rows = await tab.page.evaluate(
      (selector) => Array.from(document.querySelectorAll(selector), (li) => [li.dataset.id, li.offsetHeight]),
      `${LIST} li`,
    );
    assert.equal(rows.at(-1)[0], 'todo-99999');
    assert.isBelow(rows.length, 50);
    assert.isAbove(Math.max(...rows.map(([, height]) => height)), 1.2 * Math.min(...rows.map(([, height]) => height)));
  });

  it('makes no pass over the todos after an edit, an undo or a save', async () => {
    await tab.saved();
    // Every todo that has no hours reads them from the prototype, when the view of the hours looks at it.
    await tab.page.evaluate(() => {
      globalThis.reads = 0;
      Object.defineProperty(Object.prototype, 'hours', { get: () => void globalThis.reads++, set() {} });
    });
    for (const act of [() => tab.toggle(2), tab.undo, () => tab.useTool('Move down', 0), () => tab.add('new')]) {
      await act();
      await tab.saved();
    }
    assert.isAbove(await tab.page.evaluate(() => globalThis.reads), 0);
    assert.isBelow(await tab.page.evaluate(() => globalThis.reads), 2000);
  });

  it('searches, filters by a label and sorts, all at once and through edits', async () => {
    for (const text of ['Pay the Zebra #zoo', 'feed the zebras #Zoo #bug', 'Wash a zebra']) await tab.add(text);
    await tab.type('Search', 'ZEBRA');
    await tab.shows(`${column('Open')} .size`, '3');
    await tab.lists(['Wash a zebra', 'feed the zebras', 'Pay the Zebra']);
    await tab.sortBy('title');
    await tab.lists(['feed the zebras', 'Pay the Zebra', 'Wash a zebra']);
    await tab.click(`${row(1)} .label`);
    await tab.shows(`${column('Open')} .size`, '2');
    await tab.toggle(0);
    await tab.lists(['feed the zebras'], 'Done');
    await tab.shows(`${column('Open')} .size`, '1');

    await tab.click('.filters [aria-pressed=true]');
    await tab.type('Search', '');
    await tab.sortBy('hours');
    await tab.shows(`${column('Done')} .size`, '11,112');
    await tab.shows(`${row(0, 'Done')} .hours`, '7 h');
  });

  it('edits a title and its labels, keeps markup as text, and adds no todo without a title', async () => {
    const markup = '<img src="data:,"><b>bold</b> &amp;';
    await tab.add('  #only-a-label ');
    await tab.useTool('Edit', 0);
    await tab.type('Text and labels', `${markup} #one #two #one`);
    await tab.page.keyboard.press('Enter');
    await tab.lists([markup]);
    assert.deepEqual(await tab.textsOf(`${row(0)} .label`), ['one', 'two']);
    assert.deepEqual(await tab.textsOf('ol button'), ['Start', `Edit “${markup}”`]);
    assert.isEmpty(await tab.textsOf('img, b'));
    await tab.type('Search', '#two');
    await tab.shows('.size', '1');
  });

  it("leaves another tab's edit alone when an editor is saved unchanged", async () => {
    const other = await newTab();
    await tab.useTool('Edit', 0);
    await other.shows('.size', '88,889');
    await other.useTool('Edit', 0);
    await other.type('Text and labels', 'Theirs');
    await other.page.keyboard.press('Enter');
    await tab.lists(['Theirs']);
    await tab.click('dialog .primary');
    await tab.shows('dialog', undefined);
    await tab.lists(['Theirs']);
  });

  it('fills its lists in a window of any size', async () => {
    for (const size of [
      { width: 1280, height: 1700 },
      { width: 667, height: 375 },
    ]) {
      await tab.resize(size);
      await becomes(() => tab.page.evaluate(isCovered, LIST), true);
      assert.isAbove(await tab.page.evaluate((list) => document.querySelector(list).clientHeight, LIST), 150);
    }
  });

  it('follows a row that the keyboard moves off the screen', async () => {
    await tab.page.focus(`${row(0)} [aria-label="Move down"]`);
    for (let moves = 1; moves <= 40; moves++) {
      await tab.page.keyboard.press('Enter');
      await tab.shows('.step', `${moves} / ${moves}`);
    }
    assert.equal(await tab.page.evaluate(() => document.activeElement.closest('li').dataset.id), 'todo-0');
  });

  it('makes no step of a blank todo, or of a move past either end', async () => {
    await tab.add('   ');
    await tab.add('Zebra');
    await tab.type('Search', 'zebra');
    await tab.shows('.size', '1');
    for (const tool of ['Move up', 'Move down']) {
      await tab.page.focus(`${row(0)} [aria-label="${tool}"]`);
      await tab.page.keyboard.press('Enter');
    }
    await tab.toggle(0);
    await tab.lists(['Zebra'], 'Done');
    assert.deepEqual(await tab.textsOf('ol button'), ['Start', 'Add “Zebra”', 'Finish “Zebra”']);
  });

  it('reorders by button and by dragging', async () => {
    const [a, b, c] = await tab.texts(3);
    await tab.useTool('Move up', 1);
    await tab.lists([b, a, c]);
    await tab.useTool('Move down', 1);
    await tab.lists([b, c, a]);
    // Firefox's driver cannot drag.
    if (browser === 'Firefox') return;
    await tab.page.dragAndDrop(row(0), row(2));
    await tab.lists([c, a, b]);
    const [first, second] = await tab.texts(2, 'Done');
    await tab.page.dragAndDrop(row(0), row(1, 'Done'));
    await tab.lists([first, c, second], 'Done');
    await tab.add('Zebra');
    await tab.type('Search', 'zebra');
    await tab.page.dragAndDrop(row(0), '.empty');
    await tab.lists(['Zebra'], 'Done');
  });

  it('travels along the timeline, also after a reload, and drops the future on an edit', async () => {
    const [first] = await tab.texts(1);
    for (const text of ['one', 'two', 'three']) await tab.add(text);
    await tab.undo();
    await tab.reload();
    await tab.lists(['two', 'one', first]);
    await tab.redo();
    await tab.lists(['three']);
    await tab.page.focus('[aria-label=Timeline]');
    await tab.page.keyboard.press('ArrowLeft');
    await tab.lists(['two', 'one', first]);
    await tab.goTo(0);
    await tab.lists([first]);
    assert.deepEqual(await tab.textsOf('aside :disabled'), ['Undo']);
    await tab.toggle(0);
    await tab.shows('.step', '1 / 1');
    assert.deepEqual(await tab.textsOf('aside :disabled'), ['Redo']);
  });

  it('keeps two tabs and a worker in step, and undo leaves the estimates alone', async () => {
    const other = await newTab();
    const [a, b] = await tab.texts(2);
    await other.toggleWorker();
    await other.says('footer', /A worker keeps/);
    await tab.shows(`${row(1)} .hours`, '2 h');
    assert.lengthOf(other.page.workers(), 1);

    await tab.add('Test the tabs');
    await tab.shows(`${row(0)} .hours`, '3 h');
    await other.lists(['Test the tabs', a, b]);
    await other.toggle(1);
    await tab.lists(['Test the tabs', b]);
    await tab.goTo(0);
    for (const each of [tab, other]) {
      await each.lists([a, b]);
      await each.shows(`${row(1)} .hours`, '2 h');
      await each.saved();
    }

    await other.type('Search', 'no such todo');
    await other.shows('.size', '0');
    await tab.shows('.size', '88,889');
    await other.toggleWorker();
    await becomes(() => other.page.workers().length, 0);
  });

  it('says that it cannot save for as long as that is so', async () => {
    await tab.saved();
    await tab.page.evaluate(() => {
      const { add } = IDBObjectStore.prototype;
      globalThis.isFull = true;
      IDBObjectStore.prototype.add = function (...args) {
        if (globalThis.isFull) throw new Error('no room');
        return add.apply(this, args);
      };
    });
    await tab.toggle(0);
    await tab.says('.saving', /Not saved.*no room/);
    await tab.page.evaluate(() => (globalThis.isFull = false));
    await tab.reload();
    await tab.shows('.count', '11,112 of 100,000 done');
  });
});
