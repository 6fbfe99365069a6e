export { type Collection, isCollection, type Visitor } from './base/collection.js';
export { type Comparator, naturalOrder } from './base/compare.js';
export type { MapDraft, Resolver, SetDraft } from './base/draft-types.js';
export { equals, type Equivalence, type HashOptions } from './base/equality.js';
export { by, caseInsensitive } from './base/equivalences.js';
export type { CodedError } from './base/errors.js';
export { hash, type ValueObject } from './base/hash.js';
export type { ReadableMap } from './base/readable-map.js';
export type { ReadableSet } from './base/readable-set.js';
export { structural } from './base/structural.js';

export { HashMap } from './collections/hash-map.js';
export { HashSet } from './collections/hash-set.js';
export type { VectorDraft } from './collections/vector-draft.js';
export { Vector } from './collections/vector.js';

export { BiMap } from './variants/bi-map.js';
export { BoundedQueue } from './variants/bounded-queue.js';
export type { OrderedMapDraft, OrderedSetDraft, SortedMapDraft, SortedSetDraft } from './variants/draft-types.js';
export { DuplicateValueError, UnknownKeyError } from './variants/errors.js';
export { type CacheOptions, ExpiringCache, type LifeOptions } from './variants/expiring-cache.js';
export { FixedMap } from './variants/fixed-map.js';
export { LazyMap } from './variants/lazy-map.js';
export { ListMultimap } from './variants/list-multimap.js';
export { LiveCache, type LiveCacheOptions } from './variants/live-cache.js';
export { Multiset } from './variants/multiset.js';
export { OrderedMap } from './variants/ordered-map.js';
export { OrderedSet } from './variants/ordered-set.js';
export type { PairOptions } from './variants/pair-options.js';
export { SetMultimap } from './variants/set-multimap.js';
export { SortedMap, type SortOptions } from './variants/sorted-map.js';
export { SortedSet } from './variants/sorted-set.js';

export { flatten, nest } from './sequence/nest.js';
export { reconcile, type Reconciled } from './sequence/reconcile.js';
export { type Seq, seq } from './sequence/seq.js';
export { shuffle } from './sequence/shuffle.js';
export { type Joined, joinSorted, mergeSorted } from './sequence/sorted.js';
export { topologicalSort } from './sequence/topological-sort.js';
export { type Visit, walk } from './sequence/walk.js';

export { diff, type Operation, type Patch } from './state/diff.js';
export { type Conflict, type ConflictResolver, type Merged, MISSING } from './state/merge-types.js';
export { merge3 } from './state/merge.js';
export { applyPatch, invertPatch, PatchError } from './state/patch.js';
export type { Path, PathIn, ValueAt } from './state/path-types.js';
export { deleteIn, getIn, setIn, updateIn } from './state/paths.js';
export { type Listener, Store, type TransactOptions } from './state/store.js';
export { type HistoryEntry, type HistoryOptions, type StepOptions, UndoHistory } from './state/undo-history.js';

export type { ClassCodec, CodecOptions, Packed } from './codec/format.js';
export { pack } from './codec/pack.js';
export { fromPlain, type Persistent, type Plain, toPlain } from './codec/plain.js';
export { unpack, type UnpackOptions } from './codec/unpack.js';
