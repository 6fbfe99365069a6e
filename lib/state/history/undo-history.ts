import { checkLimit, checkOptions, checkRange, expected } from '../../base/checks.js';
import { checkCallbacks } from '../../versions/compare/options.js';
import { equals } from '../../equality/equality.js';
import { hash, mix } from '../../equality/hash.js';
import type { Iter } from '../../base/iterator.js';
import { Vector } from '../../collections/core/vector.js';
import type { MergeRules } from '../../versions/merge/merge-types.js';
import { COMPOSITE, type Composite, compositeOf } from '../../protocol/composite.js';
import { iterateRope } from '../../trees/vector-tree/iterate.js';
import { OutsideChanges, sameOutside } from './outside-changes.js';
import { isPutBack } from './put-back.js';

/** A state that takes more merges than this to catch up is recorded anew, so that a return to it is quick. */
const FEW_MERGES = 4;

export interface HistoryOptions {
  /** The most undo steps to keep. Beyond it, the oldest is dropped. By default there is no limit. */
  readonly limit?: number | undefined;
  /** How states are merged after a `rebase`: the options of `merge3`, but for `resolve`. */
  readonly merge?: MergeRules | undefined;
}

export interface StepOptions {
  /** A name for the step, which `entries` gives back. A push that joins a group and has none keeps the group's. */
  readonly label?: string | undefined;
  /** Consecutive pushes with an equal group become one undo step. */
  readonly group?: unknown;
}

export interface HistoryEntry<T> {
  readonly state: T;
  readonly label: string | undefined;
}

/** A persistent list of states, one of which is the present. Undo and redo make another the present. */
export class UndoHistory<T> {
  /** The index of the present state, which is also the number of steps that can be undone. */
  readonly index: number;
  /** The most undo steps that are kept. It may be Infinity. */
  readonly limit: number;
  /** @internal Every state, from the oldest. There is always at least one. */
  readonly states: Vector<T>;
  /** @internal For each state, the label of the step that led to it. */
  readonly labels: Vector<string | undefined>;
  /** @internal The group of the last push, while the next may still join it. */
  readonly group: unknown;
  /** @internal Undefined unless a rebase has left states behind. */
  readonly outside: OutsideChanges<T> | undefined;
  /** @internal */
  readonly merge: MergeRules | undefined;

  /** @internal */
  constructor(
    { limit, merge }: { readonly limit: number; readonly merge: MergeRules | undefined },
    states: Vector<T>,
    labels: Vector<string | undefined>,
    index: number,
    group?: unknown,
    outside?: OutsideChanges<T>,
  ) {
    this.index = index;
    this.limit = limit;
    this.states = states;
    this.labels = labels;
    this.group = group;
    this.outside = outside;
    this.merge = merge;
  }

  /** Returns a history whose only state is `state`. O(1). */
  static of<T>(state: T, options: HistoryOptions = {}): UndoHistory<T> {
    const { limit = Infinity, merge } = checkOptions('UndoHistory.of', options);
    checkLimit('UndoHistory.of', limit);
    if (merge !== undefined) checkCallbacks('UndoHistory.of', merge, ['identify', 'atomic', 'equals']);
    return new UndoHistory({ limit, merge }, Vector.of(state), Vector.of(undefined), 0);
  }

  get [Symbol.toStringTag](): 'UndoHistory' {
    return 'UndoHistory';
  }

  /** @internal */
  get [COMPOSITE](): Composite {
    const { index, limit, group, labels, states, merge, outside } = this;
    const forRebases = merge || outside ? { merge, ...outside?.fields } : {};
    return {
      name: 'UndoHistory',
      fields: { index, limit, group, labels, states, ...forRebases },
      parts: [states, group, outside?.changes, this.present],
      withParts: (parts) => this.withParts(...(parts as [Vector<T>, unknown, Vector<T>, T])),
    };
  }

