// The updates that OrderedMap and SortedMap build from their own `set` and `delete`, and so share the rest with the old version.
import { callback, iterable } from '../../base/checks.js';
import { ABSENT } from '../../base/objects.js';
import type { Resolver } from './draft-types.js';
import { operationName } from './errors.js';
import { foldEntries } from './fold-entries.js';

interface Updatable<K, V, M> {
  readonly [Symbol.toStringTag]: string;
  readonly size: number;
  get<F>(key: K, fallback: F): V | F;
  set(key: K, value: V): M;
  delete(key: K): M;
  indexOf(key: K): number;
}

/** If `filter` keeps at least this share of the entries, it deletes the others, so that the rest stays shared. */
export const MOSTLY_KEPT = 0.9;

export function deleteAll<K, M extends Updatable<K, unknown, M>>(map: M, keys: Iterable<K>): M {
  const unwanted = [...iterable(operationName(map, 'deleteAll'), keys)];
  return unwanted.reduce((next, key) => next.delete(key), map);
}

/** `merge`, where `resolve` gives the value of a key that is present. */
export function mergeResolving<K, V, M extends Updatable<K, V, M>>(
  map: M,
  other: Iterable<readonly [K, V]>,
  resolve: Resolver<K, V>,
): M {
  const operation = operationName(map, 'merge');
  callback(operation, resolve);
  return foldEntries(operation, map, other, (next, key, theirs) => {
    const ours = next.get(key, ABSENT);
    return next.set(key, ours === ABSENT ? theirs : resolve(ours, theirs, key));
  });
}

/** For `pick`: the indices of those of `keys` that the map has, each once and in order. */
export function pickedIndices<K>(map: Updatable<K, unknown, unknown>, keys: Iterable<K>): number[] {
  const indices = new Set<number>();
  for (const key of iterable(operationName(map, 'pick'), keys)) indices.add(map.indexOf(key));
  indices.delete(-1);
  return [...indices].sort((a, b) => a - b);
}
