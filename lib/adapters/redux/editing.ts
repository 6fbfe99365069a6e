import { callback, expected } from '../../base/checks.js';
import { enter, leave } from '../../base/depth.js';
import { isObject, isPlainObject, ownKeys } from '../../base/objects.js';
import type { NoInference } from '../../equality/equality.js';
import { edit, freeze, isDraft } from '../../index.js';
import { OBJECT } from '../../protocol/plain-kinds.js';
import type { EditRecipe } from '../../state/drafts/edit.js';
import type { Original } from '../../state/drafts/editable.js';
import { IMMER_DRAFT } from '../../state/drafts/immer.js';

type Properties = Record<PropertyKey, unknown>;
type Recipe = (draft: unknown, ...args: unknown[]) => unknown;
type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/**
 * The state of a slice. Redux Toolkit asks for a reducer that takes Immer's draft of it, `Given`, and whose `Result` is
 * the state, that draft or nothing.
 */
type StateOf<Result, Given> = [Others<Result, Given>] extends [never] ? Given : Others<Result, Given>;
type Others<Result, Given> = Result extends void ? never : Unless<Bare<Result>, Given>;
/** The Toolkit's `NoInfer` keeps a union from being taken apart. This takes it off. */
type Bare<T> = [T] extends [(infer Inner & {}) | null] ? Inner | (null extends T ? null : never) : T;
/** `T`, unless it is a member of `Given`, or what Immer makes of a union that it cannot take apart. */
type Unless<T, Given, Member = Given> = true extends (Member extends unknown ? IsSame<T, Member> : never)
  ? never
  : [IsUnion<Given>, IsUnion<T>, Given] extends [true, false, T]
    ? never
    : T;
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** What a state, our draft of it and Immer's have in common. */
type ShapeOf<S> = S extends Iterable<unknown> ? object : { readonly [Key in keyof S]: unknown };

/**
 * Makes a case reducer for Redux Toolkit in which collections are drafts too, as in `edit`. It freezes the state that
 * it makes. Called on a plain state, it returns the next one. Called on a draft, it edits that. O(log n) for each edit.
 */
export function editing<Result, Given, Args extends unknown[]>(
  recipe: EditRecipe<StateOf<Result, Given>, Args>,
): (state: Given | {} | null, ...action: Args) => Given extends never ? Result : StateOf<Result, Given>;
export function editing<D, Args extends unknown[]>(
  recipe: (draft: D, ...action: Args) => NoInference<D | Original<D> | void>,
): (state: ShapeOf<Original<D>>, ...action: Args) => Original<D>;
export function editing(recipe: Recipe): Recipe {
  callback('editing', recipe);
  return (state, ...action) => {
    if (isDraft(state) || !isObject(state)) {
      const returned = recipe(state, ...action);
      return returned === undefined ? state : isDraft(state) ? returned : freeze(returned);
    }
    const before = state[IMMER_DRAFT] ? withoutImmer(state) : state;
    let isReplaced = false;
    const after = edit(before, (draft) => {
      const returned = recipe(draft, ...action);
      isReplaced = returned !== undefined && returned !== draft;
      return returned;
    });
    if (before === state || isReplaced) return freeze(after);
    writeBack(state, before as Properties, after as Properties);
    return state;
  };
}

/** `value`, with what each of Immer's drafts in it stands for. Their property descriptors have the values themselves. */
function withoutImmer(value: unknown): unknown {
  if (!isObject(value) || isDraft(value) || Object.isFrozen(value)) return value;
  const isImmers = Boolean(value[IMMER_DRAFT]);
  if (isImmers && (value instanceof Map || value instanceof Set)) {
    throw expected('editing', "no draft of Immer's for a native Map or Set; put it in a plain object", value);
  }
  if (!isImmers && !Array.isArray(value) && !isPlainObject(value)) return value;
  const copy: Properties = Array.isArray(value) ? new Array(value.length) : Object.create(Object.getPrototypeOf(value));
  let isSame = !isImmers;
  enter('editing');
  try {
    for (const key of ownKeys(value)) {
      const item: unknown = isImmers ? Object.getOwnPropertyDescriptor(value, key)!.value : value[key];
      OBJECT.set(copy, key, withoutImmer(item));
      isSame &&= Object.is(copy[key], item);
    }
  } finally {
    leave();
  }
  return isSame ? value : copy;
}

/** Edits Immer's draft, so that a reducer can call this one and ignore its result, as it can call any other. */
function writeBack(draft: Properties, before: Properties, after: Properties): void {
  for (const key of ownKeys(before)) if (!Object.hasOwn(after, key)) delete draft[key];
  for (const key of ownKeys(after)) {
    if (!Object.hasOwn(before, key) || !Object.is(before[key], after[key])) draft[key] = freeze(after[key]);
  }
  if (Array.isArray(after)) draft.length = after.length;
}
