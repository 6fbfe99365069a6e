/*
 * Merges a trimmed step into the present. The base is the state that the step starts from, ours is the present, and theirs
 * is the state that the step leads to.
 *
 * The present differs from the base by the sum of all outside changes, in which a merge can see a clash that no single
 * change made: ten moves around a record look like a move of that record. Trimming has taken the true clashes out, so this
 * merge lets the step win more than `merge3` would.
 */
import { enter, leave } from '../../base/depth.js';
import type { Hunk } from '../../base/hunks.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { editable } from '../../protocol/containers.js';
import type { ListKind, Splice } from '../../protocol/kind.js';
import { OBJECT } from '../../protocol/plain-kinds.js';
import { followSpans, type Span, spanOf } from '../alignment/runs.js';
import { identifierFor } from '../compare/options.js';
import type { Conflict, MergeRules } from '../merge/merge-types.js';
import { Merge } from '../merge/merge.js';
import type { Side, Verdict, Versions } from '../merge/merger.js';
import { ANONYMOUS, type Edit } from './edits.js';
import { withKeysInPlace } from './key-order.js';
import { Repeats } from './repeats.js';
import { mergeRange } from './step-range.js';
import type { Trim } from './trim.js';

export class StepMerge extends Merge {
  /** What a step puts back was there before anything that an outside change put at that place. */
  override readonly first: Side = 'theirs';
  /** The containers that are being merged, from the root. */
  private readonly enclosing: Versions[] = [];

  constructor(readonly trim: Trim) {
    super('UndoHistory', withStepAsOurs(trim.reader.rules));
    this.listDifferences = (kind, a, b) => trim.reader.listDifferences(kind, a, b);
  }

  override merge(base: unknown, ours: unknown, theirs: unknown, path: Path): unknown {
    if (Object.is(ours, theirs) || Object.is(base, theirs)) return ours;
    if (Object.is(base, ours)) return theirs;
    const versions = { base, ours, theirs };
    this.enclosing.push(versions);
    const kind = this.kindOfAll(versions);
    const isPlainList = kind?.shape === 'list' && !kind.wrapper && !this.options.atomic;
    const direct = isPlainList && (this.mergeInPlace(kind, versions, path) ?? this.insertOne(kind, versions, path));
    const merged = direct || super.merge(base, ours, theirs, path);
    this.enclosing.pop();
    const isMergedObject = kind === OBJECT && merged !== ours && merged !== theirs;
    return isMergedObject ? withKeysInPlace(merged, ours, theirs) : merged;
  }

  weRemoved(element: unknown): boolean {
    return this.trim.successors.get(element) === ABSENT;
  }

  override settle(kind: Conflict['kind'], versions: Versions, path: Path): Verdict {
    const { base, ours, theirs } = versions;
    const { alike } = this.comparer;
    if (kind === 'range') {
      const lists = this.enclosing.at(-1)!;
      const repeats = new Repeats(this.comparer, this.kindOfAll(lists)!, [lists.base, lists.ours, lists.theirs]);
      const answer = mergeRange(this, versions as Versions<unknown[]>, repeats, path);
      return answer ? { answer } : super.settle(kind, versions, path);
    }
    const onlySeemsMoved = kind === 'value' && theirs === ABSENT && alike(base, ours);
    if (onlySeemsMoved) return 'theirs';
    // A step that only moved a record is no reason to bring it back.
    const stepWins = this.trim.onClash === 'undo' && !(ours === ABSENT && alike(base, theirs));
    return stepWins ? 'theirs' : super.settle(kind, versions, path);
  }

  /**
   * The merged list, if the step puts nothing in, and each element that it edits or removes is plainly found. That needs
   * no lining up of the lists, and does not take a grid in which many cells have changed for one that has shifted.
   */
  private mergeInPlace(kind: ListKind, versions: Versions, path: Path): unknown {
    const { base, ours, theirs } = versions;
    if (kind.size(theirs) > kind.size(base)) return undefined;
    const { edits } = this.trim.reader.read(kind, base, theirs, path);
    let shifts: readonly Span[] | undefined;
    const shifted = (index: number): number =>
      followSpans((shifts ??= this.listDifferences(kind, base, ours).map(spanOf)), index);
    const indices = edits.map((edit) => this.indexInOurs(kind, edit, versions, shifted, path));
    if (indices.includes(-1)) return undefined;

    const splices: Splice[] = [];
    enter('UndoHistory');
    try {
      indices.forEach((index, i) => {
        const now = kind.get(ours, index, undefined);
        const merged = this.merge(edits[i].before, now, edits[i].after, [...path, index]);
        if (!Object.is(merged, now)) splices.push({ index, count: 1, items: merged === ABSENT ? [] : [merged] });
      });
    } finally {
      leave();
    }
    splices.sort((a, b) => a.index - b.index);
    return splices.length === 0 ? ours : kind.splice(editable(kind, ours), splices);
  }

  /** The merged list, if the step only puts in one record that ours lacks, between neighbours that nothing has touched. */
  private insertOne(kind: ListKind, { base, ours, theirs }: Versions, path: Path): unknown {
    if (kind.size(theirs) !== kind.size(base) + 1) return undefined;
    const { edits } = this.trim.reader.read(kind, base, theirs, path);
    const [{ name, after: record, at }] = edits;
    if (edits.length > 1 || name === ANONYMOUS) return undefined;
    const identify = identifierFor(this.options, path);
    const isRecord = (element: unknown): boolean => this.comparer.alike(identify(element), identify(record));
    const hunks = this.listDifferences(kind, base, ours);
    const interferes = ({ start, before, after }: Hunk): boolean =>
      (start <= at && at <= start + before.length) || after.some(isRecord);
    if (hunks.some(interferes)) return undefined;
    return kind.splice(editable(kind, ours), [
      { index: followSpans(hunks.map(spanOf), at), count: 0, items: [record] },
    ]);
  }

  /** The index of the element that an edit changes where it stands, or -1 if that is not plain to see. */
  private indexInOurs(
    kind: ListKind,
    edit: Edit,
    { base, ours }: Versions,
    shifted: (index: number) => number,
    path: Path,
  ): number {
    const { name, before, start, at, moved } = edit;
    if (start < 0 || moved) return -1;
    const { alike } = this.comparer;
    if (name === ANONYMOUS) {
      const keepsIndex = start === at && kind.size(base) === kind.size(ours) && !this.trim.shifted.has(base);
      const now = kind.get(ours, start, undefined);
      return keepsIndex && (alike(before, now) || this.comparer.commonKind(before, now)) ? start : -1;
    }
    const identify = identifierFor(this.options, path);
    const isAt = (index: number): boolean =>
      index < kind.size(ours) && alike(identify(before), identify(kind.get(ours, index, undefined)));
    if (isAt(start)) return start;
    return isAt(shifted(start)) ? shifted(start) : -1;
  }
}

/** To the user's `atomic`, ours is the user's own step, and theirs is what the outside changes made. */
function withStepAsOurs(rules: MergeRules): MergeRules {
  const { atomic, identify, equals } = rules;
  return atomic
    ? ({ identify, equals, atomic: (base, ours, theirs, path) => atomic(base, theirs, ours, path) } as MergeRules)
    : rules;
}
