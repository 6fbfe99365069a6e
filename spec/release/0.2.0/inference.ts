// What 0.2.0 inferred, and what its computed types came to, beyond those of 0.1.0.
import * as p from 'perdure';
import { typeOf } from '../../../spec/types/exact.js';

interface Item {
  readonly name: string;
  readonly tags: readonly string[];
}
interface State {
  readonly items: p.OrderedMap<string, Item>;
  readonly list: p.Vector<Item>;
  readonly flags: p.HashSet<string>;
  readonly plain: readonly Item[];
  readonly history: p.UndoHistory<number>;
}
declare const state: State;
declare function count(state: State): number;

// A draft is writable, passes for a state, and its updates can be chained.
const next = p.produce(state, (draft) => {
  draft.items.get('a')!.tags.push('new');
  draft.list.push(state.plain[0]!).filter((item) => item.name !== '');
  draft.flags = p.HashSet.of(String(count(draft)));
  draft.plain = p.castDraft(state.plain);
  draft.history = draft.history.push(1);
  typeOf(p.current(draft)).is<p.Draft<State>>(true);
  typeOf(p.original(draft.plain)).is<p.Draft<Item>[]>(true);
});
typeOf(next).is<State>(true);
typeOf(p.freeze(state)).is<State>(true);
export const snapshot = <T>(draft: p.Draft<T>): p.Draft<T> => p.current(draft);

const flag = p.produce((draft: p.Draft<State>, name: string) => void draft.flags.add(name));
typeOf(flag(state, 'a')).is<State>(true);
typeOf(p.produce((draft) => void draft.list.pop(), state)(undefined)).is<State>(true);
new p.Store(state).update(p.produce((draft) => void draft.flags.clear()));

typeOf(p.mergeIn(state, ['items', 'a'], { name: 'new' })).is<State>(true);
typeOf(p.mergeDeep(state, { items: { a: { name: 'new' } } })).is<State>(true);
typeOf(p.hasIn(state, ['list', 0, 'name'])).is<boolean>(true);

const items = p.view((current: State) => current.items);
typeOf(items.filter((item) => item.name !== '')(state)).is<p.OrderedMap<string, Item>>(true);
typeOf(items.groupBy((item) => item.name)(state)).is<p.HashMap<string, p.OrderedMap<string, Item>>>(true);
typeOf(items.sortBy((item) => item.name)(state)).is<p.Vector<readonly [key: string, value: Item]>>(true);
typeOf(new p.Store(state).select(items.sum((item) => item.tags.length)).get()).is<number>(true);
