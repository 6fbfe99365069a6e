// Drives the todo board in Chromium, and times each click until the frame that shows it has been painted.
// With --write it keeps the figures in results/board.md, and a screenshot in docs/board.png.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { launchChromium } from './harness/launch.js';
import { inPerf, inRoot } from './harness/paths.js';
import { installPeers } from './harness/prepare.js';

const CLICKS = 40;

/** In the page. A message that is posted from an animation frame arrives once that frame has been painted. */
function timeClicks() {
  window.timings = [];
  const note = () => {
    const started = performance.now();
    let scripted;
    // The handlers, React's render and the encoding of the save all end before the next task.
    const afterTask = (action) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = action;
      port2.postMessage(null);
    };
    afterTask(() => (scripted ??= performance.now() - started));
    requestAnimationFrame(() => {
      scripted ??= performance.now() - started;
      afterTask(() => window.timings.push({ scripted, painted: performance.now() - started }));
    });
  };
  addEventListener('click', note, { capture: true });
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return [0.5, 0.95].map((share) => `${sorted[Math.floor(share * sorted.length)].toFixed(1)} ms`).join(' | ');
}

async function measure(page) {
  const row = (index) => page.getByRole('region', { name: 'Open' }).locator('li').nth(index);
  const targets = {
    'Tick a todo': () => row(3).getByRole('checkbox'),
    'Move a todo': () => row(3).getByRole('button', { name: 'Move down' }),
    Undo: () => page.getByRole('button', { name: 'Undo' }),
  };
  await page.evaluate(timeClicks);
  const lines = [
    '| Click | Until painted, median | 95th percentile | Of that in script, median | 95th percentile |',
    '|---|---|---|---|---|',
  ];
  for (const [name, target] of Object.entries(targets)) {
    for (let i = 1; i <= CLICKS; i++) {
      await target().click();
      await page.waitForFunction((count) => window.timings.length >= count, i);
    }
    const timings = await page.evaluate(() => window.timings.splice(0));
    lines.push(
      `| ${name} | ${summary(timings.map(({ painted }) => painted))} | ${summary(timings.map(({ scripted }) => scripted))} |`,
    );
  }
  return lines.join('\n');
}

async function photograph(page) {
  await page.getByRole('button', { name: 'Estimate hours' }).click();
  for (const index of [1, 4]) await page.getByRole('checkbox').nth(index).click();
  await page.getByLabel('New item').fill('Plan the release');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByRole('button', { name: 'Move up' }).nth(3).click();
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.getByText('Estimates merged').waitFor();
  await page.waitForFunction(() => document.getAnimations().length === 0);
  await page.screenshot({ path: inRoot('docs/board.png') });
}

installPeers();
execFileSync(process.execPath, [inRoot('spec/integration/setup.js')], { stdio: 'inherit' });
const env = { ...process.env, PORT: '0', NODE_ENV: 'production' };
const server = spawn(process.execPath, [inRoot('docs/examples/todo-board/serve.js')], { env });
const browser = await launchChromium();
try {
  const [url] = String(await once(server.stdout, 'data')).match(/http:\S+/);
  const openBoard = async (viewport) => {
    const page = await browser.newPage({ viewport });
    await page.goto(url);
    await page.getByText('Saved', { exact: true }).waitFor();
    return page;
  };
  const table = await measure(await openBoard({ width: 1280, height: 720 }));
  console.log(table);
  if (process.argv.includes('--write')) {
    const method = `\`node perf/board.js --write\` writes this page. It clicks ${CLICKS} times on the board of 100,000 todos, with React's
production build, in headless Chromium ${browser.version()} with no GPU. A time includes the wait for the next frame.`;
    writeFileSync(inPerf('results/board.md'), `# The board, from click to paint\n\n${method}\n\n${table}\n`);
    await photograph(await openBoard({ width: 1280, height: 560 }));
  }
} finally {
  await browser.close();
  server.kill();
}
