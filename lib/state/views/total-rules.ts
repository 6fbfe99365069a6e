// The rules of `fold`, `sum` and `countBy`, which keep one total for all the entries.
import { expected } from '../../base/checks.js';
import { Multiset } from '../../collections/multi/multiset.js';
import { changesOf } from '../../versions/diff/changes.js';
import { equals } from '../../equality/equality.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { commonKind } from '../../protocol/containers.js';
import { ByGroup } from './by-group.js';
import type { Delta } from './delta.js';
import { ExactSum } from './exact-sum.js';
import type { OfEntry } from './maps.js';
import type { Outcome, Rule } from './step.js';

export type Folder<T> = (total: T, value: unknown, key: unknown) => T;

/** `total`, without the old entries of the changes and with the new ones. */
function refolded<T>(total: T, { changes }: Delta, add: Folder<T>, remove: Folder<T>): T {
  let next = total;
  for (const change of changes) if (change.type !== 'add') next = remove(next, change.before, change.key);
  for (const change of changes) if (change.type !== 'remove') next = add(next, change.after, change.key);
  return next;
}

/** `old`, if both totals are hashed collections with identical contents. */
function keepIfEqual<T>(old: Outcome<T> | undefined, result: T): Outcome<T> {
  const kind = old && collectionKindOf(result) && commonKind(old.result, result);
  if (!kind || kind.shape === 'list' || kind.ordered) return { result };
  return changesOf(kind, old.result, result).length === 0 ? old : { result };
}

export function foldRule<T>(initial: T, add: Folder<T>, remove: Folder<T>): Rule<Outcome<T>> {
  return {
    afresh(input, last) {
      const total = input.reduce((sum, value, key) => add(sum, value, key), initial);
      return keepIfEqual(last?.outcome, total);
    },
    update: (outcome, delta) => keepIfEqual(outcome, refolded(outcome.result, delta, add, remove)),
  };
}

interface Summed extends Outcome<number> {
  readonly sum: ExactSum;
}

export function sumRule(valueOf: OfEntry): Rule<Summed> {
  const termOf = (value: unknown, key: unknown): number => {
    const term = valueOf(value, key);
    if (typeof term !== 'number') throw expected('view.sum', 'the callback to return a number', term);
    return term;
  };
  const add: Folder<ExactSum> = (sum, value, key) => sum.change(termOf(value, key), 1);
  const remove: Folder<ExactSum> = (sum, value, key) => sum.change(termOf(value, key), -1);
  const summed = (sum: ExactSum): Summed => ({ sum, result: sum.toNumber() });
  return {
    afresh: (input) => summed(input.reduce(add, new ExactSum())),
    update: ({ sum }, delta) => summed(refolded(sum.copy(), delta, add, remove)),
  };
}

export function countRule(keyOf: OfEntry): Rule<Outcome<Multiset<unknown>>> {
  return {
    afresh(input, last) {
      const tallies = new ByGroup(() => ({ count: 0 }));
      input.forEach((value, key) => tallies.of(keyOf(value, key)).count++);
      const counts = tallies.all.reduce((all, { count }, name) => all.add(name, count), Multiset.empty<unknown>());
      return last?.outcome.result.equals(counts) ? last.outcome : { result: counts };
    },

    update(outcome, { changes }, input) {
      let counts = outcome.result;
      for (const change of changes) {
        const from = change.type === 'add' ? undefined : keyOf(change.before, change.key);
        const to = change.type === 'remove' ? undefined : keyOf(change.after, change.key);
        if (change.type === 'update' && equals(from, to)) continue;
        if (change.type !== 'add') counts = counts.remove(from);
        if (change.type !== 'remove') counts = counts.add(to);
      }
      // Too many are left if `keyOf` makes a new object each time.
      if (counts.size !== input.size) return undefined;
      // One change that is not skipped alters a count. Several may cancel out.
      return changes.length > 1 && outcome.result.equals(counts) ? outcome : { result: counts };
    },
  };
}
