// One scene of one release, in a process of its own. It prints its figures as JSON.
import { pathToFileURL } from 'node:url';
import { peakHeap } from './heap.js';
import { firstLaunch, secondLaunch } from './scenes.js';

const [dist, scene, path, size] = process.argv.slice(2);
const library = await import(pathToFileURL(`${dist}/esm/index.js`));
const { fileStorage } = await import(pathToFileURL(`${dist}/esm/node.js`));
const run = { firstLaunch, secondLaunch, peakHeap }[scene];
console.log(JSON.stringify(await run(library, () => fileStorage(path), Number(size))));
