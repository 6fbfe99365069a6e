// Lays out the record of a collection: its edits to an earlier version, or else its options and all its contents.
import type { Hunk } from '../../base/hunks.js';
import { ABSENT } from '../../base/objects.js';
import type { Steps } from '../../base/steps.js';
import { type Keying, sameKeying } from '../../equality/equality.js';
import { commonKind } from '../../protocol/containers.js';
import { listDifferences } from '../../protocol/differences.js';
import { type KeyEdit, keyEdits } from '../../protocol/key-edits.js';
import type { KeyedKind, Kind, ListKind, Options } from '../../protocol/kind.js';
import { contentsOf, headerOf, knownKind, sizeOf } from './contents.js';
import { type CollectionFormat, collectionFormat, isCollectionName, STORED_OPTIONS } from './kinds.js';
import type { Layout, Writer } from './writer.js';

/** Contents up to this size are about as short as edits, and quicker to write. */
const TINY_SIZE = 4;
/** Edits that cost no more than this, such as a `push` and a `shift`, end the search for a closer relative. */
const LOW_COST = 3;
/** Finding the edits to a version that is over this many times as large takes longer than writing the contents. */
const MAX_SIZE_RATIO = 4;

/** The collection that is being written. */
interface Subject {
  readonly collection: unknown;
  readonly kind: Kind;
  readonly format: CollectionFormat;
  readonly contents: unknown;
}

/** The record that a collection's own starts from, and the edits that lead from there. */
interface Base<Edit> {
  readonly id: number;
  readonly edits: Edit[];
}

/** How the contents of two versions are compared. The cost of edits is on the scale of the number of entries. */
interface Comparison<Edit> {
  editsBetween(old: unknown, contents: unknown): Edit[];
  costOf(edits: Edit[]): number;
}

const BY_INDEX: Comparison<Hunk> = {
  editsBetween: (old, contents) => listDifferences(knownKind<ListKind>(old), old, contents),
  costOf: (hunks) => hunks.reduce((sum, { after }) => sum + 1 + after.length, 0),
};

const BY_KEY: Comparison<KeyEdit> = {
  editsBetween: (old, contents) => keyEdits(knownKind<KeyedKind>(old), old, contents, Object.is),
  costOf: (edits) => edits.length,
};

export function collectionRecord(writer: Writer, kind: Kind, collection: unknown): Layout {
  if (!isCollectionName(kind.name)) throw writer.notPackable(`a ${kind.name}`);
  if (isQuick(kind, collection)) return quickRecord(writer, kind, collection as Iterable<unknown>);
  const format = collectionFormat(kind.name);
  const subject = { collection, kind, format, contents: contentsOf(format, collection) };
  return kind.shape === 'list' ? listRecord(writer, subject) : keyedRecord(writer, subject);
}

/** Records hold tiny lists and sets in great numbers. Those with no options need none of the steps below. */
function isQuick(kind: Kind, collection: unknown): boolean {
  if (kind.wrapper || kind.shape === 'map' || kind.size(collection) > TINY_SIZE) return false;
  const options = kind.options?.(collection);
  return options?.equivalence === undefined && options?.compare === undefined;
}

function quickRecord(writer: Writer, kind: Kind, collection: Iterable<unknown>): unknown[] {
  const isList = kind.shape === 'list';
  const items = new Array<unknown>(kind.size(collection));
  let index = 0;
  for (const item of collection) {
    writer.put(items, item, isList ? index : item, index);
    index++;
  }
  return isList ? [kind.name, {}, 0, 0, items] : [kind.name, {}, items];
}

function* listRecord(writer: Writer, subject: Subject): Steps<unknown[]> {
  const { contents } = subject;
  const base = yield* closestBase(writer, subject, BY_INDEX);
  const record = startRecord(writer, subject, base);
  for (const { at, before, after } of base?.edits ?? [{ at: 0, before: [], after: contents as Iterable<unknown> }]) {
    const items: unknown[] = [];
    yield* writer.putAll(items, after, (item, i) => writer.put(items, item, at + i));
    record.push(at, before.length, items);
  }
  return record;
}

