/*
 * Order labels. An OrderedMap finds an entry by its key, and then needs the entry's position in the list. It cannot
 * store positions, because one insert would change all the later ones. So each entry has a label: a number that rises
 * along the list, and can be searched for.
 *
 * A new entry at an end takes the next integer, and one in the middle takes the mean of its neighbours:
 *
 *     a:1  b:2  c:3     insert x at 1     a:1  x:1.5  b:2  c:3
 *
 * When floating point has no room left there, the smallest window around the new entry that is sparse enough gets
 * evenly spaced labels. A wider window must be sparser, so that crowding it again takes as many inserts as it has
 * entries. That is O(log n) relabelled entries for each insert, amortised.
 */
import { floorOf } from '../../trees/vector-tree/search.js';
import type { Vector } from '../core/vector.js';
import { type Entry, newEntry } from '../indexed/entry.js';

type List = Vector<Entry<unknown, unknown>>;

/** The label for a new last entry. */
export function nextLabel(list: List): number {
  const last = list.last();
  return last === undefined ? 1 : Math.floor(last.label) + 1;
}

/** An edit to a list: `entries` take the place of the `removed` entries at `start`. */
export interface Insertion<K, V> {
  readonly start: number;
  readonly removed: number;
  /** The new entry, among any neighbours that needed new labels. */
  readonly entries: Entry<K, V>[];
}

/** The edit that puts a new entry at `index`, and keeps the labels rising. */
export function planInsertion<K, V>(list: Vector<Entry<K, V>>, index: number, key: K, value: V): Insertion<K, V> {
  const { start, end, low, step } = windowWithRoom(list, index);
  const inWindow = start === end ? [] : list.slice(start, end).toArray();
  inWindow.splice(index - start, 0, newEntry(key, value));
  const entries = inWindow.map((old, i) => newEntry(old.key, old.value, low + step * (i + 1)));
  return { start, removed: end - start, entries };
}

/** The entries from `start` up to `end`. With a new one among them, they get the labels `low + step`, and so on. */
interface Window {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly step: number;
}

/** The smallest window around `index` that has room for one more entry. Mostly that is the empty one. */
function windowWithRoom(list: List, index: number): Window {
  for (let reach = 0; ; reach = Math.max(2 * reach, 1)) {
    const start = Math.max(index - reach, 0);
    const end = Math.min(index + reach, list.size);
    // The window's entries and the new one divide the room between its two neighbours into this many gaps.
    const gaps = end - start + 2;
    const labelBefore = list.get(start - 1)?.label;
    const labelAfter = list.get(end)?.label;
    // At an end of the list there is no neighbour, so the window takes all the room that it needs.
    const isAtEnd = labelBefore === undefined || labelAfter === undefined;
    const low = labelBefore ?? Math.floor(labelAfter ?? 0) - gaps;
    const high = labelAfter ?? Math.ceil(low) + gaps;
    const step = (high - low) / gaps;
    if (isAtEnd || step > leastStep(low, high, gaps)) return { start, end, low, step };
  }
}

/** Numbers that differ by this fraction of their size are safely apart: a double has 52 bits, which leaves 4 spare. */
const PRECISION = 2 ** -48;

/** How far apart labels between `low` and `high` must be. A window with more gaps needs wider ones. */
function leastStep(low: number, high: number, gaps: number): number {
  const magnitude = Math.max(-low, high, 1);
  return magnitude * PRECISION * gaps;
}

/** After this many wrong guesses, the labels are taken to be too uneven for guessing. */
const MOST_GUESSES = 7;

/** The position of the entry that has `label`. The list must have one. O(log n). */
export function positionOfLabel(list: List, label: number): number {
  // Guessing is for speed. Labels are mostly spread evenly, so each guess says about how far off it is, and a few
  // guesses touch much less memory than a binary search does.
  const first = list.get(0)!.label;
  const entriesPerUnit = list.size / (list.get(list.size - 1)!.label - first + 1);
  let guess = Math.min((label - first) * entriesPerUnit + 0.5, list.size - 1) | 0;
  for (let guesses = 0; guesses < MOST_GUESSES; guesses++) {
    const gap = label - list.get(guess)!.label;
    if (gap === 0) return guess;
    const estimate = Math.round(gap * entriesPerUnit);
    const move = estimate === 0 ? Math.sign(gap) : estimate;
    // The `| 0` lets the engine keep the index as an integer.
    guess = Math.min(Math.max(guess + move, 0), list.size - 1) | 0;
  }
  return floorOf(list, label, compareToLabel).index;
}

function compareToLabel(entry: Entry<unknown, unknown>, label: number): number {
  return entry.label - label;
}
