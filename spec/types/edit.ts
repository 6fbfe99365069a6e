import * as p from 'perdure';
import { castDraft, current, edit, type Editable, HashMap, HashSet, original, Store, Vector } from 'perdure';
import { typeOf } from './exact.js';

interface Item {
  readonly n: number;
  readonly tags: HashSet<string>;
}
type Shape = { readonly type: 'dot' } | { readonly type: 'box'; readonly side: number };
interface Tree {
  readonly children: Vector<Tree>;
}
type Json = string | readonly Json[] | Vector<Json> | { readonly [key: string]: Json };
interface Kinds {
  readonly list: Vector<Item>;
  readonly queue: p.BoundedQueue<Item>;
  readonly map: HashMap<string, Item>;
  readonly ordered: p.OrderedMap<string, Item>;
  readonly sorted: p.SortedMap<number, Item>;
  readonly fixed: p.FixedMap<'item' | 'name', Item | string, { item: Item; name: string }>;
  readonly both: p.BiMap<string, Item>;
  readonly cache: p.ExpiringCache<string, Item>;
  readonly lazy: p.LazyMap<string, Item>;
  readonly set: HashSet<Item>;
  readonly orderedSet: p.OrderedSet<Item>;
  readonly sortedSet: p.SortedSet<Item>;
  readonly bag: p.Multiset<string>;
  readonly lists: p.ListMultimap<string, Item>;
  readonly sets: p.SetMultimap<string, Item>;
}
interface State extends Kinds {
  readonly item: Item;
  readonly shapes: HashMap<string, Shape>;
  readonly tree: Tree;
  readonly json: Json;
  readonly xs: readonly number[];
  readonly byId: Readonly<Record<string, Item>>;
  readonly pair: readonly [number, Item];
  readonly native: ReadonlyMap<string, Item>;
  readonly history: p.UndoHistory<number>;
  readonly when?: Date;
}
declare const state: State;
declare const kinds: Kinds;
declare function count(state: State): number;

// Every real collection passes for its draft.
export const real: Editable<Kinds> = kinds;

// No method of a draft gives a real collection, but for two that give a set of a Multiset's keys.
type GivesReal<D> = {
  [Name in keyof D]-?: D[Name] extends (...args: never[]) => infer R
    ? string extends keyof R
      ? never
      : 'toJSON' extends keyof R
        ? Name
        : never
    : never;
}[keyof D];
declare const giveReal: { [Kind in keyof Kinds]: GivesReal<Editable<Kinds[Kind]>> }[keyof Kinds];
typeOf(giveReal).is<'duplicates' | 'uniques'>(true);

// The habits of arrays and native Sets work, or do not compile.
edit(state, (draft) => {
  // @ts-expect-error It returns nothing.
  const [removed] = draft.list.splice(0, 1);
  // @ts-expect-error It returns nothing.
  draft.item = draft.list.pop();
  void removed;
  // @ts-expect-error It returns nothing.
  if (draft.set.delete(draft.item)) return;
  // @ts-expect-error It returns nothing.
  draft.list = draft.list.filter(({ n }) => n > 0).sort();
  // @ts-expect-error It returns nothing.
  draft.map = draft.map.set('a', state.item);
  // @ts-expect-error A draft is no state.
  count(draft);
  // @ts-expect-error A draft is no collection.
  state.list.equals(draft.list satisfies Vector<Item>);
  // @ts-expect-error It is another kind.
  draft.ordered = state.map;
  // @ts-expect-error The old state is readonly.
  original(draft).xs.push(1);
  // @ts-expect-error The old state is readonly.
  current(draft.xs).push(1);
  // @ts-expect-error This would hand out records of the old state.
  draft.lists.toMap();

  typeOf(draft.list.map(({ n }) => n).join()).is<string>(true);
  typeOf(draft.set.intersection(draft.orderedSet).size).is<number>(true);
  draft.list = draft.list
    .filter(({ n }) => n > 0)
    .concat([state.item, draft.item])
    .slice(1);
  draft.list = draft.list.map((item) => ({ ...item, n: 1 })).flatMap((item) => [item, item]);
  draft.map = draft.map.mapValues((item) => item).pick(['a']);
  draft.set = draft.set.union([state.item]).map((item) => item);
  draft.bag = draft.bag.sum(['a']);
  for (const item of draft.map.filter(({ n }) => n > 0).values()) item.tags.add('late');
  for (const [, item] of draft.sorted.range(1)) item.n++;
  typeOf(current(draft.list.map((item) => item))).is<Vector<Item>>(true);
  typeOf(current(draft.ordered.mapValues(({ n }) => n))).is<p.OrderedMap<string, number>>(true);
});

