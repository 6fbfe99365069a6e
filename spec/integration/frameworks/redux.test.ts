import { configureStore, createAsyncThunk, createSlice, current, type PayloadAction } from '@reduxjs/toolkit';
import { createDraftSafeSelector, createEntityAdapter } from '@reduxjs/toolkit';
import jsan from 'jsan';
import * as perdure from 'perdure';
import { freeze, HashMap, UndoHistory, Vector } from 'perdure';
import { devToolsSerializer, editing, serializableCheck } from 'perdure/redux';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { kindsOf, pairs } from '../support/kinds.cjs';

const initialState = freeze({ stock: HashMap.empty<string, number>(), orders: Vector.of({ paid: false }) });
const restocked = createAsyncThunk('shop/restocked', async () => ({ item: 'jam', count: 5 }));

const shop = createSlice({
  name: 'shop',
  initialState,
  reducers: {
    delivered: editing((draft, { payload }: PayloadAction<string>) => {
      draft.stock.update(payload, (count = 0) => count + 1);
    }),
    paid: editing((draft) => {
      draft.orders.get(0)!.paid = true;
    }),
  },
  extraReducers(builder) {
    builder.addCase(
      restocked.fulfilled,
      editing((draft, { payload }) => draft.stock.set(payload.item, payload.count)),
    );
  },
});
const store = configureStore({
  reducer: shop.reducer,
  middleware: (getDefaultMiddleware) => getDefaultMiddleware({ serializableCheck }),
  devTools: { serialize: devToolsSerializer() },
});

const box = createSlice({
  name: 'box',
  initialState: { held: null as unknown, form: { text: '' } },
  reducers: {
    put(state, { payload }: PayloadAction<unknown>) {
      state.held = payload;
    },
    pushed(state, { payload }: PayloadAction<number>) {
      state.held = (state.held as Vector<number>).push(payload).unshift(-payload);
    },
    submitted(state, { payload }: PayloadAction<string>) {
      state.form.text = payload;
      state.held = Vector.of(current(state.form), state.form);
    },
  },
});
const boxStore = () => configureStore({ reducer: box.reducer, middleware: (all) => all({ serializableCheck }) });

let complaints: string[];
beforeEach(() => {
  complaints = [];
  for (const level of ['warn', 'error'] as const) {
    vi.spyOn(console, level).mockImplementation((message) => complaints.push(message));
  }
  // The checks also warn when they take long, which would make these tests depend on the machine's load.
  vi.useFakeTimers();
});
afterEach(() => vi.restoreAllMocks());

it('updates a map in a reducer, and leaves earlier states alone', () => {
  store.dispatch(shop.actions.delivered('tea'));
  const earlier = store.getState();
  store.dispatch(shop.actions.delivered('tea'));
  expect([earlier.stock.get('tea'), store.getState().stock.get('tea')]).toEqual([1, 2]);
  expect(complaints).toEqual([]);
});

it('edits a record in a collection as a draft, and throws for a stray mutation', () => {
  const earlier = store.getState();
  store.dispatch(shop.actions.paid());
  const { orders } = store.getState();
  expect([earlier.orders.get(0), orders.get(0)]).toEqual([{ paid: false }, { paid: true }]);
  expect(() => (orders.get(0)!.paid = false)).toThrow(TypeError);
  // @ts-expect-error The payload is a string.
  expect(shop.actions.delivered(1).type).toBe('shop/delivered');
  expect(complaints).toEqual([]);
});

it('checks only what changed', () => {
  let reads = 0;
  const watched = (n: number) => Object.defineProperty({ n }, 'probe', { get: () => ++reads, enumerable: true });
  const start = freeze({ map: HashMap.from(Array.from({ length: 100_000 }, (_, n) => [n, watched(n)] as const)) });
  const big = createSlice({
    name: 'big',
    initialState: start,
    reducers: { bump: editing((draft) => void draft.map.get(7)!.n++) },
  });
  const { dispatch } = configureStore({ reducer: big.reducer, middleware: (all) => all({ serializableCheck }) });
  dispatch({ type: 'first' });
  for (const action of [{ type: 'other' }, big.actions.bump()]) {
    reads = 0;
    dispatch(action);
    expect(reads).toBeLessThan(100);
  }
  expect(complaints).toEqual([]);
});

