import {
  applyJsonPatch,
  type Change,
  changes,
  toJsonPatch,
  applyPatch,
  type BiMap,
  type BoundedQueue,
  deleteIn,
  diff,
  FixedMap,
  getIn,
  type HashMap,
  type HashSet,
  type ListMultimap,
  merge3,
  type Multiset,
  Optimistic,
  type OrderedMap,
  type Path,
  type PathIn,
  setIn,
  type SortedMap,
  Store,
  UndoHistory,
  updateIn,
  type ValueAt,
  Vector,
} from 'perdure';
import { typeOf } from './exact.js';

interface Todo {
  readonly text: string;
  readonly status: 'open' | 'done';
  readonly tags: HashSet<string>;
}

interface State {
  readonly teams: HashMap<string, { boards: Vector<{ todos: OrderedMap<number, Todo> }> }>;
  readonly a: { b: { c: { d: { e: { f: { g: number } } } } } };
  readonly user?: { name: string; nickname?: string };
  readonly selection: { id: number } | null;
  readonly rows: readonly { n: number }[];
  readonly pair: readonly [string, number];
  readonly scores: Record<string, number>;
  readonly shape: { kind: 'dot' } | { kind: 'circle'; radius: number };
  readonly id: string & { readonly brand: 'id' };
  readonly when: Date;
  readonly native: Map<string, number>;
  readonly history: UndoHistory<number>;
  readonly extra: unknown;
}

declare const state: State;
declare const index: number;
declare const name: string;

// Deep paths.
typeOf(getIn(state, ['a', 'b', 'c', 'd', 'e', 'f', 'g'])).is<number>(true);
typeOf(getIn(state, ['teams', name, 'boards', index, 'todos', 1, 'status'])).is<'open' | 'done' | undefined>(true);
typeOf(setIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'status'], 'done')).is<State>(true);
typeOf(getIn(state, [])).is<State>(true);
updateIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'tags'], (tags) => tags.add('new'));
updateIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'status'], () => 'done');
updateIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'status'], (old) => (old === 'open' ? 'done' : 'open'));
updateIn(state, ['shape'], () => ({ kind: 'dot' }));
updateIn({ list: [1] }, ['list'], (list) => [...list, 2]);
updateIn({ list: [1] }, ['list'], () => []);
updateIn({ box: { list: [1] } }, ['box'], () => ({ list: [2] }));
setIn({ list: [1], on: true }, ['on'], false);
setIn(state, ['teams', 'x', 'boards'], Vector.empty());
updateIn(state, ['teams', 'x', 'boards'], () => Vector.empty());
// @ts-expect-error a wrong value
setIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'status'], 'lost');
// @ts-expect-error a wrong result
updateIn(state, ['a', 'b', 'c', 'd', 'e', 'f', 'g'], String);
// @ts-expect-error a wrong last key
getIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'state']);
// @ts-expect-error a key of the wrong type on the way
getIn(state, ['teams', 'x', 'boards', 0, 'todos', '1', 'status']);
// @ts-expect-error a wrong first key
setIn(state, ['team'], state.teams);

// What a path cannot enter.
// @ts-expect-error a string
getIn(state, ['user', 'name', 'length']);
// @ts-expect-error a branded string
getIn(state, ['id', 'length']);
// @ts-expect-error a property of an array
getIn(state, ['rows', 'length']);
// @ts-expect-error a property of a collection
getIn(state, ['teams', 'x', 'boards', 'size']);
// @ts-expect-error a Date
getIn(state, ['when', 'getTime']);
// @ts-expect-error a history
getIn(state, ['history', 'present']);

// Optional and nullable steps, and unions.
typeOf(getIn(state, ['user', 'name'])).is<string | undefined>(true);
typeOf(getIn(state, ['selection', 'id'])).is<number | undefined>(true);
typeOf(getIn(state, ['selection'])).is<{ id: number } | null>(true);
typeOf(getIn(state, ['shape', 'radius'])).is<number | undefined>(true);
typeOf(getIn(state, ['shape', 'kind'])).is<'dot' | 'circle'>(true);
typeOf(getIn(state, ['extra', 'any', 1])).is<unknown>(true);
setIn(state, ['selection'], null);
updateIn(state, ['selection', 'id'], (id) => id + 1);
updateIn(state, ['user', 'nickname'], (old) => (typeOf(old).is<string | undefined>(true), 'new'));
// @ts-expect-error the step is optional, but the value is not
setIn(state, ['user', 'name'], undefined);

