// Makes the edits in a collection's record by the kind's own operations, so that no data can give a broken collection.
import { checkRange } from '../../base/checks.js';
import { isPlainObject } from '../../base/objects.js';
import { atOnce, type Steps } from '../../base/steps.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import type { KeyedKind, ListKind, Options, Pair } from '../../protocol/kind.js';
import type { Budget, Crowds } from './budget.js';
import { contentsOf, knownKind, withContents } from './contents.js';
import { ensure } from './ensure.js';
import { KeyedEditor } from './keyed-editor.js';
import {
  COLLECTION_MAKERS,
  collectionFormat,
  type CollectionFormat,
  type CollectionName,
  hashMapOf,
  QUICK_MAKERS,
  spliceContents,
  STORED_OPTIONS,
} from './kinds.js';
import { type Reader, Unfinished } from './reader.js';

/** A record has the name of its kind, and then its start: options, or a reference to the version that it edits. */
const START = 1;
const AFTER_START = 2;
/** Beyond this many items, the short cut saves nothing. */
const MOST_QUICK_ITEMS = 32;
const ITEMS_PER_STEP = 8192;

export function readCollection(reader: Reader, name: CollectionName, record: unknown[]): unknown {
  const start = record[START];
  const format = collectionFormat(name);
  if (isPlainObject(start)) {
    const quick =
      Object.keys(start).length === 0 &&
      (name === 'HashMap' ? readHashMap(reader, record) : readQuickly(reader, name, record));
    if (quick) return quick;
    const empty = COLLECTION_MAKERS[name](readOptions(reader, start), []);
    return applyRecord(reader, format, empty, record);
  }
  const base = reader.base(start);
  ensure(collectionKindOf(base)?.name === name, 'its base is of another kind');
  const edited = applyRecord(reader, format, base, record);
  // Each record is an object of its own: a native Set or Map can hold two equal collections.
  return edited === base ? Object.assign(Object.create(Object.getPrototypeOf(base)), base) : edited;
}

/** For a record that only lists a Vector's elements, or a HashSet's short primitives, on which no work can be wasted. */
function readQuickly(reader: Reader, name: CollectionName, record: unknown[]): unknown {
  const make = QUICK_MAKERS[name];
  if (!make) return undefined;
  const operands = record.at(-1);
  if (!Array.isArray(operands) || operands.length > MOST_QUICK_ITEMS || isPlainObject(operands[0])) return undefined;
  const isWhole =
    name === 'Vector'
      ? record.length === AFTER_START + 3 && record[AFTER_START] === 0 && record[AFTER_START + 1] === 0
      : record.length === AFTER_START + 1 && !operands.some(Array.isArray);
  if (!isWhole) return undefined;
  const items = reader.values(operands);
  const collection = make(items);
  ensure(collection.size === items.length, 'an entry is repeated');
  return collection;
}

function readHashMap(reader: Reader, record: unknown[]): unknown {
  if (record.length !== AFTER_START + 1) return undefined;
  const items = reader.values(record[AFTER_START]);
  ensure(items.length % 2 === 0);
  const steps = buildHashMap(reader.budget, items);
  return items.length > ITEMS_PER_STEP ? new Unfinished(steps) : atOnce(steps);
}

/** The entries mostly come in the order of their hashes, so the map of each step merges with the others at little cost. */
function* buildHashMap(budget: Budget, items: unknown[]): Steps<unknown> {
  const crowds: Crowds = new Map();
  let map = hashMapOf([]);
  for (let from = 0; from < items.length; from += ITEMS_PER_STEP) {
    yield;
    const stretch = items.slice(from, from + ITEMS_PER_STEP);
    for (let i = 0; i < stretch.length; i += 2) budget.admit(crowds, stretch[i], undefined);
    map = from === 0 ? hashMapOf(stretch) : map.merge(hashMapOf(stretch));
  }
  ensure(map.size === items.length / 2, 'an entry is repeated');
  return map;
}

function readOptions(reader: Reader, stored: Record<string, unknown>): Options {
  const options: Record<string, unknown> = {};
  for (const name of Object.keys(stored)) {
    const sort = STORED_OPTIONS.get(name);
    ensure(sort, 'an option is unknown');
    options[name] = sort === 'number' ? stored[name] : reader.registered(reader.registry[sort], stored[name], name);
  }
  return options;
}

function applyRecord(reader: Reader, format: CollectionFormat, base: unknown, record: unknown[]): unknown {
  const isList = knownKind(base).shape === 'list';
  return isList ? editList(reader, format, base, record) : editKeys(reader, format, base, record);
}

/** Each edit is three fields: an index, how many elements go there, and the operands that take their place. */
function editList(reader: Reader, format: CollectionFormat, base: unknown, record: unknown[]): unknown {
  let contents = contentsOf(format, base);
  for (let i = AFTER_START; i < record.length; i += 3) {
    const kind = knownKind<ListKind>(contents);
    const size = kind.size(contents);
    const at = checkRange('index', record[i] as number, size + 1);
    const count = checkRange('count', record[i + 1] as number, size + 1 - at);
    contents = spliceContents(kind, contents, at, count, reader.values(record[i + 2]));
  }
  return withContents(format, base, contents);
}

/** The fields are the header, if the format has one, and then the entries, the removed keys and the places. */
function editKeys(reader: Reader, format: CollectionFormat, base: unknown, record: unknown[]): unknown {
  const first = format.header ? AFTER_START + 1 : AFTER_START;
  const flatEntries = reader.values(record[first]);
  const removed = reader.values(record[first + 1] ?? []);
  const places = reader.values(record[first + 2] ?? []) as (number | null)[];
  ensure(record.length <= first + 3);
  const entries = entriesFrom(format, knownKind<KeyedKind>(base), flatEntries);

  const editor = new KeyedEditor(reader.budget, format, base);
  for (const key of removed) editor.remove(key);
  if (format.header) editor.setHeader(reader.value(record[AFTER_START]));
  if (isPlainObject(record[START])) {
    ensure(places.length === 0);
    editor.fill(entries);
  } else {
    entries.forEach(([key, value], i) => editor.set(key, value, places[i] ?? undefined));
  }
  return editor.collection;
}

function entriesFrom({ valueFields }: CollectionFormat, kind: KeyedKind, flat: unknown[]): Pair[] {
  if (kind.shape === 'set') return flat.map((item) => [item, item]);
  const width = 1 + (valueFields?.count ?? 1);
  ensure(flat.length % width === 0);
  const entries: Pair[] = [];
  for (let i = 0; i < flat.length; i += width) {
    const key = flat[i];
    entries.push([key, valueFields ? valueFields.join(key, flat.slice(i + 1, i + width)) : flat[i + 1]]);
  }
  return entries;
}
