// The draft of a Vector or a BoundedQueue. A family has one table of children, by their places (places.ts).
import { callback, iterable } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { call } from '../../collections/common/methods.js';
import { toClampedIndex, toIndex } from '../../collections/common/positions.js';
import { isValueObject } from '../../equality/hash.js';
import type { ListKind, Pair } from '../../protocol/kind.js';
import { askSnapshot, type Callback, CollectionDraft, COMMON, forAll, type Handlers } from './collection-draft.js';
import { type DraftState, type FaceResolver, sourceOf } from './draft.js';
import { join, locate, placeAt, type Places, run, slice } from './places.js';
import { searchOurs } from './search-ours.js';

export class ListDraft extends CollectionDraft {
  declare readonly kind: ListKind;
  protected readonly handlers = LIST_HANDLERS;
  places: Places = run(0, this.size);
  private readonly family = { children: new Map<number, DraftState>(), nextPlace: this.size };

  get size(): number {
    return this.kind.size(this.version);
  }

  elementAt(index: unknown): unknown {
    const element = this.kind.get(this.version, index, undefined);
    if (!isObject(element)) return element;
    const { children } = this.family;
    const place = placeAt(this.places, index as number);
    const child = children.get(place) ?? this.scope.draft(element, this.first, this.isClean ? element : undefined);
    if (child) children.set(place, child);
    return child?.face ?? element;
  }

  pairs(isBackwards?: boolean): Iterable<Pair> {
    const fork = this.fork();
    return this.each(this.kind.entries(this.version), ([step]) => {
      const index = isBackwards ? fork.size - 1 - (step as number) : step;
      return [index, fork.elementAt(index)];
    });
  }

  /** A write that puts `items` in at `index`, where it may also take some out. `write` gets their stand-ins. */
  put(index: unknown, items: unknown[], write: (standIns: unknown[]) => void, sizeBefore = this.size): void {
    const { family, places } = this;
    const drafts = items.map((item) => this.scope.draft(item, this, undefined));
    write(items.map((item, i) => drafts[i]?.source ?? item));
    const start = family.nextPlace;
    for (const draft of drafts) {
      if (draft) family.children.set(family.nextPlace, draft);
      family.nextPlace++;
    }
    const removed = sizeBefore + items.length - this.size;
    const head = join(slice(places, 0, index as number), run(start, items.length));
    const tail = slice(places, (index as number) + removed, Infinity);
    // A full queue makes room at its front.
    this.places = index === sizeBefore ? slice(head, removed, Infinity) : join(head, tail);
  }

  /** The version, with what `make` gives in the place of each child that may differ from its stand-in. */
  withChildren(make: (child: DraftState) => unknown): unknown {
    const { children } = this.family;
    // A small part of a family is spared the children of the rest.
    const known =
      this.size < children.size
        ? Array.from({ length: this.size }, (_, i) => placeAt(this.places, i))
        : [...children.keys()];
    const suspects = known
      .filter((place) => children.has(place) && !this.isAsRead(children.get(place)!))
      .sort((a, b) => a - b);
    let list: unknown = this.version;
    for (const [index, place] of locate(this.places, suspects))
      list = this.kind.set(list, index, make(children.get(place)!));
    return list;
  }

  build(resolver: FaceResolver): unknown {
    const list = this.withChildren((child) => resolver.finish(child));
    return this.isClean ? list : searchOurs(resolver, list, this.clean);
  }
}

/** `indexOf` and its like find an edited element by its face, and any element by what it was made from. */
function searchForItem(draft: ListDraft, [item, ...rest]: unknown[], name: string): unknown {
  if (!isObject(item)) return draft.read(name, [item, ...rest]);
  if (isValueObject(item)) return askSnapshot(draft, [item, ...rest], name);
  const marked = draft.withChildren((child) => (child.isChanged ? child.face : child.source));
  const key = [item, sourceOf(item)].find((candidate) => call(marked, 'includes', [candidate]));
  return key ? call(marked, name, [key, ...rest]) : draft.read(name, [sourceOf(item), ...rest]);
}

/** A write at `index`, whose arguments are items from the position `first` on. */
function putArguments(draft: ListDraft, args: unknown[], name: string, index: unknown, first: number): void {
  draft.put(index, args.slice(first), (standIns) => draft.write(name, [...args.slice(0, first), ...standIns]));
}

function insertAll(draft: ListDraft, index: unknown, lists: unknown[], name: string): void {
  const items = lists.flatMap((list) => [...iterable(name, list as Iterable<unknown>)]);
  draft.put(index, items, (standIns) => draft.write('insertAll', [index, standIns]));
}

/** A method that may move or replace any element runs on a list of all the faces. */
function rewrite(draft: ListDraft, args: unknown[], name: string): void {
  const { version, size } = draft;
  const faces = call(version, 'map', [(_: unknown, index: number) => draft.elementAt(index)]);
  draft.write(name, args, faces);
  const items = call(draft.version, 'toArray', []) as unknown[];
  // Mapping the old version shares the runs that stay as they are.
  const model = items.length === size ? version : draft.version;
  draft.put(0, items, (standIns) => draft.write('map', [(_: unknown, i: number) => standIns[i]], model), size);
}

const LIST_HANDLERS: Handlers<ListDraft> = {
  ...COMMON,
  ...forAll('indexOf lastIndexOf includes', searchForItem),
  get: (draft, [index]) => draft.elementAt(index),
  at: (draft, [index], name) => draft.elementAt(toIndex(name, index as number, draft.size)),
  first: (draft) => draft.elementAt(0),
  last: (draft) => draft.elementAt(draft.size - 1),

  ...forAll('filter map flatMap sort sortBy reverse', rewrite),
  ...forAll<ListDraft>('set insert', (draft, [index, item], name) =>
    putArguments(draft, [index, item], name, index, 1),
  ),
  ...forAll<ListDraft>('shift clear', (draft, _, name) => putArguments(draft, [], name, 0, 0)),
  push: (draft, items, name) => putArguments(draft, items, name, draft.size, 0),
  unshift: (draft, items, name) => putArguments(draft, items, name, 0, 0),
  pop: (draft, _, name) => putArguments(draft, [], name, draft.size - 1, 0),
  remove: (draft, [index], name) => putArguments(draft, [index], name, index, 1),
  splice: (draft, args, name) =>
    putArguments(draft, args, name, toClampedIndex(name, args[0] as number, draft.size), 2),
  insertAll: (draft, [index, items], name) => insertAll(draft, index, [items], name),
  concat: (draft, lists, name) => insertAll(draft, draft.size, lists, name),
  padEnd: (draft, args, name) =>
    insertAll(draft, draft.size, [call(draft.read(name, args), 'slice', [draft.size])], name),
  slice(draft, args, name) {
    const from = toClampedIndex(name, args[0] as number, draft.size);
    draft.write(name, args);
    draft.places = slice(draft.places, from, from + draft.size);
  },
  update(draft, [index, change], name) {
    // The version checks the index.
    draft.read(name, [index, (element: unknown) => element]);
    putArguments(draft, [index, callback(name, change as Callback)(draft.elementAt(index))], 'set', index, 1);
  },
};
