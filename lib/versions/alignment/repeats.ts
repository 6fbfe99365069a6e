// Lines up lists in which anonymous elements repeat, such as a text or a grid.
import { asAssignments, type CompareInPlace } from './assignments.js';
import { EditSearch, type Effort } from './edit-distance.js';
import type { ListPair } from './list-pair.js';
import { steadyRuns } from './moves.js';
import { costOf, type Run, type Span, spansAround } from './runs.js';

/** A diff wants few edits, and any reading will do. A merge wants only what is certain. */
export type Aim = 'short' | 'certain';

/** The edits of a side that has no records in its hunks. */
export function spansAmongRepeats(pair: ListPair, aim: Aim): Span[] {
  const compare: CompareInPlace = (index) => (pair.same(index, index) ? 'same' : 'assigned');
  const inPlace = asAssignments(pair.whole, pair.shared, rivalLimit(pair.cost), compare);
  if (inPlace && cannotBeShortened(pair, inPlace)) return inPlace;

  const search = EditSearch.run(pair, pair.whole, effortFor(pair, pair.whole, aim));
  if (!search) {
    const spans = spansBetweenAnchors(pair, aim);
    return aim === 'short' && inPlace && inPlace.length <= costOf(spans) ? inPlace : spans;
  }
  if (inPlace && inPlace.length <= search.distance) return inPlace;
  if (aim === 'short') return search.anySpans();
  return search.certainSpans(inPlace !== undefined && inPlace.length <= rivalLimit(search.distance));
}

/** Up to this many assignments are a likely enough reading to put a shift of `edits` edits in doubt. */
export function rivalLimit(edits: number): number {
  return 2 * edits + 2;
}

/** True if no assigned value is also overwritten. Each then takes an edit of its own in every reading. */
function cannotBeShortened(pair: ListPair, assignments: readonly Span[]): boolean {
  const overwritten = new Set(assignments.map(({ start }) => pair.tokens.ofContents(pair.baseAt(start))));
  return assignments.every(({ at }) => !overwritten.has(pair.tokens.ofContents(pair.sideAt(at))));
}

/** The search takes the square of its edits, so these limits keep it in proportion to the lists. */
function effortFor(pair: ListPair, { start, end, at, atEnd }: Span, aim: Aim): Effort {
  const size = end - start + atEnd - at;
  if (aim === 'certain') return { edits: Math.max(256, 4 * Math.sqrt(size)), steps: 64 * size + 100_000 };
  const changed = Math.min(size, 2 * pair.cost);
  return { edits: Math.max(32, 4 * Math.sqrt(changed)), steps: 8 * size + 2048 };
}

/** When one search is too much: cuts the lists where they plainly match, and searches each piece. */
function spansBetweenAnchors(pair: ListPair, aim: Aim): Span[] {
  const trusted = aim === 'short' ? pair.shared : pair.shared.flatMap((run) => distinctiveMiddle(pair, run));
  const [anchors] = steadyRuns([pair.uniqueRuns(trusted)]);
  return spansAround(anchors, pair.whole).flatMap((span) => refineSpan(pair, span, aim));
}

const SAMPLE = 16;

/** The middle of a run, if the run is long and varied enough that it cannot match by chance. */
function distinctiveMiddle(pair: ListPair, { start, at, length }: Run): Run[] {
  if (length < 3 * SAMPLE) return [];
  const offset = (length - SAMPLE) >> 1;
  const sample = new Set<number>();
  for (let i = 0; i < SAMPLE; i++) sample.add(pair.tokens.ofContents(pair.baseAt(start + offset + i)));
  return sample.size > SAMPLE / 3 ? [{ start: start + offset, at: at + offset, length: SAMPLE }] : [];
}

/** The edits within a span. If they are too many to search for, nothing is guessed: it stays one span. */
export function refineSpan(pair: ListPair, span: Span, aim: Aim): Span[] {
  if (span.start === span.end || span.at === span.atEnd) return [span];
  const search = EditSearch.run(pair, span, effortFor(pair, span, aim));
  if (!search) return [trimmed(pair, span, aim)];
  return aim === 'short' ? search.anySpans() : search.certainSpans(false);
}

/** The span without the elements that match at its two ends. */
function trimmed(pair: ListPair, { start, end, at, atEnd }: Span, aim: Aim): Span {
  const shorter = Math.min(end - start, atEnd - at);
  let head = 0;
  let tail = 0;
  while (head < shorter && pair.same(start + head, at + head)) head++;
  while (tail < shorter && pair.same(end - 1 - tail, atEnd - 1 - tail)) tail++;
  // Where the two ends overlap, the edit could be anywhere in the overlap.
  const front = aim === 'certain' ? Math.min(head, shorter - tail) : head;
  const back = Math.min(tail, shorter - head);
  return { start: start + front, end: end - back, at: at + front, atEnd: atEnd - back };
}
