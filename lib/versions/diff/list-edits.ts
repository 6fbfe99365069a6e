// Chooses the edits by which a patch turns one list into another.
import { alignLists, type Lists } from '../alignment/align-lists.js';
import { asAssignments } from '../alignment/assignments.js';
import { isAssignment, runsAround, runsWithin, type Span, spanOf, wholeSpan } from '../alignment/runs.js';
import type { Hunk } from '../../base/hunks.js';
import { listDifferences } from '../../protocol/differences.js';

/**
 * The spans in which the side differs from the base, in order. Records that stayed in place but may have been edited
 * have spans too, so that the patch can look inside them.
 */
export function listEdits(lists: Lists): readonly Span[] {
  const { kind, base, sides } = lists;
  const hunks = listDifferences(kind, base, sides[0]);
  if (hunks.every(({ before, after }) => before.length <= 1 && after.length <= 1)) return singleEdits(lists, hunks);
  if (hunks.length === 1 && (hunks[0].before.length === 0 || hunks[0].after.length === 0)) return hunks.map(spanOf);

  const [{ pair, spans }] = alignLists(lists, [hunks]);
  if (!pair.tokens.hasRecords) return spans;
  const steady = runsAround(spans, pair.whole.end);
  return runsWithin(steady, pair.hunks.map(spanOf))
    .map(({ start, at, length }) => ({ start, end: start + length, at, atEnd: at + length }))
    .concat(spans)
    .sort((a, b) => a.start - b.start || a.at - b.at);
}

/** Edits to single elements need no lining up, unless as few assignments explain them. This is the common case. */
function singleEdits({ kind, base, sides: [side], judge, identify }: Lists, hunks: readonly Hunk[]): Span[] {
  const spans = hunks.map(spanOf);
  if (spans.every(isAssignment)) return spans;
  const size = kind.size(base);
  const inPlace = asAssignments(wholeSpan(size, kind.size(side)), runsAround(spans, size), spans.length, (index) => {
    const old = kind.get(base, index, undefined);
    if (judge.alike(old, kind.get(side, index, undefined))) return 'same';
    return identify(old) === undefined ? 'assigned' : 'moved';
  });
  return inPlace ?? spans;
}
