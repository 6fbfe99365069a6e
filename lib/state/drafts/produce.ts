import type { NoInference } from '../../equality/equality.js';
import type { Draft, RecipeResult } from './draft-type.js';
import { start } from './run.js';

/**
 * `edit`, with drafts as in `batch`: every method that would give a new collection, such as `filter`, rewrites the draft
 * and returns it. O(log n) for each edit.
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
): (state?: T, ...args: Args) => T;
export function produce(first: unknown, second?: unknown, third?: unknown): unknown {
  return start('produce', first, second, third);
}

/** Returns `value` with the type of its draft. It is for assigning a value that has `readonly` arrays. O(1). */
export function castDraft<T>(value: T): Draft<T> {
  return value as Draft<T>;
}
