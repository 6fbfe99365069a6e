// What the merge of one container needs from the merge as a whole.
import type { CodedError } from '../../base/errors.js';
import type { Hunk } from '../../base/hunks.js';
import type { Same } from '../../base/objects.js';
import type { Comparer } from '../compare/comparer.js';
import type { Path } from '../../data/paths/path-types.js';
import type { ListKind } from '../../protocol/kind.js';
import type { Conflict, MergeOptions } from './merge-types.js';

export type Side = 'ours' | 'theirs';

/** The three versions of one thing. */
export interface Versions<T = unknown> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

/** How a conflict ended: with one of the sides, or with something else that a resolver gave, which may be ABSENT. */
export type Verdict = 'ours' | 'theirs' | { readonly answer: unknown };

export interface Merger {
  readonly comparer: Comparer;
  readonly options: MergeOptions;
  /** Whose records or keys come first, where both sides put some at one place. */
  readonly first: Side;
  /** Merges three values, any of which may be ABSENT. */
  merge(base: unknown, ours: unknown, theirs: unknown, path: Path): unknown;
  listDifferences(kind: ListKind, a: unknown, b: unknown): readonly Hunk[];
  /** True if an anonymous element of the base is known to have been removed from ours, whatever stands in its place. */
  weRemoved?(element: unknown): boolean;
  settle(kind: Conflict['kind'], versions: Versions, path: Path): Verdict;
}

/** Settles a conflict of values, and gives the one that stands. */
export function settleValue(merger: Merger, versions: Versions, path: Path): unknown {
  const verdict = merger.settle('value', versions, path);
  return typeof verdict === 'string' ? versions[verdict] : verdict.answer;
}

/** Whether an error from editing a container says that the edits break a rule of its kind, such as a capacity. */
export function breaksRule(error: unknown): boolean {
  const code = (error as CodedError | undefined)?.code;
  return code !== undefined && code !== 'TOO_DEEP';
}

/** The side to take whole, if the contents show that only one side changed anything, or that both did the same. */
export function onlyChange({ base, ours, theirs }: Versions, alike: Same): 'ours' | 'theirs' | undefined {
  if (alike(base, theirs) || alike(ours, theirs)) return 'ours';
  return alike(base, ours) ? 'theirs' : undefined;
}

/** What the merge of a container comes to: one side as it is, or a function that makes the decided edits to ours. */
export type Edit = 'ours' | 'theirs' | (() => unknown);
