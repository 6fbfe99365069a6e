import { Catalogue } from '../compare/catalogue.js';
import type { Conflict, MergeRules } from './merge-types.js';
import { Merge } from './merge.js';
import type { Verdict, Versions } from './merger.js';

/** `state`, with the change from `before` to `after`. Where that clashes with how `state` differs, the change stands. */
export function mergeOutsideChange<T>(state: T, before: T, after: T, rules: MergeRules): T {
  return new OutsideMerge('UndoHistory', rules).merge(before, state, after, []) as T;
}

class OutsideMerge extends Merge {
  override settle(kind: Conflict['kind'], versions: Versions): Verdict {
    if (kind !== 'range') return 'theirs';
    // Different elements that were only inserted at one place can all stay.
    const { base, ours, theirs } = versions as Versions<unknown[]>;
    return base.length === 0 && this.areDisjoint(ours, theirs) ? { answer: ours.concat(theirs) } : 'theirs';
  }

  private areDisjoint(a: readonly unknown[], b: readonly unknown[]): boolean {
    const catalogue = new Catalogue(this.comparer);
    const numbers = new Set(a.map((element) => catalogue.numberOf(element)));
    return b.every((element) => !numbers.has(catalogue.numberOf(element)));
  }
}
