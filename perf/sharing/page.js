// The script of each tab, and of its worker.
import { indexedDbStorage } from '../../dist/modules/browser.js';
import * as library from '../../dist/modules/index.js';
import { partyWith } from './heap.js';
import { partyOf } from './party.js';
import { editInTab, fillInTab, followInTab } from './tabs.js';
import { bareTrips, plainTrips, sharedTrips } from './threads.js';
import { updateCost } from './updates.js';
import { runWorker } from './worker.js';

const platform = {
  library,
  storage: (name = 'state') => indexedDbStorage(name),
  spawn: (port) => new Worker('/page.js').postMessage(port, [port]),
};

let party;

const SCENES = {
  bareTrips,
  plainTrips,
  sharedTrips,
  updateCost,
  fillInTab,
  followInTab,
  editInTab,
  // A tab cannot weigh its own heap, so that scene is driven from outside.
  async createParty(_, kind) {
    party = await partyWith(platform, kind);
  },
  async joinParty() {
    party = partyOf(platform, await library.openStore(platform.storage(), { initial: null }));
  },
  askParty: (_, name, ...args) => party[name](...args),
};

if (globalThis.document) globalThis.run = (scene, ...args) => SCENES[scene](platform, ...args);
else globalThis.onmessage = ({ data }) => runWorker(platform, data);
