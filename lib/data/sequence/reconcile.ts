import { callback, iterable } from '../../base/checks.js';
import { structural } from '../../equality/structural.js';
import { placesOf } from './places.js';

/** What `reconcile` finds. */
export interface Reconciled<T> {
  /** The items whose ids are only in `after`, in its order. */
  readonly added: T[];
  /** The items whose ids are only in `before`, in its order. */
  readonly removed: T[];
  /** The pairs of items that share an id but are not the same, in the order of `after`. */
  readonly updated: { readonly before: T; readonly after: T }[];
  /** The items of `after` that are the same as they were, in its order. */
  readonly unchanged: T[];
}

/**
 * Pairs the items of two lists by their ids, and reports which were added, removed, updated or left unchanged. `same`
 * decides whether a pair is unchanged, by default with `structural`. An id that repeats within a list is an error.
 * O(n + m).
 */
export function reconcile<T>(
  before: Iterable<T>,
  after: Iterable<T>,
  idOf: (item: T) => unknown,
  same: (before: T, after: T) => boolean = structural.equals,
): Reconciled<T> {
  callback('reconcile', idOf);
  callback('reconcile', same);
  const oldItems = [...iterable('reconcile', before)];
  const newItems = [...iterable('reconcile', after)];
  const oldIds = oldItems.map((item) => idOf(item));
  const newIds = newItems.map((item) => idOf(item));
  const oldPlaces = placesOf('reconcile', oldIds);
  const newPlaces = placesOf('reconcile', newIds);

  const removed = oldItems.filter((_, place) => !newPlaces.has(oldIds[place]));
  const result: Reconciled<T> = { added: [], removed, updated: [], unchanged: [] };
  newItems.forEach((item, place) => {
    const oldPlace = oldPlaces.get(newIds[place]);
    if (oldPlace === undefined) result.added.push(item);
    else if (same(oldItems[oldPlace], item)) result.unchanged.push(item);
    else result.updated.push({ before: oldItems[oldPlace], after: item });
  });
  return result;
}