it('takes a rebased history with merge rules', () => {
  const history = UndoHistory.of([0], { merge: { identify: () => undefined } })
    .push([1])
    .rebase([2]);
  boxStore().dispatch(box.actions.put(history));
  expect(complaints).toEqual([]);
});

it('keeps collections through an export and an import by the DevTools', () => {
  vi.useRealTimers();
  // The extension hands the two functions to jsan, with all of its options on.
  const options = true;
  const serialize = devToolsSerializer();
  const state = { ...store.getState(), history: UndoHistory.of(HashMap.fromObject({ a: new Date(0) })), plain: [1] };
  const imported = jsan.parse(jsan.stringify(state, serialize.replacer, null, options), serialize.reviver);
  expect(imported.stock).toBeInstanceOf(HashMap);
  expect(imported.history.present.get('a')).toEqual(new Date(0));
  expect(perdure.diff({ ...state, history: 0 }, { ...imported, history: 0 })).toEqual([]);
  expect(configureStore({ reducer: shop.reducer, devTools: { serialize } }).getState()).toBe(initialState);
});

it('gives the DevTools a collection with a comparator of its own', () => {
  const compare = (a: number, b: number) => b - a;
  const { replacer, reviver } = devToolsSerializer({ comparators: { descending: compare } });
  const set = perdure.SortedSet.from([1, 2], { compare });
  expect(set.equals(jsan.parse(jsan.stringify({ set }, replacer, null, true), reviver).set)).toBe(true);
});

it.each(Object.entries(kindsOf(perdure)))('holds a %s in actions and state, with no warning', (_, make) => {
  const { dispatch, getState } = boxStore();
  const held = make(pairs(100));
  dispatch(box.actions.put(held));
  const state = getState();
  dispatch(box.actions.put(held));
  expect(getState()).toBe(state);
  expect(state.held).toBe(held);
  expect(complaints).toEqual([]);
});

it('grows a Vector at both ends through Immer', () => {
  const { dispatch, getState } = boxStore();
  dispatch(box.actions.put(Vector.empty()));
  for (let n = 1; n <= 100; n++) dispatch(box.actions.pushed(n));
  const expected = Array.from({ length: 201 }, (_, i) => i - 100).filter(Boolean);
  expect([...(getState().held as Vector<number>)]).toEqual(expected);
  expect(complaints).toEqual([]);
});

it('passes the mutation check where no freezing lets it skip the trees', () => {
  type State = { list: Vector<object>; map: HashMap<number, number> };
  const start: State = { list: Vector.of({ n: 0 }), map: HashMap.empty() };
  const grown = ({ list, map }: State) => ({ list: list.push({}).insert(1, {}), map: map.set(list.size, 0) });
  const { dispatch, getState } = configureStore({
    reducer: (state: State = start) => grown(state),
    middleware: (all) => all({ serializableCheck }),
  });
  for (let n = 0; n < 100; n++) {
    grown(getState()).list.hashCode();
    dispatch({ type: 'grow' });
  }
  expect(complaints).toEqual([]);
  Object.assign(getState().list.first()!, { n: 1 });
  expect(() => dispatch({ type: 'grow' })).toThrow(/mutation was detected/);
});

it('keeps what current() makes of a draft, while the draft itself is revoked', () => {
  const [copy, draft] = box.reducer(undefined, box.actions.submitted('hello')).held as Vector<{ text: string }>;
  expect(copy).toEqual({ text: 'hello' });
  expect(() => draft.text).toThrow(/revoked/);
});

it('still warns of a function inside a collection', () => {
  boxStore().dispatch(box.actions.put(HashMap.fromObject({ a: Vector.of(() => {}) })));
  expect(complaints.join()).toMatch(/non-serializable value/);
});

it('warns without the set-up', () => {
  configureStore({ reducer: box.reducer }).dispatch(box.actions.put(Vector.of(1)));
  expect(complaints.join()).toMatch(/non-serializable value/);
});

