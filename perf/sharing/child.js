// One scene in a process of its own, which prints its figures as JSON. The scene's worker starts here too.
import { pathToFileURL } from 'node:url';
import { serialize } from 'node:v8';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { heapInUse } from '../harness/heap.js';
import { inRoot } from '../harness/paths.js';
import { heapAlone, heapOverPort } from './heap.js';
import { bareTrips, plainTrips, sharedTrips } from './threads.js';
import { updateCost } from './updates.js';
import { runWorker } from './worker.js';

const SCENES = { bareTrips, plainTrips, sharedTrips, updateCost, heapAlone, heapOverPort };

const [path, job] = process.argv.slice(2);
const { fileStorage } = await import(pathToFileURL(inRoot('dist', 'esm', 'node.js')));
const platform = {
  library: await import(pathToFileURL(inRoot('dist', 'esm', 'index.js'))),
  storage: () => fileStorage(path),
  spawn: (port) => new Worker(new URL(import.meta.url), { workerData: port, transferList: [port] }),
  sizeOf: (message) => serialize(message).length,
  heapInUse,
};

if (isMainThread) {
  const [scene, ...args] = JSON.parse(job);
  process.stdout.write(JSON.stringify(await SCENES[scene](platform, ...args)), () => process.exit());
} else {
  runWorker(platform, workerData);
}
