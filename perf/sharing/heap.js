// The heap of each holder, over many edits.
import { historyOf } from '../pauses/scenes.js';
import { partyOf } from './party.js';
import { share, startWorker } from './worker.js';
import { checkSoon, Model, rest, SIZE } from './workload.js';

export const EDITS = 200_000;
export const EDITS_PER_WEIGHING = 50_000;

/** A rewrite may be under way, and holds memory until it ends. */
async function steadyHeap(party) {
  let [last, bytes] = [0, await party.heapInUse()];
  for (let tries = 0; tries < 20 && Math.abs(bytes - last) > 0.002 * bytes; tries++) {
    await rest(400);
    [last, bytes] = [bytes, await party.heapInUse()];
  }
  return bytes;
}

/** All `parties` make `batch` edits at the same time, over and over. Gives the weighings of each. */
export async function weighOverEdits(parties, batch) {
  const model = new Model(SIZE);
  const weighings = parties.map(() => []);
  for (let edits = 0; ; edits += batch * parties.length) {
    if (edits % EDITS_PER_WEIGHING === 0) {
      for (const party of parties) await checkSoon('The fingerprint', party.fingerprint, model.fingerprint);
      for (const [i, party] of parties.entries()) weighings[i].push(await steadyHeap(party));
    }
    if (edits >= EDITS) return weighings;
    await Promise.all(parties.map((party) => party.edit(model.ids(batch))));
  }
}

// The first state is made in place, so that nothing here keeps it alive.
const STORES = {
  plain: ({ library }) => new library.Store(historyOf(library, SIZE)),
  async stored({ library, storage }) {
    const store = await library.openStore(storage(), { initial: null });
    store.set(historyOf(library, SIZE));
    await store.flush();
    return store;
  },
};

export const partyWith = async (platform, kind) => partyOf(platform, await STORES[kind](platform));

export async function heapAlone(platform, kind, batch) {
  return weighOverEdits([await partyWith(platform, kind)], batch);
}

export async function heapOverPort(platform, batch) {
  const { server, guest } = await share(platform, STORES.plain(platform), await startWorker(platform));
  return weighOverEdits([server, guest], batch);
}
