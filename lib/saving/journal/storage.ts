import { type CodedError, typeError } from '../../base/errors.js';
import type { Page } from './page.js';
import type { SharedStorage } from './shared-storage.js';

/** Where a journal keeps its chunks. A write must resolve only once it is durable. A journal makes one call at a time. */
export interface JournalStorage {
  /** Gives all the chunks in order, or none if nothing is stored. The last may be cut short. */
  read(): Promise<string[]>;
  /** Adds a chunk at the end. */
  append(chunk: string): Promise<void>;
  /** Puts one chunk in the place of all. After a crash, either all the old ones are there, or the new one. */
  replace(chunk: string): Promise<void>;
  /** Lets another writer in. */
  close?(): void | Promise<void>;
}

/** @internal What our own storages can do beyond that. These calls too come one at a time, but for `page`. */
export interface Extras {
  /** As `read`, but it takes no lock and changes nothing, so it works beside a writer and at any time. */
  peek(): Promise<string[]>;
  /** Adds a chunk to a replacement, which no reader sees yet. Appends can come between two calls. */
  stage(chunk: string): Promise<void>;
  /** As `replace`, with the staged chunks, if there are any, before this one. */
  commit(chunk: string): Promise<void>;
  /** Drops the staged chunks. It follows a failed `stage` or `commit` too. */
  discard(): Promise<void>;
  /**
   * Follows a failed write, and removes what that left. It gives true if the storage is then as it was after the last
   * good write, and false if only a replacement can follow. It rejects if it cannot tell yet, or another writer has been there.
   */
  recover(): Promise<boolean>;
  /** Follows `read`, and says that the last chunk is torn. The next write takes its place. */
  dropLast(): void;
  readonly page?: Page | undefined;
  /** Opens the same data as one of several writers, where that can be done. */
  share?(): SharedStorage;
}

const EXTRAS = Symbol.for('perdure.storage-extras');

/** @internal */
export function withExtras(methods: Required<JournalStorage>, extras: Extras): Required<JournalStorage> {
  return Object.defineProperty({ ...methods }, EXTRAS, { value: { methods, extras } });
}

/** @internal A storage of ours has none once a user has wrapped a method, say to encrypt, since they would go round that. */
export function extrasOf(storage: JournalStorage): Extras | undefined {
  const own = Reflect.get(storage, EXTRAS) as { methods: JournalStorage; extras: Extras } | undefined;
  const names = ['read', 'append', 'replace'] as const;
  return own && names.every((name) => storage[name] === own.methods[name]) ? own.extras : undefined;
}

export function busy(operation: string, problem: string): CodedError {
  return typeError('STORAGE_BUSY', operation, problem);
}
