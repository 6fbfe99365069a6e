// Lays out the record of one value. unpack-record.ts is the way back.
import { isIndex } from '../../base/checks.js';
import { ABSENT, isObject, isPlainObject, tagOf } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { type Composite, compositeOf } from '../../protocol/composite.js';
import { isDraft } from '../../protocol/draft-mark.js';
import { KIND, type Pair } from '../../protocol/kind.js';
import { type Binary, isBinary, MOST_BYTES, toBase64 } from './bytes.js';
import { errorClassOf, errorFields, isError } from './error-objects.js';
import type { RecordType } from './format.js';
import { compositeFormat, isCompositeName } from './kinds.js';
import { collectionRecord } from './pack-collection.js';
import { classEntryOf } from './registry.js';
import type { Layout, Writer } from './writer.js';

/** For each type of record, the record of a value of that type. */
const RECORD_WRITERS: Record<RecordType, (writer: Writer, value: never) => Layout> = {
  undefined: () => ['undefined'],
  number: (_, number: number) => ['number', Object.is(number, -0) ? '-0' : String(number)],
  bigint: (_, bigint: bigint) => ['bigint', bigint.toString(16)],
  string: (_, text: string) => ['string', text],
  Dictionary: dictionaryRecord,
  Array: arrayRecord,
  Set: setRecord,
  Map: mapRecord,
  Date: dateRecord,
  class: classRecord,
  SparseArray: sparseRecord,
  Binary: binaryRecord,
  RegExp: (writer, pattern: RegExp) =>
    leafRecord(writer, 'RegExp', pattern, [pattern.source, pattern.flags, pattern.lastIndex]),
  URL: (writer, url: object) => leafRecord(writer, 'URL', url, [String(url)]),
  Error: errorRecord,
};

/** The types of record that go by the tag of a built-in class. */
const NATIVE_TYPES: readonly RecordType[] = ['Array', 'Set', 'Map', 'Date', 'RegExp', 'URL'];

export function recordOf(writer: Writer, value: unknown): Layout {
  if (isObject(value) && Object.getPrototypeOf(value) === Object.prototype) return shapedRecord(writer, value);
  if (isPlainObject(value)) {
    return Object.getPrototypeOf(value) ? shapedRecord(writer, value) : typedRecord(writer, 'Dictionary', value);
  }
  if (!isObject(value)) return typedRecord(writer, primitiveType(writer, value), value);
  if (classEntryOf(writer.registry, value)) return typedRecord(writer, 'class', value);
  if (Object.getPrototypeOf(value) === Date.prototype) return dateRecord(writer, value as unknown as Date);
  const kind = collectionKindOf(value);
  if (kind) return collectionRecord(writer, kind, value);
  const composite = compositeOf(value);
  if (composite) return compositeRecord(writer, composite);
  return typedRecord(writer, nativeType(writer, value), value);
}

function typedRecord(writer: Writer, type: RecordType, value: unknown): Layout {
  return RECORD_WRITERS[type](writer, value as never);
}

function primitiveType(writer: Writer, value: unknown): RecordType {
  const type = typeof value;
  if (type === 'undefined' || type === 'number' || type === 'bigint' || type === 'string') return type;
  throw writer.notPackable(`a ${type}`);
}

function nativeType(writer: Writer, object: object): RecordType {
  const tag = tagOf(object);
  const type = NATIVE_TYPES.find((native) => native === tag);
  // The prototype of a subclass is one step further from Object's.
  if (type && isPlainObject(Object.getPrototypeOf(object))) return type;
  if (isBinary(object)) return 'Binary';
  if (isError(object)) return 'Error';
  if (isDraft(object)) throw writer.notPackable('a draft without current()');
  throw writer.notPackable(`an unregistered ${object.constructor?.name || 'class'}`);
}

function shapedRecord(writer: Writer, object: Record<string, unknown>): unknown[] {
  refuseSymbolKeys(writer, object);
  const names = Object.keys(object);
  // These are the commonest records, and an array that grows would keep spare room.
  const record = new Array<unknown>(names.length + 1);
  record[0] = writer.shapeIndex.indexOf(names);
  for (let i = 0; i < names.length; i++) writer.put(record, object[names[i]], names[i], i + 1);
  return record;
}

function dictionaryRecord(writer: Writer, dictionary: object): Layout {
  refuseSymbolKeys(writer, dictionary);
  return entriesRecord(writer, 'Dictionary', Object.entries(dictionary));
}

/** Laying out a longer array in steps is worth what that costs to set up. */
const SHORT_ARRAY = 64;

function arrayRecord(writer: Writer, array: unknown[]): Layout {
  for (let i = 0; i < array.length; i++) if (!(i in array)) return sparseRecord(writer, array);
  refuseExtraProperties(writer, 'Array', array, array.length);
  const record: unknown[] = ['Array'];
  if (array.length > SHORT_ARRAY) return writer.putAll(record, array, (item, i) => writer.put(record, item, i));
  for (let i = 0; i < array.length; i++) writer.put(record, array[i], i);
  return record;
}

