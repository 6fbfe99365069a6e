// Reads and records the steps of a rebased history. rebased.ts says how they are kept.
import { Vector } from '../../collections/core/vector.js';
import type { Path } from '../../data/paths/path-types.js';
import type { MergeRules } from '../../versions/merge/merge-types.js';
import { mergeOutsideChange } from '../../versions/merge/outside-change.js';
import { changeCount, type Note, type Rebased } from './rebased.js';

export interface Step<T> {
  readonly before: T;
  readonly after: T;
  /** How many outside changes there had been when it was recorded. */
  readonly stamp: number;
  /** What earlier moves had to leave out of it, as paths in the state that such a move starts from. */
  readonly undoClashes: readonly Path[];
  readonly redoClashes: readonly Path[];
}

export const NO_CLASHES: readonly Path[] = Object.freeze([]);

/** A working copy, which one operation of a history edits and then makes its new version from. */
export class Steps<T> implements Rebased<T> {
  present: T;
  changes: Vector<T>;
  dropped: number;
  stamps: Vector<number>;
  notes: Vector<Note<T> | undefined>;
  extendable: boolean;

  constructor(
    public states: Vector<T>,
    { present, changes, dropped, stamps, notes, extendable }: Rebased<T>,
    readonly rules: MergeRules,
  ) {
    this.present = present;
    this.changes = changes;
    this.dropped = dropped;
    this.stamps = stamps;
    this.notes = notes;
    this.extendable = extendable;
  }

  get rebased(): Rebased<T> {
    const { present, changes, dropped, stamps, notes, extendable } = this;
    return { present, changes, dropped, stamps, notes, extendable };
  }

  /** The step that leads to the state at `index`, which is 1 or more. */
  get(index: number): Step<T> {
    const note = this.fromEnd(this.notes, index);
    if (note) {
      const [before, undoClashes, redoClashes] = note;
      return { before, after: this.states.get(index) as T, stamp: this.stampAt(index), undoClashes, redoClashes };
    }
    const stamp = Math.max(this.stampAt(index - 1), this.stampAt(index));
    const [before, after] = [this.caughtUp(index - 1, stamp), this.caughtUp(index, stamp)];
    return { before, after, stamp, undoClashes: NO_CLASHES, redoClashes: NO_CLASHES };
  }

  set(index: number, step: Step<T>): void {
    // The next step may start at the state that is about to be overwritten.
    const hasNext = index + 1 < this.states.size && !this.fromEnd(this.notes, index + 1);
    const next = hasNext ? this.get(index + 1) : undefined;
    this.write(index, step);
    if (next) this.write(index + 1, next);
  }

  /** Makes `state` the present. A rebase after this is no part of the last outside change. */
  setPresent(state: T): void {
    this.present = state;
    this.extendable = false;
  }

  /** Keeps the first `count` states. */
  truncate(count: number): void {
    const cut = this.states.size - count;
    if (cut === 0) return;
    this.states = this.states.slice(0, count);
    this.stamps = this.stamps.slice(0, -cut);
    this.notes = this.notes.slice(0, -cut);
  }

  /** Adds a step from the present, which is at `index`, to `after`. It drops the steps beyond. */
  push(index: number, after: T): void {
    this.truncate(index + 1);
    const stamp = changeCount(this);
    this.append({ before: this.present, after, stamp, undoClashes: NO_CLASHES, redoClashes: NO_CLASHES });
    this.setPresent(after);
  }

  /** Adds a step at the end. */
  append(step: Step<T>): void {
    const note = this.noteFor(this.states.size, step);
    this.states = this.states.push(step.after);
    this.stamps = this.stamps.push(step.stamp);
    if (note || this.notes.size > 0) this.notes = this.notes.push(note);
  }

  /** Drops the oldest step. */
  shift(): void {
    this.states = this.states.shift();
    const { size } = this.states;
    if (this.stamps.size > size) this.stamps = this.stamps.shift();
    while (this.notes.size >= size || (this.notes.size > 0 && !this.notes.first())) this.notes = this.notes.shift();
  }

  private write(index: number, step: Step<T>): void {
    // The oldest state ends no step, so it can simply be where the first one starts.
    if (index === 1) this.setState(0, step.before, step.stamp);
    this.setState(index, step.after, step.stamp);
    this.notes = this.setFromEnd(this.notes, index, this.noteFor(index, step), undefined);
  }

  private noteFor(index: number, { before, stamp, undoClashes, redoClashes }: Step<T>): Note<T> | undefined {
    const isPlain = undoClashes.length + redoClashes.length === 0 && this.leadsTo(index - 1, before, stamp);
    return isPlain ? undefined : [before, undoClashes, redoClashes];
  }

  private setState(index: number, state: T, stamp: number): void {
    this.states = this.states.set(index, state);
    this.stamps = this.setFromEnd(this.stamps, index, stamp, 0);
  }

  /** It is within the log even if stored data says otherwise. */
  private stampAt(index: number): number {
    return Math.min(Math.max(this.fromEnd(this.stamps, index) ?? 0, this.dropped), changeCount(this));
  }

  /** Whether the state at `index`, with the changes up to `stamp`, is plainly `state`. */
  private leadsTo(index: number, state: T, stamp: number): boolean {
    const recorded = this.states.get(index);
    const missed = stamp - this.stampAt(index);
    if (missed !== 1) return missed === 0 && Object.is(recorded, state);
    const [before, after] = this.change(stamp - 1);
    return Object.is(recorded, before) && Object.is(after, state);
  }

  /** The state at `index`, with the changes up to `stamp`. That takes a real merge only in what 0.2.0 stored. */
  private caughtUp(index: number, stamp: number): T {
    let state = this.states.get(index) as T;
    for (let i = this.stampAt(index); i < stamp; i++) {
      const [before, after] = this.change(i);
      state = Object.is(state, before) ? after : mergeOutsideChange(state, before, after, this.rules);
    }
    return state;
  }

  private change(stamp: number): [before: T, after: T] {
    const index = 2 * (stamp - this.dropped);
    return [this.changes.get(index) as T, this.changes.get(index + 1) as T];
  }

  /** The value for the state at `index`, in a list that has values for the last states only. */
  private fromEnd<E>(list: Vector<E>, index: number): E | undefined {
    return list.get(index - (this.states.size - list.size));
  }

  private setFromEnd<E>(list: Vector<E>, index: number, value: E, blank: E): Vector<E> {
    const first = this.states.size - list.size;
    if (index >= first) return list.set(index - first, value);
    if (value === blank) return list;
    return index === first - 1
      ? list.unshift(value)
      : Vector.of(value)
          .padEnd(first - index, blank)
          .concat(list);
  }
}
