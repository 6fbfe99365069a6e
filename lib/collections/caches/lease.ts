/*
 * A lease is an entry of an ExpiringCache: a key and a value, with the time at which they expire. The cache's list is
 * in order of expiry, and leases that expire together are in the order of their writes, which their labels record.
 * So the leases that expire next, or are evicted next, are always at the front.
 */
import { checkRange } from '../../base/checks.js';
import { rangeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { floorOf } from '../../trees/vector-tree/search.js';
import type { Vector } from '../core/vector.js';
import type { Entry } from '../indexed/entry.js';

/** Patches show these fields, and patches get stored, so their names must stay. */
export interface Lease<K, V> extends Entry<K, V> {
  readonly expiresAt: number;
  /** The length of its life, which `touch` starts again. */
  readonly ttl: number;
}

type AnyLease = Lease<unknown, unknown>;

/** The label of a lease that is to go after all those that expire with it. `placeLease` gives it its real one. */
export const NEWEST = Infinity;

/** A label from outside is below this, which leaves room to count on from it exactly. */
const LABEL_LIMIT = 2 ** 52;

function compareLeases(a: AnyLease, b: AnyLease): number {
  return a.expiresAt === b.expiresAt ? a.label - b.label : a.expiresAt - b.expiresAt;
}

/** The position of a lease that is in the list. O(log n). */
export function positionOfLease(list: Vector<AnyLease>, lease: AnyLease): number {
  return floorOf(list, lease, compareLeases).index;
}

/** Where a new lease belongs in the list, and that lease with a label that is free there. O(log n). */
export function placeLease<K, V>(
  list: Vector<Lease<K, V>>,
  lease: Lease<K, V>,
): { position: number; labelled: Lease<K, V> } {
  const { index, element: before } = floorOf(list, lease, compareLeases);
  const position = index + 1;
  const tiesWithBefore = before !== undefined && before.expiresAt === lease.expiresAt;
  if (lease.label === NEWEST) {
    return { position, labelled: { ...lease, label: tiesWithBefore ? before.label + 1 : 0 } };
  }
  // A lease from a patch or a merge brings its own label, which another write may have taken meanwhile.
  const isLabelTaken = tiesWithBefore && before.label === lease.label;
  return isLabelTaken ? placeLease(list, { ...lease, label: NEWEST }) : { position, labelled: lease };
}

/** The keys of the leases that have expired at `time`. They are the first in the list. */
export function expiredKeys<K>(list: Vector<Lease<K, unknown>>, time: number): K[] {
  const keys: K[] = [];
  for (const { key, expiresAt } of list) {
    if (expiresAt > time) break;
    keys.push(key);
  }
  return keys;
}

export function checkTime(operation: string, time: number): void {
  if (Number.isFinite(time)) return;
  throw rangeError('INVALID_TIME', operation, `expected a finite time, got ${show(time)}`);
}

export function checkTtl(operation: string, ttl: unknown): void {
  if (typeof ttl === 'number' && ttl > 0) return;
  throw rangeError('INVALID_TIME', operation, `expected a ttl above 0, got ${show(ttl)}`);
}

/** A checked copy, under `key`, of a lease that came from a patch or from packed data, and so may hold anything. */
export function checkedLease<K, V>(operation: string, key: K, lease: Lease<K, V>): Lease<K, V> {
  const { value, expiresAt, ttl, label } = lease;
  checkTtl(operation, ttl);
  checkRange(operation, label, LABEL_LIMIT);
  if (expiresAt !== Infinity) checkTime(operation, expiresAt);
  return { key, value, expiresAt, ttl, label };
}
