import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import { combineSlices, configureStore, createSlice, type Middleware, type PayloadAction } from '@reduxjs/toolkit';
import { connect, edit, freeze, HashMap, type JournalStorage, openStore, serve, type SharedStore } from 'perdure';
import { fileStorage } from 'perdure/node';
import { editing, serializableCheck } from 'perdure/redux';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { create } from 'zustand';

interface Shop {
  stock: HashMap<string, number>;
  currency: string;
}
const defaults: Shop = { stock: HashMap.empty(), currency: 'EUR' };
const shop = createSlice({
  name: 'shop',
  initialState: defaults,
  reducers: {
    delivered: editing((draft, { payload }: PayloadAction<string>) => {
      draft.stock.update(payload, (count = 0) => count + 1);
    }),
  },
});
/** What each tab keeps to itself. */
const ui = createSlice({
  name: 'ui',
  initialState: { ownDeliveries: 0 },
  reducers: {},
  extraReducers: (builder) => builder.addCase(shop.actions.delivered, (state) => void state.ownDeliveries++),
});

/** An app, as the tests use it. */
interface App {
  deliver(item: string): void;
  shop(): Shop;
}

function reduxApp(shared: SharedStore<Shop>) {
  shared.update((saved) => ({ ...defaults, ...saved }));

  const share: Middleware = () => (next) => (action) => {
    shared.update((state) => shop.reducer(state, action as PayloadAction));
    return next(action);
  };
  const store = configureStore({
    reducer: combineSlices(ui, { shop: () => freeze(shared.get()) }),
    middleware: (getDefaultMiddleware) => getDefaultMiddleware({ serializableCheck }).concat(share),
  });
  shared.subscribe(() =>
    queueMicrotask(() => {
      if (store.getState().shop !== shared.get()) store.dispatch({ type: 'shop/changedElsewhere' });
    }),
  );

  const deliver = (item: string) => void store.dispatch(shop.actions.delivered(item));
  return { store, deliver, shop: () => store.getState().shop };
}

function zustandApp(shared: SharedStore<Shop>): App {
  shared.update((saved) => ({ ...defaults, ...saved }));

  const actions = {
    deliver(item: string): void {
      shared.update((state) => edit(state, (draft) => draft.stock.update(item, (count = 0) => count + 1)));
    },
  };
  const useShop = create(() => ({ ...shared.get(), ...actions }));
  shared.subscribe((state) => useShop.setState({ ...state, ...actions }, true));

  return { deliver: (item) => useShop.getState().deliver(item), shop: useShop.getState };
}

async function open(storage: JournalStorage): Promise<SharedStore<Shop>> {
  const shared = await openStore(storage, { initial: defaults });
  return shared;
}

const folder = mkdtempSync(join(tmpdir(), 'perdure-'));
afterAll(() => rmSync(folder, { recursive: true }));
// The Toolkit's checks complain there.
const complaints = vi.spyOn(console, 'error');
afterEach(() => expect(complaints).not.toHaveBeenCalled());

describe.each([
  ['Redux', reduxApp],
  ['Zustand', zustandApp],
])('%s over a shared store', (name, appOver: (shared: SharedStore<Shop>) => App) => {
  it('keeps its state and its actions, and gets a field that the last release lacked', async () => {
    const storage = fileStorage(join(folder, name));
    await (await openStore(storage, { initial: { stock: HashMap.fromObject({ tea: 5 }) } })).close();
    for (const expected of [6, 7]) {
      const shared = await open(storage);
      const app = appOver(shared);
      app.deliver('tea');
      expect([app.shop().stock.get('tea'), app.shop().currency]).toEqual([expected, 'EUR']);
      await shared.close();
    }
  });

  it('loses no action of two apps that act at once', async () => {
    const { port1, port2 } = new MessageChannel();
    const first = await open(fileStorage(join(folder, `${name}-shared`)));
    serve(first, port1);
    const second = await connect<Shop>(port2);
    const apps = [appOver(first), appOver(second)];
    for (let i = 0; i < 50; i++) {
      for (const app of apps) app.deliver('jam');
      await new Promise(setImmediate);
    }
    await vi.waitFor(() => expect(apps.map((app) => app.shop().stock.get('jam'))).toEqual([100, 100]), 10_000);
    await second.close();
    await first.close();
    port1.close();
  });
});

it("shows each of its own actions to Redux's other slices and subscribers once", async () => {
  const shared = await open(fileStorage(join(folder, 'actions')));
  const { store, deliver } = reduxApp(shared);
  const listener = vi.fn();
  store.subscribe(listener);
  deliver('tea');
  await shared.close();
  expect([listener.mock.calls.length, store.getState().ui.ownDeliveries]).toEqual([1, 1]);
});
