// The draft of a Vector or a BoundedQueue. The face of an element takes its place in the version, and so moves with it.
import { callback } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { toIndex } from '../../collections/common/positions.js';
import { elementsOf } from '../../protocol/differences.js';
import type { ListKind, Pair } from '../../protocol/kind.js';
import {
  askSnapshot,
  type Callback,
  CollectionDraft,
  COMMON,
  each,
  folded,
  forAll,
  type Methods,
  readFirst,
  search,
  searchKeyOf,
  valueOf,
} from './collection-draft.js';
import type { Resolver } from './draft.js';

/** An iteration that is under way. Once the list is written, it goes on in `version`, which has all its faces. */
interface Pass {
  version: object | undefined;
}

export class ListDraft extends CollectionDraft {
  declare readonly kind: ListKind;
  private readonly passes = new Set<Pass>();
  /** The values that the recipe put in, which may hold faces. It is undefined if any element may be such a value. */
  private added = this.isBaseClean ? new Set<unknown>() : undefined;

  protected methods(): Methods<ListDraft> {
    return LIST_METHODS;
  }

  get size(): number {
    return this.kind.size(this.version);
  }

  elementAt(index: unknown): unknown {
    const element = this.kind.get(this.version, index, undefined);
    const face = this.faceOf(element);
    if (!Object.is(face, element)) this.version = this.kind.set(this.version, index, face) as object;
    return face;
  }

  *pairs(backwards = false): Generator<Pair> {
    const { size } = this;
    const pass: Pass = { version: undefined };
    this.passes.add(pass);
    try {
      for (let step = 0; step < size; step++) {
        this.checkOpen('iterate');
        const index = backwards ? size - 1 - step : step;
        yield [index, pass.version ? this.kind.get(pass.version, index, undefined) : this.elementAt(index)];
      }
    } finally {
      this.passes.delete(pass);
    }
  }

  override write(name: string, args: readonly unknown[]): object {
    if (this.passes.size > 0) {
      this.draftAll();
      for (const pass of this.passes) pass.version = this.version;
      this.passes.clear();
    }
    for (const arg of args) if (isObject(arg)) this.added?.add(arg);
    return super.write(name, args);
  }

  /** A write that brings in elements other than its own arguments. */
  writeMany(name: string, args: readonly unknown[]): object {
    this.write(name, args);
    this.added = undefined;
    return this.face;
  }

  /** Gives every element its face, for a method that hands them all to a callback. */
  draftAll(): this {
    const elements = elementsOf(this.kind, this.version);
    const items = elements.map((element) => this.faceOf(element));
    if (items.some((face, i) => !Object.is(face, elements[i]))) {
      this.version = this.kind.splice(this.version, [{ index: 0, count: items.length, items }]) as object;
    }
    return this;
  }

  build(resolver: Resolver): unknown {
    return resolver.inOurs(this.version, this.clean);
  }

  private faceOf(element: unknown): unknown {
    if (!isObject(element)) return element;
    const isClean = this.added !== undefined && !this.added.has(element);
    return this.draftChild(element, isClean ? element : undefined)?.face ?? element;
  }
}

/** `indexOf` and its like find an element whether it, or the item that is asked for, is a face or not. */
function searchForItem(draft: ListDraft, name: string, [item, ...rest]: unknown[]): unknown {
  if (!isObject(item)) return draft.read(name, [item, ...rest]);
  const keys = draft.read('map', [searchKeyOf]) as object;
  return Reflect.apply(Reflect.get(keys, name), keys, [searchKeyOf(item), ...rest]);
}

const WRITES = ['set', 'insert', 'remove', 'push', 'pop', 'unshift', 'shift', 'splice', 'slice', 'padEnd', 'reverse'];

const LIST_METHODS: Methods<ListDraft> = {
  ...COMMON,
  ...forAll<ListDraft>(['indexOf', 'lastIndexOf', 'includes'], searchForItem),
  join: askSnapshot,
  isFull: (draft, name) => draft.read(name, []),
  get: (draft, _, [index]) => draft.elementAt(index),
  at: (draft, name, [index]) => draft.elementAt(toIndex(name, index as number, draft.size)),
  first: (draft) => draft.elementAt(0),
  last: (draft) => draft.elementAt(draft.size - 1),
  findIndex: (draft, name, args) => search(draft, name, args, draft.pairs(), true)?.[0] ?? -1,
  findLast: (draft, name, args) => search(draft, name, args, draft.pairs(true), true)?.[1],
  findLastIndex: (draft, name, args) => search(draft, name, args, draft.pairs(true), true)?.[0] ?? -1,
  reduceRight: (draft, name, args) => folded(draft, name, args, draft.pairs(true)),
  reversed: (draft) => ({ [Symbol.iterator]: () => each(draft.pairs(true), valueOf) }),

  ...forAll<ListDraft>(WRITES, (draft, name, args) => draft.write(name, args)),
  ...forAll<ListDraft>(['filter', 'sort', 'sortBy'], (draft, name, args) => draft.draftAll().write(name, args)),
  ...forAll<ListDraft>(['map', 'flatMap'], (draft, name, args) => draft.draftAll().writeMany(name, args)),
  concat: (draft, name, args) =>
    draft.writeMany(
      name,
      args.map((items) => readFirst(name, items)),
    ),
  insertAll: (draft, name, [index, items]) => draft.writeMany(name, [index, readFirst(name, items)]),
  update(draft, name, [index, change]) {
    // The version checks the index.
    draft.read(name, [index, (element: unknown) => element]);
    return draft.write('set', [index, callback(name, change as Callback)(draft.elementAt(index))]);
  },
};
