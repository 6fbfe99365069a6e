// Lines up the entries of three versions of a map, set or object.
import { followRuns, type Run, runsAround, spanOf } from '../alignment/runs.js';
import type { Hunk } from '../../base/hunks.js';
import { mapKeyOf } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { Catalogue } from '../compare/catalogue.js';
import { pairBy, pairKeyCopies } from '../compare/key-copies.js';
import { identifierFor } from '../compare/options.js';
import type { Path } from '../../data/paths/path-types.js';
import { spellingOf } from '../../protocol/containers.js';
import { keyedDifferences } from '../../protocol/differences.js';
import type { Entry, KeyedKind } from '../../protocol/kind.js';
import { pairByKey, type Partners } from '../../protocol/pairing.js';
import type { Merger, Versions } from './merger.js';

/** An entry with its index. In a kind without positions, the index means nothing. */
export interface Located extends Entry {
  readonly index: number;
}

/** One key in the three versions. */
export type EntryRow = { -readonly [Side in keyof Versions]: Located | undefined };

/** What one side did. Outside `olds` and `news`, it has the base's entries. */
export interface SideEntries {
  readonly olds: readonly Located[];
  readonly news: readonly Located[];
  readonly partners: Partners;
  /** Where the other entries are, in a kind with positions. */
  readonly shared: readonly Run[];
}

export class EntryMatcher {
  constructor(
    private readonly merger: Pick<Merger, 'comparer' | 'options'>,
    private readonly kind: KeyedKind,
    private readonly versions: Versions,
    private readonly path: Path,
  ) {}

  read(side: 'ours' | 'theirs'): SideEntries {
    const { kind, versions } = this;
    const hunks = keyedDifferences(kind, versions.base, versions[side]);
    const olds = locate(hunks, 'before');
    const news = locate(hunks, 'after');
    const shared = kind.positions ? runsAround(hunks.map(spanOf), kind.size(versions.base)) : [];
    return { olds, news, partners: this.pair(versions.base, olds, news), shared };
  }

  /** The rows that they touched, with our entries looked up by their keys. Nothing else of ours is read. */
  rowsByLookup(theirs: SideEntries): EntryRow[] {
    const { kind, versions } = this;
    const rows = rowsOf(theirs, 'theirs');
    for (const row of rows) {
      const { key } = (row.base ?? row.theirs)!;
      const value = kind.get(versions.ours, key, ABSENT);
      if (value !== ABSENT) row.ours = { key: spellingOf(kind, versions.ours, key), value, index: -1 };
    }
    return rows;
  }

  /** The rows that either side touched. */
  rowsOfBoth(ours: SideEntries, theirs: SideEntries): EntryRow[] {
    const rows = rowsOf(theirs, 'theirs');
    const byBaseKey = new Map<unknown, EntryRow>();
    const theyAdded = rows.filter((row) => !row.base);
    for (const row of rows) {
      if (!row.base) continue;
      row.ours = untouched(row.base, ours);
      byBaseKey.set(mapKeyOf(row.base.key), row);
    }

    const weAdded: Located[] = [];
    for (const row of rowsOf(ours, 'ours')) {
      const known = row.base && byBaseKey.get(mapKeyOf(row.base.key));
      if (known) known.ours = row.ours;
      else if (row.base) rows.push({ ...row, theirs: untouched(row.base, theirs) });
      else weAdded.push(row.ours!);
    }
    const additions = theyAdded.map((row) => row.theirs!);
    this.pair(this.versions.ours, weAdded, additions).forEach((partner, i) => (theyAdded[i].ours = weAdded[partner]));
    return rows;
  }

  /** Pairs entries by the container's own rule, then as copies, and in a set also as versions of one record. */
  private pair(container: unknown, olds: readonly Entry[], news: readonly Entry[]): Partners {
    const { kind, merger } = this;
    const partners = pairByKey(kind, container, olds, news);
    if (olds.length === 0 || !news.some(({ key }, i) => partners[i] < 0 && isObject(key))) return partners;
    const catalogue = new Catalogue(merger.comparer);
    pairKeyCopies(kind, catalogue, olds, news, partners);
    if (kind.shape === 'set') {
      const identify = identifierFor(merger.options, this.path);
      pairBy(olds, news, partners, ({ key }) => {
        const identity = identify(key);
        return identity === undefined ? undefined : catalogue.numberOf(identity);
      });
    }
    return partners;
  }
}

function locate(hunks: readonly Hunk<Entry>[], part: 'before' | 'after'): Located[] {
  const located: Located[] = [];
  for (const hunk of hunks) {
    const first = part === 'before' ? hunk.start : hunk.at;
    hunk[part].forEach(({ key, value }, i) => located.push({ key, value, index: first + i }));
  }
  return located;
}

/** A row for each old entry of one side, and then one for each that it added. */
export function rowsOf({ olds, news, partners }: SideEntries, side: 'ours' | 'theirs'): EntryRow[] {
  const rows = olds.map((base): EntryRow => ({ base, ours: undefined, theirs: undefined }));
  news.forEach((entry, i) => {
    const row = partners[i] >= 0 ? rows[partners[i]] : { base: undefined, ours: undefined, theirs: undefined };
    row[side] = entry;
    if (partners[i] < 0) rows.push(row);
  });
  return rows;
}

/** An entry of the base, as a side that did not touch it has it. */
export function untouched({ key, value, index }: Located, side: SideEntries): Located {
  return { key, value, index: followRuns(side.shared, index) };
}
