import { rangeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { insert } from '../../protocol/containers.js';
import type { Entry, KeyedKind } from '../../protocol/kind.js';
import type { EntryRow } from './entry-rows.js';
import { type Merger, settleValue } from './merger.js';

/** Merges the three versions of one entry of the container at `path`. */
export class EntryMerger {
  constructor(
    readonly merger: Merger,
    readonly kind: KeyedKind,
    private readonly path: Path,
    private readonly blank: unknown,
  ) {}

  pathOf({ base, ours, theirs }: EntryRow): Path {
    return [...this.path, (base ?? theirs ?? ours)!.key];
  }

  /** The merged entry, which is `row.ours` itself if that stands. With `disputed`, it is a conflict whatever its values. */
  merge(row: EntryRow, disputed: boolean): Entry | undefined {
    const base = this.valueOf(row.base);
    const ours = this.valueOf(row.ours);
    const theirs = this.valueOf(row.theirs);
    let value = ours;
    if (disputed) value = settleValue(this.merger, { base, ours, theirs }, this.pathOf(row));
    else if (!Object.is(base, theirs)) value = this.merger.merge(base, ours, theirs, this.pathOf(row));
    if (value === ABSENT || value === this.blank) return undefined;

    const key = this.kind.shape === 'set' ? value : this.spellingOf(row);
    const isOurs = row.ours !== undefined && Object.is(key, row.ours.key) && Object.is(value, ours);
    return isOurs ? row.ours : { key, value };
  }

  private valueOf(entry: Entry | undefined): unknown {
    if (!entry) return this.blank;
    return this.kind.shape === 'set' ? entry.key : entry.value;
  }

  /** Our spelling of a map's key stands, unless only they changed it. */
  private spellingOf({ base, ours, theirs }: EntryRow): unknown {
    if (!base || !ours || !theirs) return (ours ?? theirs ?? base)!.key;
    const { alike } = this.merger.comparer;
    return !alike(base.key, theirs.key) && alike(base.key, ours.key) ? theirs.key : ours.key;
  }
}

/** An edited item of a set can come to equal another item. One of them would be lost, so that breaks the set's rule. */
export function insertNew(kind: KeyedKind, container: unknown, key: unknown, value: unknown, index?: number): unknown {
  if (kind.shape === 'set' && kind.get(container, key, ABSENT) !== ABSENT) {
    throw rangeError('DUPLICATE_KEY', kind.name, 'two items have become one');
  }
  return insert(kind, container, key, value, index);
}
