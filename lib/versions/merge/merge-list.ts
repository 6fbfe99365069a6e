// Merges an array or a Vector. Its records merge by their identities, and its other elements by their contents.
import type { Alignment } from '../alignment/align-lists.js';
import type { ListPair } from '../alignment/list-pair.js';
import { followRuns, lastStartingBy, type Span } from '../alignment/runs.js';
import { isRecordToken } from '../alignment/tokens.js';
import { ABSENT } from '../../base/objects.js';
import type { Comparer } from '../compare/comparer.js';
import type { Path } from '../../data/paths/path-types.js';
import { editable } from '../../protocol/containers.js';
import type { ListKind } from '../../protocol/kind.js';
import { alignSides } from './align-sides.js';
import { type Edit, type Merger, onlyChange, settleValue, type Versions } from './merger.js';
import { mergeRanges } from './ranges.js';
import { byPlace, mergeRecords, type RecordSource, type Row } from './records.js';
import { Weave } from './weave.js';

export function mergeList(merger: Merger, kind: ListKind, versions: Versions, path: Path): Edit {
  // Among repeated elements, a side and its copy could be read as two different edits.
  const side = onlyChange(versions, (a, b) => merger.comparer.entriesAlike(kind, a, b));
  if (side) return side;

  const [ours, theirs] = alignSides(merger, kind, versions, path);
  const weave = new Weave(ours.spans, theirs.spans, merger.first);
  const { tokens } = ours.pair;
  if (tokens.hasRecords) {
    mergeRecords(
      merger,
      recordRows(ours.pair, theirs.pair, weave, merger.comparer),
      new ListRecords(merger, ours, theirs, path),
      weave,
    );
  }
  if (tokens.hasAnonymous) mergeRanges(merger, ours, theirs, weave, path);

  const rounds = weave.rounds(kind.size(versions.ours));
  if (rounds.length === 0) return 'ours';
  return () => rounds.reduce((list, splices) => kind.splice(list, splices), editable(kind, versions.ours));
}

/** A row for each record that they added, removed or edited, or that either side moved. */
function recordRows(ours: ListPair, theirs: ListPair, weave: Weave, { alike }: Comparer): Row[] {
  const inOurs = ours.indicesByToken('after');
  const inTheirs = theirs.indicesByToken('after');
  const inBase = ours.tokens.newIndices();
  const rows: Row[] = [];
  for (const { start, before } of [...ours.hunks, ...theirs.hunks]) {
    for (let i = 0; i < before.length; i++) {
      const token = before[i];
      if (!isRecordToken(token) || inBase.get(token) >= 0) continue;
      const base = start + i;
      inBase.set(token, base);
      const theirIndex = Math.max(inTheirs.get(token), followRuns(theirs.shared, base));
      const isSteady = theirIndex >= 0 && !weave.theirs.has(theirIndex);
      if (isSteady && alike(theirs.baseAt(base), theirs.sideAt(theirIndex))) continue;
      rows.push({ base, ours: Math.max(inOurs.get(token), followRuns(ours.shared, base)), theirs: theirIndex });
    }
  }
  for (const { at, after } of theirs.hunks) {
    after.forEach((token, i) => {
      if (isRecordToken(token) && inBase.get(token) < 0)
        rows.push({ base: -1, ours: inOurs.get(token), theirs: at + i });
    });
  }
  return rows.sort(byPlace);
}

class ListRecords implements RecordSource<Row> {
  constructor(
    private readonly merger: Merger,
    private readonly ours: Alignment,
    private readonly theirs: Alignment,
    private readonly path: Path,
  ) {}

  merge(row: Row, disputed: boolean): unknown {
    const base = row.base < 0 ? ABSENT : this.ours.pair.baseAt(row.base);
    const ours = row.ours < 0 ? ABSENT : this.ourElement(row);
    const theirs = row.theirs < 0 ? ABSENT : this.theirs.pair.sideAt(row.theirs);
    if (disputed) return settleValue(this.merger, { base, ours, theirs }, this.pathOf(row));
    return Object.is(base, theirs) ? ours : this.merger.merge(base, ours, theirs, this.pathOf(row));
  }

  ourElement(row: Row): unknown {
    return this.ours.pair.sideAt(row.ours);
  }

  /** The path ends in the record's index in ours, or else in the index at which we removed it. */
  pathOf({ base, ours }: Row): Path {
    const removal: Span | undefined = ours < 0 ? this.ours.spans[lastStartingBy(this.ours.spans, base)] : undefined;
    return [...this.path, removal ? removal.at : ours];
  }
}
