// As in Immer, a new object that `produce` puts in two places of plain data stays one object. Released programs count on it.
import { isObject } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { type DraftState, stateOf } from './draft.js';
import { contentsOf } from './mutable.js';
import { ObjectDraft } from './object-draft.js';
import { unseenContents } from './unseen.js';

export class Aliases {
  private readonly drafts = new Map<object, DraftState>();
  private readonly partsOfSnapshots = new Set<object>();
  /** The values that are known to be shared, since the last snapshot. */
  private shared = { values: new Set<object>(), snapshots: 0 };

  note(draft: DraftState): void {
    const { base, parent } = draft;
    const isInPlainData = parent instanceof ObjectDraft && (parent.isClean || this.drafts.get(parent.base) === parent);
    if (isInPlainData && !Object.isFrozen(base) && !this.drafts.has(base)) this.drafts.set(base, draft);
  }

  /** The draft that `value` has got in another place, unless it has a collection in it, or a part of a snapshot. */
  draftOf(value: object, snapshots = new Set<unknown>()): DraftState | undefined {
    if (this.shared.snapshots !== snapshots.size) this.shared = { values: new Set(), snapshots: snapshots.size };
    if (this.drafts.has(value) && !this.shared.values.has(value)) {
      const old = partsOf(snapshots, this.partsOfSnapshots);
      const parts = [...partsOf([value], new Set(), this.shared.values)];
      if (parts.some((part) => old.has(part) || collectionKindOf(part))) this.drafts.delete(value);
      else for (const part of parts) this.shared.values.add(part);
    }
    return this.drafts.get(value);
  }
}

/** Adds to `parts` the objects among `values`, and all objects in them, but for drafts, bytes and `skipped`. */
export function partsOf(values: Iterable<unknown>, parts = new Set<object>(), skipped?: Set<object>): Set<object> {
  for (const pending = [...values]; pending.length > 0;) {
    const part = pending.pop();
    if (!isObject(part) || parts.has(part) || skipped?.has(part) || stateOf(part) || ArrayBuffer.isView(part)) continue;
    parts.add(part);
    for (const item of unseenContents(part, parts) ?? contentsOf(part)) pending.push(item);
  }
  return parts;
}
