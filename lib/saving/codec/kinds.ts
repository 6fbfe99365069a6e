/*
 * All that the format knows about particular kinds. The rest of the codec has only this file and the protocol.
 *
 * Each kind has a *format*, which says what is special about its record, and a *maker*, which constructs it. They are
 * in separate tables because only the makers mention classes, so a program that only packs bundles none.
 */
import { checkRange, isIndex } from '../../base/checks.js';
import { ExpiringCache } from '../../collections/caches/expiring-cache.js';
import { BiMap } from '../../collections/constrained/bi-map.js';
import { BoundedQueue } from '../../collections/constrained/bounded-queue.js';
import { FixedMap } from '../../collections/constrained/fixed-map.js';
import { HashMap } from '../../collections/core/hash-map.js';
import { HashSet } from '../../collections/core/hash-set.js';
import { Vector } from '../../collections/core/vector.js';
import { ListMultimap } from '../../collections/multi/list-multimap.js';
import { Multiset } from '../../collections/multi/multiset.js';
import { SetMultimap } from '../../collections/multi/set-multimap.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import { SortedSet } from '../../collections/sorted/sorted-set.js';
import type { Note, Rebased } from '../../state/history/rebased.js';
import { type HistoryOptions, UndoHistory } from '../../state/history/undo-history.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import type { ListKind, Options, Pair } from '../../protocol/kind.js';
import { walkCore } from '../../protocol/walk.js';
import { fill } from '../../trees/hash-trie/build.js';
import { storedKey } from '../../trees/hash-trie/path.js';
import { ensure } from './ensure.js';

// The formats of collections

/** How a collection's record departs from the usual one, which lists the entries of what the kind unwraps to. */
export interface CollectionFormat {
  readonly header?: Header;
  readonly valueFields?: ValueFields;
  /** One key's new value may clash with another's old one. So a changed key is removed, and then added again. */
  readonly removesFirst?: boolean;
  /** Its values are hashed and compared as its keys are, so the budget pays for them too. */
  readonly valuesAreKeys?: boolean;
  /** Its values are groups. It is hashed by each pair of a key and a member, and compared group by group. */
  readonly grouped?: boolean;
}

/** For a kind that unwraps to its contents and one more value. The record has that value before the entries. */
interface Header<Inside = unknown> {
  split(inside: Inside): { header: unknown; contents: unknown };
  join(header: unknown, contents: unknown): Inside;
}

/** For a kind that stores the value of each entry as `count` operands. */
interface ValueFields<Value = unknown> {
  readonly count: number;
  split(value: Value): unknown[];
  join(key: unknown, fields: unknown[]): Value;
}

/** An ExpiringCache unwraps to its time and a map of leases. It checks them when it takes them back. */
const CACHE_TIME: Header<{ time: unknown; entries: unknown }> = {
  split: ({ time, entries }) => ({ header: time, contents: entries }),
  join: (time, entries) => ({ time, entries }),
};

const CACHE_LEASE: ValueFields<Record<'key' | 'value' | 'expiresAt' | 'ttl' | 'label', unknown>> = {
  count: 4,
  split: ({ value, expiresAt, ttl, label }) => [value, expiresAt, ttl, label],
  join: (key, [value, expiresAt, ttl, label]) => ({ key, value, expiresAt, ttl, label }),
};

/** A kind that is not here cannot be packed. LazyMap is one, since it is made of a function. */
const COLLECTION_FORMATS = {
  HashMap: {},
  HashSet: {},
  Vector: {},
  OrderedMap: {},
  OrderedSet: {},
  SortedMap: {},
  SortedSet: {},
  FixedMap: {},
  BoundedQueue: {},
  Multiset: {},
  ListMultimap: { grouped: true },
  SetMultimap: { grouped: true },
  BiMap: { removesFirst: true, valuesAreKeys: true },
  ExpiringCache: { header: CACHE_TIME, valueFields: CACHE_LEASE, removesFirst: true },
} satisfies Record<string, CollectionFormat>;

export type CollectionName = keyof typeof COLLECTION_FORMATS;

export function isCollectionName(name: unknown): name is CollectionName {
  return typeof name === 'string' && Object.hasOwn(COLLECTION_FORMATS, name);
}

