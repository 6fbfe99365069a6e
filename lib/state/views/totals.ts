// The summaries of `count`, `fold`, `sum` and `countBy`, which keep one total for all the entries.
import { expected } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { Multiset } from '../../collections/multi/multiset.js';
import { equals } from '../../equality/equality.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { commonKind } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';
import { changesOf } from '../../versions/diff/changes.js';
import { ByGroup } from './by-group.js';
import type { EntryChange } from './delta.js';
import { ExactSum } from './exact-sum.js';
import { checkMap, type OfEntry } from './maps.js';
import type { Step } from './step.js';
import { type Summary, type SummaryStep, summaryStep, type Tally } from './summary.js';

export type Folder<T> = (total: T, value: unknown, key: unknown) => T;

function sizeAfter({ size }: Tally, changes: readonly EntryChange[]): number {
  return changes.reduce((count, { type }) => count + Number(type === 'add') - Number(type === 'remove'), size);
}

const COUNT: Summary = {
  afresh: (entries) => ({ size: entries.length }),
  update: (tally, changes) => ({ size: sizeAfter(tally, changes) }),
  resultOf: ({ size }) => size,
};

/** A map knows its size, so the step itself has nothing to follow. */
export function countStep(parent: Step): SummaryStep {
  return {
    read: (state) => checkMap('view.count', parent.read(state)).size,
    followsOnly: (source) => parent.followsOnly(source),
    parent,
    summary: COUNT,
  };
}

function folded<T>(initial: T, entries: readonly Pair[], add: Folder<T>): T {
  return entries.reduce((total, entry) => add(total, entry[1], entry[0]), initial);
}

/** `total`, without the old entries of the changes and with the new ones. */
function refolded<T>(total: T, changes: readonly EntryChange[], add: Folder<T>, remove: Folder<T>): T {
  let next = total;
  for (const change of changes) if (change.type !== 'add') next = remove(next, change.before, change.key);
  for (const change of changes) if (change.type !== 'remove') next = add(next, change.after, change.key);
  return next;
}

/** `old`, if both totals are hashed collections with identical contents. */
export function keepIfEqual<T>(old: T | undefined, total: T): T {
  const kind = collectionKindOf(total) && commonKind(old, total);
  if (!kind || kind.shape === 'list' || kind.ordered) return total;
  return changesOf(kind, old, total).length === 0 ? old! : total;
}

interface Total<T> extends Tally {
  readonly total: T;
}

export function foldStep<T>(parent: Step, initial: T, add: Folder<T>, remove: Folder<T>): Step {
  const step = summaryStep('view.fold', parent, foldSummary(initial, add, remove));
  // Groups must not share a start that `add` could write to, so such a step does not show its summary.
  return isObject(initial) && !collectionKindOf(initial) ? { read: step.read, followsOnly: step.followsOnly } : step;
}

export function foldSummary<T>(initial: T, add: Folder<T>, remove: Folder<T>): Summary<Total<T>> {
  return {
    afresh: (entries, last) => ({
      size: entries.length,
      total: keepIfEqual(last?.total, folded(initial, entries, add)),
    }),
    update: (tally, changes) => ({
      size: sizeAfter(tally, changes),
      total: keepIfEqual(tally.total, refolded(tally.total, changes, add, remove)),
    }),
    resultOf: ({ total }) => total,
  };
}

export function sumSummary(valueOf: OfEntry): Summary<Total<ExactSum>> {
  const termOf = (value: unknown, key: unknown): number => {
    const term = valueOf(value, key);
    if (typeof term !== 'number') throw expected('view.sum', 'the callback to return a number', term);
    return term;
  };
  const add: Folder<ExactSum> = (sum, value, key) => sum.change(termOf(value, key), 1);
  const remove: Folder<ExactSum> = (sum, value, key) => sum.change(termOf(value, key), -1);
  return {
    afresh: (entries) => ({ size: entries.length, total: folded(new ExactSum(), entries, add) }),
    update: (tally, changes) => ({
      size: sizeAfter(tally, changes),
      total: refolded(tally.total.copy(), changes, add, remove),
    }),
    resultOf: ({ total }) => total.toNumber(),
  };
}

/** The Multiset is its own tally. */
export function countBySummary(keyOf: OfEntry): Summary<Multiset<unknown>> {
  return {
    afresh(entries, last) {
      const counters = new ByGroup(undefined, () => ({ count: 0 }));
      for (const entry of entries) counters.of(keyOf(entry[1], entry[0])).count++;
      const counts = counters.entries.reduce((all, [name, { count }]) => all.add(name, count), Multiset.empty());
      return last?.equals(counts) ? last : counts;
    },

    update(old, changes) {
      let counts = old;
      for (const change of changes) {
        const from = change.type === 'add' ? undefined : keyOf(change.before, change.key);
        const to = change.type === 'remove' ? undefined : keyOf(change.after, change.key);
        if (change.type === 'update' && equals(from, to)) continue;
        if (change.type !== 'add') counts = counts.remove(from);
        if (change.type !== 'remove') counts = counts.add(to);
      }
      // Too many are left if `keyOf` makes a new object each time.
      if (counts.size !== sizeAfter(old, changes)) return undefined;
      // One change that is not skipped alters a count. Several may cancel out.
      return changes.length > 1 && old.equals(counts) ? old : counts;
    },

    resultOf: (counts) => counts,
  };
}