// Arrays, tuples and records.
typeOf(getIn(state, ['rows', 0, 'n'])).is<number | undefined>(true);
typeOf(getIn(state, ['pair', 1])).is<number>(true);
typeOf(getIn(state, ['pair', index])).is<string | number | undefined>(true);
typeOf(getIn(state, ['scores', 'x'])).is<number | undefined>(true);
updateIn(state, ['rows', 0], (row) => ({ n: row.n + 1 }));
updateIn(state, ['scores', name], (score = 0) => score + 1);
// @ts-expect-error the key may be absent
updateIn(state, ['scores', name], (score) => score + 1);
// @ts-expect-error past the end of the tuple
getIn(state, ['pair', 2]);
// @ts-expect-error the type of the other element
setIn(state, ['pair', 0], 1);

// A key that is one of several takes only a value that suits each.
declare const field: 'text' | 'status';
declare const todo: Todo;
typeOf(getIn(todo, [field])).is<string>(true);
setIn(todo, [field], 'done');
// @ts-expect-error it would not suit status
setIn(todo, [field], 'lost');

// Deleting.
deleteIn(state, ['user', 'nickname']);
deleteIn(state, ['rows', 0]);
deleteIn(state, ['scores', 'x']);
deleteIn(state, ['teams', 'x', 'boards', 0, 'todos', 1, 'tags', 'old']);
// @ts-expect-error a required field
deleteIn(state, ['user', 'name']);
// @ts-expect-error a field that is required where it exists
deleteIn(state, ['shape', 'radius']);
// @ts-expect-error an element of a tuple
deleteIn(state, ['pair', 0]);
// @ts-expect-error no key
deleteIn(state, []);
// @ts-expect-error a wrong key
deleteIn(state, ['teams', 1]);

// FixedMap has a type for each key.
const fixed = { settings: FixedMap.fromObject({ width: 1, font: { family: 'serif' } }) };
typeOf(getIn(fixed, ['settings', 'width'])).is<number>(true);
typeOf(getIn(fixed, ['settings', 'font', 'family'])).is<string>(true);
updateIn(fixed, ['settings', 'width'], (width) => width + 1);
// @ts-expect-error the type of another key
setIn(fixed, ['settings', 'width'], { family: 'serif' });
// @ts-expect-error an unknown key
getIn(fixed, ['settings', 'height']);
// @ts-expect-error its keys are fixed
deleteIn(fixed, ['settings', 'width']);
declare const loose: FixedMap<string, number>;
typeOf(getIn(loose, [name])).is<number | undefined>(true);
// @ts-expect-error its keys are fixed
deleteIn(loose, [name]);

// The other kinds.
declare const kinds: {
  sorted: SortedMap<Date, boolean>;
  bi: BiMap<string, number>;
  bag: Multiset<string>;
  groups: ListMultimap<string, boolean>;
  queue: BoundedQueue<string>;
  byPair: HashMap<readonly [number, number], string>;
};
typeOf(getIn(kinds, ['sorted', new Date()])).is<boolean | undefined>(true);
typeOf(getIn(kinds, ['bi', 'a'])).is<number | undefined>(true);
typeOf(getIn(kinds, ['bag', 'a'])).is<number | undefined>(true);
typeOf(getIn(kinds, ['groups', 'a', 0])).is<boolean | undefined>(true);
typeOf(getIn(kinds, ['queue', 0])).is<string | undefined>(true);
typeOf(getIn(kinds, ['byPair', [1, 2]])).is<string | undefined>(true);
setIn(kinds, ['groups', 'a'], Vector.of(true));

