// Lines both sides of a list up with the base, and looks again where the first reading is not safe for a merge.
import { type Alignment, alignLists, type Lists } from '../alignment/align-lists.js';
import type { ListPair } from '../alignment/list-pair.js';
import { followRuns, isAssignment, runsAround, type Span } from '../alignment/runs.js';
import { isRecordToken } from '../alignment/tokens.js';
import type { Judge } from '../compare/catalogue.js';
import { identifierFor } from '../compare/options.js';
import type { Path } from '../../data/paths/path-types.js';
import type { ListKind } from '../../protocol/kind.js';
import { indicesIn } from './clusters.js';
import type { Merger, Versions } from './merger.js';

export function alignSides(merger: Merger, kind: ListKind, { base, ours, theirs }: Versions, path: Path): Alignment[] {
  const sides = [ours, theirs];
  const identify = identifierFor(merger.options, path);
  const differences = sides.map((side) => merger.listDifferences(kind, base, side));
  const judge = merger.comparer;
  const lists: Lists = { kind, base, sides, identify, judge, aim: 'certain' };
  let alignments = alignLists(lists, differences);
  // Whether two different elements with one new identity clash depends on whether the base has that identity anywhere.
  const hunks = addSameIdentity(alignments[0].pair, alignments[1].pair, judge) ? undefined : differences;
  if (!hunks) alignments = alignLists(lists, hunks);
  const contested: unknown[] = [];
  for (let found = contestedRecords(alignments); found.length > 0; found = contestedRecords(alignments)) {
    for (const record of found) contested.push(record);
    alignments = alignLists({ ...lists, contested }, hunks);
  }
  if (!judge.equals) return alignments;
  // The user's `equals` can find two elements alike that have different tokens.
  return alignments.map(({ pair, spans }) => {
    const isNoChange = (span: Span): boolean =>
      isAssignment(span) && !pair.holdsRecord(span) && judge.alike(pair.baseAt(span.start), pair.sideAt(span.at));
    return { pair, spans: spans.filter((span) => !isNoChange(span)) };
  });
}

function addSameIdentity(ours: ListPair, theirs: ListPair, { alike }: Judge): boolean {
  if (!ours.tokens.hasRecords || ours.shared.length + theirs.shared.length === 0) return false;
  const inBase = ours.indicesByToken('before');
  const inOurs = ours.indicesByToken('after');
  return theirs.hunks.some(({ at, after }) =>
    after.some((token, i) => {
      const isNewToBoth = isRecordToken(token) && inOurs.get(token) >= 0 && inBase.get(token) < 0;
      return isNewToBoth && !alike(ours.sideAt(inOurs.get(token)), theirs.sideAt(at + i));
    }),
  );
}

/**
 * The records that a side put in the place of an anonymous element, which the other side replaced or removed too.
 * If both fill one empty seat, or one gives an id to a row that the other edits, the record is part of that clash.
 */
function contestedRecords(alignments: readonly Alignment[]): unknown[] {
  const { tokens, whole } = alignments[0].pair;
  if (!tokens.hasRecords || !tokens.hasAnonymous) return [];
  return alignments.flatMap(({ pair, spans }, side) => {
    const keptByOther = runsAround(alignments[1 - side].spans, whole.end);
    const isContested = (index: number): boolean =>
      followRuns(keptByOther, index) < 0 && !tokens.isRecord(pair.baseAt(index));
    return spans
      .filter(({ start, end }) => indicesIn(start, end).some(isContested))
      .flatMap(({ at, atEnd }) => indicesIn(at, atEnd).map((index) => pair.sideAt(index)))
      .filter((element) => tokens.isRecord(element));
  });
}
