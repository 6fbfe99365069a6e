/*
 * Merges things that keep their identity wherever they stand: the records of a list, and the entries of an ordered map
 * or set. Each is decided once and whole, first its value and then its place, so none can be doubled or lost.
 */
import { checkRange } from '../../base/checks.js';
import { ABSENT } from '../../base/objects.js';
import { longestRising } from '../../base/rising.js';
import type { Path } from '../../data/paths/path-types.js';
import type { Merger, Versions } from './merger.js';
import type { Weave } from './weave.js';

/** A record's index in each version, or -1 where it is missing. */
export type Row = Versions<number>;

/** What differs between a list and an ordered map or set. */
export interface RecordSource<R extends Row> {
  /** The merged element, or ABSENT. `disputed` says that one side moved what the other removed. */
  merge(row: R, disputed: boolean): unknown;
  ourElement(row: R): unknown;
  pathOf(row: R): Path;
}

/** A record that is in the result, with what it has become. */
interface Survivor<R> {
  readonly row: R;
  readonly element: unknown;
}

/** Rows in the base's order, and then the new ones in theirs, so that conflicts come in one order for any copy. */
export function byPlace(a: Row, b: Row): number {
  if (a.base >= 0 && b.base >= 0) return a.base - b.base;
  return a.base < 0 && b.base < 0 ? a.theirs - b.theirs : b.base - a.base;
}

export function mergeRecords<R extends Row>(
  merger: Merger,
  rows: readonly R[],
  source: RecordSource<R>,
  weave: Weave,
): void {
  const moved: Survivor<R>[] = [];
  for (const row of rows) {
    const element = source.merge(row, isMovedAndRemoved(row, weave));
    if (element === ABSENT) {
      if (row.ours >= 0) weave.replaceOurs(row.ours, []);
    } else if (row.ours < 0) {
      weave.addAtTheirs(row.theirs, [element]);
    } else {
      if (!Object.is(element, source.ourElement(row))) weave.replaceOurs(row.ours, [element]);
      if (weave.theirs.has(row.theirs)) moved.push({ row, element });
    }
  }
  if (moved.length > 0) mergePlaces(merger, moved, source, weave);
}

function isMovedAndRemoved({ base, ours, theirs }: Row, weave: Weave): boolean {
  if (base < 0) return false;
  if (ours < 0) return weave.theirs.get(theirs)?.placed === true;
  return theirs < 0 && weave.ours.get(ours)?.placed === true;
}

const BY_US = 1;
const BY_THEM = 2;

function placers({ ours, theirs }: Row, weave: Weave): number {
  return (weave.ours.get(ours)!.placed ? BY_US : 0) | (weave.theirs.get(theirs)!.placed ? BY_THEM : 0);
}

/** Decides the place of the records that both sides have, and that one or both of them moved or added. */
function mergePlaces<R extends Row>(merger: Merger, moved: Survivor<R>[], source: RecordSource<R>, weave: Weave): void {
  const regionOf = ({ ours, theirs }: Row): number | undefined => {
    const { region } = weave.ours.get(ours)!;
    return region === weave.theirs.get(theirs)!.region ? region : undefined;
  };
  // The sides agree on a record that both have in one region, if the others there are in the same order around it.
  const near = moved.map(({ row }) => row).filter((row) => regionOf(row) !== undefined);
  near.sort((a, b) => a.theirs - b.theirs);
  const agreed = new Set(longestRising(near.map((row) => row.ours)).map((i) => near[i]));
  const placersByRegion = new Map<number | undefined, number>();
  for (const row of near)
    placersByRegion.set(regionOf(row), (placersByRegion.get(regionOf(row)) ?? 0) | placers(row, weave));

  for (const survivor of moved) {
    const { row } = survivor;
    // Within a region, a record's place also depends on who moved the others there.
    const movers = regionOf(row) === undefined ? placers(row, weave) : placersByRegion.get(regionOf(row));
    if (agreed.has(row)) weave.tie(row.ours, row.theirs);
    else if (movers === BY_THEM) moveToTheirs(survivor, weave);
    else if (movers !== BY_US) settlePlace(merger, survivor, source.pathOf(row), weave);
  }
}

function moveToTheirs({ row, element }: Survivor<Row>, weave: Weave): void {
  weave.replaceOurs(row.ours, []);
  weave.addAtTheirs(row.theirs, [element]);
}

function settlePlace(merger: Merger, survivor: Survivor<Row>, path: Path, weave: Weave): void {
  const { base, ours, theirs } = survivor.row;
  const verdict = merger.settle('position', { base: base < 0 ? ABSENT : base, ours, theirs }, path);
  if (verdict === 'ours' || (verdict !== 'theirs' && verdict.answer === ours)) return;
  if (verdict === 'theirs' || verdict.answer === theirs) return moveToTheirs(survivor, weave);
  weave.replaceOurs(ours, []);
  if (verdict.answer !== ABSENT) weave.pin(checkRange('merge3', verdict.answer as number), survivor.element);
}
