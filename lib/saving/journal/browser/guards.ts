/*
 * How a write that is committed at once is refused in Firefox.
 *
 * After `commit()`, Firefox aborts a transaction only if its last request fails, and just skips any other that does. So it
 * is *lenient*, and no mark can refuse a write there. The last request must add the chunk, which may not fit, and so the only
 * way to refuse it is to take its key. Requests that are skipped can do that on a condition, by way of a unique index:
 *
 *     1. Add a record under each key that must be there. If one is missing, this takes a name in the index.
 *     2. Add a record that takes all those names and one more. So it is added only if no key was missing.
 *     3. Add a record that takes that last name, under the chunk's key. So it is added only if a key was missing.
 *
 * The second is then deleted. If either of the others was added, the chunk is not, and the abort takes them away.
 */
import { type Connection, isNamed } from './connection.js';
import { marksBeside } from './marks.js';
import { GUARDS } from './open-database.js';
import type { ObjectStore, Request } from './web-api.js';

const ALL_THERE = 'all there';

/** Finds out whether this browser is lenient. It gives undefined if the trial fails for another reason. */
export function isLenient(connection: Connection): Promise<boolean | undefined> {
  return connection
    .run('readwrite', (chunks) => {
      const marks = marksBeside(chunks);
      marks.put('', ['trial']);
      marks.add('', ['trial']);
      marks.delete(['trial']);
      chunks.transaction.commit();
      return () => true;
    })
    .catch((error) => (isNamed(error, 'ConstraintError') ? false : undefined));
}

/** In a lenient browser, makes a later `add` under `key` fail, unless all the keys in `needs` are there now. */
export function guard(chunks: ObjectStore, key: number, needs: readonly number[]): void {
  const records = chunks as unknown as ObjectStore<number | string, object>;
  for (const needed of needs) mayFail(records.add({ [GUARDS]: [needed] }, needed));
  mayFail(records.add({ [GUARDS]: [...needs, ALL_THERE] }, ALL_THERE));
  mayFail(records.add({ [GUARDS]: [ALL_THERE] }, key));
  records.delete(ALL_THERE);
}

/**
 * A key alone does not say whose chunk it has. So in a lenient browser, a writer leaves an empty record just above its
 * latest chunk, at a fraction of its own. That is above any staged chunk, and readers pass over it as they do over those.
 */
export function newReceiptFraction(): number {
  return 0.5 + Math.random() / 4;
}

export function isReceipt(key: number): boolean {
  return key % 1 >= 0.5;
}

function mayFail(request: Request<unknown>): void {
  request.onerror = (event) => {
    event.preventDefault();
    event.stopPropagation();
  };
}
