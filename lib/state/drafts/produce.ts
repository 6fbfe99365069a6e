import { callback, expected } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { isPromise } from '../../base/objects.js';
import type { NoInference } from '../../equality/equality.js';
import { type DraftState, stateOf } from './draft.js';
import type { Draft, RecipeResult } from './draft-type.js';
import { Resolution, snapshotOf } from './resolve.js';
import { Recipe } from './scope.js';

type AnyRecipe = (draft: unknown, ...args: unknown[]) => unknown;

/**
 * Calls `recipe` with a mutable draft of `state`, and returns the state that it leaves. All that it did not write is
 * shared, and if it wrote nothing, the result is `state` itself. It may also return a new state in place of editing.
 * Given only a recipe, `produce` returns a function `(state, ...args)` that applies it. O(log n) for each edit.
 */
export function produce<T>(state: T, recipe: (draft: Draft<NoInference<T>>) => RecipeResult<T>): T;
export function produce<T, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInference<T>>, ...args: Args) => RecipeResult<T>,
): (state: T, ...args: Args) => T;
export function produce<D, Args extends unknown[] = []>(
  recipe: (draft: D, ...args: Args) => RecipeResult<D>,
): <T>(state: T & (Draft<T> extends D ? unknown : never), ...args: Args) => T;
export function produce<T, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInference<T>>, ...args: Args) => RecipeResult<T>,
  initial: T,
): (state: T | undefined, ...args: Args) => T;
export function produce(first: unknown, second?: unknown): unknown {
  if (typeof first !== 'function' || typeof second === 'function') {
    return run(first, callback('produce', second as AnyRecipe));
  }
  return (state: unknown = second, ...args: unknown[]) => run(state, (draft) => first(draft, ...args));
}

function run(state: unknown, recipe: AnyRecipe): unknown {
  const scope = new Recipe();
  try {
    const root = scope.draft(state, undefined, state);
    const returned = recipe(root ? root.face : state);
    const isDraftKept = returned === undefined || returned === root?.face;
    if (isDraftKept && !root?.isChanged) return state;
    if (!isDraftKept) checkReturned(returned, root);
    const result = new Resolution(scope).resolve(
      isDraftKept ? root!.face : returned,
      stateOf(state) ? undefined : state,
    );
    scope.outer?.expose(result);
    return result;
  } finally {
    scope.isClosed = true;
  }
}

function checkReturned(returned: unknown, root: DraftState | undefined): void {
  if (isPromise(returned)) {
    // The recipe will fail when it next uses the draft. This error reports that, so the rejection need not.
    returned.then(undefined, () => {});
    throw typeError('ASYNC_RECIPE', 'produce', 'the recipe is async; await first, and then call produce');
  }
  // An update that changed nothing counts too, or its collection would become the whole state.
  if (root?.isChanged || stateOf(returned)?.wasUpdated) {
    const problem = 'the recipe both edited its draft and returned a value; put braces around its body';
    throw typeError('EDITED_AND_RETURNED', 'produce', problem);
  }
}

/** Whether a value is a draft that `produce` made. O(1). */
export function isDraft(value: unknown): boolean {
  return stateOf(value) !== undefined;
}

/** Returns what a draft stands for now, as an ordinary value that later edits do not change. O(log n) for each edit. */
export function current<T>(draft: T): T {
  const { face, scope } = openState('current', draft);
  const snapshot = snapshotOf(face);
  scope.expose(snapshot);
  return snapshot as T;
}

/** Returns the value that a draft was made from. O(1). */
export function original<T>(draft: T): T {
  const { base, scope } = openState('original', draft);
  scope.expose(base);
  return base as T;
}

/** Returns `value` with the type of its draft. It is for assigning a value that has `readonly` arrays. O(1). */
export function castDraft<T>(value: T): Draft<T> {
  return value as Draft<T>;
}

function openState(operation: string, draft: unknown): DraftState {
  const state = stateOf(draft);
  if (!state) throw expected(operation, 'a draft', draft);
  state.checkOpen(operation);
  return state;
}
