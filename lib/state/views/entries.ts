// The rule of `entries`, which lists a map in its own order.
import { expected } from '../../base/checks.js';
import { mapKeyOf } from '../../base/maps.js';
import { sameItems } from '../../base/objects.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import { Vector } from '../../collections/core/vector.js';
import type { Pair, Positions } from '../../protocol/kind.js';
import { keepListIfSame } from './lists.js';
import { type AnyMap, entriesOf, haveLikeKeys } from './maps.js';
import type { Rule } from './rule.js';

interface Listed {
  /** A map with the entries of `result`, which can tell where a key is. */
  readonly map: AnyMap;
  readonly result: Vector<Pair>;
}

export const entriesRule: Rule<Listed> = {
  afresh(map, last) {
    positionsOf(map);
    const old = last?.outcome.result;
    const pairs = old ? entriesOf(map).map(reusing(old)) : entriesOf(map);
    return { map, result: keepListIfSame(old, Vector.from(pairs)) };
  },

  update(last, { changes, moved }, map) {
    if (!haveLikeKeys(last.map, map)) return undefined;
    const positions = positionsOf(map);
    const pairAt = (index: number): Pair => {
      const key = positions.keyAt(map, index);
      return [key, map.get(key)];
    };

    // All other keys keep their order. So these go out from the last, and then come in from the first.
    const shifted = changes.flatMap(({ type, key }) => (type === 'update' ? [] : [key])).concat(moved);
    const oldIndices = indicesOf(shifted, last.map);
    const reused = reusing(oldIndices.map((index) => last.result.get(index)!));
    let result = last.result;
    for (const index of oldIndices.reverse()) result = result.remove(index);
    for (const index of indicesOf(shifted, map)) result = result.insert(index, reused(pairAt(index)));

    for (const change of changes) {
      if (change.type === 'update') result = result.set(positions.indexOf(map, change.key), [change.key, change.after]);
    }
    return { map, result: changes.length > 0 ? result : keepListIfSame(last.result, result) };
  },
};

function positionsOf(map: AnyMap): Positions<unknown> {
  const { positions } = keyedKindOf(map);
  if (positions) return positions;
  throw expected('view.entries', 'an OrderedMap or a SortedMap (for a HashMap, use sortBy)', map);
}

/** The indices of those of `keys` that `map` has, in ascending order and each once. */
function indicesOf(keys: readonly unknown[], map: AnyMap): number[] {
  const positions = positionsOf(map);
  const indices = new Set(keys.map((key) => positions.indexOf(map, key)));
  indices.delete(-1);
  return [...indices].sort((a, b) => a - b);
}

/** A function that gives an old pair in the place of an identical new one, so that later steps see the entry stay. */
function reusing(oldPairs: Iterable<Pair>): (pair: Pair) => Pair {
  const byKey = new Map<unknown, Pair>();
  for (const pair of oldPairs) byKey.set(mapKeyOf(pair[0]), pair);
  return (pair) => {
    const old = byKey.get(mapKeyOf(pair[0]));
    return old && sameItems(old, pair) ? old : pair;
  };
}
