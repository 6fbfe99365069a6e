import { expected } from '../../base/checks.js';
import type { NoInference } from '../../equality/equality.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { type DraftState, stateOf } from './draft.js';
import type { Editable, In, IsEditable, Original } from './editable.js';
import { Resolution } from './resolve.js';
import { start } from './run.js';
import type { Recipe } from './scope.js';

/** A recipe edits its draft, or else returns the next state. */
export type EditRecipe<T, Args extends unknown[] = []> = (
  draft: Editable<NoInference<T>>,
  ...args: Args
) => NoInference<In<T> | undefined | void>;

/**
 * Calls `recipe` with a mutable draft of `state`, and returns the state that it leaves. All that it did not write is
 * shared, and if it wrote nothing, the result is `state` itself. It may also return a new state in place of editing.
 * Given only a recipe, `edit` returns a function `(state, ...args)` that applies it. O(log n) for each edit.
 */
export function edit<T>(state: T, recipe: EditRecipe<T>): T;
export function edit<T, Args extends unknown[] = []>(recipe: EditRecipe<T, Args>): (state: T, ...args: Args) => T;
export function edit<D, Args extends unknown[] = []>(
  recipe: (draft: D, ...args: Args) => NoInference<D | Original<D> | undefined | void>,
): (state: Original<D>, ...args: Args) => Original<D>;
export function edit<T, Args extends unknown[] = []>(
  recipe: EditRecipe<T, Args>,
  initial: T,
): (state?: T, ...args: Args) => T;
export function edit(first: unknown, second?: unknown, third?: unknown): unknown {
  return start('edit', first, second, third);
}

/** Returns what a draft stands for now, as an ordinary value that later edits do not change. O(log n) for each edit. */
export function current<D>(draft: D & (IsEditable<D> extends true ? unknown : never)): Original<D>;
export function current<T>(draft: T): T;
export function current(draft: unknown): unknown {
  const { scope, face } = openState('current', draft);
  return (scope as Recipe).give(new Resolution(scope, 'current').resolve(face));
}

/** Returns the value that a draft was made from. O(1). */
export function original<D>(draft: D & (IsEditable<D> extends true ? unknown : never)): Original<D>;
export function original<T>(draft: T): T;
export function original(draft: unknown): unknown {
  const { scope, source, base, clean } = openState('original', draft);
  const value = stateOf(source) ? base : source;
  // A collection that is given out counts as clean.
  return value === clean || !collectionKindOf(value) ? (scope as Recipe).give(value) : value;
}

function openState(operation: string, draft: unknown): DraftState {
  const state = stateOf(draft);
  if (!state) throw expected(operation, 'a draft', draft);
  state.checkOpen(operation);
  return state;
}