export function collectionFormat(name: CollectionName): CollectionFormat {
  return COLLECTION_FORMATS[name];
}

/**
 * The options that a record can hold, in the order of writing. Each is a number, or the name of a sort of registered
 * code. One that is left out is the default, or else Infinity.
 */
export const STORED_OPTIONS: ReadonlyMap<string, 'equivalence' | 'comparator' | 'number'> = new Map([
  ['equivalence', 'equivalence'],
  ['valueEquivalence', 'equivalence'],
  ['compare', 'comparator'],
  ['capacity', 'number'],
  ['ttl', 'number'],
  ['maxSize', 'number'],
]);

// The makers of collections

/** The options may be anything that the data holds, and each class checks its own. */
type CollectionMaker = (options: Options, entries: readonly Pair[]) => unknown;

/** Lists and wrappers are only ever made empty. A list is then spliced, and a wrapper is given its contents. */
export const COLLECTION_MAKERS: Record<CollectionName, CollectionMaker> = {
  HashMap: (options, entries) => HashMap.from(entries, options),
  HashSet: (options, entries) => HashSet.from(keysOf(entries), options),
  Vector: () => Vector.from([]),
  OrderedMap: (options, entries) => OrderedMap.from(entries, options),
  OrderedSet: (options, entries) => OrderedSet.from(keysOf(entries), options),
  SortedMap: (options, entries) => SortedMap.from(entries, options),
  SortedSet: (options, entries) => SortedSet.from(keysOf(entries), options),
  FixedMap: (options, entries) => FixedMap.from(entries, options),
  BoundedQueue: (options) => BoundedQueue.empty(options.capacity!),
  Multiset: (options) => Multiset.empty(options),
  ListMultimap: (options) => ListMultimap.empty(options),
  SetMultimap: (options) => SetMultimap.empty(options),
  BiMap: (options) => BiMap.empty(options),
  ExpiringCache: (options) => ExpiringCache.from([], { time: 0, ttl: Infinity, ...options }),
};

/** Short cuts for the small collections that records hold in great numbers. They have no options. */
export const QUICK_MAKERS: Partial<Record<CollectionName, (items: unknown[]) => { size: number }>> = {
  HashSet: (items) => HashSet.from(items),
  Vector: (items) => Vector.from(items),
};

/** The short cut for a HashMap with no options, which is where most large states are. It needs no array for each entry. */
export function hashMapOf(keysAndValues: unknown[]): HashMap<unknown, unknown> {
  const map = HashMap.empty();
  for (let i = 0; i < keysAndValues.length; i += 2) keysAndValues[i] = storedKey(keysAndValues[i], undefined);
  fill(map, keysAndValues, 'replace');
  return map;
}

function keysOf(entries: readonly Pair[]): unknown[] {
  return entries.map(([key]) => key);
}

/**
 * Splices the contents of a list, which are a Vector in every kind. It picks the method that probably made the
 * original, since the result then takes the least memory.
 */
export function spliceContents(
  kind: ListKind,
  contents: unknown,
  at: number,
  count: number,
  items: unknown[],
): unknown {
  const vector = contents as Vector<unknown>;
  if (vector.size === 0) return Vector.from(items);
  if (count === 1 && items.length === 1) return vector.set(at, items[0]);
  if (count === 1 && items.length === 0) {
    if (at === 0) return vector.shift();
    if (at === vector.size - 1) return vector.pop();
  }
  if (count === 0 && items.length === 1) {
    if (at === 0) return vector.unshift(items[0]);
    if (at === vector.size) return vector.push(items[0]);
  }
  return kind.splice(vector, [{ index: at, count, items }]);
}

// The formats of composites

/** One operand of a composite's record. */
interface CompositeField {
  readonly name: string;
  /** The field adds no level of nesting, and no step to the path in an error. */
  readonly sameLevel?: boolean;
  /** The format version that brought the field. Such fields come last, and those that a value lacks are left out. */
  readonly since?: number;
  /** The field holds a user's merge rules, and is stored as their registered name. */
  readonly isRules?: boolean;
}

