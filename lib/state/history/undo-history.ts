import { callback, checkLimit, checkOptions, checkRange, expected } from '../../base/checks.js';
import { checkCallbacks } from '../../versions/compare/options.js';
import { equals } from '../../equality/equality.js';
import { hash, mix } from '../../equality/hash.js';
import type { Iter } from '../../base/iterator.js';
import { Vector } from '../../collections/core/vector.js';
import type { MergeRules } from '../../versions/merge/merge-types.js';
import type { Path } from '../../data/paths/path-types.js';
import type { OnClash } from '../../versions/undo/trim.js';
import { COMPOSITE, type Composite, compositeOf } from '../../protocol/composite.js';
import { iterateRope } from '../../trees/vector-tree/iterate.js';
import { forgetHarmlessChanges, forgetOldChanges, isOverlong } from './forget.js';
import { Mover, stateFinder } from './moves.js';
import { isPutBack } from './put-back.js';
import { fieldsForRebases, firstRebase, nextRebase, type Note, type Rebased, sameRebased } from './rebased.js';
import { Steps } from './steps.js';

const NO_RULES: MergeRules = {};

export interface HistoryOptions {
  /** The most undo steps to keep. Beyond it, the oldest is dropped. By default there is no limit. */
  readonly limit?: number | undefined;
  /** How states are merged after a `rebase`: the options of `merge3`, but for `resolve`. */
  readonly merge?: MergeRules | undefined;
  /**
   * What undo and redo do where an outside change has touched their step. With `'keep'`, the default, that place stays
   * as it is. With `'undo'`, the step is taken whole, and moving the other way brings the outside change back.
   */
  readonly onClash?: 'keep' | 'undo' | undefined;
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

interface Settings {
  readonly limit: number;
  readonly merge: MergeRules | undefined;
  readonly onClash: OnClash;
}

const DEFAULTS: Settings = { limit: Infinity, merge: undefined, onClash: 'keep' };

/** A persistent list of states, one of which is the present. Undo and redo make another the present. */
export class UndoHistory<T> {
  /** The index of the present state, which is also the number of steps that can be undone. */
  readonly index: number;
  /** The most undo steps that are kept. It may be Infinity. */
  readonly limit: number;
  /** @internal Every state as it was recorded, from the oldest. There is always at least one. */
  readonly states: Vector<T>;
  /** @internal For each state, the label of the step that led to it. */
  readonly labels: Vector<string | undefined>;
  /** @internal The group of the last push, while the next may still join it. */
  readonly group: unknown;
  /** @internal Undefined unless a rebase has left states behind. */
  readonly rebased: Rebased<T> | undefined;
  /** @internal */
  readonly merge: MergeRules | undefined;
  /** @internal */
  readonly onClash: OnClash;

  /** @internal */
  constructor(
    { limit, merge, onClash }: Settings,
    states: Vector<T>,
    labels: Vector<string | undefined>,
    index: number,
    group?: unknown,
    rebased?: Rebased<T>,
  ) {
    this.index = index;
    this.limit = limit;
    this.states = states;
    this.labels = labels;
    this.group = group;
    this.rebased = rebased;
    this.merge = merge;
    this.onClash = onClash;
  }

  /** Returns a history whose only state is `state`. O(1). */
  static of<T>(state: T, options: HistoryOptions = {}): UndoHistory<T> {
    return new UndoHistory(settingsOf('UndoHistory.of', options, DEFAULTS), Vector.of(state), Vector.of(undefined), 0);
  }

  get [Symbol.toStringTag](): 'UndoHistory' {
    return 'UndoHistory';
  }

  /** @internal */
  get [COMPOSITE](): Composite {
    const { index, limit, group, labels, states, merge, onClash, rebased } = this;
    return {
      name: 'UndoHistory',
      fields: { index, limit, group, labels, states, ...fieldsForRebases(merge, onClash, rebased) },
      parts: [states, group, rebased?.changes, rebased?.notes, this.present],
      withParts: (parts) => this.withParts(...(parts as Parameters<UndoHistory<T>['withParts']>)),
    };
  }

