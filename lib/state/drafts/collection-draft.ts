/*
 * What the drafts of our collections have in common. One holds the current version, as in `batch`: a writing method
 * goes to that version, and its result becomes the current one. Each subclass has a table that says what each method
 * does on a face. A face gets those methods of the table that its collection has, so no collection is imported.
 */
import { callback, iterable } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { KIND, type Kind, type Pair } from '../../protocol/kind.js';
import { DraftState, INSPECT, STATE, stateOf } from './draft.js';
import { snapshotOf } from './resolve.js';

export type Name = string | symbol;
export type Callback = (...args: unknown[]) => unknown;

/** A method of a face. It gets the state, its own name, and the arguments. */
export type Method<D> = (draft: D, name: string, args: unknown[]) => unknown;
export type Methods<D> = Readonly<Record<Name, Method<D>>>;

export abstract class CollectionDraft extends DraftState<object> {
  readonly kind: Kind = collectionKindOf(this.base)!;
  readonly face: object = new (faceClassFor(this.base, this.methods()))(this);
  version: object = this.base;

  protected abstract methods(): Methods<never>;

  /** The keys and values as `forEach` gives them, with a face for each value as it is reached. */
  abstract pairs(): Iterable<Pair>;

  /** One of the collection's properties, such as `size`. */
  property(name: string): unknown {
    return Reflect.get(this.version, name);
  }

  read(name: Name, args: readonly unknown[]): unknown {
    return call(this.version, name, args);
  }

  write(name: string, args: readonly unknown[]): object {
    const before = this.version;
    const after = call(before, name, args) as object;
    // The result was made from `before`, so taking it would lose what a callback did to the draft meanwhile.
    if (this.version !== before) throw typeError('DRAFT_BUSY', name, 'a callback edited the draft');
    if (after !== before) this.markChanged();
    this.version = after;
    return this.face;
  }
}

function call(collection: unknown, name: Name, args: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(collection as object, name), collection, args);
}

/** A table that gives each of `names` the same method. */
export function forAll<D>(names: readonly Name[], method: Method<D>): Methods<D> {
  return Object.fromEntries(names.map((name) => [name, method]));
}

/** An iterable argument, read before the write begins, since reading it may touch the draft. */
export function readFirst(name: string, items: unknown): Iterable<unknown> {
  return collectionKindOf(items) ? (items as Iterable<unknown>) : [...iterable(name, items as Iterable<unknown>)];
}

export function* each<T>(pairs: Iterable<Pair>, make: (pair: Pair) => T): Generator<T> {
  for (const pair of pairs) yield make(pair);
}

export const valueOf = ([, value]: Pair): unknown => value;

/** The first of `pairs` for which the user's callback, which `args` has with its `thisArg`, answers as `wanted`. */
export function search(
  draft: CollectionDraft,
  name: string,
  args: unknown[],
  pairs: Iterable<Pair>,
  wanted?: boolean,
): Pair | undefined {
  const test = callback(name, args[0] as Callback, args[1]);
  for (const pair of pairs) if (Boolean(test(pair[1], pair[0], draft.face)) === wanted) return pair;
  return undefined;
}

/** `reduce` over `pairs`. */
export function folded(draft: CollectionDraft, name: string, args: unknown[], pairs: Iterable<Pair>): unknown {
  const step = callback(name, args[0] as Callback);
  let started = args.length > 1;
  let total = args[1];
  for (const [key, value] of pairs) {
    total = started ? step(total, value, key, draft.face) : value;
    started = true;
  }
  if (!started) throw typeError('EMPTY_REDUCE', name, 'empty, and no initial value');
  return total;
}

function items(draft: CollectionDraft): Iterable<unknown> {
  return draft.kind.shape === 'map' ? draft.pairs() : each(draft.pairs(), valueOf);
}

/** Asks the collection that the draft stands for now. What comes back holds no face. */
export const askSnapshot: Method<CollectionDraft> = (draft, name, args) =>
  call(
    snapshotOf(draft.face),
    name,
    args.map((arg) => (stateOf(arg) ? snapshotOf(arg) : arg)),
  );

/** What a value is for a search: a collection by its contents, and an object that is not edited by its identity. */
export function searchKeyOf(value: unknown): unknown {
  const state = stateOf(value);
  if (state instanceof CollectionDraft) return snapshotOf(value);
  return state && !state.isChanged ? state.base : value;
}

export const COMMON: Methods<CollectionDraft> = {
  ...forAll(['equals', 'hashCode', 'toString', 'inverse', 'toMap'], askSnapshot),
  isEmpty: (draft) => draft.property('size') === 0,
  clear: (draft, name) => draft.write(name, []),
  batch(draft, name, [edit]) {
    callback(name, edit as Callback)(draft.face);
    return draft.face;
  },
  forEach: (draft, name, args) => void search(draft, name, args, draft.pairs()),
  some: (draft, name, args) => search(draft, name, args, draft.pairs(), true) !== undefined,
  every: (draft, name, args) => search(draft, name, args, draft.pairs(), false) === undefined,
  find: (draft, name, args) => search(draft, name, args, draft.pairs(), true)?.[1],
  reduce: (draft, name, args) => folded(draft, name, args, draft.pairs()),
  keys: (draft, name) => (draft.kind.shape === 'set' ? items(draft) : draft.read(name, [])),
  values: (draft) => each(draft.pairs(), valueOf),
  entries: (draft) => draft.pairs(),
  ...forAll<CollectionDraft>(['toArray', 'toJSON'], (draft) => [...items(draft)]),
  [Symbol.iterator]: items,
};

const PROPERTIES = ['size', 'capacity', 'time', 'ttl', 'maxSize', 'keyCount', 'distinctSize'];

type FaceClass = new (state: CollectionDraft) => object;

/** The class of the faces for each kind. */
const faceClasses = new WeakMap<Kind, FaceClass>();

function faceClassFor(collection: object, methods: Methods<never>): FaceClass {
  const kind = Reflect.get(collection, KIND) as Kind;
  if (!faceClasses.has(kind)) faceClasses.set(kind, newFaceClass(collection, kind, methods));
  return faceClasses.get(kind)!;
}

function newFaceClass(collection: object, kind: Kind, methods: Methods<never>): FaceClass {
  class Face {
    readonly #state: CollectionDraft;

    constructor(state: CollectionDraft) {
      this.#state = state;
    }

    get [STATE](): CollectionDraft {
      return this.#state;
    }

    get [Symbol.toStringTag](): string {
      return `${kind.name} draft`;
    }

    [INSPECT](): unknown {
      return snapshotOf(this);
    }
  }

  for (const key of Reflect.ownKeys(methods).filter((name) => name in collection)) {
    const name = String(key);
    const method = methods[key];
    Reflect.set(Face.prototype, key, function (this: Face, ...args: unknown[]): unknown {
      this[STATE].checkOpen(name);
      const result = method(this[STATE] as never, name, args);
      if (result === this) this[STATE].wasUpdated = true;
      return result;
    });
  }
  for (const name of PROPERTIES.filter((property) => property in collection)) {
    Object.defineProperty(Face.prototype, name, {
      get(this: Face): unknown {
        this[STATE].checkOpen(name);
        return this[STATE].property(name);
      },
    });
  }
  return Face;
}
