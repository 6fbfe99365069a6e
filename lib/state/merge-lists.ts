import { iterable } from '../base/checks.js';
import { ABSENT, isObject } from '../base/protocol.js';
import { alike } from './alike.js';
import { listChanges } from './changes.js';
import type { Container } from './containers.js';
import type { Merger } from './merge-types.js';
import type { Path } from './path-types.js';

/** One side's edit of the base from `start` up to `end`. Side 0 is ours. */
interface Edit {
  readonly side: number;
  readonly start: number;
  readonly end: number;
  readonly growth: number;
}

/** Carries their edits to an array or Vector over to ours. Edits that overlap are settled together. */
export function mergeLists(merger: Merger, base: Container, ours: Container, theirs: Container, path: Path): Container {
  const edits: Edit[] = [];
  const displaced = new Set<unknown>();
  [ours, theirs].forEach((list, side) => {
    for (const { start, before, after } of listChanges(base, list, alike)) {
      const growth = after.length - before.length;
      for (const item of before) if (isObject(item)) displaced.add(item);
      // Replacements and removals count one by one, so that only the elements that both touched can conflict.
      if (growth && after.length) edits.push({ side, start, end: start + before.length, growth });
      else before.forEach((_, i) => edits.push({ side, start: start + i, end: start + i + 1, growth: growth && -1 }));
    }
  });
  edits.sort((a, b) => a.start - b.start || a.end - b.end);

  const slice = (list: Container, from: number, to?: number): unknown[] =>
    (list as unknown as unknown[]).slice(from, to);
  const pieces: unknown[][] = [];
  const shifts = [0, 0];
  let taken = 0;
  for (let i = 0; i < edits.length;) {
    const { start } = edits[i];
    const [ourStart, theirStart] = [start + shifts[0], start + shifts[1]];
    let { end } = edits[i];
    let sides = 0;
    // Edits overlap if they share an element, or both insert at one place.
    for (let edit; (edit = edits[i]) && (!sides || edit.start < end || edit.end === start); i++) {
      end = Math.max(end, edit.end);
      shifts[edit.side] += edit.growth;
      sides |= 1 << edit.side;
    }
    if (sides === 1) continue;

    const old = [...slice(base, start, end)];
    const mine = [...slice(ours, ourStart, end + shifts[0])];
    const other = [...slice(theirs, theirStart, end + shifts[1])];
    const here = [...path, ourStart];
    let items = sides === 2 ? other : mine;
    if (sides === 3 && !alike(mine, other)) {
      // An element that came from elsewhere in the base is not a new version of the one whose place it took.
      const paired = [old, mine, other].every((list) => list.length === 1 && (list === old || !displaced.has(list[0])));
      const result = paired
        ? merger.merge(old[0], mine[0], other[0], here)
        : merger.settle('range', old, mine, other, here);
      items = result === ABSENT ? [] : paired ? [result] : [...iterable('merge3', result as unknown[])];
    }
    if (items.length === mine.length && items.every((item, j) => Object.is(item, mine[j]))) continue;
    pieces.push(slice(ours, taken, ourStart), items);
    taken = end + shifts[0];
  }
  if (pieces.length === 0) return ours;
  pieces.push(slice(ours, taken));
  return (Array.isArray(ours)
    ? pieces.flat()
    : pieces.reduce((list, piece) => list.concat(piece))) as unknown as Container;
}
