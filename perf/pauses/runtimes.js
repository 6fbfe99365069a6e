// Each runtime gives the figures of both launches, for the build in `dist`, on a storage that starts empty.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderOnDisk } from '../harness/files.js';
import { launchChromium, launchFirefox } from '../harness/launch.js';
import { inPerf } from '../harness/paths.js';

const SCENES = ['firstLaunch', 'secondLaunch'];

export function inNode(dist, size, scenes = SCENES) {
  const folder = folderOnDisk('journal-');
  const run = (scene) => {
    const args = ['--max-old-space-size=8192', inPerf('pauses', 'child.js'), dist, scene, join(folder, 'state'), size];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  };
  try {
    return { runtime: `Node ${process.versions.node}`, figures: Object.assign({}, ...scenes.map(run)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function inBrowser(name, launch, dist, size) {
  const contents = `
    import * as library from ${JSON.stringify(join(dist, 'modules', 'index.js'))};
    import { indexedDbStorage } from ${JSON.stringify(join(dist, 'modules', 'browser.js'))};
    import * as scenes from './scenes.js';
    window.run = (scene, size) => scenes[scene](library, () => indexedDbStorage('state'), size);`;
  const stdin = { contents, resolveDir: inPerf('pauses') };
  const [script] = buildSync({ stdin, bundle: true, write: false }).outputFiles;
  const server = createServer(({ url }, response) => {
    response.setHeader('content-type', `text/${url === '/app.js' ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(url === '/app.js' ? script.text : '<!doctype html><script src="app.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const figures = {};
    for (const scene of SCENES) {
      await page.goto(`http://127.0.0.1:${server.address().port}/?${scene}`);
      Object.assign(figures, await page.evaluate((args) => window.run(...args), [scene, size]));
    }
    return { runtime: `${name} ${(await browser.version()).split('/').at(-1)}`, figures };
  } finally {
    await browser.close();
    server.close();
  }
}

export const RUNTIMES = {
  node: inNode,
  chromium: (dist, size) => inBrowser('Chromium', launchChromium, dist, size),
  firefox: (dist, size) => inBrowser('Firefox', launchFirefox, dist, size),
};
