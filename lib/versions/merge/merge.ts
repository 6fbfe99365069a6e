/*
 * A three-way merge starts from ours, and carries over what they changed since the base. It goes down through the
 * containers that all three have, and a place where the two sides disagree is a conflict.
 *
 * In a list, each side is first lined up with the base (alignment/). Say that the letters are records with ids:
 *
 *     base      a b c d
 *     ours      a X b c d      inserts X
 *     theirs    a c d b        moves b
 *     result    a X c d b
 *
 * Each side's edits are *spans* of the base: ours is the gap after a, and theirs are b and the gap after d. Here a, c
 * and d stay in place on both sides. X and b are each decided once, and then woven in between those.
 *
 * The files, in the order to read them:
 *
 *     merge.ts                        one value: take a side, go into a container, or report a conflict
 *     merge-keyed.ts                  a map, set or object, with entry-rows.ts and merge-entry.ts
 *     merge-list.ts, align-sides.ts   a list, whose elements are records (with an identity) or anonymous
 *     records.ts                      the value and the place of each record; merge-ordered.ts does so for keys
 *     ranges.ts                       the edits to anonymous elements, with clusters.ts, anonymous.ts and links.ts
 *     weave.ts                        puts what those two decided into our order
 */
import { callback, expected } from '../../base/checks.js';
import { enter, leave } from '../../base/depth.js';
import { ABSENT, isObject, isPromise } from '../../base/objects.js';
import { Comparer } from '../compare/comparer.js';
import { checkCallbacks } from '../compare/options.js';
import type { Path } from '../../data/paths/path-types.js';
import { innerKind, rewrap, unwrap } from '../../protocol/containers.js';
import { listDifferences } from '../../protocol/differences.js';
import { refuseDrafts } from '../../protocol/draft-mark.js';
import type { Kind } from '../../protocol/kind.js';
import { mergeKeyed } from './merge-keyed.js';
import { mergeList } from './merge-list.js';
import { type Conflict, type ConflictResolver, type Merged, type MergeOptions, MISSING } from './merge-types.js';
import {
  breaksRule,
  type Edit,
  type Merger,
  onlyChange,
  settleValue,
  type Side,
  type Verdict,
  type Versions,
} from './merger.js';

/**
 * Combines the edits that two versions made to `base`. The last argument is the options, or just their `resolve`.
 * Where a conflict is left unresolved, ours stands. O(log n) for each edit, if the three are versions of one another.
 */
export function merge3<T>(base: T, ours: T, theirs: T, options?: ConflictResolver | MergeOptions): Merged<T> {
  const merge = new Merge('merge3', readOptions(options));
  return { value: shown(merge.merge(base, ours, theirs, [])) as T, conflicts: merge.conflicts };
}

function readOptions(options: ConflictResolver | MergeOptions | undefined): MergeOptions {
  if (options === undefined) return {};
  if (!isObject(options)) return { resolve: callback('merge3', options as ConflictResolver) };
  return checkCallbacks('merge3', options as MergeOptions, ['resolve', 'identify', 'atomic', 'equals']);
}

function shown(side: unknown): unknown {
  return side === ABSENT ? MISSING : side;
}

/** @internal One run of a merge. */
export class Merge implements Merger {
  readonly conflicts: Conflict[] = [];
  readonly comparer: Comparer;
  readonly first: Side = 'ours';
  listDifferences: Merger['listDifferences'] = listDifferences;

  constructor(
    private readonly operation: string,
    readonly options: MergeOptions,
  ) {
    this.comparer = new Comparer(operation, options, 'contents');
  }

  merge(base: unknown, ours: unknown, theirs: unknown, path: Path): unknown {
    if (Object.is(ours, theirs) || Object.is(base, theirs)) return ours;
    if (Object.is(base, ours)) return theirs;

    const versions = { base, ours, theirs };
    const outer = this.kindOfAll(versions);
    if (!outer) refuseDrafts(this.operation, base, ours, theirs);
    if (!outer || this.options.atomic) {
      const side = onlyChange(versions, this.comparer.alike);
      if (side) return versions[side];
      const { atomic } = this.options;
      if (!outer || atomic?.(base, ours, theirs, path)) return settleValue(this, versions, path);
    }

    const kind = innerKind(outer, ours);
    const insides = outer.wrapper ? unwrapAll(outer, versions) : versions;
    const listed = this.conflicts.length;
    let edit: Edit;
    enter(this.operation);
    try {
      if (kind.shape === 'list') edit = mergeList(this, kind, insides, path);
      else edit = mergeKeyed(this, kind, insides, path, outer.wrapper?.blank?.(ours) ?? ABSENT);
    } finally {
      leave();
    }
    return typeof edit === 'string' ? versions[edit] : this.carryOut(edit, outer, versions, path, listed);
  }

  settle(kind: Conflict['kind'], { base, ours, theirs }: Versions, path: Path): Verdict {
    const conflict = { kind, path, base: shown(base), ours: shown(ours), theirs: shown(theirs) } as Conflict;
    const { resolve } = this.options;
    const answer = resolve?.(conflict);
    if (isPromise(answer) && ![base, ours, theirs].includes(answer)) {
      throw expected('merge3', 'a resolver that is not async', answer);
    }
    if (answer === undefined) this.conflicts.push(conflict);
    return answer === undefined ? 'ours' : { answer: answer === MISSING ? ABSENT : answer };
  }

  /** The kind of three containers that can be merged entry by entry. */
  protected kindOfAll({ base, ours, theirs }: Versions): Kind | undefined {
    const { comparer } = this;
    return comparer.commonKind(base, ours) && comparer.commonKind(base, theirs) && comparer.commonKind(ours, theirs);
  }

  /** Makes the edits. `listed` is how many conflicts there were before this container. */
  private carryOut(edit: () => unknown, outer: Kind, versions: Versions, path: Path, listed: number): unknown {
    try {
      return rewrap(outer, versions.ours, edit());
    } catch (error) {
      if (!breaksRule(error)) throw error;
    }
    // Together the edits break a rule of the kind, such as a capacity. That one conflict stands for any inside it.
    this.conflicts.length = listed;
    return settleValue(this, versions, path);
  }
}

function unwrapAll(kind: Kind, { base, ours, theirs }: Versions): Versions {
  return { base: unwrap(kind, base), ours: unwrap(kind, ours), theirs: unwrap(kind, theirs) };
}
