// The worker's end of a port, and the way to get one.
import { partyOf } from './party.js';
import { Wire } from './wire.js';

function countDone(records) {
  let count = 0;
  for (let i = 0; i < records.length; i++) if (records[i].done) count++;
  return count;
}

const READERS = {
  bare: (doneCount) => doneCount,
  clone: countDone,
  json: (text) => countDone(JSON.parse(text)),
};

export function runWorker(platform, port) {
  const methods = {
    ready() {},
    async connect() {
      Object.assign(methods, partyOf(platform, await platform.library.connect(port), wire));
    },
    followPlain(form) {
      wire.onState = (state) => wire.answer(READERS[form](state));
    },
  };
  const wire = new Wire(port, methods);
}

/** Gives the wire to a new worker, once that has loaded. */
export async function startWorker(platform) {
  const { port1, port2 } = new MessageChannel();
  platform.spawn(port2);
  const wire = new Wire(port1);
  await wire.call('ready');
  return wire;
}

/** Serves `store` to the worker, and gives both parties. The worker's methods all return promises. */
export async function share(platform, store, wire) {
  platform.library.serve(store, wire.port);
  await wire.call('connect');
  const server = partyOf(platform, store, wire);
  const remote = (name) => [name, (...args) => wire.call(name, ...args)];
  return { server, guest: Object.fromEntries(Object.keys(server).map(remote)) };
}
