/*
 * `produce` hands its recipe a *face*: an object that looks like a part of the state, and can be changed. Behind each
 * face is a `DraftState`, which has the part as it was, its *base*, and what was done to it. Reading a container out of
 * a face gives a face again, so only what is touched gets one. At the end, resolve.ts puts a value in the place of each.
 *
 * There is a state class for each sort of container: object-draft.ts, native-drafts.ts and collection-draft.ts.
 */
import { typeError } from '../../base/errors.js';
import { isObject } from '../../base/objects.js';

/** The property under which a face gives its state. The symbol is registered, so two loaded copies agree on it. */
export const STATE: unique symbol = Symbol.for('perdure.draft');

/** The state behind a face, or undefined for any other value. */
export function stateOf(value: unknown): DraftState | undefined {
  return isObject(value) ? (value[STATE] as DraftState | undefined) : undefined;
}

/** One call of `produce`. */
export interface Scope {
  isClosed: boolean;
  /** A new state for a container, or undefined for a leaf. */
  draft(value: unknown, parent: DraftState | undefined, clean: unknown): DraftState | undefined;
  /** Whether a value that the recipe put in must be read back as a draft. */
  needsDraft(value: object): boolean;
  /** Notes that the recipe has got hold of a value that shares parts with the old state. */
  expose(value: unknown): void;
}

/** Turns faces into values. */
export interface Resolver {
  /** True at the end of the recipe, when a state may give away its own copy. */
  readonly isFinal: boolean;
  /** `value` without faces in it. `clean` is a version of it that is known to have none, or undefined. */
  resolve(value: unknown, clean: unknown): unknown;
  /** The same for a collection that a face stands for. It counts no further level of nesting. */
  inOurs(collection: object, clean: unknown): unknown;
}

export abstract class DraftState<B = unknown> {
  abstract readonly face: object;
  /** Whether this part, or any below it, has been written. */
  isChanged = false;
  /** What the state came to at the end of the recipe, once that is known. */
  result: unknown = undefined;
  /** In a recipe inside another, the outer face of which `base` is a snapshot. */
  outerFace: object | undefined = undefined;
  /** Whether an update of a collection has returned this face. */
  wasUpdated = false;

  /**
   * `clean` is `base` itself if that comes from the state. A base that the recipe put in may hold faces anywhere, and
   * `clean` is then what was in its place before, if anything. Only their differences need to be searched.
   */
  constructor(
    readonly scope: Scope,
    readonly base: B,
    readonly parent: DraftState | undefined,
    readonly clean: unknown,
  ) {}

  /** The value that a state stands for, once it `isChanged`. */
  abstract build(resolver: Resolver): unknown;

  get isBaseClean(): boolean {
    return this.base === this.clean;
  }

  /** Throws if the recipe has ended. */
  checkOpen(operation: string): void {
    if (this.scope.isClosed) throw typeError('DRAFT_CLOSED', operation, 'a draft was used after its recipe had ended');
  }

  markChanged(): void {
    if (this.isChanged) return;
    this.isChanged = true;
    this.parent?.noteChangeOf(this);
  }

  /** Hears of the first change to a child. */
  noteChangeOf(_child: DraftState): void {
    this.markChanged();
  }

  /** A state for a value that is read out of this one. A leaf gets none, and nor does one of this recipe's faces. */
  draftChild(value: unknown, clean: unknown): DraftState | undefined {
    return this.scope.draft(value, this, clean);
  }

  /**
   * For a plain container: the face for `value`, at a key where the base has `old`. What the recipe put in is handed
   * back as it is, as Immer does, unless edits to it would then be lost.
   */
  faceFor(value: object, old: unknown): unknown {
    if (value !== old && !this.scope.needsDraft(value)) return value;
    return this.draftChild(value, this.isBaseClean ? old : undefined)?.face ?? value;
  }
}

/** What Node calls to print a value. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');
