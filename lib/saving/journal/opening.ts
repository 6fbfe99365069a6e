// Takes a storage for its only writer, and lets go of it again.
import { callback, checkOptions } from '../../base/checks.js';
import { type Codec, readerOf } from '../codec/codec.js';
import { Keeper } from './keeper.js';
import { checkChunks, inTurn, Outlet } from './outlet.js';
import { replay, type Replayed, type ReplayOptions } from './replay.js';
import { inSlices } from './slices.js';
import { busy, extrasOf, type JournalStorage } from './storage.js';

/** The storages that have a writer. A storage's own lock cannot tell two that share it apart. */
const inUse = new WeakSet<JournalStorage>();

export function checkStorage(operation: string, storage: JournalStorage): void {
  checkOptions(operation, storage, 'a storage');
  for (const method of ['read', 'append', 'replace'] as const) {
    callback(`${operation} storage.${method}`, storage[method]);
  }
}

/** Gives what is stored, and the Keeper that goes on from there. */
export async function openKeeper(
  storage: JournalStorage,
  codec: Codec,
  options?: ReplayOptions,
): Promise<Pick<Replayed, 'state' | 'stateVersion'> & { keeper: Keeper }> {
  const { operation, registry } = codec;
  const reader = readerOf(codec);
  if (inUse.has(storage)) throw busy(operation, 'another journal has this storage open');
  inUse.add(storage);
  try {
    const chunks = checkChunks(operation, await inTurn(storage, () => storage.read()));
    const replayed = await inSlices(replay(operation, chunks, reader, options));
    const keeper = new Keeper(new Outlet(storage), registry);
    await keeper.resume(reader, replayed);
    return { keeper, state: replayed.state, stateVersion: replayed.stateVersion };
  } catch (error) {
    // The first error is the one that says what is wrong.
    await release(storage).catch(() => {});
    throw error;
  }
}

/** Finishes any rewrite, and lets another writer in. */
export async function closeKeeper(keeper: Keeper): Promise<void> {
  const { storage, page } = keeper.outlet;
  await keeper.finish();
  if (page) page.onLeave = undefined;
  await release(storage);
}

/** Gives the chunks without becoming the writer. */
export function peek(storage: JournalStorage): Promise<string[]> {
  return extrasOf(storage)?.peek() ?? inTurn(storage, () => readAndLetGo(storage));
}

/** A user's storage may take its lock at the first read. */
async function readAndLetGo(storage: JournalStorage): Promise<string[]> {
  try {
    return checkChunks('Journal.read', await storage.read());
  } finally {
    if (!inUse.has(storage)) await storage.close?.();
  }
}

function release(storage: JournalStorage): Promise<void> {
  return inTurn(storage, async () => {
    try {
      await storage.close?.();
    } finally {
      inUse.delete(storage);
    }
  });
}
