// The public face of a chain of steps: a function, with a method for each step that can follow.
import { callback, expected, isIterable } from '../../base/checks.js';
import { isObject, isPlainObject, ownEntries } from '../../base/objects.js';
import { toInteger } from '../../collections/common/positions.js';
import type { Vector } from '../../collections/core/vector.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { type HashOptions, keyingOf } from '../../equality/equality.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { allStep } from './all.js';
import { filterRule, mapValuesRule } from './entry-rules.js';
import { extremeSummary } from './extremes.js';
import { Given } from './given.js';
import { countGroupsStep, groupByStep } from './group-by.js';
import { Join } from './join.js';
import { filterListRule, mapListRule, type OfElement } from './list-rules.js';
import { listStep } from './list-step.js';
import { isList } from './lists.js';
import { isMap, type OfEntry } from './maps.js';
import { allOrNothing } from './memory.js';
import { mergeStep } from './merge.js';
import { followerOf, stepAfter } from './rule.js';
import { sliceStep } from './slice.js';
import { SortSummary } from './sort.js';
import { lazyStep, readStart, sourceStep, type Step } from './step.js';
import { summaryStep } from './summary.js';
import { countBySummary, countStep, type Folder, foldSummary, sumSummary } from './totals.js';
import type { ListView, MapKind, MapView, TaggedMap, View } from './view-types.js';

type AnyView = View<unknown, unknown>;
type Each = (group: AnyView) => AnyView;
type Options = HashOptions<unknown>;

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
  return viewOf(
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
    return viewOf(new Given(selected, (parameter) => stepOfMade('view.given', 'make', make(parameter))));
  }
}

/** For each method of a view, the step that it adds after `parent`. A step checks that its input is a map, or a list. */
const STEPS: Record<string, (parent: Step, ...args: never[]) => Step> = {
  filter(parent, test: OfElement) {
    callback('view.filter', test);
    return listStep('view.filter', parent, filterListRule(test), followerOf('view.filter', filterRule(test)));
  },

  map: (parent, change: OfElement) => listStep('view.map', parent, mapListRule(callback('view.map', change))),

  slice: (parent, start: number | undefined, end: number = Infinity) =>
    sliceStep(parent, toInteger('view.slice', start), toInteger('view.slice', end)),

  mapValues: (parent, change: OfEntry) =>
    stepAfter('view.mapValues', parent, mapValuesRule(callback('view.mapValues', change))),

  join: (parent, other: AnyView, keyOf: OfEntry) =>
    new Join(parent, stepOf(callback('view.join', other)), callback('view.join', keyOf)),

  merge: (parent, other: AnyView) => mergeStep(parent, stepOf(callback('view.merge', other))),

  groupBy: (parent, keyOf: OfEntry, each?: Each | Options, options?: Options) =>
    grouped('view.groupBy', parent, oneName(callback('view.groupBy', keyOf)), each, options),

  groupByEach: (parent, keysOf: OfEntry, each?: Each | Options, options?: Options) =>
    grouped('view.groupByEach', parent, severalNames(callback('view.groupByEach', keysOf)), each, options),

  countBy(parent, keyOf: OfEntry, options?: Options) {
    const operation = 'view.countBy';
    callback(operation, keyOf);
    const equivalence = keyingOf(operation, options);
    if (equivalence) return countGroupsStep(parent, { operation, namesOf: oneName(keyOf), equivalence });
    return summaryStep(operation, parent, countBySummary(keyOf));
  },

  sortBy(parent, keyOf: OfEntry, compare: Comparator<unknown> = naturalOrder) {
    const operation = 'view.sortBy';
    const summary = new SortSummary(operation, callback(operation, keyOf), callback(operation, compare));
    return summaryStep(operation, parent, summary);
  },

  count: countStep,

  sum: (parent, valueOf: OfEntry) => summaryStep('view.sum', parent, sumSummary(callback('view.sum', valueOf))),

  min: (parent, valueOf: OfEntry) =>
    summaryStep('view.min', parent, extremeSummary('min', callback('view.min', valueOf))),

  max: (parent, valueOf: OfEntry) =>
    summaryStep('view.max', parent, extremeSummary('max', callback('view.max', valueOf))),

  fold(parent, initial: unknown, add: Folder<unknown>, remove: Folder<unknown>) {
    const summary = foldSummary(initial, callback('view.fold', add), callback('view.fold', remove));
    const { read, followsOnly } = summaryStep('view.fold', parent, summary);
    // Groups must not share a start that `add` could write to, so such a step does not show its summary.
    const isMutable = isObject(initial) && !collectionKindOf(initial);
    return isMutable ? { read, followsOnly } : { read, followsOnly, parent, summary };
  },
};

function oneName(keyOf: OfEntry): OfEntry<unknown[]> {
  return (value, key) => [keyOf(value, key)];
}

function severalNames(keysOf: OfEntry): OfEntry<unknown[]> {
  return (value, key) => {
    const names = keysOf(value, key);
    // A string would make a group of each character.
    if (isObject(names) && isIterable(names)) return [...names];
    throw expected('view.groupByEach', 'keysOf to return an array or another iterable object', names);
  };
}

/** The options stand in the place of `each` if that is left out. */
function grouped(
  operation: string,
  parent: Step,
  namesOf: OfEntry<unknown[]>,
  each?: Each | Options,
  options?: Options,
): Step {
  if (isObject(each) && options === undefined) return grouped(operation, parent, namesOf, undefined, each);
  const grouping = { operation, namesOf, equivalence: keyingOf(operation, options) };
  if (each === undefined) return groupByStep(parent, grouping, undefined);
  const makeView = callback(operation, each as Each);
  return groupByStep(parent, grouping, (group) => stepOfMade(operation, 'each', makeView(viewOf(group))));
}

/** The property under which a view has its last step. */
const STEP = Symbol('step');
type OwnView = AnyView & { readonly [STEP]?: Step };

/** All views share these methods, since `groupBy` may make views for each of many groups. A getter gives each bound. */
const METHODS: object = Object.create(Function.prototype);
for (const [name, makeStep] of Object.entries(STEPS)) {
  Object.defineProperty(METHODS, name, {
    enumerable: true,
    get(this: OwnView) {
      return (...args: never[]) => viewOf(makeStep(stepOf(this), ...args));
    },
  });
}

function viewOf(step: Step): AnyView {
  const read: AnyView = (state) => allOrNothing(step, state);
  return Object.defineProperty(Object.setPrototypeOf(read, METHODS) as AnyView, STEP, { value: step });
}

/** Any function of the state can stand where a view does. */
function stepOf(read: OwnView): Step {
  return read[STEP] ?? sourceStep(read);
}

function stepOfMade(operation: string, maker: string, made: AnyView): Step {
  if (typeof made !== 'function') throw expected(operation, `${maker} to return a view`, made);
  return stepOf(made);
}
