// An edit, until another thread has it.
import { historyOf } from '../pauses/scenes.js';
import { mean } from '../support/statistics.js';
import { roundTrips } from './party.js';
import { share, startWorker } from './worker.js';
import { check, Model, plainRecords, SIZE, summaryOf } from './workload.js';

const WARM_UP = 1000;
const TIMED = 1000;
const WEIGHED = 200;
const PLAIN_WARM_UP = 3;
const PLAIN_TIMED = 11;

/** Counts the bytes of the store's messages, in both directions. Gives the function that reads and resets the count. */
function meter(port, sizeOf) {
  let bytes = 0;
  const add = (message) => (bytes += message.perdure ? sizeOf(message) : 0);
  const post = port.postMessage.bind(port);
  port.postMessage = (message) => (add(message), post(message));
  port.addEventListener('message', ({ data }) => add(data));
  return () => {
    const counted = bytes;
    bytes = 0;
    return counted;
  };
}

export async function sharedTrips(platform, size) {
  const { library, sizeOf } = platform;
  const model = new Model(size);
  const store = new library.Store(historyOf(library, size));
  const wire = await startWorker(platform);
  const start = performance.now();
  const { server, guest } = await share(platform, store, wire);
  const figures = { connecting: performance.now() - start };

  async function eachDirection(measure) {
    for (const [name, from, to] of [
      ['toWorker', server, guest],
      ['fromWorker', guest, server],
    ]) {
      await to.follow();
      figures[name] = { ...figures[name], ...(await measure(from)) };
      await guest.settle();
      await to.stopFollowing();
    }
  }

  await eachDirection(async (from) => summaryOf((await from.roundTrips(model.edits(WARM_UP + TIMED))).slice(WARM_UP)));
  if (sizeOf) {
    const takeBytes = meter(wire.port, sizeOf);
    await eachDirection(async (from) => {
      const sizes = [];
      for (const edit of model.edits(WEIGHED)) {
        await from.roundTrips([edit]);
        // An acknowledgement may come after the answer.
        await guest.settle();
        await server.settle();
        sizes.push(takeBytes());
      }
      check('The number of edits that sent nothing', sizes.filter((bytes) => bytes === 0).length, 0);
      return { bytes: mean(sizes), mostBytes: Math.max(...sizes) };
    });
  }
  for (const party of [server, guest]) check('The fingerprint', await party.fingerprint(), model.fingerprint);
  return figures;
}

/** Edits an array in place, and posts all of it. `form` is 'clone' or 'json'. */
export async function plainTrips(platform, form) {
  const records = plainRecords(SIZE);
  const message = () => (form === 'json' ? JSON.stringify(records) : records);
  const wire = await startWorker(platform);
  await wire.call('followPlain', form);
  const times = await roundTrips(wire, new Model(SIZE).edits(PLAIN_WARM_UP + PLAIN_TIMED), ({ id }) => {
    records[id].done = !records[id].done;
    wire.sendState(message());
  });
  return { median: summaryOf(times.slice(PLAIN_WARM_UP)).median, bytes: platform.sizeOf?.(message()) };
}

export async function bareTrips(platform) {
  const wire = await startWorker(platform);
  await wire.call('followPlain', 'bare');
  const edits = new Model(1000).edits(WARM_UP + TIMED);
  return summaryOf((await roundTrips(wire, edits, ({ doneCount }) => wire.sendState(doneCount))).slice(WARM_UP));
}
