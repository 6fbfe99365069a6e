// Finds what happened to a map since a step last saw it.
import type { Hunk } from '../../base/hunks.js';
import { mapKeyOf } from '../../base/maps.js';
import { longestRising } from '../../base/rising.js';
import { type Change, changesIn } from '../../versions/diff/changes.js';
import { commonKind } from '../../protocol/containers.js';
import { fewDifferences } from '../../protocol/differences.js';
import type { Entry, KeyedKind } from '../../protocol/kind.js';
import { type AnyMap, sameEntries } from './maps.js';

export type EntryChange = Change<unknown, unknown>;

export interface Delta {
  /** The removals come first. */
  readonly changes: readonly EntryChange[];
  /** The keys of an OrderedMap that were there before, and may have another place now. All others kept their order. */
  readonly moved: readonly unknown[];
}

export const NO_DELTA: Delta = { changes: [], moved: [] };

/** Following a change costs several times what reading an entry afresh does. So beyond this share, afresh is quicker. */
const MOST_CHANGED_SHARE = 1 / 8;
/** This many changes are followed, however small the map. */
const FEW_CHANGES = 16;

/** The way from one map to the other, or undefined if it is less work to start afresh, which reads `size` entries. */
export function deltaBetween(old: AnyMap, map: AnyMap, size = map.size): Delta | undefined {
  if (old === map) return NO_DELTA;
  const kind = commonKind(old, map) as KeyedKind | undefined;
  if (!kind) return undefined;
  const hunks = fewDifferences(kind, old, map, size);
  if (!hunks) return sameEntries(old, map) ? NO_DELTA : undefined;

  const changes = changesIn(kind, hunks);
  const moved = kind.positions?.insertAt ? movedKeys(old, hunks) : NO_DELTA.moved;
  const count = changes.length + moved.length;
  if (count === 0) return NO_DELTA;
  return count <= FEW_CHANGES + size * MOST_CHANGED_SHARE ? { changes, moved } : undefined;
}

/** Of the keys on both sides of one hunk, the most that are in the same order stay. Any other old key has moved. */
function movedKeys(old: AnyMap, hunks: readonly Hunk<Entry>[]): unknown[] {
  const moved: unknown[] = [];
  for (const { before, after } of hunks) {
    const offsets = new Map(before.map(({ key }, offset) => [mapKeyOf(key), offset]));
    const stays = new Set(longestRising(after.map(({ key }) => offsets.get(mapKeyOf(key)) ?? -1)));
    after.forEach(({ key }, i) => {
      if (!stays.has(i) && old.has(key)) moved.push(key);
    });
  }
  return moved;
}
