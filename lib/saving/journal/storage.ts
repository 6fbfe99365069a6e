import { type CodedError, typeError } from '../../base/errors.js';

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

export function busy(operation: string, problem: string): CodedError {
  return typeError('STORAGE_BUSY', operation, problem);
}