describe('a wrapped reducer', () => {
  type Book = { id: string; title: string };
  const book = { id: 'a', title: 'A' };
  const adapter = createEntityAdapter<Book>();
  const start = {
    books: adapter.getInitialState(),
    form: { text: '' } as { text: string } | undefined,
    forms: Vector.empty<{ text: string } | undefined>(),
    history: UndoHistory.of(1).push(2),
    rows: [{ n: 0 }],
    native: new Map<string, number>(),
  };
  type State = typeof start;

  function after(recipe: (draft: perdure.Editable<State>) => void | State, state = start): State {
    const { reducer, actions } = createSlice({ name: 'one', initialState: start, reducers: { run: editing(recipe) } });
    return reducer(state, actions.run());
  }

  it('takes the result of a thunk', async () => {
    await store.dispatch(restocked());
    expect(store.getState().stock.get('jam')).toBe(5);
    expect(complaints).toEqual([]);
  });

  it('gives the same state if it only reads, and a state that it returns', () => {
    expect(after((draft) => void draft.forms.filter(() => draft.form?.text))).toBe(start);
    expect(
      after(
        () => start,
        after((draft) => draft.forms.push(undefined)),
      ),
    ).toBe(start);
  });

  it("leaves none of Immer's drafts in a collection, and shares all that it did not write", () => {
    const next = after((draft) => {
      draft.forms.push(draft.form);
      Reflect.deleteProperty(draft, 'form');
    });
    expect(next.forms.get(0)).toBe(start.form);
    expect([next.books === start.books, 'form' in next]).toEqual([true, false]);
  });

  it('says what to write for an entity adapter and for a draft-safe selector', () => {
    const advice = /draft.books = adapter.addOne\(current\(draft.books\), book\)/;
    expect(() => after((draft) => void adapter.addOne(draft.books, book))).toThrow(advice);
    const sizeOf = createDraftSafeSelector([(list: { size: number }) => list], (list) => list.size);
    expect(() => after((draft) => void sizeOf(draft.forms))).toThrow(advice);
    const { selectTotal } = adapter.getSelectors();
    expect(() => after((draft) => void selectTotal(draft.books))).toThrow(advice);

    const totals: number[] = [];
    const next = after((draft) => {
      totals.push(selectTotal(perdure.current(draft.books)));
      draft.books = adapter.addOne(perdure.current(draft.books), book);
      totals.push(selectTotal(perdure.current(draft.books)));
    });
    expect([totals, next.books.entities]).toEqual([[0, 1], { a: book }]);
  });

  it('works on a plain state', () => {
    const next = shop.caseReducers.delivered(initialState, shop.actions.delivered('tea'));
    expect([next.stock.get('tea'), initialState.stock.size, Object.isFrozen(next)]).toEqual([1, 0, true]);
  });

  it('can be called by another reducer, wrapped or not', () => {
    const pushed = editing((draft: perdure.Editable<State>) => draft.forms.push(draft.form));
    expect(after((draft) => void [pushed(draft), pushed(draft)]).forms.size).toBe(2);
    const { reducer, actions } = createSlice({
      name: 'two',
      initialState: start,
      reducers: {
        run(state) {
          state.form!.text = 'typed';
          state.rows = state.rows.filter(Boolean);
          pushed(state);
          pushed(state);
          state.rows.push({ n: 1 });
        },
      },
    });
    expect([...reducer(start, actions.run()).forms]).toEqual([{ text: 'typed' }, { text: 'typed' }]);
  });

  it('edits a native Map that Immer has frozen', () => {
    const bump = (draft: perdure.Editable<State>) => void draft.native.set('a', (draft.native.get('a') ?? 0) + 1);
    expect(after(bump, after(bump)).native.get('a')).toBe(2);
  });

  it('moves a history that is assigned', () => {
    expect(after((draft) => void (draft.history = draft.history.undo())).history.present).toBe(1);
  });

  it('takes an array, a collection or null as the whole state', () => {
    const rows = createSlice({
      name: 'rows',
      initialState: [Vector.of(1), Vector.of(2)],
      reducers: { run: editing((draft) => void draft[0].concat(draft.pop()!).forEach((n) => draft[0].push(n))) },
    });
    expect(rows.reducer(undefined, rows.actions.run()).map((row) => [...row])).toEqual([[1, 1, 2]]);
    const list = createSlice({
      name: 'list',
      initialState: null as Vector<number> | null,
      reducers: { run: editing((draft) => (draft ? draft.push(2) : Vector.of(1))) },
    });
    expect([...list.reducer(list.reducer(undefined, list.actions.run()), list.actions.run())!]).toEqual([1, 2]);
  });
});