  /** The present state, which is the one at `index`. O(log n). */
  get present(): T {
    // The cast holds because `index` is always within `states`.
    return this.rebased ? this.rebased.present : (this.states.get(this.index) as T);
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
    const { states, labels } = this;
    if (!this.rebased) return iterateRope(states, 0, 1, (state: T, index) => ({ state, label: labels.get(index) }));
    // A timeline reads every label and few states, so a state is worked out only when it is read.
    const stateAt = stateFinder(this.index, this.mover(), this.mover());
    return iterateRope(labels, 0, 1, (label: string | undefined, index) => ({
      get state(): T {
        return stateAt(index);
      },
      label,
    }));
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
    return joinsGroup ? this.withGroupAt(state, label) : this.withStep(state, label, group);
  }

  /** Closes the open group, so that the next push is a step of its own. O(1). */
  endGroup(): UndoHistory<T> {
    return this.group === undefined
      ? this
      : new UndoHistory(this, this.states, this.labels, this.index, undefined, this.rebased);
  }

  /**
   * Replaces the present state with `state`, without adding a step. The redo steps stay. The change is part of this
   * one state, so undo leaves it behind; `rebase` is for a change that undo should keep. O(log n), plus an
   * undo and a redo after a rebase.
   */
  replace(state: T): UndoHistory<T> {
    if (Object.is(state, this.present)) return this;
    if (!this.rebased)
      return new UndoHistory(this, this.states.set(this.index, state), this.labels, this.index, this.group);
    const mover = this.mover();
    mover.replace(this.index, state);
    return this.withSteps(mover.steps, this.labels, this.index, this.group);
  }

  /**
   * Makes `state` the present, as a change that belongs to no step: `undo`, `redo` and `goTo` keep it. `onClash`
   * says who wins where it clashes with a step. It ends no group and drops no redo step. O(log n). With a limit, at
   * most one rebase in n also reads the steps, to let go of the changes that none of them needs.
   */
  rebase(state: T): UndoHistory<T> {
    if (this.size === 1 || Object.is(state, this.present)) return this.replace(state);
    const { states, labels, index, group, rebased } = this;
    if (!rebased) return new UndoHistory(this, states, labels, index, group, firstRebase(this.present, state));
    const sifts = this.limit < Infinity && isOverlong(rebased, this.size);
    const steps = sifts ? forgetHarmlessChanges(this.steps(), index, this.onClash) : { states, rebased };
    return new UndoHistory(this, steps.states, labels, index, group, nextRebase(steps.rebased, state));
  }

  /** Goes back by `steps` steps, or to the oldest state if there are fewer. O(1), or as `goTo` after a rebase. */
  undo(steps = 1): UndoHistory<T> {
    checkRange('UndoHistory.undo', steps);
    return this.goTo(Math.max(this.index - steps, 0));
  }

  /** Goes forward by `steps` steps, or to the newest state if there are fewer. O(1), or as `goTo` after a rebase. */
  redo(steps = 1): UndoHistory<T> {
    checkRange('UndoHistory.redo', steps);
    return this.goTo(Math.min(this.index + steps, this.size - 1));
  }

  /**
   * Makes the state at `index` the present. Moving to another state ends the open group. O(1). After a rebase, each step
   * that it passes costs its own edits, and at most one pass over the outside changes since.
   */
  goTo(index: number): UndoHistory<T> {
    checkRange('UndoHistory.goTo', index, this.size);
    if (index === this.index) return this;
    if (!this.rebased) return new UndoHistory(this, this.states, this.labels, index);
    const mover = this.mover();
    mover.go(this.index, index);
    return this.withSteps(mover.steps, this.labels, index, undefined);
  }

  /**
   * The paths that `goTo(index)` would have to leave as they are, because an outside change clashes with a step there.
   * They are paths in the present. O(1), or as `goTo` after a rebase.
   */
  clashes(index: number): Path[] {
    checkRange('UndoHistory.clashes', index, this.size);
    return this.rebased ? this.mover().clashesOnTheWay(this.index, index) : [];
  }

  /** Returns a history that has only the present state, and the same options. O(log n). */
  clear(): UndoHistory<T> {
    return this.size > 1 ? UndoHistory.of(this.present, this) : this;
  }

  /**
   * Returns a history of what `convert` makes of each state that `entries` gives, as for a migration. It keeps the labels,
   * the present's place and each option that is not given. A lower `limit` drops the oldest steps first. The new
   * history has no open group and no clashes. O(n).
   */
  map<U>(convert: (state: T) => U, options: HistoryOptions = {}): UndoHistory<U> {
    callback('UndoHistory.map', convert);
    const settings = settingsOf('UndoHistory.map', options, this);
    const start = Math.min(Math.max(this.size - 1 - settings.limit, 0), this.index);
    const end = start + settings.limit + 1;
    const kept = Vector.from(this.entries()).slice(start, end);
    const states = kept.map(({ state }) => convert(state));
    return new UndoHistory(settings, states, this.labels.slice(start, end), this.index - start);
  }

