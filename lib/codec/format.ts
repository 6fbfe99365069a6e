// What pack and unpack share. docs/format.md describes the format.
import { expected } from '../base/checks.js';
import type { Comparator } from '../base/compare.js';
import type { Equivalence } from '../base/equality.js';
import { caseInsensitive } from '../base/equivalences.js';
import { isObject } from '../base/protocol.js';
import { structural } from '../base/structural.js';

export const VERSION = 1;

/** A JSON primitive stands for itself, and `[n]` for the value of an earlier record. */
export type Operand = null | boolean | number | string | [number];

export interface Packed {
  readonly format: 'perdure';
  readonly version: number;
  readonly records: readonly (readonly unknown[])[];
  readonly root: Operand;
}

/** How to pack the instances of one class. `unpack` gets untrusted data, and should check it. */
export interface ClassCodec<T = unknown, Data = unknown> {
  readonly type: abstract new (...args: never[]) => T;
  pack(instance: T): Data;
  unpack(data: Data): T;
}

/** The names under which a user's code is stored. `unpack` needs the same ones as `pack` had. */
export interface CodecOptions {
  readonly classes?: Readonly<Record<string, ClassCodec>> | undefined;
  readonly comparators?: Readonly<Record<string, Comparator<never>>> | undefined;
  readonly equivalences?: Readonly<Record<string, Equivalence<never>>> | undefined;
}

/** What is registered for a collection's option, or for `classes`, by name. */
export function registry(options: CodecOptions, option: string): [string, unknown][] {
  if (!isObject(options)) throw expected('pack or unpack', 'an object of options', options);
  const { classes, comparators, equivalences } = options as CodecOptions;
  if (option === 'classes' || option === 'compare')
    return Object.entries((option === 'compare' ? comparators : classes) ?? {});
  return Object.entries({ ...equivalences, structural, caseInsensitive });
}

/** The view of a collection that its record lists: the one inside a wrapper, and a cache's entries. */
export function contentsOf<C>(inside: C): C {
  return (inside as { time?: number }).time === undefined ? inside : (inside as { entries: C }).entries;
}
