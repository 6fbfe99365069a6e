/*
 * Reads what one or two sides did to a list. A list has no keys, so this is inferred:
 *
 * 1. The kind says where the lists differ by identity. That is only a short cut, which spares reading the rest.
 * 2. Each element there gets a token, for its identity or else for its contents (tokens.ts).
 * 3. Elements whose token occurs once are matched by it, and the most that kept their order are steady (moves.ts).
 *    Where elements repeat, the fewest edits decide (repeats.ts).
 * 4. If assignments explain a side in no more edits than that, they are what it did (assignments.ts).
 */
import type { Hunk } from '../../base/hunks.js';
import type { Judge } from '../compare/catalogue.js';
import { elementsOf } from '../../protocol/differences.js';
import type { ListKind } from '../../protocol/kind.js';
import { asAssignments, splitIntoAssignments } from './assignments.js';
import { ListPair } from './list-pair.js';
import { steadyRuns } from './moves.js';
import { type Aim, refineSpan, spansAmongRepeats } from './repeats.js';
import { costOf, followRuns, lastStartingBy, type Run, runsAround, type Span, spansAround } from './runs.js';
import { isRecordToken, Tokens } from './tokens.js';

export interface Lists {
  readonly kind: ListKind;
  readonly base: unknown;
  readonly sides: readonly unknown[];
  readonly identify: (element: unknown) => unknown;
  readonly judge: Judge;
  readonly aim: Aim;
  /** Records to take as anonymous. */
  readonly contested?: readonly unknown[];
}

export interface Alignment {
  readonly pair: ListPair;
  /** Where the side differs from the base, in order. Outside them, elements are alike, or are versions of one record. */
  readonly spans: readonly Span[];
}

/** A list up to this size is read whole, so that no repeat in it goes unnoticed. */
export const SHORT = 32;

/** Lines each side up with the base. `differences` holds each side's hunks by identity. Without it, all is read. */
export function alignLists(lists: Lists, differences: readonly (readonly Hunk[])[] | undefined): Alignment[] {
  const { kind, base, sides, aim } = lists;
  let hunks = kind.size(base) <= SHORT ? undefined : differences;
  for (;;) {
    const current = hunks ?? sides.map((side) => [wholeLists(kind, base, side)]);
    const tokens = new Tokens(current, lists.identify, lists.judge, aim === 'short', lists.contested ?? []);
    const pairs = sides.map((side, i) => new ListPair(kind, base, side, tokens.hunks[i], tokens));
    const repeats = pairs.some((pair) => pair.hasRepeats());
    if (repeats && !tokens.hasRecords) return pairs.map((pair) => ({ pair, spans: spansAmongRepeats(pair, aim) }));
    if (repeats && hunks) {
      // Records are the anchors here, and the repeats between two of them may reach past the hunks.
      hunks = undefined;
      continue;
    }

    const steady = steadyRuns(pairs.map((pair) => pair.uniqueRuns()));
    const stillShared = pairs.map((pair, i) =>
      pair.shared.filter((run) => followRuns(steady[i], run.start) === run.at),
    );
    if (pairs.every((pair, i) => stillShared[i].length === pair.shared.length)) {
      const alignments = chooseReadings(pairs.map((pair, i) => readingsOf(pair, steady[i], repeats, aim)));
      if (!alignments.some(displacesUnreadRecord)) return alignments;
      hunks = undefined;
      continue;
    }
    // Elements outside the hunks turned out to have moved, so they need tokens too.
    hunks = pairs.map((pair, i) =>
      spansAround(stillShared[i], pair.whole).map((span) => hunkOf(lists, sides[i], span)),
    );
  }
}

/** Assignments can reach past the hunks, to a record that has no token yet. */
function displacesUnreadRecord({ pair, spans }: Alignment): boolean {
  return spans.some((span) => takesFrom(span, pair.shared) && pair.holdsRecord(span));
}

function wholeLists(kind: ListKind, base: unknown, side: unknown): Hunk {
  return { start: 0, at: 0, before: elementsOf(kind, base), after: elementsOf(kind, side) };
}

function hunkOf({ kind, base }: Lists, side: unknown, { start, end, at, atEnd }: Span): Hunk {
  return { start, at, before: elementsOf(kind, base, start, end), after: elementsOf(kind, side, at, atEnd) };
}

/** A side as read by its steady runs, and also as assignments if those are no more edits. */
interface Readings extends Alignment {
  readonly steady: readonly Run[];
  readonly assignments: readonly Span[] | undefined;
}

function readingsOf(pair: ListPair, steady: readonly Run[], repeats: boolean, aim: Aim): Readings {
  const { tokens } = pair;
  const gaps = spansAround(steady, pair.whole);
  const spans = !tokens.hasAnonymous
    ? gaps
    : gaps.flatMap((gap) => {
        if (repeats) return refineSpan(pair, gap, aim);
        return pair.holdsRecord(gap) ? [gap] : splitIntoAssignments(gap);
      });
  return { pair, spans, steady, assignments: assignmentsOf(pair, steady, costOf(spans)) };
}

/** In a list of records alone, more changes of place than this end the search for assignments. */
const MOST_RECORD_SWAPS = 16;

/** Records that only take each other's places have moved. Beside empty places, as on a board, they are assigned. */
function assignmentsOf(pair: ListPair, steady: readonly Run[], limit: number): Span[] | undefined {
  const { tokens } = pair;
  let swaps = 0;
  let fillsPlaces = false;
  const assignments = asAssignments(pair.whole, steady, limit, (index) => {
    const old = tokens.of(pair.baseAt(index));
    const fresh = tokens.of(pair.sideAt(index));
    if (old === fresh) return 'same';
    if (isRecordToken(old) !== isRecordToken(fresh)) fillsPlaces = true;
    else if (isRecordToken(old)) swaps++;
    return swaps > MOST_RECORD_SWAPS ? 'moved' : 'assigned';
  });
  return swaps === 0 || fillsPlaces ? assignments : undefined;
}

/**
 * Where every side can be read as assignments, it is. Beside a side that inserts or removes, no index stays anyway, and
 * elements keep their neighbours instead. But an edit by that side must not follow an element that may never have shifted:
 * if we turn `1 2 3` into `2 5 3`, and they turn it into `1 9 3 4`, their 9 belongs at index 0 or 1, so it is a conflict.
 */
function chooseReadings(sides: readonly Readings[]): Alignment[] {
  return sides.map(({ pair, spans, steady, assignments }, i) => {
    if (!assignments) return { pair, spans };
    if (sides.every((side) => side.assignments)) return { pair, spans: assignments };
    const shifted = steady.filter(({ start, at }) => start !== at);
    const isInDoubt =
      sides[1 - i].spans.some((span) => takesFrom(span, shifted)) &&
      !assignments.some((span) => pair.holdsRecord(span));
    return { pair, spans: isInDoubt ? spansAround(runsAround(assignments, pair.whole.end), pair.whole) : spans };
  });
}

/** Whether a span takes out an element of one of `runs`. */
function takesFrom({ start, end }: Span, runs: readonly Run[]): boolean {
  const run: Run | undefined = runs[lastStartingBy(runs, end - 1)];
  return start < end && run !== undefined && run.start + run.length > start;
}
