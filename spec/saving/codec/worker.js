// Takes a packed state once. For each message of entries to set, it answers with a patch and the whole new state.
import { parentPort, workerData } from 'node:worker_threads';
import { diff, pack, unpack } from 'perdure';
import { OPTIONS } from './support.js';

const state = unpack(workerData, OPTIONS);
parentPort.on('message', (data) => {
  const next = { ...state, cells: state.cells.setAll(unpack(data, OPTIONS)) };
  parentPort.postMessage(pack({ patch: diff(state, next), next }, OPTIONS));
});
