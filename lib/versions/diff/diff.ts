import { enter, leave } from '../../base/depth.js';
import { ABSENT } from '../../base/objects.js';
import { Catalogue } from '../compare/catalogue.js';
import { Comparer } from '../compare/comparer.js';
import { pairKeyCopies } from '../compare/key-copies.js';
import {
  checkCallbacks,
  type CompareOptions,
  identifierFor,
  type IdentityOptions,
  lastOptions,
  type OrIndex,
} from '../compare/options.js';
import { innerKind, unwrap } from '../../protocol/containers.js';
import { type KeyEdit, keyEdits } from '../../protocol/key-edits.js';
import type { KeyedKind, Kind, ListKind } from '../../protocol/kind.js';
import { refuseDrafts } from '../../protocol/draft-mark.js';
import type { PairLeftovers } from '../../protocol/pairing.js';
import { listEdits } from './list-edits.js';
import { type Operation, operation } from './operations.js';

export interface DiffOptions extends CompareOptions, IdentityOptions {}

/** The patch that turns `a` into `b`. What they share is skipped. O(log n) for each change between two versions. */
export function diff<T>(a: T, b: T, options?: OrIndex<DiffOptions>): Operation[] {
  const differ = new Differ(checkCallbacks('diff', lastOptions(options), ['identify', 'equals']));
  differ.compare(a, b);
  return differ.patch;
}

/** Walks two values together, and writes down the operations that turn the first into the second. */
class Differ {
  readonly patch: Operation[] = [];
  /** The place that the walk has reached. */
  private readonly path: unknown[] = [];
  private readonly comparer: Comparer;

  constructor(private readonly options: DiffOptions) {
    this.comparer = new Comparer('diff', options, 'identity');
  }

  /** Either value may be ABSENT. `index` is the place of a key that an ordered kind gains or loses. */
  compare(a: unknown, b: unknown, index?: number): void {
    if (Object.is(a, b)) return;
    const outer = this.comparer.commonKind(a, b);
    if (!outer) {
      refuseDrafts('diff', a, b);
      if (!this.comparer.alike(a, b)) this.note(a, b, index);
      return;
    }
    const kind = innerKind(outer, a);
    enter('diff');
    try {
      if (kind.shape === 'list') this.compareLists(kind, unwrap(outer, a), unwrap(outer, b));
      else this.compareKeyed(outer, kind, a, b);
    } finally {
      leave();
    }
  }

  private note(previous: unknown, value: unknown, index?: number): void {
    this.patch.push(operation(this.path.slice(), previous, value, index));
  }

  private compareKeyed(outer: Kind, kind: KeyedKind, a: unknown, b: unknown): void {
    const { comparer, path } = this;
    const pairLeftovers: PairLeftovers | undefined = comparer.takesKeyCopies(kind)
      ? (olds, news, partners) => pairKeyCopies(kind, new Catalogue(comparer), olds, news, partners)
      : undefined;
    for (const edit of keyEdits(kind, unwrap(outer, a), unwrap(outer, b), comparer.alike, pairLeftovers)) {
      path.push(edit.key);
      if (changesHands(outer, a, b, edit)) this.note(edit.before, edit.after);
      else this.compare(edit.before, edit.after, edit.index);
      path.pop();
    }
  }

  private compareLists(kind: ListKind, a: unknown, b: unknown): void {
    const { comparer: judge, path } = this;
    const identify = identifierFor(this.options, path);
    for (const { start, end, at, atEnd } of listEdits({ kind, base: a, sides: [b], identify, judge, aim: 'short' })) {
      // The elements that are too many go first, from the last. The rest are paired by position.
      for (let i = end - start - 1; i >= atEnd - at; i--) {
        path.push(at + i);
        this.note(kind.get(a, start + i, ABSENT), ABSENT);
        path.pop();
      }
      for (let i = 0; i < atEnd - at; i++) {
        const old = start + i < end ? kind.get(a, start + i, ABSENT) : ABSENT;
        const fresh = kind.get(b, at + i, ABSENT);
        if (Object.is(old, fresh)) continue;
        // One record is never edited into another.
        const areRelated = old !== ABSENT && judge.alike(identify(old), identify(fresh));
        path.push(at + i);
        if (areRelated) this.compare(old, fresh);
        else this.note(old, fresh);
        path.pop();
      }
    }
  }
}

/**
 * Where values must be unique, a value that goes from one key to another is replaced whole. If the patch kept it for
 * looking like its successor, two keys would end up with it.
 */
function changesHands(kind: Kind, a: unknown, b: unknown, { before, after }: KeyEdit): boolean {
  if (!kind.wrapper?.hasValue || before === ABSENT || after === ABSENT) return false;
  const goesElsewhere = kind.wrapper.hasValue(b, before);
  const comesFromElsewhere = kind.wrapper.hasValue(a, after);
  return goesElsewhere || comesFromElsewhere;
}
