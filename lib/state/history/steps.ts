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
export class Steps<T> {
  constructor(
    public states: Vector<T>,
    public rebased: Rebased<T>,
    readonly rules: MergeRules,
  ) {}

  /** The step that leads to the state at `index`, which is 1 or more. */
  get(index: number): Step<T> {
    const note = this.fromEnd(this.rebased.notes, index);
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
    const hasNext = index + 1 < this.states.size && !this.fromEnd(this.rebased.notes, index + 1);
    const next = hasNext ? this.get(index + 1) : undefined;
    this.write(index, step);
    if (next) this.write(index + 1, next);
  }

  /** Makes `state` the present. A rebase after this is no part of the last outside change. */
  setPresent(state: T): void {
    this.rebased = { ...this.rebased, present: state, extendable: false };
  }

  /** Keeps the first `count` states. */
  truncate(count: number): void {
    const cut = this.states.size - count;
    if (cut === 0) return;
    const { stamps, notes } = this.rebased;
    this.states = this.states.slice(0, count);
    this.rebased = { ...this.rebased, stamps: stamps.slice(0, -cut), notes: notes.slice(0, -cut) };
  }

  /** Adds a step at the end. */
  append(step: Step<T>): void {
    const { stamps, notes } = this.rebased;
    const note = this.noteFor(this.states.size, step);
    this.states = this.states.push(step.after);
    this.rebased = {
      ...this.rebased,
      stamps: stamps.push(step.stamp),
      notes: note || notes.size > 0 ? notes.push(note) : notes,
    };
  }

  /** Drops the oldest step. */
  shift(): void {
    this.states = this.states.shift();
    const { size } = this.states;
    let { stamps, notes } = this.rebased;
    if (stamps.size > size) stamps = stamps.shift();
    while (notes.size >= size || (notes.size > 0 && !notes.first())) notes = notes.shift();
    this.rebased = { ...this.rebased, stamps, notes };
  }

  private write(index: number, step: Step<T>): void {
    // The oldest state ends no step, so it can simply be where the first one starts.
    if (index === 1) this.setState(0, step.before, step.stamp);
    this.setState(index, step.after, step.stamp);
    const notes = this.setFromEnd(this.rebased.notes, index, this.noteFor(index, step), undefined);
    this.rebased = { ...this.rebased, notes };
  }

  private noteFor(index: number, { before, stamp, undoClashes, redoClashes }: Step<T>): Note<T> | undefined {
    const isPlain = undoClashes.length + redoClashes.length === 0 && this.leadsTo(index - 1, before, stamp);
    return isPlain ? undefined : [before, undoClashes, redoClashes];
  }

  private setState(index: number, state: T, stamp: number): void {
    this.states = this.states.set(index, state);
    this.rebased = { ...this.rebased, stamps: this.setFromEnd(this.rebased.stamps, index, stamp, 0) };
  }

  private stampAt(index: number): number {
    const stamp = this.fromEnd(this.rebased.stamps, index) ?? 0;
    return Math.min(Math.max(stamp, this.rebased.dropped), changeCount(this.rebased));
  }

  /** Whether the state at `index`, with the changes up to `stamp`, is plainly `state`. */
  private leadsTo(index: number, state: T, stamp: number): boolean {
    const recorded = this.states.get(index);
    const missed = stamp - this.stampAt(index);
    if (missed !== 1) return missed === 0 && Object.is(recorded, state);
    const [before, after] = this.change(stamp - 1);
    return Object.is(recorded, before) && Object.is(after, state);
  }

  /** The state at `index`, with the changes up to `stamp`. Only in data without notes can that take a real merge. */
  private caughtUp(index: number, stamp: number): T {
    let state = this.states.get(index) as T;
    for (let i = this.stampAt(index); i < stamp; i++) state = mergeOutsideChange(state, ...this.change(i), this.rules);
    return state;
  }

  private change(stamp: number): [before: T, after: T] {
    const { changes, dropped } = this.rebased;
    return [changes.get(2 * (stamp - dropped)) as T, changes.get(2 * (stamp - dropped) + 1) as T];
  }

  /** The value for the state at `index`, in a list that has values for the last states only. */
  private fromEnd<E>(list: Vector<E>, index: number): E | undefined {
    return list.get(index - (this.states.size - list.size));
  }

  private setFromEnd<E>(list: Vector<E>, index: number, value: E, blank: E): Vector<E> {
    const missing = this.states.size - list.size - index;
    if (missing <= 0) return list.set(-missing || 0, value);
    return value === blank ? list : Vector.of(value).padEnd(missing, blank).concat(list);
  }
}
