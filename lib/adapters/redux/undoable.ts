import { callback, checkOptions, expected } from '../../base/checks.js';
import { freeze, type HistoryOptions, UndoHistory } from '../../index.js';

/** An action as Redux has it. A type alias, unlike an interface, passes for the Toolkit's `UnknownAction`. */
type Action = { readonly type: string };
type Move = { readonly type: string; readonly payload: number };

export interface UndoableOptions<A = Action> extends HistoryOptions {
  /** What the types of its actions start with. Each `undoable` in a store needs its own. The default is `'history'`. */
  readonly name?: string | undefined;
  /** Consecutive actions for which this gives an equal group become one undo step. Undefined, null and false are no group. */
  readonly group?: ((action: A) => string | number | boolean | null | undefined) | undefined;
  /** Picks the actions that add no step, and that undo leaves alone: a selection, or news from a server. */
  readonly rebase?: ((action: A) => boolean) | undefined;
}

/** A reducer whose state is a history. The label of each step is the type of its action. */
export interface UndoableReducer<S, A = Action> {
  (history: UndoHistory<S> | undefined, action: A | Action): UndoHistory<S>;
  /** The creators of the actions that call the history's methods of the same names. */
  readonly actions: {
    readonly undo: (steps?: number) => Move;
    readonly redo: (steps?: number) => Move;
    readonly endGroup: () => Action;
    readonly clear: () => Action;
  };
}

/**
 * Returns a reducer that keeps the states of `reducer` in an UndoHistory, which it freezes. Each action that changes
 * the state is a step. O(log n) for each action, plus the reducer.
 */
export function undoable<S, A extends Action = Action>(
  reducer: (state: S | undefined, action: A) => S,
  options: UndoableOptions<A> = {},
): UndoableReducer<S, A> {
  callback('undoable', reducer);
  const { name = 'history', group = () => undefined, rebase = () => false } = checkOptions('undoable', options);
  if (typeof name !== 'string') throw expected('undoable', 'a string as the name', name);
  for (const option of [group, rebase]) callback('undoable', option);

  function start(): UndoHistory<S> {
    return UndoHistory.of(reducer(undefined, { type: `${name}/init` } as A), options);
  }

  function next(history: UndoHistory<S>, action: A): UndoHistory<S> {
    switch (action.type) {
      case `${name}/undo`:
        return history.undo((action as Partial<Move>).payload);
      case `${name}/redo`:
        return history.redo((action as Partial<Move>).payload);
      case `${name}/endGroup`:
        return history.endGroup();
      case `${name}/clear`:
        return history.clear();
    }
    const state = reducer(history.present, action);
    if (Object.is(state, history.present)) return history;
    if (rebase(action)) return history.rebase(state);
    const key = group(action);
    return history.push(state, { label: action.type, group: key === false || key === null ? undefined : key });
  }

  function reduce(history: unknown = start(), action: A | Action): UndoHistory<S> {
    if (history instanceof UndoHistory) return freeze(next(history, action as A));
    throw expected('undoable', 'an UndoHistory as the state; put a preloaded one in UndoHistory.of', history);
  }

  const actions = {
    undo: (steps = 1): Move => ({ type: `${name}/undo`, payload: steps }),
    redo: (steps = 1): Move => ({ type: `${name}/redo`, payload: steps }),
    endGroup: (): Action => ({ type: `${name}/endGroup` }),
    clear: (): Action => ({ type: `${name}/clear` }),
  };
  return Object.assign(reduce, { actions });
}
