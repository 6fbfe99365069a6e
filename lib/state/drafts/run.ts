// Runs a recipe. This is all of `edit` and `produce` but their types.
import { callback, expected } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { isObject, isPromise, sameItems } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { partsOf } from './aliases.js';
import { CollectionDraft } from './collection-draft.js';
import { type DraftState, type Scope, stateOf } from './draft.js';
import { contentsOf } from './mutable.js';
import { Resolution } from './resolve.js';
import { Recipe } from './scope.js';

type AnyRecipe = (draft: unknown, ...args: unknown[]) => unknown;

/** Takes `(state, recipe)`, or `(recipe, initial?)` for the curried form. */
export function start(operation: Scope['operation'], first: unknown, second: unknown, third: unknown): unknown {
  if (typeof third === 'function') {
    throw typeError('INVALID_ARGUMENT', operation, 'it takes no patch listener; call diff(before, after) for a patch');
  }
  if (typeof first !== 'function' || typeof second === 'function') {
    return run(operation, first, callback(operation, second as AnyRecipe));
  }
  return function (this: unknown, state: unknown = second, ...args: unknown[]): unknown {
    return run(operation, state, (draft) => first.call(this, draft, ...args));
  };
}

function run(operation: Scope['operation'], state: unknown, recipe: AnyRecipe): unknown {
  const scope = new Recipe(operation);
  try {
    const root = scope.draft(state, undefined, state);
    if (!root && operation === 'edit') throw expected(operation, DRAFTABLE, state);
    const returned = root ? recipe(root.face) : runUndrafted(state, recipe);
    const resolution = new Resolution(scope, 'end');
    if (returned === undefined || returned === root?.face) return root ? resolution.finish(root) : state;
    checkReturned(scope, returned, root);
    return resolution.resolve(returned, root?.clean);
  } finally {
    scope.isClosed = true;
  }
}

const DRAFTABLE = 'a plain object, an array, a Map, a Set, a collection or an immerable instance';

/** `produce` hands over a root that it cannot draft. The recipe may return another, but must not write to that one. */
function runUndrafted(state: unknown, recipe: AnyRecipe): unknown {
  if (!isObject(state)) return recipe(state);
  const parts = [...partsOf([state])];
  const before = parts.flatMap(contentsOf);
  const returned = recipe(state);
  if (returned !== undefined || sameItems(before, parts.flatMap(contentsOf))) return returned;
  throw typeError('INVALID_ARGUMENT', 'produce', `the recipe wrote to ${show(state)}, which is not ${DRAFTABLE}`);
}

function checkReturned(scope: Scope, returned: unknown, root: DraftState | undefined): void {
  const { operation } = scope;
  if (isPromise(returned)) {
    // The recipe will fail when it next uses the draft. This error reports that, so the rejection need not.
    returned.then(undefined, () => {});
    throw typeError('ASYNC_RECIPE', operation, `the recipe is async; await first, and then call ${operation}`);
  }
  const draft = stateOf(returned);
  // An update that changed nothing counts too, or its collection would become the whole state.
  const isUpdate = draft instanceof CollectionDraft && draft.wasUpdated;
  if (isUpdate || (root?.isChanged && scope.snapshot(root.face) !== root.base)) {
    const problem = 'the recipe both edited its draft and returned a value; put braces around its body';
    throw typeError('EDITED_AND_RETURNED', operation, problem);
  }
}
