import { UndoHistory } from '../../state/history/undo-history.js';
import type { Conflict, MergeRules } from '../../versions/merge/merge-types.js';
import { merge3 } from '../../versions/merge/merge.js';

/** What a `set` from `base` to `ours` makes of a state that another holder has changed meanwhile. */
export function mergeSet<T>(base: T, ours: T, theirs: T, rules?: MergeRules): T {
  return merge3(base, ours, theirs, { ...rules, resolve: mergeHistories }).value;
}

/** To `merge3`, a history is one value, so ours would wipe out their edits. It takes those as an outside change. */
function mergeHistories({ base, ours, theirs }: Conflict): unknown {
  if (!(base instanceof UndoHistory && ours instanceof UndoHistory && theirs instanceof UndoHistory)) return undefined;
  return ours.rebase(mergeSet(base.present, ours.present, theirs.present, ours.merge));
}
