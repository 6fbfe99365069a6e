// Merges a map, a set or a plain object, key by key.
import { isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { editable } from '../../protocol/containers.js';
import type { Entry, KeyedKind } from '../../protocol/kind.js';
import { EntryMatcher, type EntryRow, type SideEntries } from './entry-rows.js';
import { EntryMerger, insertNew } from './merge-entry.js';
import { mergeOrdered } from './merge-ordered.js';
import { type Edit, type Merger, onlyChange, type Versions } from './merger.js';

/** An absent key counts as holding `blank`, so that both sides can add to a new group of a multimap. */
export function mergeKeyed(merger: Merger, kind: KeyedKind, versions: Versions, path: Path, blank: unknown): Edit {
  const matcher = new EntryMatcher(merger, kind, versions, path);
  const theirs = matcher.read('theirs');
  if (theirs.olds.length + theirs.news.length === 0) return 'ours';

  const entries = new EntryMerger(merger, kind, path, blank);
  let rows = lookedUpRows(matcher, kind, theirs);
  if (!rows) {
    // Keys that look the same could be paired differently in a side and in its copy.
    const side = hasObjectKeys(theirs)
      ? onlyChange(versions, (a, b) => merger.comparer.entriesAlike(kind, a, b))
      : undefined;
    if (side) return side;
    const ours = matcher.read('ours');
    rows = matcher.rowsOfBoth(ours, theirs);
    if (kind.positions?.insertAt) return mergeOrdered(entries, versions, rows, ours, theirs);
  }

  const changes: EntryChange[] = [];
  for (const row of rows) {
    const merged = entries.merge(row, false);
    if (merged !== row.ours) changes.push([row.ours, merged]);
  }
  return changes.length === 0 ? 'ours' : () => applyChanges(kind, versions.ours, changes);
}

function hasObjectKeys({ olds, news }: SideEntries): boolean {
  return olds.some(({ key }) => isObject(key)) || news.some(({ key }) => isObject(key));
}

/**
 * The rows, if looking their keys up in ours is enough. The merge then costs only their changes, however many we made.
 * It is not enough for a key that we may hold a copy of, or when a key needs a place in our order.
 */
function lookedUpRows(matcher: EntryMatcher, kind: KeyedKind, theirs: SideEntries): EntryRow[] | undefined {
  if (hasObjectKeys(theirs)) return undefined;
  const rows = matcher.rowsByLookup(theirs);
  const staysInPlace = ({ base, ours, theirs }: EntryRow): boolean =>
    base !== undefined && ours !== undefined && base.index === theirs?.index;
  return !kind.positions?.insertAt || rows.every(staysInPlace) ? rows : undefined;
}

type EntryChange = readonly [old: Entry | undefined, fresh: Entry | undefined];

function applyChanges(kind: KeyedKind, ours: unknown, changes: readonly EntryChange[]): unknown {
  let result = editable(kind, ours);
  // Keys go before any comes, since a new one may be the same to the container as one that goes.
  for (const [old, fresh] of changes) {
    if (old && (!fresh || (!kind.positions?.insertAt && !Object.is(old.key, fresh.key))))
      result = kind.delete(result, old.key);
  }
  for (const [old, fresh] of changes) {
    if (!fresh) continue;
    if (old && kind.positions?.insertAt && !Object.is(old.key, fresh.key)) {
      // Setting a key keeps its spelling, so a new spelling is put in afresh.
      const index = kind.positions.indexOf(result, old.key);
      result = insertNew(kind, kind.delete(result, old.key), fresh.key, fresh.value, index);
    } else if (kind.shape === 'set') {
      result = insertNew(kind, result, fresh.key, fresh.value);
    } else {
      result = kind.set(result, fresh.key, fresh.value);
    }
  }
  return result;
}
