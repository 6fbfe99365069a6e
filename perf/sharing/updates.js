// The synchronous cost of `update`.
import { historyOf } from '../pauses/scenes.js';
import { mean, median } from '../support/statistics.js';
import { partyOf } from './party.js';
import { share, startWorker } from './worker.js';
import { check, checkSoon, Model, rest, SIZE } from './workload.js';

export const BATCHES = { edit: 50, addition: 1000 };
const BATCHES_PER_SAMPLE = 15;
const WARM_UP = 10;
const SAMPLES = 7;

async function overPort(platform, initial) {
  return share(platform, new platform.library.Store(initial), await startWorker(platform));
}

/** Each gives the party that is timed, what it waits for between batches, and a party that must end with its state. */
const KINDS = {
  plain(platform, initial) {
    const party = partyOf(platform, new platform.library.Store(initial));
    return { party, settle: party.settle, witness: () => party };
  },
  async stored(platform, initial) {
    const open = async () => partyOf(platform, await platform.library.openStore(platform.storage(), { initial }));
    const party = await open();
    return { party, settle: party.settle, witness: () => party.close().then(open) };
  },
  async served(platform, initial) {
    const { server, guest } = await overPort(platform, initial);
    return { party: server, settle: () => server.settle().then(guest.settle), witness: () => guest };
  },
  async connected(platform, initial) {
    const { server, guest } = await overPort(platform, initial);
    return { party: guest, settle: guest.settle, witness: () => server };
  },
};

/** Gives the nanoseconds for one update. `work` is 'edit' or 'addition'. */
export async function updateCost(platform, kind, work) {
  const isEdit = work === 'edit';
  const batch = BATCHES[work];
  const model = new Model(SIZE);
  const { party, settle, witness } = await KINDS[kind](platform, isEdit ? historyOf(platform.library, SIZE) : 0);
  // The collector may still be busy with the making of the state.
  await rest(500);
  const samples = [];
  while (samples.length < WARM_UP + SAMPLES) {
    const times = [];
    while (times.length < BATCHES_PER_SAMPLE) {
      times.push(await (isEdit ? party.timeEdits(model.ids(batch)) : party.timeAdditions(batch)));
      await settle();
      // A plain Store has nothing to wait for, and would outrun the background compiler.
      await rest(1);
    }
    // A mean counts the collector's share, and evens out a coarse clock.
    samples.push((1e6 * mean(times)) / batch);
  }
  const read = isEdit ? 'fingerprint' : 'number';
  const expected = isEdit ? model.fingerprint : samples.length * BATCHES_PER_SAMPLE * batch;
  check("The store's result", await party[read](), expected);
  await checkSoon("The other holder's result", (await witness())[read], expected);
  return median(samples.slice(WARM_UP));
}
