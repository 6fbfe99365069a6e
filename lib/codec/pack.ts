import { MAX_DEPTH } from '../base/depth.js';
import { type Keying, sameKeying } from '../base/equality.js';
import { rangeError, typeError } from '../base/errors.js';
import { show } from '../base/print.js';
import { ABSENT, isObject, isPlainObject, tagOf, traitsOf } from '../base/protocol.js';
import { type Change, comparable, keyChanges, listChanges, OPTIONS, partsOf } from '../state/changes.js';
import { type Container, LIST, SET, shapeOf, unwrap } from '../state/containers.js';
import { showPath } from '../state/paths.js';
import type { UndoHistory } from '../state/undo-history.js';
import {
  type ClassCodec,
  type CodecOptions,
  contentsOf,
  type Operand,
  type Packed,
  registry,
  VERSION,
} from './format.js';
import { relativeOf } from './lineage.js';

/** A longer string is stored once, however many versions hold it. */
const SHORT = 40;

/**
 * Data that survives `JSON.stringify` and `structuredClone`, from which `unpack` restores `value`. What is shared
 * is stored once, and a version of a collection as its edits to another. O(n) in what is not shared.
 */
export function pack(value: unknown, options: CodecOptions = {}): Packed {
  const classes = registry(options, 'classes') as [string, ClassCodec][];
  const records: unknown[][] = [];
  /** The record of each value that has one; -1 while it is being packed. */
  const ids = new Map<unknown, number>();
  const shapes = new Map<string, number>();
  const makers = new Map<never, never>();
  const path: unknown[] = [];
  let lastKeys: string[] = [];
  let lastShape = -1;

  const refuse = (what: string): never => {
    throw Object.assign(typeError('NOT_PACKABLE', 'pack', `cannot pack ${what} at ${showPath(path)}`), { path });
  };

  const child = (item: unknown, key: unknown): Operand => {
    const type = typeof item;
    const inline = type === 'string' ? (item as string).length <= SHORT : Number.isFinite(item) && !Object.is(item, -0);
    if (inline || type === 'boolean' || item === null) return item as Operand;
    let id = ids.get(item);
    if (id === undefined || id < 0) {
      if (key !== ABSENT) path.push(key);
      if (id || (path.length >= MAX_DEPTH && isObject(item))) {
        const problem = id ? 'a cycle' : `over ${MAX_DEPTH} levels`;
        throw Object.assign(rangeError('TOO_DEEP', 'pack', `${problem} at ${showPath(path)}`), { path });
      }
      ids.set(item, -1);
      ids.set(item, (id = records.push(isObject(item) ? objectRecord(item) : primitiveRecord(item)) - 1));
      if (key !== ABSENT) path.pop();
    }
    return [id];
  };

  const primitiveRecord = (item: unknown): unknown[] => {
    const type = typeof item;
    if (type === 'function' || type === 'symbol') refuse(`a ${type}`);
    if (item === undefined) return [type];
    return [type, type === 'bigint' ? (item as bigint).toString(16) : item === 0 ? '-0' : String(item)];
  };

  const objectRecord = (item: Record<PropertyKey, unknown>): unknown[] => {
    if (isPlainObject(item as unknown)) return plainRecord(item);
    const tag = tagOf(item);
    const named = classes.find(([, { type }]) => Object.getPrototypeOf(item) === type.prototype);
    if (named) return ['class', named[0], child(named[1].pack(item), named[0])];
    if (tag === 'UndoHistory') {
      const fields = ['states', 'labels', 'index', 'limit', 'group'] as const;
      // Its two vectors add no level to the states in them.
      return [
        tag,
        ...fields.map((name) => child((item as unknown as UndoHistory<0>)[name], name === 'group' ? name : ABSENT)),
      ];
    }
    if (traitsOf(item) && tag !== 'LazyMap') return collectionRecord(item as unknown as Container, tag);
    const name = item.constructor?.name;
    if (name !== tag || !/^(Array|Map|Set|Date)$/.test(tag)) refuse(`a ${name}`);
    if (Object.values(item).length !== (item.length ?? 0)) refuse(`holes or extra properties of ${show(item)}`);
    if (tag === 'Date') return [tag, child(+item, ABSENT)];
    const record: unknown[] = [tag];
    for (const [key, member] of (item as unknown as Map<unknown, unknown>).entries()) {
      if (tag === 'Map') record.push(child(key, key));
      record.push(child(member, key));
    }
    return record;
  };

  const plainRecord = (item: Record<PropertyKey, unknown>): unknown[] => {
    if (Object.getOwnPropertySymbols(item).length > 0) refuse('a symbol key');
    const keys = Object.keys(item);
    const bare = !Object.getPrototypeOf(item);
    // Objects of one shape come in runs, and comparing keys is quicker than looking them up.
    if (bare || lastShape < 0 || keys.length !== lastKeys.length || keys.some((key, i) => key !== lastKeys[i])) {
      const shape = ['keys', bare, ...keys];
      const text = JSON.stringify(shape);
      if (!shapes.has(text)) shapes.set(text, records.push(shape) - 1);
      lastShape = shapes.get(text)!;
      lastKeys = bare ? [ABSENT as never] : keys;
    }
    const record: unknown[] = new Array(keys.length + 1);
    record[0] = lastShape;
    for (let i = 0; i < keys.length; i++) record[i + 1] = child(item[keys[i]], keys[i]);
    return record;
  };

  const optionsOf = (collection: Container): Operand => {
    const stored: Record<string, unknown> = {};
    for (const name of OPTIONS) {
      const option = partsOf(collection)[name];
      if (option === undefined) continue;
      const known = registry(options, name).find(([, other]) => sameKeying(option as Keying, other as Keying));
      stored[name] = typeof option === 'number' ? option : (known?.[0] ?? refuse(`an unregistered ${name}`));
    }
    return child(stored, ABSENT);
  };

  const collectionRecord = (collection: Container, tag: string): unknown[] => {
    const inside = contentsOf(unwrap(collection));
    const core = partsOf(inside).list ?? partsOf(inside);
    const relative = relativeOf(makers, collection, core as never);
    const old = ids.get(relative)! >= 0 && comparable(relative, collection) && contentsOf(unwrap(relative));
    // Edits to a much larger version would take longer to find and to store than the contents.
    const base = old && old.size <= 2 * inside.size && old;
    const record: unknown[] = [tag, base ? [ids.get(relative)] : optionsOf(collection)];
    if (tag === 'ExpiringCache') record.push(child(partsOf(collection).time, ABSENT));

    if (shapeOf(inside) === LIST) {
      for (const { at, before, after } of base
        ? listChanges(base, inside)
        : [{ at: 0, before: [], after: [...inside] }]) {
        for (let i = 0; i < after.length; i++) after[i] = child(after[i], at + i);
        record.push(at, before.length, after);
      }
      return record;
    }
    const removed: Operand[] = [];
    const places: unknown[] = [];
    record.push(removed, places);
    const changes: Iterable<Partial<Change>> = base
      ? keyChanges(base, inside, Object.is)
      : Array.from((inside as unknown as Map<unknown, unknown>).entries(), ([key, after]) => ({ key, after }));
    for (const { key, after, index } of changes) {
      (after === ABSENT ? removed : record).push(child(key, key));
      if (after === ABSENT) continue;
      if (base && inside.insertAt) places.push(index ?? null);
      if (shapeOf(inside) !== SET) record.push(child(after, key));
    }
    return record;
  };

  return { format: 'perdure', version: VERSION, records, root: child(value, ABSENT) };
}