/** The last fields are the entries, the removed keys and the places. Those two are left out if they say nothing. */
function* keyedRecord(writer: Writer, subject: Subject): Steps<unknown[]> {
  const { contents, format } = subject;
  const kind = knownKind<KeyedKind>(contents);
  const base = yield* closestBase(writer, subject, BY_KEY);
  const record = startRecord(writer, subject, base);
  const entries: unknown[] = [];
  record.push(entries);

  function putEntry(key: unknown, value: unknown): void {
    writer.put(entries, key, key);
    if (format.valueFields) for (const field of format.valueFields.split(value)) writer.put(entries, field, key);
    else if (kind.shape === 'map') writer.put(entries, value, key);
  }

  if (!base) {
    yield* writer.putAll(entries, kind.entries(contents), (pair) => putEntry(pair[0], pair[1]));
    return record;
  }
  const isAddedAgain = (edit: KeyEdit): boolean => edit.before !== ABSENT && format.removesFirst === true;
  const settings = base.edits.filter((edit) => edit.after !== ABSENT);
  const removals = base.edits.filter((edit) => edit.after === ABSENT || isAddedAgain(edit));
  yield* writer.putAll(entries, settings, ({ key, after }) => putEntry(key, after));

  // In a kind whose user chooses the order, the index at which each entry is inserted, or null.
  const { positions } = kind;
  const places = positions?.insertAt
    ? settings.map((edit) => (isAddedAgain(edit) ? positions.indexOf(contents, edit.key) : (edit.index ?? null)))
    : [];
  const hasPlaces = places.some((place) => place !== null);
  if (hasPlaces || removals.length > 0) {
    const removed: unknown[] = [];
    record.push(yield* writer.putAll(removed, removals, ({ key }) => writer.put(removed, key, key)));
  }
  if (hasPlaces) record.push(places);
  return record;
}

export function isWorthTracing(contents: unknown): boolean {
  return sizeOf(contents) > TINY_SIZE;
}

/** The finished relative with the cheapest edits, if they cost less than the contents. */
function* closestBase<Edit>(
  writer: Writer,
  subject: Subject,
  comparison: Comparison<Edit>,
): Steps<Base<Edit> | undefined> {
  const { collection, kind, format, contents } = subject;
  if (!isWorthTracing(contents)) return undefined;
  const size = sizeOf(contents);

  let closest: Base<Edit> | undefined;
  let leastCost = size;
  for (const relative of yield* writer.lineageOf(kind.name).add(collection, contents)) {
    const old = contentsOf(format, relative);
    if (sizeOf(old) > MAX_SIZE_RATIO * size || !commonKind(relative, collection)) continue;
    const edits = comparison.editsBetween(old, contents);
    const cost = comparison.costOf(edits);
    if (cost < leastCost) {
      closest = { id: writer.idOf(relative)!, edits };
      leastCost = cost;
    }
    if (leastCost <= LOW_COST) break;
  }
  return closest;
}

/** All of a record that comes before its edits. */
function startRecord(
  writer: Writer,
  { collection, kind, format }: Subject,
  base: Base<unknown> | undefined,
): unknown[] {
  const record: unknown[] = [kind.name, base ? [base.id] : storedOptions(writer, kind.options?.(collection))];
  if (format.header) writer.put(record, headerOf(format, collection), ABSENT);
  return record;
}

function storedOptions(writer: Writer, options: Options = {}): object {
  const stored: Record<string, unknown> = {};
  for (const [name, sort] of STORED_OPTIONS) {
    const option = options[name as keyof Options];
    if (option === undefined || option === Infinity) continue;
    stored[name] = sort === 'number' ? option : registeredName(writer, sort, option);
  }
  return stored;
}

function registeredName(writer: Writer, sort: 'equivalence' | 'comparator', code: unknown): string {
  for (const [name, registered] of writer.registry[sort]) {
    // `sameKeying` compares by identity, but also knows a built-in equivalence that was made twice.
    if (sameKeying(code as Keying, registered as Keying)) return name;
  }
  throw writer.notPackable(`an unregistered ${sort}`);
}