function sparseRecord(writer: Writer, array: unknown[]): unknown[] {
  const indices = Object.keys(array).filter((key) => isIndex(Number(key), array.length) && String(Number(key)) === key);
  refuseExtraProperties(writer, 'Array', array, indices.length);
  writer.needVersion(2);
  const record: unknown[] = ['SparseArray', array.length];
  for (const index of indices.map(Number)) {
    record.push(index);
    writer.put(record, array[index], index);
  }
  return record;
}

/** Looking for extra properties lists the elements too, so it is left out beyond this many. */
const MOST_ELEMENTS_LISTED = 4096;

function binaryRecord(writer: Writer, binary: Binary): unknown[] {
  if (binary.byteLength > MOST_BYTES) throw writer.tooLarge(`over ${MOST_BYTES} bytes`);
  const elementCount = (binary as Partial<Uint8Array>).length ?? 0;
  if (elementCount <= MOST_ELEMENTS_LISTED) refuseExtraProperties(writer, 'Binary', binary, elementCount);
  writer.needVersion(2);
  return ['Binary', tagOf(binary), toBase64(binary)];
}

/** The record of a built-in object that `fields` describe. */
function leafRecord(writer: Writer, type: RecordType, leaf: object, fields: readonly unknown[]): unknown[] {
  // Some runtimes keep a URL's insides under symbols, so only names count.
  if (Object.keys(leaf).length > 0) throw writer.notPackable(`the extra properties of this ${type}`);
  writer.needVersion(2);
  const record: unknown[] = [type];
  for (const field of fields) writer.put(record, field, ABSENT);
  return record;
}

function setRecord(writer: Writer, set: Set<unknown>): Layout {
  refuseExtraProperties(writer, 'Set', set);
  const record: unknown[] = ['Set'];
  return writer.putAll(record, set, (item) => writer.put(record, item, item));
}

function mapRecord(writer: Writer, map: Map<unknown, unknown>): Layout {
  refuseExtraProperties(writer, 'Map', map);
  return entriesRecord(writer, 'Map', map.entries());
}

function entriesRecord(writer: Writer, type: RecordType, entries: Iterable<Pair>): Layout {
  const record: unknown[] = [type];
  return writer.putAll(record, entries, ([key, value]) => {
    writer.put(record, key, key);
    writer.put(record, value, key);
  });
}

function errorRecord(writer: Writer, error: Error): unknown[] {
  refuseSymbolKeys(writer, error);
  writer.needVersion(3);
  const { hidden, listed } = errorFields(error);
  const record: unknown[] = ['Error', errorClassOf(error), hidden.length];
  for (const [name, field] of [...hidden, ...listed]) {
    writer.put(record, name, name);
    writer.put(record, field, name);
  }
  return record;
}

function dateRecord(writer: Writer, date: Date): unknown[] {
  refuseExtraProperties(writer, 'Date', date);
  const record: unknown[] = ['Date', null];
  writer.put(record, date.getTime(), ABSENT, 1);
  return record;
}

function classRecord(writer: Writer, instance: object): unknown[] {
  const [name, codec] = classEntryOf(writer.registry, instance)!;
  const record: unknown[] = ['class', name];
  writer.put(record, codec.pack(instance), name);
  return record;
}

function compositeRecord(writer: Writer, { name, fields }: Composite): unknown[] {
  if (!isCompositeName(name)) throw writer.notPackable(`an instance of ${name}`);
  const record: unknown[] = [name];
  for (const field of compositeFormat(name)) {
    if (!(field.name in fields)) break;
    writer.needVersion(field.since ?? 1);
    const value = fields[field.name];
    writer.put(
      record,
      field.isRules && value !== undefined ? rulesName(writer, value) : value,
      field.sameLevel ? ABSENT : field.name,
    );
  }
  return record;
}

function rulesName(writer: Writer, rules: unknown): string {
  for (const [name, registered] of writer.registry.merge) if (registered === rules) return name;
  throw writer.notPackable('merge rules that are not in the `merges` option');
}

/** A hidden symbol key may be lost, as in a spread, unless it makes the object a collection. */
function refuseSymbolKeys(writer: Writer, object: object): void {
  for (const key of Object.getOwnPropertySymbols(object)) {
    if (key === KIND || Object.prototype.propertyIsEnumerable.call(object, key)) {
      throw writer.notPackable('a symbol key');
    }
  }
}

/** The record of a built-in object has no room for properties, other than an array's `elementCount` indices. */
function refuseExtraProperties(writer: Writer, type: RecordType, object: object, elementCount = 0): void {
  refuseSymbolKeys(writer, object);
  // `Object.keys` would make a string of each index.
  if (Object.values(object).length > elementCount) throw writer.notPackable(`the extra properties of this ${type}`);
}
