import type { Page } from './page.js';

/**
 * A storage that has several writers at once. Each has a *place*: the last chunk that it has read or written. A write
 * is stored only if no chunk has been added since that one, and it never waits for another writer.
 *
 * `read`, `append` and `commit` come one at a time. `stage` and `discard` can come beside them.
 */
export interface SharedStorage {
  /** The number of the latest write that this writer has begun, by `append`, `commit` or the page's `appendLast`. */
  readonly lastBegun: number;
  /** True if no write can succeed before the next `read`. */
  readonly needsRead: boolean;
  /**
   * Its `appendLast` also follows on from a `read` that is under way, as from the place before that. No later write takes
   * the place of that chunk, and the next `read` tells whether it was stored.
   */
  readonly page: Page | undefined;

  /** Gives the chunks since this writer's place, and moves that to the end. With `all`, it gives every chunk. */
  read(all: boolean): Promise<News>;
  /** Gives false if another writer got in first. If it rejects, the next `read` tells whether it was stored. */
  append(chunk: string): Promise<boolean>;
  /** As `append`, but the chunk, after the staged ones, takes the place of all others. */
  commit(chunk: string): Promise<boolean>;
  /**
   * Adds a chunk to this writer's rewrite, and gives false if that can no longer be committed. The first must follow an
   * `append`, and ends the rewrites of all other writers.
   */
  stage(chunk: string): Promise<boolean>;
  /** Drops this writer's staged chunks, if they are not committed. It never rejects. */
  discard(): Promise<void>;

  /** Sends plain data to the other writers. It may arrive late. */
  broadcast(message: unknown): void;
  onMessage: ((message: unknown) => void) | undefined;
  close(): Promise<void>;
}

export interface News {
  readonly chunks: readonly string[];
  /** True if these are all the chunks, as they must be after another writer's commit. */
  readonly isAll: boolean;
  /** The number of this writer's latest write that was stored, or 0. */
  readonly lastStored: number;
}
