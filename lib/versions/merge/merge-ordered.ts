// Merges a map or set whose user chooses the order. It is a list of records, in which each key is an identity.
import { steadyRuns } from '../alignment/moves.js';
import { appendRun, followRuns, type Run, spansAround, wholeSpan } from '../alignment/runs.js';
import { ABSENT } from '../../base/objects.js';
import { editable } from '../../protocol/containers.js';
import type { Entry, KeyedKind, Splice } from '../../protocol/kind.js';
import { type EntryRow, type SideEntries, untouched } from './entry-rows.js';
import { type EntryMerger, insertNew } from './merge-entry.js';
import type { Edit, Versions } from './merger.js';
import { byPlace, mergeRecords, type Row } from './records.js';
import { Weave } from './weave.js';

interface IndexedRow extends Row {
  readonly entries: EntryRow;
}

export function mergeOrdered(
  entries: EntryMerger,
  versions: Versions,
  touched: readonly EntryRow[],
  ours: SideEntries,
  theirs: SideEntries,
): Edit {
  const { kind } = entries;
  const baseSize = kind.size(versions.base);
  const [ourSteady, theirSteady] = steadyRuns([runsOf(ours), runsOf(theirs)]);
  const weave = new Weave(
    spansAround(ourSteady, wholeSpan(baseSize, kind.size(versions.ours))),
    spansAround(theirSteady, wholeSpan(baseSize, kind.size(versions.theirs))),
    entries.merger.first,
  );

  const moved = [...movedAmongShared(ours, ourSteady), ...movedAmongShared(theirs, theirSteady)];
  const rows = touched.concat(missingRows(kind, versions.base, touched, moved, ours, theirs)).map(indexed);
  const source = {
    merge: (row: IndexedRow, disputed: boolean) => entries.merge(row.entries, disputed) ?? ABSENT,
    ourElement: (row: IndexedRow) => row.entries.ours,
    pathOf: (row: IndexedRow) => entries.pathOf(row.entries),
  };
  mergeRecords(entries.merger, rows.sort(byPlace), source, weave);

  const rounds = weave.rounds(kind.size(versions.ours));
  if (rounds.length === 0) return 'ours';
  return () => rounds.reduce((result, splices) => spliceEntries(kind, result, splices), editable(kind, versions.ours));
}

function indexed(entries: EntryRow): IndexedRow {
  const { base, ours, theirs } = entries;
  return { base: base?.index ?? -1, ours: ours?.index ?? -1, theirs: theirs?.index ?? -1, entries };
}

/** Where a side has the base's keys, as the longest runs in the side's order. */
export function runsOf({ olds, news, partners, shared }: SideEntries): Run[] {
  const pieces = [...shared];
  news.forEach(({ index }, i) => {
    if (partners[i] >= 0) pieces.push({ start: olds[partners[i]].index, at: index, length: 1 });
  });
  const runs: Run[] = [];
  for (const { start, at, length } of pieces.sort((a, b) => a.at - b.at)) appendRun(runs, start, at, length);
  return runs;
}

/** The base indices of entries that a side shares with the base, and yet is read to have moved. */
export function* movedAmongShared({ shared }: SideEntries, steady: readonly Run[]): Generator<number> {
  for (const { start, length } of shared) {
    if (followRuns(steady, start) < 0) for (let i = 0; i < length; i++) yield start + i;
  }
}

/** Rows for those of the base's `indices` that have none. */
function missingRows(
  kind: KeyedKind,
  container: unknown,
  rows: readonly EntryRow[],
  indices: readonly number[],
  ours: SideEntries,
  theirs: SideEntries,
): EntryRow[] {
  const missing = new Set(indices);
  for (const { base } of rows) if (base) missing.delete(base.index);
  return Array.from(missing, (index) => {
    const key = kind.positions!.keyAt(container, index);
    const base = { key, value: kind.get(container, key, undefined), index };
    return { base, ours: untouched(base, ours), theirs: untouched(base, theirs) };
  });
}

/** Makes splices of entries. Keys go before any comes, since one that moves does both. */
function spliceEntries(kind: KeyedKind, container: unknown, splices: readonly Splice[]): unknown {
  let result = container;
  const reshaping: Splice[] = [];
  for (const splice of splices.toReversed()) {
    const [entry] = splice.items as Entry[];
    const key = splice.count > 0 ? kind.positions!.keyAt(result, splice.index) : ABSENT;
    if (entry && Object.is(entry.key, key)) {
      result = kind.set(result, key, entry.value);
      continue;
    }
    if (key !== ABSENT) result = kind.delete(result, key);
    reshaping.push(splice);
  }
  let growth = 0;
  for (const { index, count, items } of reshaping.reverse()) {
    for (const { key, value } of items as Entry[]) {
      result = insertNew(kind, result, key, kind.shape === 'set' ? key : value, index + growth++);
    }
    growth -= count;
  }
  return result;
}
