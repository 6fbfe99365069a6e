// Reads what one change did to a list, as edits.
import type { Hunk } from '../../base/hunks.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { alignLists, type Alignment, type Lists, SHORT } from '../alignment/align-lists.js';
import { asAssignments, splitIntoAssignments } from '../alignment/assignments.js';
import { steadyRuns } from '../alignment/moves.js';
import { rivalLimit } from '../alignment/repeats.js';
import { costOf, isAssignment, runsAround, runsWithin, type Span, spanOf, spansAround } from '../alignment/runs.js';
import type { Judge } from '../compare/catalogue.js';
import { indicesIn } from '../merge/clusters.js';
import { isEditedRow } from '../merge/likeness.js';
import { ANONYMOUS, type Edit, type Edits } from './edits.js';

type Namer = (value: unknown) => unknown;

/** `hunks` say where the base and its one side differ by identity. `nameFor` gives the name of a record's identity. */
export function readListEdits(lists: Lists, hunks: readonly Hunk[], nameFor: Namer): Edits {
  const simple = readSingleEdit(lists, hunks, nameFor);
  if (simple) return simple;
  const [alignment] = alignLists(lists, [hunks]);
  const { pair } = alignment;
  const spans = (asGrid(alignment) ?? asShift(alignment, lists.judge) ?? alignment.spans).flatMap((span) =>
    pair.holdsRecord(span) ? [span] : splitIntoAssignments(span),
  );
  const nameOf: Namer = (element) => (pair.tokens.isRecord(element) ? nameFor(lists.identify(element)) : ANONYMOUS);
  return { edits: [...editsInSpans(lists, spans, nameOf), ...editsInPlace({ pair, spans }, nameOf)], spans };
}

/** An edit to one element needs no lining up. A short list is lined up anyway, so that a repeated identity is noticed. */
function readSingleEdit(lists: Lists, hunks: readonly Hunk[], nameFor: Namer): Edits | undefined {
  if (hunks.length !== 1 || lists.kind.size(lists.base) <= SHORT) return undefined;
  const [{ start, at, before, after }] = hunks;
  if (before.length > 1 || after.length > 1) return undefined;
  const nameOf: Namer = (element) => {
    const identity = lists.identify(element);
    return identity === undefined ? ANONYMOUS : nameFor(identity);
  };
  const spans = hunks.map(spanOf);
  const edits = editsInSpans(lists, spans, nameOf);
  if (!edits[0].moved) return { edits, spans };
  const [{ name }] = edits;
  return { edits: [{ name, key: start, before: before[0], after: after[0], start, at, moved: false }], spans: [] };
}

/**
 * Among repeats, a sum of many assignments can look like a shift by chance. So a grid is read as assignments, unless a
 * shift explains it in far fewer edits.
 */
function asGrid({ pair, spans }: Alignment): readonly Span[] | undefined {
  if (pair.tokens.hasRecords || spans.every(isAssignment) || !pair.hasRepeats()) return undefined;
  const steady = runsAround(spans, pair.whole.end);
  return asAssignments(pair.whole, steady, rivalLimit(costOf(spans)), (i) => (pair.same(i, i) ? 'same' : 'assigned'));
}

/**
 * Where `a m` becomes `m z`, a merge reads two assignments. For undo, `m` is untouched if it can be, so the reading that
 * keeps more elements wins. Numbers, flags and nulls stay assignments, and so do the edited rows of a grid.
 */
function asShift({ pair, spans }: Alignment, judge: Judge): readonly Span[] | undefined {
  const replacesThing = (span: Span): boolean => {
    const element = pair.baseAt(span.start);
    return isAssignment(span) && (typeof element === 'string' || isObject(element));
  };
  const editsRow = ({ start, at }: Span): boolean => isEditedRow(judge, pair.baseAt(start), pair.sideAt(at));
  if (spans.length < 2 || !spans.every(replacesThing) || spans.every(editsRow) || pair.hasRepeats()) return undefined;
  const [steady] = steadyRuns([pair.uniqueRuns()]);
  const kept = steady.reduce((sum, { length }) => sum + length, 0);
  return kept > pair.whole.end - spans.length ? spansAround(steady, pair.whole) : undefined;
}

function editsInSpans({ kind, base, sides: [side] }: Lists, spans: readonly Span[], nameOf: Namer): Edit[] {
  const edits: Edit[] = [];
  const takenRecords = new Map<unknown, Edit>();
  const assigned = new Map<Span, Edit>();
  for (const source of spans) {
    for (const start of indicesIn(source.start, source.end)) {
      const before = kind.get(base, start, undefined);
      const edit = { name: nameOf(before), key: start, before, after: ABSENT, start, at: -1, moved: false, source };
      edits.push(edit);
      if (edit.name !== ANONYMOUS) takenRecords.set(edit.name, edit);
      else if (isAssignment(source)) assigned.set(source, edit);
    }
  }
  for (const target of spans) {
    for (const at of indicesIn(target.at, target.atEnd)) {
      const after = kind.get(side, at, undefined);
      const name = nameOf(after);
      const taken = name === ANONYMOUS ? assigned.get(target) : takenRecords.get(name);
      if (taken) Object.assign(taken, { after, at, moved: name !== ANONYMOUS, target });
      else edits.push({ name, key: target.start, before: ABSENT, after, start: -1, at, moved: false, target });
    }
  }
  return edits;
}

/** The records that kept their place, and are other objects than they were. */
function editsInPlace({ pair, spans }: Alignment, nameOf: Namer): Edit[] {
  if (!pair.tokens.hasRecords) return [];
  const edits: Edit[] = [];
  for (const run of runsWithin(runsAround(spans, pair.whole.end), pair.hunks.map(spanOf))) {
    for (let i = 0; i < run.length; i++) {
      const [start, at] = [run.start + i, run.at + i];
      const [before, after] = [pair.baseAt(start), pair.sideAt(at)];
      const name = Object.is(before, after) ? ANONYMOUS : nameOf(before);
      if (name !== ANONYMOUS) edits.push({ name, key: start, before, after, start, at, moved: false });
    }
  }
  return edits;
}
