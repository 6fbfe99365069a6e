// Makes the value of one record, which may hold anything. pack-record.ts is the way there.
import { isIndex } from '../../base/checks.js';
import { type Binary, fromBase64 } from './bytes.js';
import { ensure } from './ensure.js';
import { makeError } from './error-objects.js';
import type { RecordType } from './format.js';
import { COMPOSITE_MAKERS, compositeFormat, type CompositeName, isCollectionName, isCompositeName } from './kinds.js';
import type { MakeValue, Reader } from './reader.js';
import { ensureNames } from './shapes.js';
import { readCollection } from './unpack-collection.js';

/** For each type of record, the value of a record of that type. */
const RECORD_READERS: Record<RecordType, MakeValue> = {
  undefined: readUndefined,
  number: readNumber,
  bigint: readBigint,
  string: readText,
  Dictionary: readDictionary,
  Array: (reader, record) => reader.values(record, 1),
  Set: (reader, record) => new Set(reader.values(record, 1)),
  Map: (reader, record) => mapOf(reader.values(record, 1)),
  Date: readDate,
  class: readInstance,
  SparseArray: readSparse,
  Binary: readBinary,
  RegExp: readRegExp,
  URL: readUrl,
  Error: readError,
};

// Every supported runtime has it, though the language does not.
declare const URL: new (href: string) => object;

const LONGEST_ARRAY = 2 ** 32 - 1;
const NUMBER_TEXT = /^(NaN|-?Infinity|-0)$/;
const BIGINT_TEXT = /^-?[\da-f]+$/;

export function makeValue(reader: Reader, record: unknown[]): unknown {
  const type = record[0];
  if (typeof type === 'number') return readShaped(reader, type, record);
  if (isRecordType(type)) return RECORD_READERS[type](reader, record);
  if (isCompositeName(type)) return readComposite(reader, type, record);
  ensure(isCollectionName(type), 'its type is unknown');
  return readCollection(reader, type, record);
}

function isRecordType(type: unknown): type is RecordType {
  return typeof type === 'string' && Object.hasOwn(RECORD_READERS, type);
}

function readShaped(reader: Reader, shapeIndex: number, record: unknown[]): object {
  const shape = reader.shapes[shapeIndex];
  ensure(shape !== undefined && record.length === shape.names.length + 1, 'it does not fit its shape');
  const { names, template } = shape;
  const object: Record<string, unknown> = { ...template };
  for (let i = 0; i < names.length; i++) object[names[i]] = reader.value(record[i + 1]);
  return object;
}

function readUndefined(reader: Reader): undefined {
  reader.markAsLeaf();
  return undefined;
}

/** The text in the record of a string, a number or a bigint. */
function readText(reader: Reader, record: unknown[]): string {
  const text = record[1];
  ensure(typeof text === 'string');
  reader.budget.earn(text);
  reader.markAsLeaf();
  return text;
}

function readNumber(reader: Reader, record: unknown[]): number {
  const text = readText(reader, record);
  ensure(NUMBER_TEXT.test(text));
  return Number(text);
}

function readBigint(reader: Reader, record: unknown[]): bigint {
  const text = readText(reader, record);
  ensure(BIGINT_TEXT.test(text));
  // `BigInt` takes no sign before hexadecimal digits.
  return text.startsWith('-') ? -BigInt(`0x${text.slice(1)}`) : BigInt(`0x${text}`);
}

function readDictionary(reader: Reader, record: unknown[]): object {
  const entries = mapOf(reader.values(record, 1));
  ensureNames([...entries.keys()]);
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

function mapOf(keysAndValues: unknown[]): Map<unknown, unknown> {
  ensure(keysAndValues.length % 2 === 0);
  const map = new Map<unknown, unknown>();
  for (let i = 0; i < keysAndValues.length; i += 2) map.set(keysAndValues[i], keysAndValues[i + 1]);
  return map;
}

function readError(reader: Reader, record: unknown[]): Error {
  const [, className, hiddenCount] = record;
  const fields = mapOf(reader.values(record, 3));
  ensureNames([...fields.keys()]);
  ensure(isIndex(hiddenCount, fields.size + 1));
  const entries = [...fields] as [string, unknown][];
  return makeError(className, { hidden: entries.slice(0, hiddenCount), listed: entries.slice(hiddenCount) });
}

function readDate(reader: Reader, record: unknown[]): Date {
  const time = reader.value(record[1]);
  ensure(typeof time === 'number');
  reader.markAsLeaf();
  return new Date(time);
}

function readSparse(reader: Reader, record: unknown[]): unknown[] {
  const length = record[1];
  ensure(isIndex(length, LONGEST_ARRAY + 1) && record.length % 2 === 0);
  // An array that has been this long keeps no room for its holes, so a few bytes cannot claim much memory.
  const array = new Array<unknown>(LONGEST_ARRAY);
  for (let i = 2; i < record.length; i += 2) {
    const index = record[i];
    ensure(isIndex(index, length), 'an index is out of range');
    array[index] = reader.value(record[i + 1]);
  }
  array.length = length;
  return array;
}

function readBinary(_: Reader, record: unknown[]): Binary {
  const [, name, base64] = record;
  ensure(typeof base64 === 'string');
  const binary = fromBase64(name, base64);
  ensure(binary !== undefined, 'its class is unknown');
  return binary;
}

function readRegExp(reader: Reader, record: unknown[]): RegExp {
  const [source, flags, lastIndex] = reader.values(record, 1);
  ensure(typeof source === 'string' && typeof flags === 'string' && typeof lastIndex === 'number');
  // Many records can refer to one long source, and each is parsed.
  reader.budget.weigh(source);
  return Object.assign(new RegExp(source, flags), { lastIndex });
}

function readUrl(reader: Reader, record: unknown[]): object {
  const href = reader.value(record[1]);
  ensure(typeof href === 'string');
  reader.budget.weigh(href);
  return new URL(href);
}

function readInstance(reader: Reader, record: unknown[]): unknown {
  const codec = reader.registered(reader.registry.class, record[1], 'class');
  return codec.unpack(reader.value(record[2]));
}

function readComposite(reader: Reader, name: CompositeName, record: unknown[]): unknown {
  const fields: Record<string, unknown> = {};
  compositeFormat(name).forEach((field, i) => {
    if (field.since !== undefined && i + 1 >= record.length) return;
    const value = reader.value(record[i + 1], field.sameLevel ? 0 : 1);
    fields[field.name] =
      field.isRules && value !== undefined ? reader.registered(reader.registry.merge, value, 'merge') : value;
  });
  return COMPOSITE_MAKERS[name](fields, reader.checked);
}
