// What one of several writers reads. Each transaction is committed at once, so that a busy page holds up no other.
import type { After, Work } from './connection.js';
import { isReceipt } from './guards.js';
import { type Entry, isWhole, readContents } from './layout.js';
import { marksBeside, marksOf } from './marks.js';
import { type ObjectStore, web } from './web-api.js';

export interface Found {
  readonly entries: readonly Entry[];
  /** The number in the writer's `stored` mark. */
  readonly lastStored: number | undefined;
}

export function readAll(writer: string): Work<Found> {
  return (chunks, after) => {
    const contents = readContents(chunks);
    const lastStored = endWithMark(chunks, after, writer);
    return () => ({ entries: contents().entries, lastStored: lastStored() });
  };
}

/** Gives the chunks after `last`, or undefined if that has gone. `by` says what of it to compare. */
export function readAfter(last: Entry, by: () => keyof Entry, writer: string): Work<Found | undefined> {
  return (chunks, after) => {
    const field = by();
    const ours = field === 'key' ? chunks.getKey(last.key) : chunks.get(last.key);
    const later = web.IDBKeyRange.lowerBound(last.key + 1);
    const keys = chunks.getAllKeys(later);
    const values = chunks.getAll(later);
    const lastStored = endWithMark(chunks, after, writer);
    return () => {
      if (ours.result !== last[field]) return undefined;
      const texts = values.result;
      return {
        entries: keys.result.map((key, i) => ({ key, chunk: texts[i] })).filter(isWhole),
        lastStored: lastStored(),
      };
    };
  };
}

/** Gives the whole keys above which the rewrites lie that were staged since the key `first`. */
export function readRewrites(first: number): Work<number[]> {
  return (chunks) => {
    const keys = chunks.getAllKeys(web.IDBKeyRange.lowerBound(first));
    chunks.transaction.commit();
    return () => [...new Set(keys.result.filter((key) => !isWhole({ key }) && !isReceipt(key)).map(Math.floor))];
  };
}

function endWithMark(chunks: ObjectStore, after: After, writer: string): () => number | undefined {
  const marks = marksBeside(chunks).getAllKeys(marksOf('stored', writer));
  after(marks);
  chunks.transaction.commit();
  return () => marks.result[0]?.[2];
}
