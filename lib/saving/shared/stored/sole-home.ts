// A storage that has one writer, as the home of a store. A journal's Keeper does the work.
import type { Codec } from '../../codec/codec.js';
import type { Keeper } from '../../journal/keeper.js';
import { closeKeeper, openKeeper } from '../../journal/opening.js';
import { inTurn } from '../../journal/outlet.js';
import type { JournalStorage } from '../../journal/storage.js';
import type { Holder, Home } from '../holder.js';
import { holderOf } from '../shared-store.js';
import type { Start } from './start.js';

export async function openAlone<T>(storage: JournalStorage, codec: Codec, start: Start<T>): Promise<Holder<T>> {
  const { keeper, ...stored } = await openKeeper(storage, codec, { newest: start.version });
  try {
    const holder = holderOf((await start.open(stored)).state, soleHome(keeper, start));
    if (start.replaces(stored)) {
      keeper.startAfresh(start.version);
      holder.touch();
    }
    return holder;
  } catch (error) {
    // The first error is the one that says what is wrong.
    await closeKeeper(keeper).catch(() => {});
    throw error;
  }
}

function soleHome<T>(keeper: Keeper, start: Start<T>): Home<T> {
  return {
    isSole: true,
    isWipe: (state) => start.isInitial(state),
    async write({ state }, wipes) {
      await inTurn(keeper.outlet.storage, () => keeper.store(state));
      await (wipes ? keeper.compact() : keeper.backlog);
    },
    close: () => closeKeeper(keeper),
  };
}
