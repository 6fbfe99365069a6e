// The reading in which nothing shifted: each index at which two lists of one size differ was assigned to.
import { assignment, type Run, type Span, spansAround } from './runs.js';

/** Compares the base with the side at one index. The answer `moved` rules this reading out. */
export type CompareInPlace = (index: number) => 'same' | 'assigned' | 'moved';

/** The side as at most `limit` assignments, if it can be read so. `runs` are known to match, and are in order. */
export function asAssignments(
  whole: Span,
  runs: readonly Run[],
  limit: number,
  compare: CompareInPlace,
): Span[] | undefined {
  if (whole.end !== whole.atEnd) return undefined;
  const assignments: Span[] = [];
  const unshifted = runs.filter(({ start, at }) => start === at);
  for (const { start, end } of spansAround(unshifted, whole)) {
    for (let index = start; index < end; index++) {
      const verdict = compare(index);
      if (verdict === 'assigned') assignments.push(assignment(index, index));
      if (verdict === 'moved' || assignments.length > limit) return undefined;
    }
  }
  return assignments;
}

/** A span that keeps its length, taken apart into assignments. Any other stays whole. */
export function splitIntoAssignments(span: Span): Span[] {
  const length = span.end - span.start;
  if (length !== span.atEnd - span.at) return [span];
  return Array.from({ length }, (_, i) => assignment(span.start + i, span.at + i));
}
