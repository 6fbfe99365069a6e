// Compiled as an ES module and as CommonJS, by each supported TypeScript.
import {
  applyPatch,
  diff,
  FixedMap,
  getIn,
  HashMap,
  HashSet,
  merge3,
  OrderedMap,
  pack,
  seq,
  setIn,
  Store,
  UndoHistory,
  Vector,
} from 'perdure';
import { chaiPlugin, equalityTester } from 'perdure/testing';
import { current, edit, type Editable, Journal, produce, view } from 'perdure';
import { indexedDbStorage } from 'perdure/browser';
import { fileStorage } from 'perdure/node';
import { editing, undoable } from 'perdure/redux';

const stock = HashMap.fromObject({ tea: 1 });
const state = { stock, rows: Vector.of({ done: false }) };
const store = new Store(UndoHistory.of(state));

export const native: ReadonlyMap<string, number> = stock;
export const count: number = stock.get('tea', 0);
export const names: string[] = [...HashSet.from(stock.keys()), ...seq(OrderedMap.from(stock)).map(([name]) => name)];
export const port: number = FixedMap.fromObject({ port: 80, host: 'a' }).get('port');
export const done: boolean | undefined = getIn(state, ['rows', 0, 'done'] as const);
export const next: typeof state = setIn(store.get().present, ['rows', 0, 'done'] as const, true);
export const merged: typeof state = merge3(state, next, applyPatch(state, diff(state, next))).value;
export const text: string = JSON.stringify(pack(store.get()));
export const plugins: Function[] = [chaiPlugin, equalityTester];

// @ts-expect-error The values are numbers.
stock.set('tea', 'none');
// @ts-expect-error A row has no such key.
setIn(state, ['rows', 0, 'gone'] as const, true);
// @ts-expect-error `done` is a boolean.
setIn(state, ['rows', 0, 'done'] as const, 1);
// @ts-expect-error The keys are fixed.
FixedMap.fromObject({ port: 80 }).set('host', 1);
// @ts-expect-error The trie is not public.
void stock.root;

interface Board {
  readonly cards: HashMap<string, { readonly rank: number }>;
}
export const raise = produce<Board, [string]>((draft, id) => void draft.cards.get(id)!.rank++);
export const pruned = edit((draft: Editable<Board>, old: Board) => {
  draft.cards = draft.cards.size > 0 ? draft.cards.filter((card) => card.rank > ranks(current(draft))) : old.cards;
});
export const cleared: (board: Board) => Board = editing((draft: Editable<Board>) => draft.cards.clear());
export const boards = undoable((board: Board = { cards: HashMap.empty() }) => cleared(board));
export const ranks: (board: Board) => number = view((board: Board) => board.cards).sum((card) => card.rank);
export const journals = [fileStorage('a'), indexedDbStorage('a')].map((storage) => Journal.open<Board>(storage));
