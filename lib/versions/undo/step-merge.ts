/*
 * Merges a trimmed step into the present. The base is the state that the step starts from, ours is the present, and theirs
 * is the state that the step leads to.
 *
 * The present differs from the base by the sum of all outside changes, in which a merge can see a clash that no single
 * change made: ten moves around a record look like a move of that record. Trimming has taken the true clashes out, so this
 * merge lets the step win more than `merge3` would.
 */
import { enter, leave } from '../../base/depth.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { editable } from '../../protocol/containers.js';
import type { ListKind, Splice } from '../../protocol/kind.js';
import { identifierFor } from '../compare/options.js';
import type { Conflict, MergeRules } from '../merge/merge-types.js';
import { Merge } from '../merge/merge.js';
import type { Side, Verdict, Versions } from '../merge/merger.js';
import { ANONYMOUS, type Edit } from './edits.js';
import { mergeRange } from './step-range.js';
import type { Trim } from './trim.js';

export class StepMerge extends Merge {
  /** What a step puts back was there before anything that an outside change put at that place. */
  override readonly first: Side = 'theirs';
  /** The containers that are being merged, from the root. */
  private readonly enclosing: Versions[] = [];

  constructor(readonly trim: Trim) {
    super('UndoHistory', withStepAsOurs(trim.reader.rules));
  }

  override merge(base: unknown, ours: unknown, theirs: unknown, path: Path): unknown {
    if (Object.is(ours, theirs) || Object.is(base, theirs)) return ours;
    if (Object.is(base, ours)) return theirs;
    const versions = { base, ours, theirs };
    this.enclosing.push(versions);
    const kind = this.kindOfAll(versions);
    const isPlainList = kind?.shape === 'list' && !kind.wrapper && !this.options.atomic;
    const merged = (isPlainList && this.mergeInPlace(kind, versions, path)) || super.merge(base, ours, theirs, path);
    this.enclosing.pop();
    return merged;
  }

  weRemoved(element: unknown): boolean {
    return this.trim.successors.get(element) === ABSENT;
  }

  override settle(kind: Conflict['kind'], versions: Versions, path: Path): Verdict {
    const { base, ours, theirs } = versions;
    const { alike } = this.comparer;
    if (kind === 'range') {
      const answer = mergeRange(this, versions as Versions<unknown[]>, this.uniqueness(), path);
      return answer ? { answer } : super.settle(kind, versions, path);
    }
    const onlySeemsMoved = kind === 'value' && theirs === ABSENT && alike(base, ours);
    if (onlySeemsMoved) return 'theirs';
    // A step that only moved a record is no reason to bring it back.
    const stepWins = this.trim.onClash === 'undo' && !(ours === ABSENT && alike(base, theirs));
    return stepWins ? 'theirs' : super.settle(kind, versions, path);
  }

  /**
   * The merged list, if the step only edits elements that still have their indices. This costs only the step, and does
   * not take a grid in which many cells have changed for one that has shifted.
   */
  private mergeInPlace(kind: ListKind, { base, ours, theirs }: Versions, path: Path): unknown {
    if (kind.size(base) !== kind.size(theirs)) return undefined;
    const { alike } = this.comparer;
    const identify = identifierFor(this.options, path);
    const mayHaveShifted = this.trim.shifted.has(base) || kind.size(base) !== kind.size(ours);
    const isInPlace = ({ name, before, start, at }: Edit): boolean => {
      if (start !== at || start >= kind.size(ours)) return false;
      const now = kind.get(ours, start, undefined);
      return name === ANONYMOUS ? !mayHaveShifted && alike(before, now) : alike(identify(before), identify(now));
    };
    const { edits } = this.trim.reader.read(kind, base, theirs, path);
    if (!edits.every((edit) => !edit.moved && isInPlace(edit))) return undefined;

    const splices: Splice[] = [];
    enter('UndoHistory');
    try {
      for (const { before, after, start: index } of edits) {
        const now = kind.get(ours, index, undefined);
        const merged = this.merge(before, now, after, [...path, index]);
        if (!Object.is(merged, now)) splices.push({ index, count: 1, items: [merged] });
      }
    } finally {
      leave();
    }
    splices.sort((a, b) => a.index - b.index);
    return splices.length === 0 ? ours : kind.splice(editable(kind, ours), splices);
  }

  /** Gives a test for the elements that no version of the list in hand has twice. */
  private uniqueness(): (element: unknown) => boolean {
    const lists = this.enclosing.at(-1)!;
    const kind = this.kindOfAll(lists)!;
    const tests = [lists.base, lists.ours, lists.theirs].map((list) => this.trim.reader.uniqueIn(kind, list));
    return (element) => tests.every((isUnique) => isUnique(element));
  }
}

/** To the user's `atomic`, ours is the user's own step, and theirs is what the outside changes made. */
function withStepAsOurs(rules: MergeRules): MergeRules {
  const { atomic, identify, equals } = rules;
  return atomic
    ? ({ identify, equals, atomic: (base, ours, theirs, path) => atomic(base, theirs, ours, path) } as MergeRules)
    : rules;
}
