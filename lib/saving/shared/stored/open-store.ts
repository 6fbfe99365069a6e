import { callback, checkOptions, checkRange, expected } from '../../../base/checks.js';
import type { NoInference } from '../../../equality/equality.js';
import { codecOf } from '../../codec/codec.js';
import type { UnpackOptions } from '../../codec/unpack.js';
import { checkStorage } from '../../journal/opening.js';
import { extrasOf, type JournalStorage } from '../../journal/storage.js';
import { isFaultOfState } from '../progress.js';
import { type SharedStore, sharedStoreOf } from '../shared-store.js';
import { openAlone } from './sole-home.js';
import { type Migrate, Start } from './start.js';
import { TabsHome } from './tabs-home.js';

export interface OpenStoreOptions<T> extends UnpackOptions {
  /** The state if none is stored. Changing the store back to this very value wipes the earlier states from the storage. */
  readonly initial: T;
  /** The version of your state's shape: a whole number, 0 by default. Raise it when the shape changes. */
  readonly version?: number | undefined;
  /** Converts a state that was stored under a lower `version`. What a Journal stored has version 0. */
  readonly migrate?: Migrate<NoInference<T>> | undefined;
}

/**
 * Gives a store that keeps its state in `storage`, and saves each change. On IndexedDB, every tab that opens the name
 * holds the same store. The further options are those of `unpack`. If it rejects, the stored data is as it was.
 * O(n log n) in what is stored, in slices.
 */
export async function openStore<T>(storage: JournalStorage, options: OpenStoreOptions<T>): Promise<SharedStore<T>> {
  checkStorage('openStore', storage);
  const { initial, version = 0, migrate } = checkOptions('openStore', options);
  if (!('initial' in options)) throw expected('openStore', 'options with an `initial` state', options);
  checkRange('openStore version', version);
  if (migrate !== undefined) callback('openStore migrate', migrate);
  const codec = codecOf('openStore', options);
  const start = new Start<T>(initial, version, migrate);

  const shared = extrasOf(storage)?.share?.();
  const holder = await (shared ? TabsHome.open(shared, codec, start) : openAlone(storage, codec, start));
  // A first state, or a migrated one, is stored before it is used. If only the storage fails, that is tried again.
  await holder.flush().catch(async (error) => {
    if (!holder.progress.stopped && !isFaultOfState(error)) return;
    holder.stop(error);
    await holder.close();
  });
  return sharedStoreOf(holder);
}
