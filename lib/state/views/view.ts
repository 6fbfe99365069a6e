// The functions that start a view. methods.ts has those that go on from one.
import { callback, expected } from '../../base/checks.js';
import { isPlainObject, ownEntries } from '../../base/objects.js';
import type { Vector } from '../../collections/core/vector.js';
import { allStep } from './all.js';
import { Given } from './given.js';
import { isList } from './lists.js';
import { isMap } from './maps.js';
import { type AnyView, mapOrListViewOf, stepOf, stepOfMade, viewOf } from './methods.js';
import { lazyStep, readStart } from './step.js';
import type { ListView, MapKind, MapView, TaggedMap, View } from './view-types.js';

/**
 * Returns a view of the HashMap, OrderedMap, SortedMap or Vector that `select` finds in a state. Its methods derive
 * further views, which remember their last result and redo only the entries that have changed since. O(1).
 */
export function view<S, T>(select: (state: S) => Vector<T>): ListView<S, T>;
export function view<S, K, V, Kind extends MapKind>(
  select: (state: S) => TaggedMap<Kind, K, V>,
): MapView<S, K, V, Kind>;
export function view(select: AnyView): AnyView {
  const selected = stepOf(callback('view', select));
  return mapOrListViewOf(
    lazyStep(selected, (state, count) => {
      const start = readStart(selected, state, count);
      if (isMap(start.result) || isList(start.result)) return start;
      throw expected('view', 'select to return a HashMap, an OrderedMap, a SortedMap or a Vector', start.result);
    }),
  );
}

export namespace view {
  /**
   * Returns a view of an object with the result of each of `m` views, or other functions of the state. It is the same
   * object while they all are. O(m).
   */
  export function all<S, R extends object>(
    views: { readonly [Name in keyof R]: View<S, R[Name]> } & Readonly<Record<string, View<S, unknown>>>,
  ): View<S, Readonly<R>>;
  export function all(views: object): AnyView {
    if (!isPlainObject(views)) throw expected('view.all', 'an object of views', views);
    const entries = ownEntries(views);
    const names = entries.map(([name]) => name);
    const steps = entries.map(([, member]) => stepOf(callback('view.all', member as AnyView)));
    return viewOf(allStep(names, steps));
  }

  /**
   * Returns a view that follows `make(parameter)`, and makes that again when `select` gives another parameter, by
   * `Object.is`. More steps can follow if that is a view of a list or a map. O(1).
   */
  export function given<S, P, T>(select: View<S, P>, make: (parameter: P) => View<S, Vector<T>>): ListView<S, T>;
  export function given<S, P, K, V, Kind extends MapKind>(
    select: View<S, P>,
    make: (parameter: P) => View<S, TaggedMap<Kind, K, V>>,
  ): MapView<S, K, V, Kind>;
  export function given<S, P, R>(select: View<S, P>, make: (parameter: P) => View<S, R>): View<S, R>;
  export function given(select: AnyView, make: (parameter: unknown) => AnyView): AnyView {
    const selected = stepOf(callback('view.given', select));
    callback('view.given', make);
    return mapOrListViewOf(new Given(selected, (parameter) => stepOfMade('view.given', 'make', make(parameter))));
  }
}