const COMPOSITE_FORMATS = {
  UndoHistory: [
    { name: 'index' },
    { name: 'limit' },
    { name: 'group' },
    { name: 'labels', sameLevel: true },
    { name: 'states', sameLevel: true },
    { name: 'merge', isRules: true, since: 2 },
    { name: 'changes', sameLevel: true, since: 2 },
    { name: 'stamps', sameLevel: true, since: 2 },
    { name: 'dropped', since: 2 },
    { name: 'extendable', since: 2 },
    { name: 'present', since: 2 },
    { name: 'onClash', since: 3 },
    { name: 'notes', sameLevel: true, since: 3 },
  ],
} satisfies Record<string, CompositeField[]>;

export type CompositeName = keyof typeof COMPOSITE_FORMATS;

export function isCompositeName(name: unknown): name is CompositeName {
  return typeof name === 'string' && Object.hasOwn(COMPOSITE_FORMATS, name);
}

export function compositeFormat(name: CompositeName): readonly CompositeField[] {
  return COMPOSITE_FORMATS[name];
}

// The makers of composites

/** What the makers have checked in one Reader's data, so that a version costs only its edits. */
export class Checked {
  readonly labelNodes = new WeakSet<object>();
  readonly stampNodes = new WeakSet<object>();
  readonly noteNodes = new WeakSet<object>();
}

type CompositeMaker = (fields: Record<string, unknown>, checked: Checked) => unknown;

export const COMPOSITE_MAKERS: Record<CompositeName, CompositeMaker> = {
  UndoHistory: makeHistory,
};

function makeHistory(fields: Record<string, unknown>, checked: Checked): UndoHistory<unknown> {
  const { index, limit, group, labels, states, merge, onClash } = fields;
  ensure(isVector(states) && isVector(labels) && labels.size === states.size);
  const lastIndex = states.size - 1;
  // An empty history checks the options for us, but it would take a missing limit for Infinity.
  const empty = UndoHistory.of(undefined, { limit, merge, onClash } as HistoryOptions);
  ensure(limit !== undefined && lastIndex <= empty.limit);
  ensure(group === undefined || index === lastIndex);
  ensureEach(labels, checked.labelNodes, isLabel, 'a label is not a string');
  const isRebased = 'onClash' in fields ? fields.changes !== undefined : 'changes' in fields;
  const rebased = isRebased ? makeRebased(fields, states.size, checked) : undefined;
  return new UndoHistory(empty, states, labels, checkRange('index', index as number, states.size), group, rebased);
}

function makeRebased(fields: Record<string, unknown>, size: number, checked: Checked): Rebased<unknown> {
  const { changes, stamps, dropped, extendable, present, notes = Vector.empty() } = fields;
  ensure(isVector(changes) && (changes.size > 0 || 'notes' in fields) && changes.size % 2 === 0 && size > 1);
  ensure(isVector(stamps) && stamps.size <= size && isCount(dropped) && typeof extendable === 'boolean');
  ensure(isVector(notes) && notes.size < size && (changes.size > 0 || !extendable));
  ensureEach(stamps, checked.stampNodes, isCount, 'a stamp is not a count');
  ensureEach(notes, checked.noteNodes, isNote, 'a note is not a state and two lists of paths');
  return { changes, stamps, dropped, extendable, present, notes };
}

function isNote(value: unknown): value is Note<unknown> | undefined {
  const arePaths = (paths: unknown): boolean => Array.isArray(paths) && Array.from(paths).every(Array.isArray);
  return (
    value === undefined || (Array.isArray(value) && value.length === 3 && arePaths(value[1]) && arePaths(value[2]))
  );
}

function isLabel(value: unknown): value is string | undefined {
  return value === undefined || typeof value === 'string';
}

function isCount(value: unknown): value is number {
  return isIndex(value, 2 ** 52);
}

function isVector(value: unknown): value is Vector<unknown> {
  return collectionKindOf(value)?.name === 'Vector';
}

/** Checks the elements of `vector`, but for those in nodes that were `checked` before. */
function ensureEach<T>(
  vector: Vector<unknown>,
  checked: WeakSet<object>,
  test: (element: unknown) => element is T,
  problem: string,
): asserts vector is Vector<T> {
  walkCore(vector, {
    enter(node) {
      if (checked.has(node)) return false;
      checked.add(node);
      return true;
    },
    visit: (element) => ensure(test(element), problem),
  });
}
