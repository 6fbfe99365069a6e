// The order in which `sortBy` puts entries that tie. It takes any keys, and does not depend on when they were added.
import { tagOf } from '../../base/objects.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import { checkedOrder, type Comparator, naturalOrder } from '../../equality/compare.js';
import { hashKey, type Keying } from '../../equality/equality.js';
import { identityOf } from '../../equality/identity.js';
import type { AnyMap } from './maps.js';

/** The sorts of key, in their order. */
const SORTS = ['number', 'bigint', 'string', 'boolean', 'Date', 'NaN', 'null', 'undefined', 'symbol', 'object'];

function sortOf(key: unknown): string {
  if (key === null) return 'null';
  if (Number.isNaN(key)) return 'NaN';
  if (typeof key !== 'object' && typeof key !== 'function') return typeof key;
  return tagOf(key) === 'Date' && !Number.isNaN(Number(key)) ? 'Date' : 'object';
}

/** Keys go in their natural order where they have one. Others go as a sorted `map` has them, or else by their hashes. */
export function keyOrderFor(map: AnyMap): Comparator<unknown> {
  const { compare, equivalence } = keyedKindOf(map).options!(map);
  const lastResort: Comparator<unknown> = compare ? checkedOrder(compare) : (a, b) => byHash(a, b, equivalence);
  return (a, b) => {
    if (Object.is(a, b)) return 0;
    if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : 1;
    const order = byValue(a, b);
    return order === 0 ? lastResort(a, b) : order;
  };
}

function byValue(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) > 0) return a - b;
  const sort = sortOf(a);
  if (sort !== sortOf(b)) return SORTS.indexOf(sort) - SORTS.indexOf(sortOf(b));
  if (sort === 'boolean') return Number(a) - Number(b);
  return sort === 'symbol' || sort === 'object' ? 0 : naturalOrder(a, b);
}

/** Hashes put equal copies of the keys in the same order. Identity parts the keys that a poor hash does not. */
function byHash(a: unknown, b: unknown, keying: Keying): number {
  const order = hashKey(a, keying, 1) - hashKey(b, keying, 1);
  if (order !== 0) return order;
  if (typeof a === 'number') return Object.is(a, -0) ? -1 : 1;
  if (typeof a === 'symbol' && String(a) !== String(b)) return naturalOrder(String(a), String(b));
  return identityOf(a as WeakKey) - identityOf(b as WeakKey);
}
