/*
 * The object store by which several writers keep their writes apart. No reader needs it.
 *
 * A transaction that waits for its page's answer to a request holds up every other tab for as long as that page is busy,
 * and is lost if the page goes. So ours are committed as they are made, and the only test that they can make is that a key
 * is absent: `add` fails otherwise, and takes the whole transaction with it. Hence each mark says what is no longer so.
 *
 *     ['ended', key]              The journal whose first whole key this was has been rewritten.
 *     ['dropped', key]            The rewrite that was staged just above this key has been deleted.
 *     ['stored', writer, number]  This is that writer's last stored write, so its next one is not stored yet.
 *
 * Firefox does not always abort such a transaction, and guards.ts has what is done there.
 */
import type { Connection } from './connection.js';
import { MARKS } from './open-database.js';
import { isAlone } from './tab-lock.js';
import { type KeyRange, type ObjectStore, web } from './web-api.js';

export type Mark = ['ended' | 'dropped', number] | ['stored', string, number] | ['trial'];

export function marksBeside(chunks: ObjectStore): ObjectStore<Mark> {
  return chunks.transaction.objectStore<Mark>(MARKS);
}

/** The range of the marks that start with `prefix`. An array sorts after every string and number. */
export function marksOf(...prefix: string[]): KeyRange {
  return web.IDBKeyRange.bound<unknown[]>(prefix, [...prefix, []]);
}

/** Makes the transaction fail with a ConstraintError if `mark` is there. */
export function refuseIf(marks: ObjectStore<Mark>, mark: Mark): void {
  marks.add('', mark);
  marks.delete(mark);
}

/**
 * Deletes the marks that no writer can need any more, if `writer` is the only one. Until then, they are few and small.
 * `first` names the journal that it is in.
 */
export async function pruneMarks(connection: Connection, name: string, writer: string, first: number): Promise<void> {
  // A writer takes the lock before it reads or writes. So it cannot need these, if it has not got that by the next line.
  const all = await connection.run('readonly', (chunks) => {
    const keys = marksBeside(chunks).getAllKeys();
    const ours = chunks.getKey(first);
    chunks.transaction.commit();
    // A writer that has gone since may have ended that journal, or dropped our rewrite, and left only a mark to say so.
    return () => (ours.result === undefined ? [] : keys.result);
  });
  const unneeded = all.filter(([kind, owner]) => (kind === 'dropped' ? owner < first : owner !== writer));
  if (unneeded.length === 0 || !(await isAlone(name)) || !connection.isChecked) return;
  await connection.run('readwrite', (chunks) => {
    for (const mark of unneeded) marksBeside(chunks).delete(mark);
    chunks.transaction.commit();
    return () => {};
  });
}
