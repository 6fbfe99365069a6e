import { callback } from '../../base/checks.js';
import type { Listener } from './announcer.js';
import { type InteropObservable, makeObservable } from './observable.js';

/** A value that is derived from a store's state. Both functions are bound. */
export interface Selection<T> extends InteropObservable<T> {
  /** Returns the value for the current state. It is the same object until the value changes. */
  readonly get: () => T;
  /** Calls `listener` with each later value that differs from the one before. Returns the function that unsubscribes it. */
  readonly subscribe: (listener: Listener<T>) => () => void;
}

/** Does the work of `Store.select`. A selection with no listeners is not subscribed to the store. */
export function selectionOf<S, T>(
  store: Pick<Selection<S>, 'get' | 'subscribe'>,
  selector: (state: S) => T,
  equals: (a: T, b: T) => boolean,
): Selection<T> {
  const isSame = (a: T, b: T): boolean => Object.is(a, b) || equals(a, b);
  let last: { readonly state: S; readonly value: T } | undefined;

  function valueFor(state: S): T {
    if (last && Object.is(last.state, state)) return last.value;
    const value = selector(state);
    last = { state, value: last && isSame(last.value, value) ? last.value : value };
    return last.value;
  }

  function subscribe(listener: Listener<T>): () => void {
    callback('Selection.subscribe', listener);
    let heard = valueFor(store.get());
    return store.subscribe((state) => {
      const previous = heard;
      const value = valueFor(state);
      if (isSame(previous, value)) return;
      heard = value;
      listener(value, previous);
    });
  }

  return makeObservable({ get: () => valueFor(store.get()), subscribe });
}
