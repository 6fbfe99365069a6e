// The public face of a chain of steps: a function, with a method for each step that can follow.
import { callback, expected, isIterable } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { toInteger } from '../../collections/common/positions.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { type HashOptions, keyingOf } from '../../equality/equality.js';
import { entriesRule } from './entries.js';
import { filterRule, mapValuesRule } from './entry-rules.js';
import { extremeStep } from './extremes.js';
import { countByStep, groupByStep } from './group-by.js';
import { Join } from './join.js';
import { filterListRule, mapListRule, type OfElement } from './list-rules.js';
import { listStep } from './list-step.js';
import type { OfEntry } from './maps.js';
import { allOrNothing } from './memory.js';
import { mergeStep } from './merge.js';
import { followerOf, stepAfter } from './rule.js';
import { sliceStep } from './slice.js';
import { SortSummary } from './sort.js';
import { sourceStep, type Step } from './step.js';
import { summaryStep } from './summary.js';
import { countStep, type Folder, foldStep, sumSummary } from './totals.js';
import type { View } from './view-types.js';

/** The property under which a view has its last step. */
const STEP = Symbol('step');

export type AnyView = View<unknown, unknown> & { readonly [STEP]?: Step };
type Each = (group: AnyView) => AnyView;
type Options = HashOptions<unknown>;

/** A view that no step can follow. */
export function viewOf(step: Step): AnyView {
  // It is not enumerable, so a wrapper that copies the methods is not taken for the view itself.
  return Object.defineProperty((state: unknown) => allOrNothing(step, state), STEP, { value: step });
}

/** Any function of the state can stand where a view does. */
export function stepOf(read: AnyView): Step {
  return read[STEP] ?? sourceStep(read);
}

/** The same, for what the callback named `maker` returned. */
export function stepOfMade(operation: string, maker: string, made: AnyView): Step {
  if (typeof made !== 'function') throw expected(operation, `${maker} to return a view`, made);
  return stepOf(made);
}

/** Only the state will show which it is, so it has the methods of both. Each step checks its input. */
export function mapOrListViewOf(step: Step): AnyView {
  return Object.assign(viewOf(step), mapMethods(step), listMethods(step), {
    filter(test: OfElement) {
      const followMap = followerOf('view.filter', filterRule(callback('view.filter', test)));
      return mapOrListViewOf(listStep('view.filter', step, filterListRule(test), followMap));
    },
  });
}

function listViewOf(step: Step): AnyView {
  return Object.assign(viewOf(step), listMethods(step));
}

function mapViewOf(step: Step): AnyView {
  return Object.assign(viewOf(step), mapMethods(step));
}

function listMethods(step: Step): object {
  return {
    filter: (test: OfElement) =>
      listViewOf(listStep('view.filter', step, filterListRule(callback('view.filter', test)))),

    map: (change: OfElement) => listViewOf(listStep('view.map', step, mapListRule(callback('view.map', change)))),

    slice: (start?: number, end: number = Infinity) =>
      listViewOf(sliceStep(step, toInteger('view.slice', start), toInteger('view.slice', end))),
  };
}

function mapMethods(step: Step): object {
  return {
    filter: (test: OfEntry) => mapViewOf(stepAfter('view.filter', step, filterRule(callback('view.filter', test)))),

    mapValues: (change: OfEntry) =>
      mapViewOf(stepAfter('view.mapValues', step, mapValuesRule(callback('view.mapValues', change)))),

    join: (other: AnyView, keyOf: OfEntry) =>
      mapViewOf(new Join(step, stepOf(callback('view.join', other)), callback('view.join', keyOf))),

    merge: (other: AnyView) => mapViewOf(mergeStep(step, stepOf(callback('view.merge', other)))),

    groupBy: (keyOf: OfEntry, each?: Each | Options, options?: Options) =>
      grouped('view.groupBy', step, oneName(callback('view.groupBy', keyOf)), each, options),

    groupByEach: (keysOf: OfEntry, each?: Each | Options, options?: Options) =>
      grouped('view.groupByEach', step, severalNames(callback('view.groupByEach', keysOf)), each, options),

    sortBy(keyOf: OfEntry, compare: Comparator<unknown> = naturalOrder) {
      const operation = 'view.sortBy';
      const summary = new SortSummary(operation, callback(operation, keyOf), callback(operation, compare));
      return listViewOf(summaryStep(operation, step, summary));
    },

    entries: () => listViewOf(stepAfter('view.entries', step, entriesRule)),

    countBy: (keyOf: OfEntry, options?: Options) =>
      viewOf(countByStep(step, callback('view.countBy', keyOf), keyingOf('view.countBy', options))),

    count: () => viewOf(countStep(step)),

    sum: (valueOf: OfEntry) => viewOf(summaryStep('view.sum', step, sumSummary(callback('view.sum', valueOf)))),

    min: (valueOf: OfEntry) => viewOf(extremeStep('view.min', step, callback('view.min', valueOf))),

    max: (valueOf: OfEntry) => viewOf(extremeStep('view.max', step, callback('view.max', valueOf))),

    fold: (initial: unknown, add: Folder<unknown>, remove: Folder<unknown>) =>
      viewOf(foldStep(step, initial, callback('view.fold', add), callback('view.fold', remove))),
  };
}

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
): AnyView {
  if (isObject(each) && options === undefined) return grouped(operation, parent, namesOf, undefined, each);
  const grouping = { operation, namesOf, equivalence: keyingOf(operation, options) };
  if (each === undefined) return mapViewOf(groupByStep(parent, grouping));
  const makeView = callback(operation, each as Each);
  return mapViewOf(groupByStep(parent, grouping, (group) => stepOfMade(operation, 'each', makeView(mapViewOf(group)))));
}
