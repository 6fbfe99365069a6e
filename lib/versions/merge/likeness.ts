// Guesses which objects with no identity are versions of one another. In `merge3`, a guess only ever makes a conflict.
import { addTo } from '../../base/maps.js';
import { ABSENT } from '../../base/objects.js';
import type { Judge } from '../compare/catalogue.js';
import { kindOf } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';

/** Only this many entries of a container are looked at. */
const BREADTH = 32;

function firstEntries(value: unknown): Pair[] {
  const entries: Pair[] = [];
  const kind = kindOf(value);
  // A wrapper may compute its values.
  if (!kind || (kind.wrapper && kind.shape === 'map' && !kind.native)) return entries;
  for (const entry of kind.entries(value)) if (entries.push(entry) === BREADTH) break;
  return entries;
}

/** How many entries two containers have in common. */
export function likeness(judge: Judge, a: unknown, b: unknown): number {
  const others = new Map(firstEntries(b));
  return firstEntries(a).filter(([key, value]) => judge.alike(value, others.has(key) ? others.get(key) : ABSENT))
    .length;
}

/** Whether `row` is a list, and `other` has at least half of its cells. */
export function isEditedRow(judge: Judge, row: unknown, other: unknown): boolean {
  return kindOf(row)?.shape === 'list' && 2 * likeness(judge, row, other) >= firstEntries(row).length;
}

/** The fields that could tell one object from another, as text. A flag cannot. */
function marksOf(value: unknown): string[] {
  return firstEntries(value)
    .filter(([key, field]) => typeof key !== 'object' && (typeof field === 'string' || typeof field === 'number'))
    .map(([key, field]) => `${String(key)} ${typeof field} ${String(field)}`);
}

/** Finds, among the objects that a side took out, the one that an object it put in may be an edit of. */
export class Origins {
  private readonly byMark = new Map<string, unknown[]>();

  constructor(taken: readonly unknown[]) {
    for (const element of taken) for (const mark of marksOf(element)) addTo(this.byMark, mark, element);
  }

  /** The object that shares the most marks with `element`, if that is at least half of its own. */
  of(element: unknown): unknown {
    const scores = new Map<unknown, number>();
    for (const mark of marksOf(element)) {
      const holders = this.byMark.get(mark) ?? [];
      if (holders.length === 1) scores.set(holders[0], (scores.get(holders[0]) ?? 0) + 1);
    }
    const [best] = [...scores].sort((a, b) => b[1] - a[1]);
    if (!best) return undefined;
    const marks = new Set(marksOf(element));
    const own = marksOf(best[0]);
    return 2 * own.filter((mark) => marks.has(mark)).length >= own.length ? best[0] : undefined;
  }
}
