// One call of `produce`. It picks the state class for each container.
import { isObject, isPlainObject } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { nativeKindOf } from '../../protocol/native-kinds.js';
import { type DraftState, type Scope, stateOf } from './draft.js';
import { MapOrSetDraft } from './keyed-methods.js';
import { ListDraft } from './list-draft.js';
import { MultimapDraft } from './multimap-draft.js';
import { NativeDraft } from './native-drafts.js';
import { NewValues } from './new-values.js';
import { ObjectDraft } from './object-draft.js';
import { snapshotOf } from './resolve.js';

type Native = Map<unknown, unknown> | Set<unknown>;

export class Recipe implements Scope {
  isClosed = false;
  /** The recipe around this one, once this one has seen into a collection of its state. */
  outer: Scope | undefined = undefined;
  /** Most recipes never need it. */
  private newValues: NewValues | undefined = undefined;

  draft(value: unknown, parent: DraftState | undefined, clean: unknown): DraftState | undefined {
    if (!isObject(value)) return undefined;
    const outer = stateOf(value);
    if (outer) return outer.scope === this ? undefined : this.draftOfOuter(outer, parent);
    if (Array.isArray(value) || isPlainObject(value)) return new ObjectDraft(this, value, parent, clean);
    const kind = collectionKindOf(value);
    if (!kind) return nativeKindOf(value) && new NativeDraft(this, value as Native, parent, clean);
    if (kind.shape === 'list') return new ListDraft(this, value, parent, clean);
    if (kind.wrapper?.blank) return new MultimapDraft(this, value, parent, clean);
    return new MapOrSetDraft(this, value, parent, clean);
  }

  needsDraft(value: object): boolean {
    if (stateOf(value)) return false;
    this.newValues ??= new NewValues();
    return this.newValues.needsDraft(value);
  }

  expose(value: unknown): void {
    this.newValues ??= new NewValues();
    this.newValues.expose(value);
  }

  /** A recipe inside another may be given that one's faces. It must not write to them, so it drafts them in turn. */
  private draftOfOuter(outer: DraftState, parent: DraftState | undefined): DraftState | undefined {
    outer.checkOpen('produce');
    const { face } = outer;
    if (outer instanceof ObjectDraft)
      return new ObjectDraft(this, face as Record<PropertyKey, unknown>, parent, undefined);
    if (face instanceof Map || face instanceof Set) {
      return new NativeDraft(this, face, parent, undefined);
    }
    const snapshot = snapshotOf(face);
    const state = this.draft(snapshot, parent, snapshot)!;
    state.outerFace = face;
    this.outer = outer.scope;
    return state;
  }
}
