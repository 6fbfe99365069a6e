// One call of `edit` or `produce`. It picks the class of each draft.
import { isObject, isPlainObject } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { commonKind } from '../../protocol/containers.js';
import { Aliases } from './aliases.js';
import { type DraftState, type Scope, stateOf } from './draft.js';
import { isImmerable } from './immer.js';
import { InstanceDraft } from './instance-draft.js';
import { ListDraft } from './list-draft.js';
import { DraftOfMap } from './map-draft.js';
import { MultimapDraft } from './multimap-draft.js';
import { nativeClassOf, type Properties } from './mutable.js';
import { NativeDraft } from './native-draft.js';
import { ObjectDraft } from './object-draft.js';
import { Resolution } from './resolve.js';
import { DraftOfSet } from './set-draft.js';

export class Recipe implements Scope {
  isClosed = false;
  /** What `current` and `original` have given. Most recipes need neither this nor the next. */
  private given: Set<unknown> | undefined = undefined;
  private aliases: Aliases | undefined = undefined;

  constructor(readonly operation: Scope['operation']) {}

  draft(value: unknown, parent: DraftState | undefined, clean: unknown): DraftState | undefined {
    if (!isObject(value)) return undefined;
    const known = stateOf(value);
    if (known) return known.scope === this ? known : this.draftOfOuter(known, parent);
    // A plain object that was given out may have been written since, and a collection cannot.
    if (value === clean || (this.given?.has(value) && collectionKindOf(value)))
      return this.newDraft(value, parent, value);
    const draft = this.aliases?.draftOf(value, this.given) ?? this.newDraft(value, parent, clean);
    if (this.operation === 'produce' && draft?.parent) (this.aliases ??= new Aliases()).note(draft);
    return draft;
  }

  snapshot(value: unknown, used?: DraftState[]): unknown {
    return new Resolution(this, 'lookup', used).resolve(value);
  }

  /** Notes what `current` or `original` gives the recipe. A collection must be clean. */
  give(value: unknown): unknown {
    (this.given ??= new Set()).add(value);
    return value;
  }

  private newDraft(value: Properties, parent: DraftState | undefined, clean: unknown): DraftState | undefined {
    if (Array.isArray(value) || isPlainObject(value)) return new ObjectDraft(this, value, parent, clean);
    const kind = collectionKindOf(value);
    if (!kind && nativeClassOf(value)) return new NativeDraft(this, value, parent, clean);
    if (!kind) return isImmerable(value) ? new InstanceDraft(this, value, parent, clean) : undefined;
    const Draft = kind.wrapper?.blank
      ? MultimapDraft
      : { list: ListDraft, set: DraftOfSet, map: DraftOfMap }[kind.shape];
    return new Draft(this, value, parent, value === clean || commonKind(value, clean) ? clean : undefined);
  }

  /** A recipe inside another may be given that one's faces. It must not write to them, so it drafts them in turn. */
  private draftOfOuter(outer: DraftState, parent: DraftState | undefined): DraftState {
    outer.checkOpen(this.operation);
    const isPlain = Array.isArray(outer.base) || isPlainObject(outer.base);
    const base = (isPlain ? outer.face : outer.scope.snapshot(outer.face)) as Properties;
    return Object.assign(this.newDraft(base, parent, isPlain ? undefined : base)!, { source: outer.face });
  }
}