// Recursive types.
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
interface Tree {
  label: string;
  children: Vector<Tree>;
}
declare const json: Json;
declare const tree: Tree;
typeOf(getIn(json, ['a', 0, 'b', 1, 'c', 2, 'd'])).is<Json | undefined>(true);
setIn(json, ['a', 0, 'b', 1, 'c', 2, 'd'], { e: [null] });
updateIn(json, ['a', 0], (old) => [old ?? null]);
deleteIn(json, ['a', 0, 'b']);
// @ts-expect-error not JSON
setIn(json, ['a', 0], new Date());
setIn(tree, ['children', 0, 'children', 1, 'children', 2, 'children', 3, 'label'], 'leaf');
// @ts-expect-error a wrong value
setIn(tree, ['children', 0, 'children', 1, 'children', 2, 'children', 3, 'label'], 1);

// Paths that are known only at run time, and paths passed along.
declare const path: Path;
typeOf(getIn(state, path)).is<unknown>(true);
typeOf(setIn(state, path, 1)).is<State>(true);
deleteIn(state, path);
declare const keys: (string | number)[];
setIn(json, keys, 1);
const assign = <const P extends Path>(at: PathIn<State, P>, value: ValueAt<State, P>): State =>
  setIn<State, P>(state, at, value);
assign(['user', 'name'], 'x');
assign(['pair', 1], 2);
// @ts-expect-error a wrong value
assign(['pair', 1], '2');

// Patches, merges, histories and stores keep the type of the state.
typeOf(applyPatch(state, diff(state, state))).is<State>(true);
typeOf(merge3(state, state, state, (conflict) => conflict.theirs).value).is<State>(true);
typeOf(UndoHistory.of(state).push(state).undo().present).is<State>(true);
// @ts-expect-error another type of state
UndoHistory.of(1).push('2');
typeOf(UndoHistory.of(1).map(String, { limit: 5 })).is<UndoHistory<string>>(true);
typeOf(UndoHistory.of(state, { onClash: 'undo' }).clashes(0)).is<Path[]>(true);
// @ts-expect-error no such choice
UndoHistory.of(1, { onClash: 'redo' });
const optimistic = Optimistic.of<number, string>(0).propose('a', (count) => count + 1);
typeOf(optimistic.confirm('a', () => 5).receive((count) => count * 2).present).is<number>(true);
typeOf(optimistic.pending).is<readonly string[]>(true);
// @ts-expect-error another type of id
optimistic.reject(1);
// @ts-expect-error a change returns the state
optimistic.propose('b', () => {});
// @ts-expect-error a change is synchronous
optimistic.receive(async (count) => count);
const store = new Store(0);
typeOf(store.transact(async (count) => count + 1, { retries: 3 })).is<Promise<number>>(true);
// @ts-expect-error update is synchronous
store.update(async (count) => count + 1);

// Paths into native Maps and Sets.
declare const natives: { map: Map<number, { n: number }>; set: ReadonlySet<string> };
typeOf(getIn(natives, ['map', 1, 'n'])).is<number | undefined>(true);
typeOf(deleteIn(natives, ['set', 'a'])).is<typeof natives>(true);
// @ts-expect-error a wrong key
setIn(natives, ['map', 'size'], { n: 1 });

// A conflict narrows by its kind, and callbacks may name the type that they expect.
merge3(state, state, state, {
  resolve(conflict) {
    if (conflict.kind === 'range') return [...conflict.ours, ...conflict.theirs];
    return conflict.kind === 'position' ? Math.min(conflict.ours, conflict.theirs) : undefined;
  },
  identify: (element: { key: string }) => element.key,
});
typeOf([diff(state, state)].reduce(applyPatch, state)).is<State>(true);
typeOf(applyJsonPatch(state, toJsonPatch(state, state))).is<State>(true);

// A change narrows by its type.
for (const change of changes(natives.map, natives.map)) {
  typeOf(change.key).is<number>(true);
  if (change.type === 'update') typeOf(change.before).is<{ n: number }>(true);
  // @ts-expect-error an addition has nothing before it
  if (change.type === 'add') void change.before;
}
declare const counts: Multiset<string>;
declare const scores: HashMap<string, number>;
typeOf([...changes(counts, counts)]).is<Change<string, number>[]>(true);
typeOf([...changes(scores, scores)]).is<Change<string, number>[]>(true);
typeOf([...changes(natives.set, natives.set)]).is<Change<string, string>[]>(true);
