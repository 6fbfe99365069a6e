// What is timed on the board. Each scene gives rows of `[name, times]`, and keeps to what both browsers' drivers share.
import { setTimeout as sleep } from 'node:timers/promises';

export const CLICKS = 40;
export const RELOADS = 5;
/** A search for the first can stop at the last row of the screen. One for the second tests every todo. */
const WORDS = { 'many matches': 'translate', 'no match': 'zq' };
/** Between two actions, as for a quick typist. */
export const PAUSE_MS = 150;

export const inRow = (place, selector) => `section[aria-label=Open] li:nth-child(${place}) ${selector}`;
export const UNDO = 'aside .bar button';

export const saved = (page) => page.waitForFunction(() => document.querySelector('.saving')?.textContent === 'Saved');

/** Starts a watch in the page, and gives the function that waits for its result. */
async function start(page, name, argument) {
  await page.evaluate(([key, given]) => void (globalThis[`next ${key}`] = watch[key](given)), [name, argument]);
  return () => page.evaluate((key) => globalThis[`next ${key}`], name);
}

async function timed(page, type, act) {
  const event = await start(page, 'event', type);
  await act();
  // Asking at once would be work for the page.
  await sleep(PAUSE_MS);
  return event();
}

async function repeat(count, measure) {
  const times = [];
  while (times.length < count) times.push(await measure(times.length));
  return times;
}

export async function launchTimes(page) {
  await saved(page);
  return page.evaluate(async () => ({ progress: await watch.progress, rows: await watch.rows }));
}

export async function reloads(page) {
  const times = await repeat(RELOADS, async () => {
    await page.reload();
    return launchTimes(page);
  });
  return [
    ['Reload, to the progress bar', times.map(({ progress }) => progress)],
    ['Reload, to the rows', times.map(({ rows }) => rows)],
  ];
}

export async function clicks(page) {
  const targets = {
    'Tick a todo': inRow(3, '[type=checkbox]'),
    'Move a todo': inRow(3, '[aria-label="Move down"]'),
    Undo: UNDO,
  };
  const rows = [];
  for (const [name, target] of Object.entries(targets)) {
    const times = await repeat(CLICKS, async () => {
      await page.hover(inRow(3, 'p'));
      return (await timed(page, 'click', () => page.click(target))).took;
    });
    rows.push([name, times]);
  }
  return rows;
}

export async function keystrokes(page) {
  await page.click('[type=search]');
  const press = (key) => timed(page, 'keydown', () => page.keyboard.press(key));
  const rows = [];
  for (const [name, word] of Object.entries(WORDS)) {
    const [toRows, toCount] = [[], []];
    while (toRows.length < CLICKS) {
      for (const letter of word) {
        const count = await start(page, 'count');
        const { at, took } = await press(letter);
        toRows.push(took);
        toCount.push((await count()) - at);
      }
      for (const _ of word) await press('Backspace');
    }
    rows.push([`A keystroke with ${name}, to the rows`, toRows], ['The same, to the count', toCount]);
  }
  return rows;
}

export async function sorting(page) {
  const pick = async (order) =>
    (await timed(page, 'change', () => (page.selectOption ?? page.select).call(page, 'select', order))).took;
  const first = await pick('title');
  const again = await repeat(9, (i) => pick(i % 2 ? 'title' : 'manual'));
  return [
    ['Sort by title, the first time', [first]],
    ['Switch between two orders', again],
  ];
}

export async function twoTabs(page, other) {
  const times = await repeat(CLICKS, async () => {
    const change = await start(other, 'change', '.count');
    const { at } = await timed(page, 'click', () => page.click(inRow(3, '[type=checkbox]')));
    return (await change()) - at;
  });
  return [['Tick a todo, to the other tab', times]];
}
