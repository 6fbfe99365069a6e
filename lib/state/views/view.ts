// The public face of a chain of steps: a function, with a method for each step that can follow.
import { callback, expected } from '../../base/checks.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { EachGroup } from './each-group.js';
import { filterRule, mapValuesRule } from './entry-rules.js';
import { groupRule } from './group-rule.js';
import { Join } from './join.js';
import { type AnyMap, checkMap, type OfEntry } from './maps.js';
import { allOrNothing } from './memory.js';
import { sortRule } from './sort-rule.js';
import { sourceStep, type Step, stepAfter } from './step.js';
import { countRule, type Folder, foldRule, sumRule } from './total-rules.js';
import type { MapKind, MapView, TaggedMap, View } from './view-types.js';

type AnyView = View<unknown, unknown>;

/** The last step of each view. */
const lastSteps = new WeakMap<AnyView, Step>();

/**
 * Returns a view of the HashMap, OrderedMap or SortedMap that `select` finds in a state. Its methods derive further
 * views, which remember their last result and redo only the entries that have changed since. O(1).
 */
export function view<S, K, V, Kind extends MapKind>(
  select: (state: S) => TaggedMap<Kind, K, V>,
): MapView<S, K, V, Kind>;
export function view(select: AnyView): AnyView {
  return mapViewOf(selecting(callback('view', select)));
}

function selecting(select: AnyView): Step<AnyMap> {
  const step = lastSteps.get(select) ?? sourceStep(select);
  return { read: (state) => checkMap(step.read(state)), followsOnly: (source) => step.followsOnly(source) };
}

function viewOf(step: Step): AnyView {
  const read: AnyView = (state) => step.read(state);
  const guarded: AnyView = (state) => allOrNothing(read, state);
  lastSteps.set(guarded, step);
  return guarded;
}

function mapViewOf(step: Step<AnyMap>): AnyView {
  return Object.assign(viewOf(step), {
    filter: (test: OfEntry) => mapViewOf(stepAfter(step, filterRule(callback('view.filter', test)))),

    mapValues: (change: OfEntry) => mapViewOf(stepAfter(step, mapValuesRule(callback('view.mapValues', change)))),

    join: (other: AnyView, keyOf: OfEntry) =>
      mapViewOf(new Join(step, selecting(callback('view.join', other)), callback('view.join', keyOf))),

    groupBy(keyOf: OfEntry, each?: (group: AnyView) => AnyView) {
      const groups = stepAfter(step, groupRule(callback('view.groupBy', keyOf)));
      if (each === undefined) return mapViewOf(groups);
      callback('view.groupBy', each);
      return mapViewOf(new EachGroup(groups, (group) => stepOfGroupView(each(mapViewOf(group)))));
    },

    sortBy: (keyOf: OfEntry, compare: Comparator<unknown> = naturalOrder) =>
      viewOf(stepAfter(step, sortRule(callback('view.sortBy', keyOf), callback('view.sortBy', compare)))),

    countBy: (keyOf: OfEntry) => viewOf(stepAfter(step, countRule(callback('view.countBy', keyOf)))),

    sum: (valueOf: OfEntry) => viewOf(stepAfter(step, sumRule(callback('view.sum', valueOf)))),

    fold: (initial: unknown, add: Folder<unknown>, remove: Folder<unknown>) =>
      viewOf(stepAfter(step, foldRule(initial, callback('view.fold', add), callback('view.fold', remove)))),
  });
}

/** What `each` returns may be any function of the state, and not only a view that was made here. */
function stepOfGroupView(groupView: AnyView): Step {
  if (typeof groupView !== 'function') throw expected('view.groupBy', 'each to return a view', groupView);
  return lastSteps.get(groupView) ?? sourceStep(groupView);
}
