// A storage as a journal uses it. One with only the four methods is made to look like our own.
import { expected } from '../../base/checks.js';
import { ABSENT } from '../../base/objects.js';
import { trailerOf } from './frames.js';
import { Jobs } from './jobs.js';
import { joined, type Log } from './log.js';
import type { Page } from './page.js';
import { type Extras, extrasOf, type JournalStorage } from './storage.js';

const queues = new WeakMap<JournalStorage, Jobs>();

/** Runs `action` when no other is using the storage. */
export function inTurn<T>(storage: JournalStorage, action: () => Promise<T>): Promise<T> {
  if (!queues.has(storage)) queues.set(storage, new Jobs());
  return queues.get(storage)!.run(action);
}

export function checkChunks(operation: string, chunks: unknown): string[] {
  // A storage may go on using its array.
  if (Array.isArray(chunks) && chunks.every((chunk) => typeof chunk === 'string')) return [...chunks];
  throw expected(operation, 'storage.read to give an array of strings', chunks);
}

export type Replacement = Pick<Extras, 'stage' | 'commit' | 'discard'>;

export class Outlet {
  /** True from a failed write until `recover` has found out what it left, or all is replaced. */
  isInDoubt = false;
  private failure: unknown = ABSENT;
  /** While a write is under way, the log that a further chunk could go on from. */
  tip: Log | undefined = undefined;
  /** It is called when a write has begun. */
  onWrite: (() => void) | undefined = undefined;

  constructor(readonly storage: JournalStorage) {}

  get isBuiltIn(): boolean {
    return extrasOf(this.storage) !== undefined;
  }

  /** Whether `error` came from a write, and not from the state that was to be written. */
  threw(error: unknown): boolean {
    return Object.is(error, this.failure);
  }

  get page(): Page | undefined {
    return extrasOf(this.storage)?.page;
  }

  async write(tip: Log | undefined, begin: () => Promise<void>): Promise<void> {
    try {
      const written = begin();
      this.tip = tip;
      this.onWrite?.();
      await written;
    } catch (error) {
      this.isInDoubt = true;
      this.failure = error;
      throw error;
    } finally {
      this.tip = undefined;
    }
  }

  newReplacement(): Replacement {
    let staged = '';
    return (
      extrasOf(this.storage) ?? {
        stage: async (chunk) => void (staged = joined(staged, chunk)),
        commit: (chunk) => this.storage.replace(joined(staged, chunk)),
        discard: async () => {},
      }
    );
  }

  /** After a failed write, says whether the storage still ends where `log` does. */
  async recover(log: Log | undefined): Promise<boolean> {
    const extras = extrasOf(this.storage);
    const isIntact = extras ? await extras.recover() : log !== undefined && (await this.endsWith(log));
    this.isInDoubt = false;
    return isIntact;
  }

  /** The last checksum stands for all that is stored. */
  private async endsWith({ checksum }: Log): Promise<boolean> {
    try {
      return (await this.storage.read()).at(-1)!.endsWith(trailerOf(checksum));
    } catch {
      // A replacement needs no knowledge of what is there.
      return false;
    }
  }
}