  /** The present state, which is the one at `index`. O(log n). */
  get present(): T {
    // The cast holds because `index` is always within `states`.
    return this.outside ? this.outside.present : (this.states.get(this.index) as T);
  }

  /** How many states there are: past, present and future. O(1). */
  get size(): number {
    return this.states.size;
  }

  /** Whether there is a state before the present. O(1). */
  get canUndo(): boolean {
    return this.index > 0;
  }

  /** Whether there is a state after the present. O(1). */
  get canRedo(): boolean {
    return this.index < this.size - 1;
  }

  /** Iterates over all states with their labels, from the oldest. Each state is what `goTo` would make the present. O(n). */
  entries(): Iter<HistoryEntry<T>> {
    return iterateRope(this.states, 0, 1, (state: T, index) => this.entryAt(index, state));
  }

  /**
   * Adds `state` as a new step, makes it the present and drops the redo steps. If `state` is the present state
   * already, it returns this history. O(log n).
   */
  push(state: T, options: StepOptions = {}): UndoHistory<T> {
    const { label, group } = checkOptions('UndoHistory.push', options);
    if (label !== undefined && typeof label !== 'string') throw expected('UndoHistory.push', 'a string label', label);
    if (Object.is(state, this.present)) return this;

    // A push that joins the open group overwrites the present, which is the last state while a group is open.
    const joinsGroup = group !== undefined && equals(group, this.group);
    if (!joinsGroup) return this.withStep(this.index + 1, state, label, group);
    if (this.index === 0) return this.withStep(0, state, label ?? this.labels.last(), group);

    const start = this.caughtUpAt(this.index - 1);
    // A group that is back where it began is no step. It is closed, so that its next push starts one afresh.
    if (isPutBack(start.states.get(this.index - 1), state, this.merge)) {
      return this.withStep(this.index - 1, state, this.labels.get(this.index - 1), undefined);
    }
    return start.withStep(this.index, state, label ?? this.labels.last(), group);
  }

  /** Closes the open group, so that the next push is a step of its own. O(1). */
  endGroup(): UndoHistory<T> {
    return this.group === undefined
      ? this
      : new UndoHistory(this, this.states, this.labels, this.index, undefined, this.outside);
  }

  /**
   * Replaces the present state with `state`, without adding a step. The redo steps stay. The change is part of this
   * one state, so undo leaves it behind; `rebase` is for a change that undo should keep. O(log n).
   */
  replace(state: T): UndoHistory<T> {
    if (Object.is(state, this.present)) return this;
    const outside = this.outside?.recordedAt(state, this.index, this.size);
    return new UndoHistory(this, this.states.set(this.index, state), this.labels, this.index, this.group, outside);
  }

  /**
   * Makes `state` the present, as a change that belongs to no step: `undo`, `redo` and `goTo` keep it, and where it
   * clashes with a step, it stands. It ends no group and drops no redo step. Mostly O(1).
   */
  rebase(state: T): UndoHistory<T> {
    if (this.size === 1 || Object.is(state, this.present)) return this.replace(state);
    const outside = this.outside?.rebased(state) ?? OutsideChanges.first(this.present, state);
    return new UndoHistory(this, this.states, this.labels, this.index, this.group, outside);
  }

  /** Goes back by `steps` steps, or to the oldest state if there are fewer. O(1), plus the merges of `goTo`. */
  undo(steps = 1): UndoHistory<T> {
    checkRange('UndoHistory.undo', steps);
    return this.goTo(Math.max(this.index - steps, 0));
  }

  /** Goes forward by `steps` steps, or to the newest state if there are fewer. O(1), plus the merges of `goTo`. */
  redo(steps = 1): UndoHistory<T> {
    checkRange('UndoHistory.redo', steps);
    return this.goTo(Math.min(this.index + steps, this.size - 1));
  }

