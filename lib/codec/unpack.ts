import { checkRange } from '../base/checks.js';
import { rangeError, typeError } from '../base/errors.js';
import { show } from '../base/print.js';
import { tagOf } from '../base/protocol.js';
import type { Vector } from '../collections/vector.js';
import { UndoHistory } from '../state/undo-history.js';
import { type ClassCodec, type CodecOptions, type Packed, registry, VERSION } from './format.js';
import { ensure, Reader } from './reader.js';
import { unpackCollection } from './unpack-collection.js';

export interface UnpackOptions extends CodecOptions {
  /** Lifts the limit on work, which only data with very large keys in many versions can reach by honest means. */
  readonly trusted?: boolean | undefined;
}

/**
 * The value that `pack` stored. `data` may be untrusted: if it is not valid, the error has a code. Nothing recurses,
 * since a record refers only to those before it. O(n log n) in the size of the data.
 */
export function unpack<T = unknown>(data: unknown, options: UnpackOptions = {}): T {
  const classes = new Map(registry(options, 'classes') as [string, ClassCodec][]);
  const { format, version, records, root } = (data ?? {}) as Packed;
  if (format !== 'perdure' || !Array.isArray(records)) {
    const problem =
      typeof data === 'string' ? 'got text; pass it through JSON.parse first' : `pack did not make ${show(data)}`;
    throw typeError('INVALID_DATA', 'unpack', problem);
  }
  if (version !== VERSION) {
    throw rangeError('UNKNOWN_VERSION', 'unpack', `format version ${show(version)} needs a newer release`);
  }

  const reader = new Reader(options);
  const shapes: [object | null, string[]][] = [];

  const build = (record: unknown[]): unknown => {
    const [tag, first] = record;
    if (typeof tag === 'number') {
      const [template, keys] = shapes[tag];
      ensure(record.length === keys.length + 1);
      // The template has each key as its own, so assigning one never reaches `__proto__`'s setter.
      const object = (template ? { ...template } : Object.create(null)) as Record<string, unknown>;
      for (let i = 0; i < keys.length; i++) object[keys[i]] = reader.value(record[i + 1]);
      return object;
    }
    const rest = (): unknown[] => reader.values(record.slice(1));
    switch (tag) {
      case 'keys': {
        const keys = record.slice(2) as string[];
        ensure(keys.every((key) => typeof key === 'string'));
        shapes[reader.made.length] = [first ? null : Object.fromEntries(keys.map((key) => [key, null])), keys];
        return undefined;
      }
      case 'undefined':
        return undefined;
      case 'string':
      case 'number':
      case 'bigint':
        ensure(typeof reader.value(first) === 'string' && typeof first === 'string');
        if (tag !== 'bigint') return tag === 'string' ? first : +first;
        return first[0] === '-' ? -BigInt(`0x${first.slice(1)}`) : BigInt(`0x${first}`);
      case 'Date':
        ensure(typeof reader.value(first) === 'number');
        return new Date(reader.value(first) as number);
      case 'Array':
        return rest();
      case 'Set':
        return new Set(rest());
      case 'Map':
        return new Map(rest().flatMap((key, i, all) => (i % 2 ? [] : [[key, all[i + 1]] as const])));
      case 'class':
        return reader.named(classes, first).unpack(reader.value(record[2]));
      case 'UndoHistory': {
        const [states, labels, index, limit, group] = rest() as [Vector<0>, Vector<string>, number, number, unknown];
        ensure(tagOf(states) === 'Vector' && tagOf(labels) === 'Vector' && labels.size === states.size);
        ensure(states.size - 1 <= UndoHistory.of(0, { limit }).limit && limit !== undefined);
        ensure(group === undefined || index === states.size - 1);
        return new UndoHistory(states, labels, checkRange('index', index, states.size), limit, group);
      }
    }
    return unpackCollection(reader, record);
  };

  try {
    for (const record of records as unknown[][]) reader.add(record, build);
    return reader.value(root) as T;
  } catch (cause) {
    if ((cause as { code?: string })?.code === 'NOT_REGISTERED') throw cause;
    const problem = `record ${reader.made.length} is not valid: ${(cause as Error)?.message}`;
    throw Object.assign(typeError('INVALID_DATA', 'unpack', problem), { cause });
  }
}
