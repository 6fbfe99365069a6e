export { type Collection, isCollection, type Visitor } from './collections/common/collection.js';
export { type Comparator, naturalOrder } from './equality/compare.js';
export type { MapDraft, Resolver, SetDraft } from './collections/common/draft-types.js';
export { equals, type Equivalence, type HashOptions } from './equality/equality.js';
export { by, caseInsensitive } from './equality/equivalences.js';
export type { CodedError } from './base/errors.js';
export { hash, type ValueObject } from './equality/hash.js';
export type { ReadableMap } from './collections/common/readable-map.js';
export type { ReadableSet } from './collections/common/readable-set.js';
export type { SetLike } from './collections/common/set-like.js';
export { type Descending, descending } from './equality/sort-key.js';
export { structural } from './equality/structural.js';

export { HashMap } from './collections/core/hash-map.js';
export { HashSet } from './collections/core/hash-set.js';
export type { VectorDraft } from './collections/core/vector-draft.js';
export { Vector } from './collections/core/vector.js';

export { BiMap } from './collections/constrained/bi-map.js';
export { BoundedQueue } from './collections/constrained/bounded-queue.js';
export type {
  OrderedMapDraft,
  OrderedSetDraft,
  SortedMapDraft,
  SortedSetDraft,
} from './collections/indexed/draft-types.js';
export { DuplicateValueError, UnknownKeyError } from './collections/common/errors.js';
export { type CacheOptions, ExpiringCache, type LifeOptions } from './collections/caches/expiring-cache.js';
export { FixedMap } from './collections/constrained/fixed-map.js';
export { LazyMap } from './collections/caches/lazy-map.js';
export { ListMultimap } from './collections/multi/list-multimap.js';
export { LiveCache, type LiveCacheOptions } from './collections/caches/live-cache.js';
export { Multiset } from './collections/multi/multiset.js';
export { OrderedMap } from './collections/ordered/ordered-map.js';
export { OrderedSet } from './collections/ordered/ordered-set.js';
export type { PairOptions } from './collections/common/pair-options.js';
export { SetMultimap } from './collections/multi/set-multimap.js';
export { SortedMap, type SortOptions } from './collections/sorted/sorted-map.js';
export { SortedSet } from './collections/sorted/sorted-set.js';

export { flatten, nest } from './data/sequence/nest.js';
export { reconcile, type Reconciled } from './data/sequence/reconcile.js';
export { type Seq, seq } from './data/sequence/seq.js';
export { shuffle } from './data/sequence/shuffle.js';
export { type Joined, joinSorted, mergeSorted } from './data/sequence/sorted.js';
export { topologicalSort } from './data/sequence/topological-sort.js';
export { type Visit, walk } from './data/sequence/walk.js';

export { type Change, changes } from './versions/diff/changes.js';
export type { CompareOptions } from './versions/compare/options.js';
export { diff, type DiffOptions } from './versions/diff/diff.js';
export { invertPatch, type Operation, type Patch } from './versions/diff/operations.js';
export { applyPatch, PatchError } from './versions/diff/patch.js';
export { applyJsonPatch, type JsonPatchOptions } from './versions/json-patch/apply-json-patch.js';
export type { JsonOperation } from './versions/json-patch/operations.js';
export { toJsonPatch } from './versions/json-patch/to-json-patch.js';
export {
  type Conflict,
  type ConflictResolver,
  type Merged,
  type MergeOptions,
  type MergeRules,
  MISSING,
} from './versions/merge/merge-types.js';
export { merge3 } from './versions/merge/merge.js';
export type { Path, PathIn, ValueAt } from './data/paths/path-types.js';
export { mergeDeep, mergeIn } from './data/paths/merge-into.js';
export type { DeepPartial, PartialOf } from './data/paths/partial-types.js';
export { deleteIn, getIn, hasIn, setIn, updateIn } from './data/paths/paths.js';
export { Optimistic } from './state/optimistic/optimistic.js';
export type { Selection } from './state/store/selection.js';
export { type Listener, Store, type TransactOptions } from './state/store/store.js';
export { type HistoryEntry, type HistoryOptions, type StepOptions, UndoHistory } from './state/history/undo-history.js';

export { current, edit, original } from './state/drafts/edit.js';
export type { Editable } from './state/drafts/editable.js';
export { isDraft } from './protocol/draft-mark.js';
export type { Draft } from './state/drafts/draft-type.js';
export { freeze } from './state/drafts/freeze.js';
export { castDraft, produce } from './state/drafts/produce.js';
export { unseenContents } from './state/drafts/unseen.js';

export { type Measure, measure } from './state/views/measure.js';
export type { ListView, MapKind, MapOf, MapView, View } from './state/views/view-types.js';
export { view } from './state/views/view.js';

export type { ClassCodec, CodecOptions, Packed } from './saving/codec/format.js';
export { pack } from './saving/codec/pack.js';
export { Journal } from './saving/journal/journal.js';
export type { JournalStorage } from './saving/journal/storage.js';
export { connect } from './saving/shared/ports/connect.js';
export { serve } from './saving/shared/ports/serve.js';
export type { SharedStore } from './saving/shared/shared-store.js';
export { openStore } from './saving/shared/stored/open-store.js';
export { fromPlain, type Persistent, type Plain, toPlain } from './data/plain/plain.js';
export { unpack, type UnpackOptions } from './saving/codec/unpack.js';
