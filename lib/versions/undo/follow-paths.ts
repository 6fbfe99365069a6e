// Finds places of one state in another, where the elements of lists have other indices.
import { addTo } from '../../base/maps.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { innerKind, isPossibleKey, unwrap } from '../../protocol/containers.js';
import { followSpans, spanHolding } from '../alignment/runs.js';
import { Catalogue } from '../compare/catalogue.js';
import { ANONYMOUS, type Edits } from './edits.js';
import type { EditReader } from './reader.js';

export interface Followed {
  readonly path: Path;
  /** True if the second state has another value there, and not just an edit of the first one's. */
  readonly isReplaced: boolean;
}

/** Each distinct path of `a`, as a path of `b`. For an element that `b` lacks, it ends in the index where that would be. */
export function followPaths(reader: EditReader, paths: readonly Path[], a: unknown, b: unknown): Followed[] {
  const { comparer } = reader;
  const found: Followed[] = [];

  function visit(tails: readonly Path[], old: unknown, fresh: unknown, path: Path): void {
    const outer = comparer.commonKind(old, fresh);
    // Stored paths may be damaged. One that does not fit ends here.
    if (!outer || tails.some((tail) => tail.length === 0 || !isPossibleKey(innerKind(outer, old), tail[0]))) {
      found.push({ path, isReplaced: !outer && !comparer.alike(old, fresh) });
      return;
    }
    const byKey = new Map<unknown, Path[]>();
    for (const tail of tails) addTo(byKey, tail[0], tail.slice(1));
    const kind = innerKind(outer, old);
    const hasOtherIndices = kind.shape === 'list' && old !== fresh;
    const follow = hasOtherIndices ? indexFollower(reader, reader.read(outer, old, fresh, path)) : undefined;
    for (const [key, rest] of byKey) {
      const [newKey, isThere] = follow ? follow(key as number) : [key, true];
      const child = isThere ? kind.get(unwrap(outer, fresh), newKey, ABSENT) : ABSENT;
      visit(rest, kind.get(unwrap(outer, old), key, ABSENT), child, [...path, newKey]);
    }
  }

  if (paths.length > 0) visit(paths, a, b, []);
  return found;
}

function indexFollower({ comparer }: EditReader, { edits, spans }: Edits): (index: number) => [number, boolean] {
  const byStart = new Map(edits.map((edit) => [edit.start, edit]));
  // An anonymous element that has moved is known only by its contents.
  const contents = new Catalogue(comparer);
  const put = edits.filter(({ name, at }) => name === ANONYMOUS && at >= 0);
  const byContents = new Map(put.map(({ after, at }) => [contents.numberOf(after), at]));
  return (index) => {
    const edit = spanHolding(spans, index) && byStart.get(index);
    if (!edit) return [followSpans(spans, index), true];
    const at =
      edit.at < 0 && edit.name === ANONYMOUS ? (byContents.get(contents.numberOf(edit.before)) ?? -1) : edit.at;
    return at >= 0 ? [at, true] : [followSpans(spans, index), false];
  };
}
