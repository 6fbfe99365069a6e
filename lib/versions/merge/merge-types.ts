import type { CompareOptions, IdentityOptions } from '../compare/options.js';
import type { Path } from '../../data/paths/path-types.js';

/** In a conflict, the side that has no such key or record. A resolver returns it to delete that. */
export const MISSING: unique symbol = Symbol.for('perdure.missing');

/** The sides gave one place different values. A side that has nothing there is `MISSING`. */
export interface ValueConflict {
  readonly kind: 'value';
  readonly path: Path;
  readonly base: unknown;
  readonly ours: unknown;
  readonly theirs: unknown;
}

/** The sides' edits to elements with no identity overlap. `path` ends in the index at which ours start. */
export interface RangeConflict {
  readonly kind: 'range';
  readonly path: Path;
  readonly base: unknown[];
  readonly ours: unknown[];
  readonly theirs: unknown[];
}

/** The sides put one key or record at different indices. `base` is `MISSING` if it is new. */
export interface PositionConflict {
  readonly kind: 'position';
  readonly path: Path;
  readonly base: number | typeof MISSING;
  readonly ours: number;
  readonly theirs: number;
}

export type Conflict = ValueConflict | RangeConflict | PositionConflict;

/** Gives what is to stand, in the form of the conflict's sides. `undefined` leaves the conflict unresolved. */
export type ConflictResolver = (conflict: Conflict) => unknown;

/** What a merge needs to know about the state. */
export interface MergeRules extends CompareOptions, IdentityOptions {
  /** Says that a container which both sides changed is one value, and so is one conflict. By default none is. */
  atomic?(this: void, base: unknown, ours: unknown, theirs: unknown, path: Path): boolean;
}

export interface MergeOptions extends MergeRules {
  /** Settles conflicts as they are found. */
  readonly resolve?: ConflictResolver | undefined;
}

export interface Merged<T> {
  readonly value: T;
  /** The conflicts that were not resolved. For each, `value` keeps ours. */
  readonly conflicts: Conflict[];
}
