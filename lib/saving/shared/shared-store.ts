import type { Selection } from '../../state/store/selection.js';
import { Store } from '../../state/store/store.js';
import { Holder, type Home } from './holder.js';
import type { SharedStatus } from './progress.js';

/**
 * A Store whose state also lives elsewhere: on disk, in other tabs, or in another thread. `openStore` and `connect` make
 * one. The function of an `update` runs again if another holder got in first, so it must be pure.
 */
export interface SharedStore<T> extends Store<T> {
  /** Gives `{ state, error? }`: whether this holder's changes are `'settled'`, as `flush` means it, `'pending'` or `'failed'`. */
  readonly status: Selection<SharedStatus>;
  /** Resolves once this holder's changes so far are stored, or accepted by the serving store. It rejects if they cannot be. */
  readonly flush: () => Promise<void>;
  /** Flushes, and lets go of the storage or the port even if that rejects. A change after this call throws. */
  readonly close: () => Promise<void>;
}

/** @internal */
export function holderOf<T>(state: T, home: Home<T>): Holder<T> {
  return new Holder(new Store(state), home);
}

/** @internal */
export function sharedStoreOf<T>(holder: Holder<T>): SharedStore<T> {
  const { status } = holder.progress;
  return Object.assign(holder.store, { status, flush: () => holder.flush(), close: () => holder.close() });
}
