import { configureStore, createSlice, current, type PayloadAction } from '@reduxjs/toolkit';
import * as perdure from 'perdure';
import { HashMap, Vector } from 'perdure';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { kindsOf, pairs } from '../support/kinds.cjs';
import { serializableCheck } from './redux-checks.js';

const initialState = { stock: HashMap.empty<string, number>() };
const shop = createSlice({
  name: 'shop',
  initialState,
  reducers: {
    delivered(draft, { payload }: PayloadAction<string>) {
      const state = draft as unknown as typeof initialState;
      state.stock = state.stock.set(payload, state.stock.get(payload, 0) + 1);
    },
  },
});
const store = configureStore({
  reducer: shop.reducer,
  middleware: (getDefaultMiddleware) => getDefaultMiddleware({ serializableCheck }),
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
