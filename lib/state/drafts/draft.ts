/*
 * A recipe gets a *face*: an object that looks like a part of the state, and can be changed. Behind each face is a
 * `DraftState`, which has the part as it was, its *base*, and its contents so far. Three rules hold for all of them:
 *
 * 1. A container that is read through a face is given as a face, whoever put it there. So no base is ever written.
 * 2. Reading writes nothing. The draft of what was read is a *child*, and stays in a table beside the contents.
 *    Only a native Map or Set keeps its children in a copy (native-draft.ts).
 * 3. At the end, a draft builds its value from its contents and the values of its children.
 *
 * A value is *clean* if it is known to hold no face, as all of the old state is. Any other is searched for faces.
 * Read run.ts, scope.ts and resolve.ts next, then object-draft.ts for plain data and collection-draft.ts for ours.
 */
import { typeError } from '../../base/errors.js';
import { isObject } from '../../base/objects.js';
import { DRAFT } from '../../protocol/draft-mark.js';

/** The state behind a face, or undefined for any other value. */
export function stateOf(value: unknown): DraftState | undefined {
  return isObject(value) ? (value[DRAFT] as DraftState | undefined) : undefined;
}

/** The value that a face was made for. Any other value is its own source. */
export function sourceOf(value: unknown): unknown {
  const draft = stateOf(value);
  return draft ? sourceOf(draft.source) : value;
}

/** One call of `edit` or `produce`. */
export interface Scope {
  readonly operation: 'edit' | 'produce';
  readonly isClosed: boolean;
  /** The draft for a container, or undefined for a leaf. `clean` is a clean value that is like it, if one is known. */
  draft(value: unknown, parent: DraftState | undefined, clean: unknown): DraftState | undefined;
  /** `value` as it is now, without faces. The drafts that went into it are added to `used`. */
  snapshot(value: unknown, used?: DraftState[]): unknown;
}

export interface FaceResolver {
  /** At the `end` of the recipe, a draft may give its contents away. `current` copies what the recipe could still write. */
  readonly purpose: 'end' | 'current' | 'lookup';
  /** The value that a draft stands for. */
  finish(draft: DraftState): unknown;
  /** `value` without faces. It is searched only where it differs from `clean`. */
  resolve(value: unknown, clean?: unknown): unknown;
}

export abstract class DraftState<B extends object = object> {
  /** What the parent's contents have in this draft's place. Mostly that is the base. */
  source: object = this.base;
  /** False for as long as nothing here or below has been written. */
  isChanged = false;
  /** What the draft came to at the end of the recipe. */
  result: unknown = undefined;
  /** For a collection, the draft that hears of the edits to the children of the base. */
  declare readonly first?: DraftState;
  private watchers: (() => void)[] | undefined = undefined;
  private madeFace: object | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly base: B,
    readonly parent: DraftState | undefined,
    readonly clean: unknown,
  ) {}

  protected abstract makeFace(): object;

  /** The value that the draft stands for. It is the base if all came out as it was. */
  abstract build(resolver: FaceResolver): unknown;

  get face(): object {
    return (this.madeFace ??= this.makeFace());
  }

  get isClean(): boolean {
    return this.base === this.clean;
  }

  /** Throws if the recipe has ended. */
  checkOpen(operation: string): void {
    if (this.scope.isClosed) throw typeError('DRAFT_CLOSED', operation, 'a draft was used after its recipe had ended');
  }

  /** Yields what `make` gives for each item, for as long as the recipe runs. */
  *each<T, U = T>(items: Iterable<T>, make?: (item: T) => U): Generator<U> {
    for (const item of items) {
      this.checkOpen('iterate');
      yield make ? make(item) : (item as unknown as U);
    }
  }

  /** Has `watcher` called once, at the next write here or below. */
  watch(watcher: () => void): void {
    (this.watchers ??= []).push(watcher);
  }

  markChanged(): void {
    for (let draft: DraftState | undefined = this; draft; draft = draft.parent) {
      draft.isChanged = true;
      if (draft.watchers) for (const watcher of draft.watchers.splice(0)) watcher();
    }
  }
}

/** What makes Node print a face as its contents. */
export const PRINTING: object = {
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const scope = stateOf(this)?.scope;
    return !scope || scope.isClosed ? '[closed draft]' : scope.snapshot(this);
  },
};

/** The error for a property that would be no part of the contents. */
export function noSuchProperty(key: PropertyKey): Error {
  return typeError('INVALID_ARGUMENT', 'set', `the draft of a list, a map or a set has no property ${String(key)}`);
}
