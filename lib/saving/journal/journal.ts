import { typeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { codecOf, readerOf } from '../codec/codec.js';
import type { UnpackOptions } from '../codec/unpack.js';
import type { Keeper } from './keeper.js';
import { checkStorage, closeKeeper, openKeeper, peek } from './opening.js';
import { inTurn, type Outlet } from './outlet.js';
import { replay } from './replay.js';
import { inSlices, wakeAll } from './slices.js';
import type { JournalStorage } from './storage.js';

/** A write that has not begun. Each save until then makes its own state the one to write. */
interface Waiting {
  state: unknown;
  readonly done: Promise<void>;
}

/** Keeps a state in a storage, and writes only what changed at each save. */
export class Journal<T = unknown> {
  /** What was last saved when the journal opened, or undefined if nothing was. Its type is not checked. */
  readonly state: T | undefined;
  readonly #outlet: Outlet;
  readonly #keeper: Keeper;
  #waiting: Waiting | undefined = undefined;
  #isHurrying = false;
  #closed: Promise<void> | undefined = undefined;

  private constructor(keeper: Keeper, stored: unknown) {
    this.state = stored === ABSENT ? undefined : (stored as T);
    this.#keeper = keeper;
    this.#outlet = keeper.outlet;
    this.#outlet.onWrite = () => this.#hurryIfLeaving();
    const { page } = this.#outlet;
    if (page) page.onLeave = () => this.#hurryIfLeaving();
  }

  /**
   * Reads `storage`, and becomes its only writer. The options are those of `unpack`. If the data is damaged or from a
   * newer release, it rejects and leaves the data as it is. O(n log n) in what is stored, in slices.
   */
  static async open<T = unknown>(storage: JournalStorage, options: UnpackOptions = {}): Promise<Journal<T>> {
    checkStorage('Journal.open', storage);
    const { keeper, state } = await openKeeper(storage, codecOf('Journal.open', options));
    return new Journal<T>(keeper, state);
  }

  /**
   * Gives the saved state, or undefined if there is none, without becoming the writer. The options are those of
   * `unpack`. With `salvage`, it gives the last state before any damage. O(n log n) in what is stored, in slices.
   */
  static async read<T = unknown>(
    storage: JournalStorage,
    options: UnpackOptions & { readonly salvage?: boolean | undefined } = {},
  ): Promise<T | undefined> {
    checkStorage('Journal.read', storage);
    const reader = readerOf(codecOf('Journal.read', options));
    const chunks = await peek(storage);
    const { state } = await inSlices(replay('Journal.read', chunks, reader, { salvage: options.salvage === true }));
    return state === ABSENT ? undefined : (state as T);
  }

  get [Symbol.toStringTag](): 'Journal' {
    return 'Journal';
  }

  /**
   * Stores `state`, and resolves once it or a later one is durable. Saves that arrive during a write become one. If a
   * save rejects, the next one writes all that is missing. It is bound. Amortised O(log n) for each edit.
   */
  readonly save = (state: T): Promise<void> => {
    if (this.#closed) return Promise.reject(closed('Journal.save'));
    this.#waiting ??= { state, done: inTurn(this.#outlet.storage, () => this.#storeWaiting()) };
    this.#waiting.state = state;
    this.#hurryIfLeaving();
    // Each caller gets a promise of its own, so that a failure that nobody handles is reported.
    return this.#waiting.done.then(() => this.#keeper.backlog);
  };

  /**
   * Rewrites the journal now, so that nothing stays stored that the last saved state does not hold. Saves go on
   * meanwhile. It rejects if the rewrite fails. It is bound. O(n), in slices.
   */
  readonly compact = (): Promise<void> => {
    if (this.#closed) return Promise.reject(closed('Journal.compact'));
    const keeper = this.#keeper;
    return inTurn(this.#outlet.storage, async () => {
      await keeper.storeUnsaved();
      // The rewrite needs turns of its own, so this one must not wait for it.
      return { done: keeper.compact() };
    }).then(({ done }) => done);
  };

  /**
   * Waits for the saves so far, tries the last once more if it failed, finishes any rewrite, and lets go of the storage.
   * It resolves whether or not those succeed. It is bound.
   */
  readonly close = (): Promise<void> => (this.#closed ??= this.#finish());

  async #finish(): Promise<void> {
    await inTurn(this.#outlet.storage, () => this.#keeper.storeUnsaved()).catch(() => {});
    await closeKeeper(this.#keeper);
  }

  #storeWaiting(): Promise<void> {
    const { state } = this.#waiting!;
    this.#waiting = undefined;
    return this.#keeper.store(state);
  }

  /** A page that is going has no further task, so a save can wait neither for a slice nor for another write. */
  #hurryIfLeaving(): void {
    if (!this.#outlet.page?.isLeaving) return;
    wakeAll();
    // Of many saves in a row, only the last is sent.
    if (this.#isHurrying) return;
    this.#isHurrying = true;
    void Promise.resolve().then(() => {
      this.#isHurrying = false;
      if (this.#waiting) this.#keeper.leaveBehind(this.#waiting.state);
    });
  }
}

function closed(operation: string): Error {
  return typeError('JOURNAL_CLOSED', operation, 'the journal has been closed');
}
