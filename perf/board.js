// Drives the todo board in both browsers, and times its launch, clicks and keystrokes until they have been painted.
// With --write it keeps the figures in results/board.md, and a screenshot in docs/board.png.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { watchPaints } from './board/page.js';
import * as scenes from './board/scenes.js';
import { folderOnDisk } from './harness/files.js';
import { launchChromium } from './harness/launch.js';
import { explainMisuse } from './harness/options.js';
import { inPerf, inRoot } from './harness/paths.js';
import { installPeers, measuredCommit } from './harness/prepare.js';
import { count, line } from './report/format.js';
import { machine } from './report/machine.js';
import { BROWSERS } from './sharing/runtimes.js';
import { quantile } from './support/statistics.js';

const SCREEN = { width: 1280, height: 720 };

/** The browser's name, and its rows of `[name, times]`. */
async function measure({ launch, newPage, nameOf }, url) {
  const profile = folderOnDisk('board-');
  const browser = await launch(profile);
  async function newTab() {
    const page = await newPage(browser);
    await (page.setViewportSize ?? page.setViewport).call(page, SCREEN);
    await (page.addInitScript ?? page.evaluateOnNewDocument).call(page, watchPaints);
    await page.goto(url);
    return { page, launched: await scenes.launchTimes(page) };
  }

  try {
    const { page, launched } = await newTab();
    const rows = [['First launch, to the rows', [launched.rows]]];
    for (const scene of [scenes.reloads, scenes.clicks, scenes.keystrokes, scenes.sorting])
      rows.push(...(await scene(page)));
    rows.push(...(await scenes.twoTabs(page, (await newTab()).page)));
    return { name: await nameOf(browser), rows };
  } finally {
    await browser.close();
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
}

function summary(times) {
  const at = (share) => count(quantile(times, share));
  return times.length < scenes.CLICKS ? `${at(0.5)} ms` : `${at(0.5)} ms (${at(0.95)})`;
}

function tableOf(results) {
  return [
    line('Until painted', ...results.map(({ name }) => name)),
    line('---', ...results.map(() => '--:')),
    ...results[0].rows.map(([name], i) => line(name, ...results.map(({ rows }) => summary(rows[i][1])))),
  ].join('\n');
}

function pageOf(table, commit) {
  return `# The board, until it is painted

\`node perf/board.js --write\` writes this page. It is from commit ${commit}, on ${machine()}.

The board has 100,000 todos, React's production build and a profile on disk. The browsers are headless, with no GPU.
A time runs from the page's first byte or the input event to the end of the frame that shows it, so it includes the wait for that frame.
A figure is a median, with the 95th percentile in brackets. There are ${scenes.RELOADS} reloads, and ${scenes.CLICKS} or more of each click and
keystroke, at least ${scenes.PAUSE_MS} ms apart. The first launch, which also makes the todos, and the first sort are single runs.

${table}
`;
}

async function photograph(url) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 620 } });
    await page.goto(url);
    await page.getByRole('button', { name: 'Estimate hours' }).click();
    for (const place of [2, 3]) await page.click(scenes.inRow(place, '[type=checkbox]'));
    await page.getByLabel('New item').fill('Document the release #docs #urgent');
    await page.keyboard.press('Enter');
    await page.click(scenes.inRow(4, '[type=checkbox]'));
    await page.click(scenes.UNDO);
    await page.waitForSelector(scenes.inRow(1, '.hours'));
    await page.getByText('A worker keeps').waitFor();
    await page.hover('h1');
    await scenes.saved(page);
    await page.screenshot({ path: inRoot('docs/board.png') });
  } finally {
    await browser.close();
  }
}

await explainMisuse(async () => {
  const commit = process.argv.includes('--write') && measuredCommit();
  installPeers();
  execFileSync(process.execPath, [inRoot('spec/integration/setup.js')], { stdio: 'inherit' });
  const env = { ...process.env, PORT: '0', NODE_ENV: 'production' };
  const server = spawn(process.execPath, [inRoot('docs/examples/todo-board/serve.js')], { env });
  try {
    const [url] = String(await once(server.stdout, 'data')).match(/http:\S+/);
    const results = [];
    for (const browser of Object.values(BROWSERS)) results.push(await measure(browser, url));
    const table = tableOf(results);
    console.log(table);
    if (commit) {
      writeFileSync(inPerf('results/board.md'), pageOf(table, commit));
      await photograph(url);
    }
  } finally {
    server.kill();
  }
});
