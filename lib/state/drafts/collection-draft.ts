/*
 * What the drafts of our collections have in common. The contents are a real collection, the *version*, as in `batch`:
 * a method goes to the version, and the result of a write becomes the next one. In the place of a child, the version
 * has a *stand-in*, which is mostly the child's source.
 *
 * A *fork* is a second draft with the same contents and children, made in O(1). An iterator reads one, so that it keeps
 * to the contents of its time. In `edit`, a method that derives is a write to one. A draft and its forks are a *family*.
 */
import { callback } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { fold } from '../../collections/common/collection.js';
import { call, type Name, type Role } from '../../collections/common/methods.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import type { Kind, Pair } from '../../protocol/kind.js';
import { faceOf } from './collection-face.js';
import { DraftState, stateOf } from './draft.js';

export type Callback = (...args: unknown[]) => unknown;

/** What a method does on a draft. What one that writes or derives returns is not used. */
type Handler<D> = (draft: D, args: unknown[], name: string) => unknown;
export type Handlers<D> = Readonly<Record<Name, Handler<D>>>;

export abstract class CollectionDraft extends DraftState {
  readonly kind: Kind = collectionKindOf(this.base)!;
  version: object = this.base;
  override readonly first: DraftState = this;
  /** In `produce`, whether an update has returned the face. */
  wasUpdated = false;
  protected isWriting = false;
  /** The methods that do more than `read` or `write`. */
  protected abstract readonly handlers: Handlers<never>;

  /** The keys and values as `forEach` gives them, with a face for each value as it is reached. */
  abstract pairs(isBackwards?: boolean): Iterable<Pair>;

  protected makeFace(): object {
    return faceOf(this);
  }

  /** Every use of the face comes here. What a write or a derivation returns depends on the function, `edit` or `produce`. */
  use(role: Role, key: Name, args?: unknown[]): unknown {
    const name = String(key);
    this.checkOpen(name);
    const isEdit = this.scope.operation === 'edit';
    const isDerived = isEdit && role === 'derives';
    this.prepare(name);
    const draft = isDerived ? this.fork() : this;
    if (!args) return Reflect.get(draft.version, key);
    const handler = Object.hasOwn(this.handlers, key) ? (this.handlers[key] as Handler<this>) : undefined;
    if (role === 'reads') return handler ? handler(draft, args, name) : draft.read(key, args);
    if (role === 'iterates')
      return handler?.(draft, args, name) ?? draft.each(draft.read(key, args) as Iterable<unknown>);
    if (handler) handler(draft, args, name);
    else draft.write(name, args);
    if (isDerived) draft.source = draft.version;
    draft.wasUpdated = !isEdit;
    return isEdit && !isDerived ? undefined : draft.face;
  }

  /** Brings the version up to date with the edits to the children, as far as a method or a property needs. */
  prepare(_name: string): void {}

  /** A subclass keeps what a family shares in one object, and all else in values that are never written. */
  fork(): this {
    const fresh = { parent: undefined, madeFace: undefined, watchers: undefined, isWriting: false, isChanged: true };
    return Object.assign(Object.create(Object.getPrototypeOf(this)) as this, this, fresh);
  }

  /** Whether a child is a part of the old state that has only been read. */
  protected isAsRead(child: DraftState): boolean {
    return !child.isChanged && child.source === child.clean && child.parent === this.first;
  }

  read(name: Name, args: unknown[]): unknown {
    return call(this.version, name, args);
  }

  /** Takes what a method of `target` gives as the next version. If it throws, the draft stays as it was. */
  write(name: string, args: unknown[], target: unknown = this.version): void {
    // The outer write began with the version before this one, and would undo it.
    if (this.isWriting) throw typeError('DRAFT_BUSY', name, 'a callback edited the draft');
    this.isWriting = true;
    try {
      this.version = call(target, name, args) as object;
    } finally {
      this.isWriting = false;
    }
    this.markChanged();
  }
}

/** A table that gives each of `names` the same handler. */
export function forAll<D>(names: string, handler: Handler<D>): Handlers<D> {
  return Object.fromEntries(names.split(' ').map((name) => [name, handler]));
}

/** The first pair for which the user's callback answers as `wanted`. */
function search(draft: CollectionDraft, [test, self]: unknown[], name: string, wanted?: boolean): Pair | undefined {
  const passes = callback(name, test as Callback, self);
  for (const pair of draft.pairs(name.startsWith('findLast'))) {
    if (Boolean(passes(pair[1], pair[0], draft.face)) === wanted) return pair;
  }
  return undefined;
}

/** Asks the collection that the draft stands for now. What comes back holds no face. */
export const askSnapshot: Handler<CollectionDraft> = ({ scope, face }, args, name) =>
  call(
    scope.snapshot(face),
    name,
    args.map((arg) => (stateOf(arg) ? scope.snapshot(arg) : arg)),
  );

/** The methods of every draft that are about the collection as a whole. */
export const WHOLE: Handlers<CollectionDraft> = {
  ...forAll('equals hashCode toString join inverse toMap', askSnapshot),
  batch: (draft, [edit], name) => callback(name, edit as Callback)(draft.face),
};

function items(draft: CollectionDraft, isBackwards = false): Iterable<unknown> {
  return draft.each(draft.pairs(isBackwards), (pair) => (draft.kind.shape === 'map' ? pair : pair[1]));
}

/** Those, and the methods that go through the values, for a draft that has children. */
export const COMMON: Handlers<CollectionDraft> = {
  ...WHOLE,
  forEach: (draft, args, name) => void search(draft, args, name),
  some: (draft, args, name) => search(draft, args, name, true) !== undefined,
  every: (draft, args, name) => search(draft, args, name, false) === undefined,
  ...forAll<CollectionDraft>('find findLast', (...use) => search(...use, true)?.[1]),
  ...forAll<CollectionDraft>('findIndex findLastIndex', (...use) => search(...use, true)?.[0] ?? -1),
  ...forAll<CollectionDraft>('reduce reduceRight', (draft, [step, ...initial], name) =>
    fold(name, draft.face, step as Callback, initial, (visit) => {
      for (const [key, value] of draft.pairs(name === 'reduceRight')) visit(value, key);
    }),
  ),
  ...forAll<CollectionDraft>('toArray toJSON', (draft) => [...items(draft)]),
  values: (draft) => draft.each(draft.pairs(), ([, value]) => value),
  entries: (draft) => draft.pairs(),
  reversed: (draft) => ({ [Symbol.iterator]: () => items(draft, true) }),
  [Symbol.iterator]: (draft) => items(draft),
};
