import { entry, iterable } from '../../base/checks.js';
import { type CodedError, rangeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { UnknownKeyError } from '../../collections/common/errors.js';
import { SortedSet } from '../../collections/sorted/sorted-set.js';
import { placesOf } from './places.js';

const OPERATION = 'topologicalSort';

/** Which items must come before which. An item is known by its place in the input, which indexes both lists. */
interface Graph {
  /** For each item, those that must come after it. */
  readonly followers: number[][];
  /** For each item, how many of those that must come before it have not been sorted yet. */
  readonly waitCounts: number[];
}

/**
 * Returns the items in an order in which the first item of each pair comes before the second. Where several items
 * could come next, the one that is earliest in `items` does. If the pairs form a cycle, the error lists its items,
 * and holds them as `cycle`. O((n + m) log n) for `m` pairs.
 */
export function topologicalSort<T>(items: Iterable<T>, pairs: Iterable<readonly [T, T]>): T[] {
  const all = [...iterable(OPERATION, items)];
  const graph = graphOf(all, pairs);
  const order = sortPlaces(graph);
  if (order.length < all.length) throw cycleError(findCycle(graph).map((place) => all[place]));
  return order.map((place) => all[place]);
}

function graphOf<T>(items: readonly T[], pairs: Iterable<readonly [T, T]>): Graph {
  const places = placesOf(OPERATION, items);
  const placeOf = (item: T): number => {
    const place = places.get(item);
    if (place === undefined) throw new UnknownKeyError(OPERATION, item);
    return place;
  };

  const followers = items.map((): number[] => []);
  const waitCounts = items.map(() => 0);
  for (const pair of iterable(OPERATION, pairs)) {
    const [first, second] = entry(OPERATION, pair);
    const leader = placeOf(first);
    const follower = placeOf(second);
    followers[leader].push(follower);
    waitCounts[follower]++;
  }
  return { followers, waitCounts };
}

/**
 * Takes the earliest item that waits for nothing, again and again, counting down `waitCounts` as it goes. The items
 * in a cycle, and those behind one, never stop waiting and are left out.
 */
function sortPlaces({ followers, waitCounts }: Graph): number[] {
  const order: number[] = [];
  let ready = SortedSet.from([...waitCounts.keys()].filter((place) => waitCounts[place] === 0));
  for (let place = ready.first(); place !== undefined; place = ready.first()) {
    order.push(place);
    const freed: number[] = [];
    for (const follower of followers[place]) {
      waitCounts[follower]--;
      if (waitCounts[follower] === 0) freed.push(follower);
    }
    ready = ready.delete(place).addAll(freed);
  }
  return order;
}

/**
 * Returns a cycle among the items that `sortPlaces` left out, with its first item again at the end. Each of them
 * waits for another of them, so going back from any one must come round.
 */
function findCycle(graph: Graph): number[] {
  const blockers = blockersOf(graph);
  const seen = new Set<number>();
  let place = graph.waitCounts.findIndex((count) => count > 0);
  while (!seen.has(place)) {
    seen.add(place);
    place = blockers[place];
  }
  const trail = [...seen, place];
  const backwards = trail.slice(trail.indexOf(place));
  return backwards.reverse();
}

/** Returns, at the place of each item that is still waiting, the place of one that it waits for. */
function blockersOf({ followers, waitCounts }: Graph): number[] {
  const blockers = new Array<number>(followers.length);
  for (const [place, waitCount] of waitCounts.entries()) {
    if (waitCount === 0) continue;
    for (const follower of followers[place]) blockers[follower] = place;
  }
  return blockers;
}

function cycleError(cycle: unknown[]): CodedError {
  const error = rangeError('CIRCULAR', OPERATION, `there is a cycle: ${cycle.map(show).join(' -> ')}`);
  return Object.assign(error, { cycle });
}