const next = edit(state, (draft) => {
  typeOf(current(draft)).is<State>(true);
  typeOf(original(draft.map)).is<HashMap<string, Item>>(true);
  const shape = draft.shapes.get('a');
  if (shape?.type === 'box') shape.side = count(current(draft));
  // @ts-expect-error Only a box has a side.
  shape!.side = 1;
  // @ts-expect-error The value must be a shape.
  draft.shapes.set('a', 1);
  draft.tree.children.first()!.children.push(state.tree, draft.tree, { children: Vector.empty() });
  draft.tree = state.tree;
  draft.json = { a: Vector.of('b') };
  draft.list = Vector.of(draft.item, state.item);
  draft.map = HashMap.empty();
  draft.list = Vector.empty();
  draft.set = HashSet.empty();
  draft.ordered = p.OrderedMap.empty();
  draft.sortedSet = p.SortedSet.empty();
  draft.lists = p.ListMultimap.empty();
  draft.bag = p.Multiset.empty();
  draft.map.merge(state.map, (ours, theirs) => Object.assign(ours, theirs));
  draft.item = { ...draft.item, tags: HashSet.of('a') };
  draft.xs = draft.xs.filter((x) => x > 0);
  draft.xs = castDraft(state.xs);
  for (const item of Object.values(draft.byId)) item.n++;
  draft.pair[1].n = draft.pair[0];
  draft.native.get('a')!.tags.add('a');
  draft.history = draft.history.undo();
  delete draft.when;
  draft.fixed.get('item').n++;
  draft.fixed.update('name', (name) => name.trim());
  // @ts-expect-error The name is a string.
  draft.fixed.set('name', state.item);
  draft.cache.set('a', draft.item, { ttl: 5 });
  draft.cache.advanceTo(draft.cache.time + 1);
  draft.lists.get('a').first()!.n++;
  draft.sets.remove('a', draft.item);
  draft.queue.push(draft.both.get(draft.both.getKey(draft.item, 'a'), state.item));
  draft.list.findLast((item): item is typeof item & { n: 1 } => item.n === 1);
  // @ts-expect-error The values of a LazyMap are not drafted.
  draft.lazy.get('a')!.n++;
});
typeOf(next).is<State>(true);

// A record with a readonly array needs no cast in a method, and needs one in an assignment.
declare const labelled: { readonly rows: HashMap<string, { readonly labels: readonly string[] }> };
edit(labelled, (draft) => {
  draft.rows.set('a', labelled.rows.get('b')!);
  draft.rows.get('a')!.labels.push('new');
  draft.rows = draft.rows.filter(({ labels }) => labels.length > 0);
  draft.rows = HashMap.fromObject({ a: { labels: ['a'] } });
  draft.rows = HashMap.empty();
  draft.rows = castDraft(labelled.rows);
});

// A new record may have readonly arrays from one place, and the drafts of collections from another.
interface Issue extends Item {
  readonly labels: readonly string[];
}
declare const tracker: { readonly issues: HashMap<string, Issue>; readonly names: readonly string[] };
declare const patch: Partial<Issue>;
edit(tracker, (draft) => {
  draft.issues.updateExisting('a', (issue) => ({ ...issue, ...patch }));
  draft.issues = draft.issues.mapValues((issue) => ({ ...issue, n: 1 }));
  // @ts-expect-error A field is missing.
  draft.issues.set('a', { n: 1, labels: [] });
  // @ts-expect-error The tags are a set.
  draft.issues.set('a', { n: 1, labels: [], tags: ['a'] });
  return { ...tracker, issues: draft.issues };
});

// @ts-expect-error A recipe returns nothing, or a state.
edit(state, (draft) => draft.set.size);
// @ts-expect-error A recipe is synchronous.
edit(state, async () => {});
typeOf(edit(state, (draft) => ({ ...draft, xs: [] }))).is<State>(true);
typeOf(edit(state.list, (draft) => draft.slice(1))).is<Vector<Item>>(true);

const tag = edit((draft: Editable<State>, name: string) => draft.item.tags.add(name));
typeOf(tag).is<(state: State, name: string) => State>(true);
typeOf(edit<State, [number]>((draft, n) => draft.list.remove(n))).is<(state: State, n: number) => State>(true);
typeOf(edit((draft) => draft.list.pop(), state)()).is<State>(true);
typeOf(p.produce((draft) => void draft.list.pop(), state)()).is<State>(true);
new Store(state).update(edit((draft) => draft.list.clear()));
export const inGeneric = <T>(list: Vector<T>, item: T): Vector<T> => edit(list, (draft) => draft.push(item));
export const inGenericMap = <K, V>(map: HashMap<K, V>, key: K): HashMap<K, V> =>
  edit(map, (draft) => draft.delete(key));
