import { align } from './align.js';

/** The items `before`, at `start` in one sequence, give way to `after`, which is at `at` in the other. */
export interface Hunk<T = unknown> {
  readonly start: number;
  readonly at: number;
  readonly before: T[];
  readonly after: T[];
}

/** The hunk in which all of `before` gives way to all of `after`. */
export function wholeHunk<T>(before: T[], after: T[]): Hunk<T> {
  return { start: 0, at: 0, before, after };
}

/** Adds to `found` the smaller hunks that are left when the identical items are taken out. `distinct` is for `align`. */
export function refineHunk({ start, at, before, after }: Hunk, found: Hunk[], distinct = false): Hunk[] {
  for (const [from, to, otherFrom, otherTo] of align(before, after, distinct)) {
    found.push({
      start: start + from,
      at: at + otherFrom,
      before: before.slice(from, to),
      after: after.slice(otherFrom, otherTo),
    });
  }
  return found;
}
