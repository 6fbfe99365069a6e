// What the writer's transactions consist of.
import type { Work } from './connection.js';
import { type StoreChange, type Entry, isWhole, rewriteAt } from './layout.js';
import { type ObjectStore, type Request, web } from './web-api.js';

interface Check {
  /** The last of its requests. */
  readonly request: Request<unknown>;
  passed(): boolean;
}

/**
 * Asks whether `entries` are stored, with no whole key above them but those of `spare`. Keys are enough to tell on one
 * connection under the lock. Otherwise the database may be a new one, in which another writer has reached the same keys.
 */
export function check(store: ObjectStore, entries: readonly Entry[], spare: readonly Entry[], by: keyof Entry): Check {
  const found = entries.map(({ key }) => (by === 'key' ? store.getKey(key) : store.get(key)));
  const request = store.getAllKeys(web.IDBKeyRange.lowerBound(entries.find(isWhole)?.key ?? 0));
  const isOurs = (key: number): boolean => [...entries, ...spare].some((entry) => entry.key === key);
  return {
    request,
    passed: () =>
      entries.every((entry, i) => found[i].result === entry[by]) &&
      request.result.every((key) => !isWhole({ key }) || isOurs(key)),
  };
}

/** Makes `change` without waiting for any result, so that it outlives the page. It gives whether the data was ours. */
export function writeAtOnce(change: StoreChange, spare: readonly Entry[]): Work<boolean> {
  return (store) => {
    const { passed } = check(store, change.needs, spare, 'key');
    apply(store, change);
    store.transaction.commit();
    return passed;
  };
}

/** Makes `change` only if the data is ours, and gives whether it was. */
export function writeIfOurs(change: StoreChange, spare: readonly Entry[]): Work<boolean> {
  return (store, after) => {
    const { request, passed } = check(store, change.needs, spare, 'chunk');
    after(request, () => passed() && apply(store, change));
    return passed;
  };
}

/** Stores `entry` in the place of `spare`. It makes the change `before` again, so that there is no gap if that fails. */
export function writeAfter(before: StoreChange | undefined, entry: Entry, spare: readonly Entry[]): Work<void> {
  return (store) => {
    for (const keys of [...(before?.deletes ?? []), ...spare.map(({ key }) => key)]) store.delete(keys);
    store.put(entry.chunk, entry.key);
    if (before?.adds) store.put(before.adds.chunk, before.adds.key);
    store.transaction.commit();
    return () => {};
  };
}

/** Deletes those of `entries` that are stored, and the rewrite that ends in `staged`. */
export function withdraw(entries: readonly Entry[], staged?: Entry): Work<void> {
  return (store, after) => {
    for (const entry of staged ? [...entries, staged] : entries) {
      const found = store.get(entry.key);
      after(
        found,
        () => found.result === entry.chunk && store.delete(entry === staged ? rewriteAt(entry.key) : entry.key),
      );
    }
    return () => {};
  };
}

export function isEmpty(store: ObjectStore): () => boolean {
  const count = store.count();
  return () => count.result === 0;
}

function apply(store: ObjectStore, { deletes, adds }: StoreChange): void {
  for (const keys of deletes) store.delete(keys);
  // Unlike `put`, this fails if another writer has taken the key, and the deletions are then undone.
  if (adds) store.add(adds.chunk, adds.key);
}
