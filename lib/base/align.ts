// Finds where two arrays differ, in time close to linear whatever they hold.

/** The items of the first array from `[0]` up to `[1]` give way to those of the second from `[2]` up to `[3]`. */
export type Gap = [number, number, number, number];

/** A run of items that both arrays have: where it starts in each, its length, and the run before it. */
interface Match {
  readonly x: number;
  readonly y: number;
  readonly length: number;
  readonly before: Match | undefined;
}

type Items = readonly unknown[];
export type Same = (a: unknown, b: unknown) => boolean;

/**
 * The gaps between the items that match by `same`, or else by identity. They are the fewest, if there are few.
 * `distinct` says that items seldom repeat, which allows a quicker search.
 */
export function align(a: Items, b: Items, same?: Same, distinct = false): Gap[] {
  let start = 0;
  let n = a.length;
  let m = b.length;
  while (start < n && start < m && matches(a[start], b[start], same)) start++;
  while (start < n && start < m && matches(a[n - 1], b[m - 1], same)) {
    n--;
    m--;
  }
  if (start === n || start === m || n + m === 2 * start + 2) return n + m > 2 * start ? [[start, n, start, m]] : [];

  const near = distinct && nearest(a, b, start, n, m);
  if (near) return near;

  // Among repeated primitives, a few assignments can also be read as a shift. Unless that is shorter, they are not.
  const inPlace: Gap[] = [];
  let plain = n === m && !same;
  for (let i = start; plain && i < n; i++) {
    if (Object.is(a[i], b[i])) continue;
    plain = Object(a[i]) !== a[i];
    inPlace.push([i, i + 1, i, i + 1]);
  }

  const gaps: Gap[] = [];
  let cost = 0;
  for (let match = shortest(a, b, start, n, m, same) ?? anchors(a, b, start, n, m); ; match = match.before) {
    const x = match ? match.x + match.length : start;
    const y = match ? match.y + match.length : start;
    if (match?.length === 0) continue;
    if (x < n || y < m) gaps.push([x, n, y, m]);
    cost += Math.max(n - x, m - y);
    if (!match) return plain && inPlace.length <= cost && new Set(a).size < a.length ? inPlace : gaps.reverse();
    ({ x: n, y: m } = match);
  }
}

function matches(a: unknown, b: unknown, same: Same | undefined): boolean {
  // `Object.is`, with one comparison for each common type, since a site that has seen several makes a generic call.
  const identical = typeof a === 'object' ? a === b : typeof a === 'number' && a ? a === b : Object.is(a, b);
  return identical || (same !== undefined && same(a, b));
}

/** Ends each gap at the nearest item that both have, and gives up if that is not close. */
function nearest(a: Items, b: Items, start: number, n: number, m: number): Gap[] | undefined {
  const gaps: Gap[] = [];
  for (let x = start, y = start, reach = 0; x < n || y < m; reach++) {
    if (reach > 12) return undefined;
    for (let i = x, j = y + reach; j >= y; i++, j--) {
      if (i < n && j < m ? a[i] !== b[j] : i !== n || j !== m) continue;
      gaps.push([x, i, y, j]);
      for (x = i, y = j; x < n && y < m && a[x] === b[y]; x++) y++;
      reach = 0;
      break;
    }
  }
  return gaps;
}

/** Myers' O(ND) search, which gives up after work in proportion to the lengths. */
function shortest(a: Items, b: Items, start: number, n: number, m: number, same?: Same): Match | undefined {
  // After `edits` edits, slot `i` holds the furthest match that took `i` removals.
  const furthest: Match[] = [];
  for (let edits = 0, budget = 8 * (n + m) + 2048; budget > 0; edits++) {
    for (let i = edits; i >= 0; i--) {
      const added = i < edits ? furthest[i].x + furthest[i].length : -1;
      const removed = i > 0 ? furthest[i - 1].x + furthest[i - 1].length + 1 : -1;
      const x = Math.max(added, removed, start);
      const y = x + edits - 2 * i;
      let length = 0;
      while (x + length < n && y + length < m && matches(a[x + length], b[y + length], same)) length++;
      furthest[i] = { x, y, length, before: edits ? furthest[added < removed ? i - 1 : i] : undefined };
      if (x + length >= n && y + length >= m) return furthest[i];
      budget -= length + 1;
    }
  }
  return undefined;
}

/** Matches each item with its last occurrence, and keeps the most matches that are in order. */
function anchors(a: Items, b: Items, start: number, n: number, m: number): Match | undefined {
  const places = new Map<unknown, number>();
  for (let x = start; x < n; x++) places.set(a[x], x);
  return rising(
    b.map((item, y) => (y >= start && y < m && Object.is(a[places.get(item)!], item) ? places.get(item) : -1)),
  );
}

/** The last of the most matches `x = places[y]` in which `x` rises. A negative place is no match. */
export function rising(places: readonly (number | undefined)[]): Match | undefined {
  const ends: Match[] = [];
  places.forEach((x = -1, y) => {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle].x < x) low = middle + 1;
      else high = middle;
    }
    if (x >= 0) ends[low] = { x, y, length: 1, before: low ? ends[low - 1] : undefined };
  });
  return ends.pop();
}