  /**
   * Makes the state at `index` the present. Moving to another state ends the open group. O(1), plus one merge for each
   * run of rebases since that state was recorded.
   */
  goTo(index: number): UndoHistory<T> {
    checkRange('UndoHistory.goTo', index, this.size);
    if (index === this.index) return this;
    if (!this.outside) return new UndoHistory(this, this.states, this.labels, index);
    const { states, outside, merge } =
      this.outside.missedBy(index, this.size) > FEW_MERGES ? this.caughtUpAt(index) : this;
    return new UndoHistory(
      this,
      states,
      this.labels,
      index,
      undefined,
      outside!.movedTo(outside!.caughtUp(states, index, merge)),
    );
  }

  /** Returns a history that has only the present state, and the same options. O(log n). */
  clear(): UndoHistory<T> {
    return this.size > 1 ? UndoHistory.of(this.present, { limit: this.limit, merge: this.merge }) : this;
  }

  /** Whether `other` is a history with equal states, and the same labels, index, options, open group and rebases. O(n). */
  equals(other: unknown): boolean {
    return (
      isUndoHistory(other) &&
      this.index === other.index &&
      this.limit === other.limit &&
      this.merge === other.merge &&
      equals(this.group, other.group) &&
      equals(this.labels, other.labels) &&
      equals(this.states, other.states) &&
      sameOutside(this.outside, other.outside)
    );
  }

  /** Returns a hash that is the same for equal histories. O(n) the first time, then O(1). */
  hashCode(): number {
    return mix(hash(this.states), this.index);
  }

  /** @internal `Composite.withParts`. */
  withParts(states: Vector<T>, group: unknown, changes: Vector<T>, present: T): UndoHistory<T> {
    const outside = this.outside && new OutsideChanges({ ...this.outside.fields, changes, present });
    return new UndoHistory(this, states, this.labels, this.index, group, outside);
  }

  /** @internal Makes `instanceof` know a history from another loaded copy. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return this === UndoHistory ? isUndoHistory(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  }

  /** @internal The first `keptCount` states, and then `state` as the present. */
  withStep(keptCount: number, state: T, label: string | undefined, group: unknown): UndoHistory<T> {
    const states = appended(this.states, keptCount, state, this.limit);
    const labels = appended(this.labels, keptCount, label, this.limit);
    const outside = this.outside?.recordedAfter(state, keptCount, this.size, states.size);
    return new UndoHistory(this, states, labels, states.size - 1, group, states.size > 1 ? outside : undefined);
  }

  /** @internal The same history, with the state at `index` recorded anew if it has missed outside changes. */
  caughtUpAt(index: number): UndoHistory<T> {
    const { states, outside, merge } = this;
    if (!outside || outside.missedBy(index, this.size) === 0) return this;
    const recorded = states.set(index, outside.caughtUp(states, index, merge));
    return new UndoHistory(
      this,
      recorded,
      this.labels,
      this.index,
      this.group,
      outside.recordedAt(outside.present, index, this.size),
    );
  }

  /** @internal */
  entryAt(index: number, recorded: T): HistoryEntry<T> {
    const { states, outside, merge } = this;
    const label = this.labels.get(index);
    if (!outside) return { state: recorded, label };
    if (index === this.index) return { state: outside.present, label };
    // A timeline reads every label and few states, so the merges wait until the state is read.
    let known: [T] | undefined;
    return {
      get state(): T {
        known ??= [outside.caughtUp(states, index, merge)];
        return known[0];
      },
      label,
    };
  }
}

/** Goes by the tag and not by `instanceof`, so that it knows a history from another loaded copy. */
function isUndoHistory(value: unknown): value is UndoHistory<unknown> {
  return compositeOf(value)?.name === 'UndoHistory';
}

/** Returns the first `keptCount` elements of `list` and then `step`, without the oldest if that is over `limit` steps. */
function appended<E>(list: Vector<E>, keptCount: number, step: E, limit: number): Vector<E> {
  const kept = keptCount < list.size ? list.slice(0, keptCount) : list;
  const extended = kept.push(step);
  return keptCount > limit ? extended.shift() : extended;
}