  /** Whether `other` is a history with equal states, and the same labels, index, options, open group and rebases. O(n). */
  equals(other: unknown): boolean {
    return (
      isUndoHistory(other) &&
      this.index === other.index &&
      this.limit === other.limit &&
      this.merge === other.merge &&
      this.onClash === other.onClash &&
      equals(this.group, other.group) &&
      equals(this.labels, other.labels) &&
      equals(this.states, other.states) &&
      sameRebased(this.rebased, other.rebased)
    );
  }

  /** Returns a hash that is the same for equal histories. O(n) the first time, then O(1). */
  hashCode(): number {
    return mix(hash(this.states), this.index);
  }

  /** @internal `Composite.withParts`. */
  withParts(
    states: Vector<T>,
    group: unknown,
    changes: Vector<T>,
    notes: Vector<Note<T> | undefined>,
    present: T,
  ): UndoHistory<T> {
    const rebased = this.rebased && { ...this.rebased, changes, notes, present };
    return new UndoHistory(this, states, this.labels, this.index, group, rebased);
  }

  /** @internal Makes `instanceof` know a history from another loaded copy. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return this === UndoHistory ? isUndoHistory(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  }

  /** @internal The states up to the present, and then `state` as a new step. */
  withStep(state: T, label: string | undefined, group: unknown): UndoHistory<T> {
    const { index, limit, rebased } = this;
    const labels = appended(this.labels, index + 1, label, limit);
    if (!rebased)
      return new UndoHistory(this, appended(this.states, index + 1, state, limit), labels, labels.size - 1, group);

    const steps = this.steps();
    steps.push(index, state);
    if (index >= limit) {
      steps.shift();
      forgetOldChanges(steps);
    }
    const left = steps.changes.size + steps.notes.size > 0 ? steps.rebased : undefined;
    return new UndoHistory(this, steps.states, labels, labels.size - 1, group, left);
  }

  /** @internal The same history, with `state` as the end of its open group. */
  withGroupAt(state: T, label: string | undefined): UndoHistory<T> {
    const { index, group } = this;
    const { states, rebased } = this.replace(state);
    const labels = label === undefined ? this.labels : this.labels.set(index, label);
    const joined = new UndoHistory(this, states, labels, index, group, rebased);
    if (index === 0) return joined;
    const start = rebased ? joined.steps().get(index).before : states.get(index - 1);
    // A group that is back where it began is no step. It is closed, so that its next push starts one afresh.
    return isPutBack(start, state, this.merge) ? joined.withoutLastStep() : joined;
  }

  /** @internal The same present, for a history whose last step leads to it and changes nothing. */
  withoutLastStep(): UndoHistory<T> {
    const index = this.index - 1;
    const labels = this.labels.pop();
    if (!this.rebased || index === 0)
      return new UndoHistory(this, this.states.pop().set(index, this.present), labels, index);
    const steps = this.steps();
    steps.truncate(index + 1);
    return this.withSteps(steps, labels, index, undefined);
  }

  /** @internal A working copy of the steps, for a history that has been rebased. */
  steps(): Steps<T> {
    return new Steps(this.states, this.rebased!, this.merge ?? NO_RULES);
  }

  /** @internal */
  mover(): Mover<T> {
    return new Mover(this.steps(), this.onClash);
  }

  /** @internal */
  withSteps(
    { states, rebased }: Steps<T>,
    labels: Vector<string | undefined>,
    index: number,
    group: unknown,
  ): UndoHistory<T> {
    return new UndoHistory(this, states, labels, index, group, rebased);
  }
}

function settingsOf(operation: string, options: HistoryOptions, defaults: Settings): Settings {
  const {
    limit = defaults.limit,
    merge = defaults.merge,
    onClash = defaults.onClash,
  } = checkOptions(operation, options);
  checkLimit(operation, limit);
  if (merge !== undefined) checkCallbacks(operation, merge, ['identify', 'atomic', 'equals']);
  if (onClash !== 'keep' && onClash !== 'undo') throw expected(operation, "'keep' or 'undo' as onClash", onClash);
  return { limit, merge, onClash };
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
