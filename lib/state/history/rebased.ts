/*
 * What a history keeps once it has been rebased. Its steps stay as they were recorded, so a rebase only adds to a log.
 *
 * Step i leads from state i - 1 to state i. It has a *stamp*: how many outside changes there had been when it was last
 * made, undone or redone. It ends at `states[i]`. It starts at `states[i - 1]`, with the outside changes between the two
 * stamps. Where that would take a merge to find, the step has a *note* that says where it starts.
 */
import { sameItems } from '../../base/objects.js';
import { Vector } from '../../collections/core/vector.js';
import type { Path } from '../../data/paths/path-types.js';
import { equals } from '../../equality/equality.js';
import type { MergeRules } from '../../versions/merge/merge-types.js';
import type { OnClash } from '../../versions/undo/trim.js';

/** The state that a step starts at, and the clashes that its undo and its redo have met so far. */
export type Note<T> = readonly [before: T, undoClashes: readonly Path[], redoClashes: readonly Path[]];

export interface Rebased<T> {
  /** The state at the history's index, with every outside change in it. */
  readonly present: T;
  /** For each outside change, from the oldest, the state before it and the state after it. */
  readonly changes: Vector<T>;
  /** How many changes have been dropped, because no step needs them. Stamps count them as the oldest. */
  readonly dropped: number;
  /** The stamps of the history's last states. For the states before those, the stamp is 0. */
  readonly stamps: Vector<number>;
  /** The notes of the history's last steps. The steps before those have none. */
  readonly notes: Vector<Note<T> | undefined>;
  /** True if the last thing that happened was a rebase, so that the next becomes part of the same change. */
  readonly extendable: boolean;
}

/** How many outside changes there have been. */
export function changeCount({ dropped, changes }: Rebased<unknown>): number {
  return dropped + changes.size / 2;
}

export function firstRebase<T>(before: T, after: T): Rebased<T> {
  const changes = Vector.of(before, after);
  return { present: after, changes, dropped: 0, stamps: Vector.empty(), notes: Vector.empty(), extendable: true };
}

/** Notes a change from the present to `after`. */
export function nextRebase<T>(rebased: Rebased<T>, after: T): Rebased<T> {
  const { present, changes, dropped, stamps, notes, extendable } = rebased;
  const continuesLast = extendable && Object.is(changes.last(), present);
  const earlier = continuesLast ? changes.pop() : changes.push(present);
  // A spread of `rebased` would make a rebase four times as slow.
  return { present: after, changes: earlier.push(after), dropped, stamps, notes, extendable: true };
}

/** What a history stores beyond its states. It ends with the last field that it needs, so that the oldest format will do. */
export function fieldsForRebases<T>(
  merge: MergeRules | undefined,
  onClash: OnClash,
  rebased: Rebased<T> | undefined,
): object {
  const { changes, stamps, dropped, extendable, present, notes } = rebased ?? {};
  const log = { merge, changes, stamps, dropped, extendable, present };
  if (onClash !== 'keep' || (rebased && (notes!.size > 0 || changes!.size === 0))) return { ...log, onClash, notes };
  return rebased ? log : merge ? { merge } : {};
}

export function sameRebased(a: Rebased<unknown> | undefined, b: Rebased<unknown> | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.dropped === b.dropped &&
    a.extendable === b.extendable &&
    equals(a.present, b.present) &&
    a.stamps.equals(b.stamps) &&
    a.changes.equals(b.changes) &&
    a.notes.size === b.notes.size &&
    a.notes.every((note, i) => sameNote(note, b.notes.get(i)))
  );
}

function sameNote(a: Note<unknown> | undefined, b: Note<unknown> | undefined): boolean {
  if (!a || !b) return a === b;
  return equals(a[0], b[0]) && samePaths(a[1], b[1]) && samePaths(a[2], b[2]);
}

function samePaths(a: readonly Path[], b: readonly Path[]): boolean {
  return a.length === b.length && a.every((path, i) => sameItems(path, b[i]));
}
