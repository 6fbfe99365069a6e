/*
 * What a history keeps once it has been rebased. Its states stay as they were recorded, so a rebase costs the same
 * however many there are. Each rebase is noted as the present before it and after it. To go to a state, the history
 * merges into it, in turn, each outside change that was made since that state was recorded.
 *
 * Merging them one by one matters. Carrying only their sum from step to step would lose an outside change at a step
 * that happened to make the same one, and then undo that step.
 */
import { Vector } from '../../collections/core/vector.js';
import { equals } from '../../equality/equality.js';
import type { MergeRules } from '../../versions/merge/merge-types.js';
import { mergeOutsideChange } from '../../versions/merge/outside-change.js';

/** The fields that are stored and compared. */
export interface OutsideFields<T> {
  /** The state at the history's index, with every outside change in it. */
  readonly present: T;
  /** For each outside change, from the oldest, the state before it and the state after it. */
  readonly changes: Vector<T>;
  /** How many older changes have been dropped, because no state needs them. */
  readonly dropped: number;
  /**
   * For each of the history's last states, how many outside changes had been made when it was recorded.
   * The states before those were recorded before any.
   */
  readonly stamps: Vector<number>;
  /** True if no state has been recorded since the last change, so that the next may become part of it. */
  readonly extendable: boolean;
}

export class OutsideChanges<T> implements OutsideFields<T> {
  readonly present: T;
  readonly changes: Vector<T>;
  readonly dropped: number;
  readonly stamps: Vector<number>;
  readonly extendable: boolean;

  constructor({ present, changes, dropped, stamps, extendable }: OutsideFields<T>) {
    this.present = present;
    this.changes = changes;
    this.dropped = dropped;
    this.stamps = stamps;
    this.extendable = extendable;
  }

  static first<T>(before: T, after: T): OutsideChanges<T> {
    return new OutsideChanges({
      present: after,
      changes: Vector.of(before, after),
      dropped: 0,
      stamps: Vector.empty(),
      extendable: true,
    });
  }

  /** How many outside changes there have been. */
  get count(): number {
    return this.dropped + this.changes.size / 2;
  }

  get fields(): OutsideFields<T> {
    const { present, changes, dropped, stamps, extendable } = this;
    return { present, changes, dropped, stamps, extendable };
  }

  /** Notes a change from the present to `after`. */
  rebased(after: T): OutsideChanges<T> {
    const continuesLast = this.extendable && Object.is(this.changes.last(), this.present);
    const earlier = continuesLast ? this.changes.pop() : this.changes.push(this.present);
    return new OutsideChanges({ ...this.fields, present: after, changes: earlier.push(after), extendable: true });
  }

  movedTo(present: T): OutsideChanges<T> {
    return new OutsideChanges({ ...this.fields, present });
  }

  /** How many changes the state at `index`, in a history of `size` states, has missed. */
  missedBy(index: number, size: number): number {
    const stamp = this.stamps.get(index - (size - this.stamps.size)) ?? 0;
    return Math.max(this.count - Math.max(stamp, this.dropped), 0);
  }

  /** The state at `index` with the changes that it has missed. */
  caughtUp(states: Vector<T>, index: number, rules: MergeRules = {}): T {
    const { changes } = this;
    let state = states.get(index) as T;
    for (let i = changes.size - 2 * this.missedBy(index, states.size); i < changes.size; i += 2) {
      state = mergeOutsideChange(state, changes.get(i) as T, changes.get(i + 1) as T, rules);
    }
    return state;
  }

  /** Notes that `present` was recorded at `index`, in the place of one of `size` states. */
  recordedAt(present: T, index: number, size: number): OutsideChanges<T> {
    const unstamped = size - this.stamps.size;
    const padding = index < unstamped ? Vector.empty<number>().padEnd(unstamped - index, 0) : undefined;
    const stamps = padding ? padding.concat(this.stamps) : this.stamps;
    return new OutsideChanges({
      ...this.fields,
      present,
      extendable: false,
      stamps: stamps.set(Math.max(index - unstamped, 0), this.count),
    });
  }

  /** Notes that `present` was recorded after the first `kept` of `size` states, and that `newSize` states are left. */
  recordedAfter(present: T, kept: number, size: number, newSize: number): OutsideChanges<T> | undefined {
    const stamps = this.stamps.slice(0, Math.max(this.stamps.size - (size - kept), 0)).push(this.count);
    const next = {
      ...this.fields,
      present,
      extendable: false,
      stamps: stamps.size > newSize ? stamps.shift() : stamps,
    };
    // Only when the oldest state goes can a change become one that no state needs.
    return newSize <= kept && next.stamps.size === newSize ? withoutUnneeded(next) : new OutsideChanges(next);
  }
}

/** Drops the changes that every state has. Finding them reads each stamp, so it waits until there may be enough. */
function withoutUnneeded<T>(fields: OutsideFields<T>): OutsideChanges<T> | undefined {
  const { changes, dropped, stamps } = fields;
  const count = dropped + changes.size / 2;
  const atMost = stamps.first()! - dropped;
  if (atMost < Math.min(stamps.size / 8, count - dropped)) return new OutsideChanges(fields);
  const needed = Math.max(
    stamps.reduce((least, stamp) => Math.min(least, stamp)),
    dropped,
  );
  if (needed >= count) return undefined;
  return new OutsideChanges({ ...fields, changes: changes.slice(2 * (needed - dropped)), dropped: needed });
}

export function sameOutside(a: OutsideFields<unknown> | undefined, b: OutsideFields<unknown> | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.dropped === b.dropped &&
    a.extendable === b.extendable &&
    equals(a.present, b.present) &&
    a.stamps.equals(b.stamps) &&
    a.changes.equals(b.changes)
  );
}
