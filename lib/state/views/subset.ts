// Edits a map that has some or all of the keys of another, its *source*, and must keep them in the source's order.
import { firstIndexWhere } from '../../base/search.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import type { Pair, Positions } from '../../protocol/kind.js';
import type { AnyMap } from './maps.js';

/** The edits to one subset, which are gathered first and then made together. */
export class SubsetEdits {
  readonly removed: unknown[] = [];
  readonly written: Pair[] = [];

  /** `moved` is as in `Delta`. It may have keys that the subset lacks. */
  constructor(readonly moved: unknown[] = []) {}

  /** The edited subset, or `subset` itself if its entries and their order stay the same. */
  applyTo<V>(subset: AnyMap<V>, source: AnyMap): AnyMap<V> {
    const { positions } = keyedKindOf(source);
    let map: AnyMap = subset;
    for (const key of this.removed) map = map.delete(key);
    const arrivals: Pair[] = [];
    for (const entry of this.written) {
      if (positions?.insertAt && !map.has(entry[0])) arrivals.push(entry);
      else map = map.set(entry[0], entry[1]);
    }
    if (!positions?.insertAt) return map as AnyMap<V>;

    const onlyMoves = map === subset && arrivals.length === 0;
    // The keys that moved go out first, since finding a place relies on the order of the others.
    for (const key of this.moved) {
      if (map.has(key)) arrivals.push([key, map.get(key)]);
      map = map.delete(key);
    }
    for (const [key, value] of arrivals) {
      map = positions.insertAt(map, placeFor(positions, map, source, key), key, value) as AnyMap;
    }
    const inOldPlace = ([key]: Pair): boolean => positions.indexOf(map, key) === positions.indexOf(subset, key);
    return onlyMoves && arrivals.every(inOldPlace) ? subset : (map as AnyMap<V>);
  }
}

/** How many keys of `subset` come before `key` in `source`. O(log² n). */
function placeFor(positions: Positions<unknown>, subset: AnyMap, source: AnyMap, key: unknown): number {
  const index = positions.indexOf(source, key);
  const keysAfter = source.size - 1 - index;
  // These bounds leave nothing to search for a key at either end, or in a subset that has all the other keys.
  const low = Math.max(subset.size - keysAfter, 0);
  const high = Math.min(subset.size, index);
  return firstIndexWhere(low, high, (place) => positions.indexOf(source, positions.keyAt(subset, place)) >= index);
}
