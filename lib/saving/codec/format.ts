// The types of the packed data and of the codec's options. docs/format.md describes the format.
import type { Comparator } from '../../equality/compare.js';
import type { Equivalence } from '../../equality/equality.js';
import type { MergeRules } from '../../versions/merge/merge-types.js';

/** The newest format version. */
export const VERSION = 3;

/**
 * The types of record that have a row in the tables of pack-record.ts and unpack-record.ts. Any other record starts
 * with a name from kinds.ts, or with the index of a plain object's shape.
 */
export type RecordType =
  | 'undefined'
  | 'number'
  | 'bigint'
  | 'string'
  | 'Dictionary'
  | 'Array'
  | 'Set'
  | 'Map'
  | 'Date'
  | 'class'
  | 'SparseArray'
  | 'Binary'
  | 'RegExp'
  | 'URL'
  | 'Error';

/** A JSON primitive stands for itself, and `[n]` for the value of an earlier record. */
export type Operand = null | boolean | number | string | [number];

/** What `pack` gives: JSON data, to be stored or sent whole. */
export interface Packed {
  readonly format: 'perdure';
  readonly version: number;
  readonly shapes: readonly (readonly string[])[];
  readonly records: readonly (readonly unknown[])[];
  readonly root: Operand;
}

/** @internal What a Writer gives at a time. `pack` takes a value in one part, and a journal in as many as it needs. */
export interface Part extends Pick<Packed, 'version' | 'shapes' | 'records'> {
  /** A stretch of a long list of operands. That list, in a later part, has `{ run: n }` for the value's nth run. */
  readonly run: readonly unknown[] | undefined;
  /** Only the last part of a value has it. */
  readonly root: Operand | undefined;
}

/** How to pack the instances of one class. `unpack` gets untrusted data, and should check it. */
export interface ClassCodec<T = unknown, Data = unknown> {
  readonly type: { readonly prototype: T };
  pack(instance: T): Data;
  unpack(data: Data): T;
}

/** The names under which a user's code is stored. `unpack` needs the same ones as `pack` had. */
export interface CodecOptions {
  /** How to pack the instances of your own classes. */
  readonly classes?: Readonly<Record<string, ClassCodec>> | undefined;
  /** The `compare` functions of sorted collections. */
  readonly comparators?: Readonly<Record<string, Comparator<never>>> | undefined;
  /** Equivalences other than `structural` and `caseInsensitive`. */
  readonly equivalences?: Readonly<Record<string, Equivalence<never>>> | undefined;
  /** The `merge` options of histories. */
  readonly merges?: Readonly<Record<string, MergeRules>> | undefined;
}
