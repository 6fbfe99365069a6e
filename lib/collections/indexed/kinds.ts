// The parts of a kind that the subclasses of IndexedMap and IndexedSet have in common.
import type { KeyedKind, Positions } from '../../protocol/kind.js';
import { balancedTreeOf } from '../../trees/vector-tree/balanced.js';
import { keyedKindOf, setAccess } from '../common/kinds.js';
import type { IndexedMap } from './indexed-map.js';
import type { IndexedSet } from './indexed-set.js';

type AnyMap = IndexedMap<unknown, unknown>;

/** How an indexed map is read by index. */
export const MAP_POSITIONS: Omit<Positions<AnyMap>, 'insertAt'> = {
  indexOf: (map, key) => map.indexOf(key),
  keyAt: (map, index) => map.list.get(index)!.key,
};

/** An indexed map differs from another version just where their lists do, since an edit makes a new entry. */
export const INDEXED_MAP_KIND: Required<Pick<KeyedKind<AnyMap>, 'ordered' | 'spelling' | 'tree'>> = {
  ordered: true,
  spelling: (map, key) => map.spellingOf(key),
  tree: (map) => balancedTreeOf(map.list),
};

/** The kind of an indexed set. It leaves options and the tree to the kind of the map inside. */
export function indexedSetKind<S extends IndexedSet<unknown>>(
  name: string,
): KeyedKind<S> & { positions: Positions<S> } {
  return {
    ...setAccess<S>(name),
    ordered: true,
    options: ({ keyed }) => keyedKindOf(keyed).options!(keyed),
    compatible: (a, b, sameKey) => keyedKindOf(a.keyed).compatible?.(a.keyed, b.keyed, sameKey) ?? true,
    tree: ({ keyed }) => keyedKindOf(keyed).tree!(keyed),
    positions: { indexOf: (set, item) => set.indexOf(item), keyAt: (set, index) => set.at(index) },
    parts: (set) => [set.keyed],
  };
}
