import { callback, checkOptions, expected } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { registryOf } from '../codec/registry.js';
import type { UnpackOptions } from '../codec/unpack.js';
import { Log } from './log.js';
import { busy, type JournalStorage } from './storage.js';

/** The storages of the journals that are open. A storage's own lock cannot tell two journals that share it apart. */
const inUse = new WeakSet<JournalStorage>();

/** A write that has not begun. Each save until then makes its own state the one to write. */
interface Waiting {
  state: unknown;
  readonly done: Promise<void>;
}

/** Keeps a state in a storage, and writes only what changed at each save. */
export class Journal<T = unknown> {
  /** What was last saved when the journal opened, or undefined if nothing was. Its type is not checked. */
  readonly state: T | undefined;
  readonly #storage: JournalStorage;
  readonly #log: Log;
  /** The state that is known to be stored, or ABSENT. */
  #stored: unknown;
  #waiting: Waiting | undefined = undefined;
  /** Resolves once all the writes so far have ended, well or not. */
  #idle: Promise<unknown> = Promise.resolve();
  #closed: Promise<void> | undefined = undefined;

  private constructor(storage: JournalStorage, log: Log, stored: unknown) {
    this.state = stored === ABSENT ? undefined : (stored as T);
    this.#storage = storage;
    this.#log = log;
    this.#stored = stored;
  }

  /**
   * Reads `storage`, and becomes its only writer. The options are those of `unpack`. If the data is damaged or from a
   * newer release, it rejects and leaves the data as it is. O(n log n) in what is stored.
   */
  static async open<T = unknown>(storage: JournalStorage, options: UnpackOptions = {}): Promise<Journal<T>> {
    checkOptions('Journal.open', storage, 'a storage');
    for (const method of ['read', 'append', 'replace'] as const)
      callback(`Journal.open storage.${method}`, storage[method]);
    const log = new Log(registryOf('Journal.open', options));
    if (inUse.has(storage)) throw busy('Journal.open', 'another journal has this storage open');
    inUse.add(storage);
    try {
      const chunks = checkChunks(await storage.read());
      return new Journal<T>(storage, log, chunks.length === 0 ? ABSENT : log.read(chunks, options.trusted));
    } catch (error) {
      // The first error is the one that says what is wrong.
      await release(storage).catch(() => {});
      throw error;
    }
  }

  get [Symbol.toStringTag](): 'Journal' {
    return 'Journal';
  }

  /**
   * Stores `state`, and resolves once it or a later one is durable. Saves that arrive during a write become one. If a
   * save rejects, the next one writes all that is missing. It is bound. Amortised O(log n) for each edit.
   */
  readonly save = (state: T): Promise<void> => {
    if (this.#closed) return Promise.reject(typeError('JOURNAL_CLOSED', 'Journal.save', 'the journal has been closed'));
    if (!this.#waiting) {
      this.#waiting = { state, done: this.#idle.then(() => this.#writeWaiting()) };
      this.#idle = this.#waiting.done.catch(() => {});
    }
    this.#waiting.state = state;
    // Each caller gets a promise of its own, so that a failure that nobody handles is reported.
    return this.#waiting.done.then();
  };

  /** Waits for the saves so far, whether or not they succeed, and then lets go of the storage. It is bound. O(1). */
  readonly close = (): Promise<void> => {
    this.#closed ??= this.#idle.then(() => {
      this.#log.forget();
      return release(this.#storage);
    });
    return this.#closed;
  };

  async #writeWaiting(): Promise<void> {
    const { state } = this.#waiting!;
    this.#waiting = undefined;
    if (Object.is(state, this.#stored)) return;
    this.#stored = ABSENT;
    try {
      const { method, chunk } = this.#log.writeFor(state);
      await this.#storage[method](chunk);
      this.#stored = state;
    } catch (error) {
      this.#log.forget();
      throw error;
    }
  }
}

function checkChunks(chunks: unknown): string[] {
  if (Array.isArray(chunks) && chunks.every((chunk) => typeof chunk === 'string')) return chunks;
  throw expected('Journal.open', 'storage.read to give an array of strings', chunks);
}

async function release(storage: JournalStorage): Promise<void> {
  try {
    await storage.close?.();
  } finally {
    inUse.delete(storage);
  }
}
