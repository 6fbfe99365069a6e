// Reads what one change did to a map, a set or an object, as edits. It pairs keys and finds moves as a merge does.
import { ABSENT } from '../../base/objects.js';
import type { KeyedKind } from '../../protocol/kind.js';
import { steadyRuns } from '../alignment/moves.js';
import { followRuns } from '../alignment/runs.js';
import { type Located, rowsOf, type SideEntries, untouched } from '../merge/entry-rows.js';
import { movedAmongShared, runsOf } from '../merge/merge-ordered.js';
import type { Edit } from './edits.js';

/** `side` is what the change did to the container `base`. A key that is absent holds `blank`. */
export function readKeyedEdits(
  kind: KeyedKind,
  base: unknown,
  side: SideEntries,
  blank: unknown,
  nameOf: (key: unknown) => unknown,
): Edit[] {
  const steady = kind.positions?.insertAt ? steadyRuns([runsOf(side)])[0] : undefined;
  const valueOf = (entry: Located | undefined): unknown =>
    !entry ? blank : kind.shape === 'set' ? entry.key : entry.value;
  const edits: Edit[] = [];

  function add(old: Located | undefined, fresh: Located | undefined): void {
    const [before, after] = [valueOf(old), valueOf(fresh)];
    const isSteady = old && fresh && (!steady || followRuns(steady, old.index) >= 0);
    if (isSteady && Object.is(before, after)) return;
    const { key } = (old ?? fresh)!;
    const [start, at] = steady && !isSteady ? [old?.index ?? -1, fresh?.index ?? -1] : [-1, -1];
    edits.push({ name: nameOf(key), key, before, after, start, at, moved: start >= 0 && at >= 0 });
  }

  for (const row of rowsOf(side, 'theirs')) add(row.base, row.theirs);
  for (const index of steady ? movedAmongShared(side, steady) : []) {
    const key = kind.positions!.keyAt(base, index);
    const entry = { key, value: kind.get(base, key, ABSENT), index };
    add(entry, untouched(entry, side));
  }
  return edits;
}
