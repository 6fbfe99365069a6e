import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import {
  combineSlices,
  configureStore,
  createSlice,
  isAction,
  type Middleware,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { connect, edit, freeze, HashMap, openStore, serve, type SharedStore } from 'perdure';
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

const prefs = createSlice({ name: 'prefs', initialState: { theme: 'light' }, reducers: {} });
const reducer = combineSlices(shop, prefs);
const initial = reducer(undefined, { type: 'init' });
type Saved = typeof initial;

function reduxApp(shared: SharedStore<Saved>) {
  shared.update((saved) => ({ shop: { ...initial.shop, ...saved.shop }, prefs: { ...initial.prefs, ...saved.prefs } }));
  let shown = freeze(shared.get());

  const share: Middleware = () => (next) => (action) => {
    if (isAction(action)) shared.update((state) => reducer(state, action));
    shown = freeze(shared.get());
    return next(action);
  };
  const store = configureStore({
    reducer: combineSlices(ui, { shop: () => shown.shop, prefs: () => shown.prefs }),
    middleware: (getDefaultMiddleware) => getDefaultMiddleware({ serializableCheck }).concat(share),
  });
  const catchUp = () => shown === shared.get() || store.dispatch({ type: 'changedElsewhere' });
  shared.subscribe(() => queueMicrotask(catchUp));

  const deliver = (item: string) => void store.dispatch(shop.actions.delivered(item));
  return { store, deliver, shop: () => store.getState().shop };
}

function zustandApp(shared: SharedStore<Shop>): App {
  const initial = defaults;
  shared.update((saved) => ({ ...initial, ...saved }));

  const actions = {
    deliver(item: string): void {
      shared.update((state) => edit(state, (draft) => draft.stock.update(item, (count = 0) => count + 1)));
    },
  };
  const useShop = create(() => ({ ...shared.get(), ...actions }));
  shared.subscribe((state) => useShop.setState({ ...state, ...actions }, true));

  return { deliver: (item) => useShop.getState().deliver(item), shop: useShop.getState };
}

const folder = mkdtempSync(join(tmpdir(), 'perdure-'));
afterAll(() => rmSync(folder, { recursive: true }));
// The Toolkit's checks complain there.
const complaints = vi.spyOn(console, 'error');
afterEach(() => expect(complaints).not.toHaveBeenCalled());

/** `older` is what a release stored that had no `currency`. */
function describeApp<T>(name: string, first: T, older: unknown, appOver: (shared: SharedStore<T>) => App): void {
  const open = (file: string) => openStore(fileStorage(join(folder, `${name}-${file}`)), { initial: first });

  describe(`${name} over a shared store`, () => {
    it('keeps its state and its actions, and gets a field that the last release lacked', async () => {
      await (await openStore(fileStorage(join(folder, `${name}-old`)), { initial: older })).close();
      for (const expected of [6, 7]) {
        const shared = await open('old');
        const app = appOver(shared);
        app.deliver('tea');
        expect([app.shop().stock.get('tea'), app.shop().currency]).toEqual([expected, 'EUR']);
        await shared.close();
      }
    });

    it('loses no action of two apps that act at once, and follows a purge', async () => {
      const { port1, port2 } = new MessageChannel();
      const served = await open('shared');
      serve(served, port1);
      const connected = await connect<T>(port2);
      const apps = [appOver(served), appOver(connected)];
      const jam = () => apps.map((app) => app.shop().stock.get('jam', 0));
      for (let i = 0; i < 50; i++) {
        for (const app of apps) app.deliver('jam');
        await new Promise(setImmediate);
      }
      await vi.waitFor(() => expect(jam()).toEqual([100, 100]), 10_000);
      served.update(() => first);
      await vi.waitFor(() => expect(jam()).toEqual([0, 0]), 10_000);
      await connected.close();
      await served.close();
      port1.close();
    });
  });
}

const older = { stock: HashMap.fromObject({ tea: 5 }) };
describeApp('Redux', initial, { shop: older }, reduxApp);
describeApp('Zustand', defaults, older, zustandApp);

it("shows each of its own actions to Redux's other slices and subscribers once", async () => {
  const storage = fileStorage(join(folder, 'actions'));
  const shared = await openStore(storage, { initial });
  const { store, deliver } = reduxApp(shared);
  const listener = vi.fn();
  store.subscribe(listener);
  deliver('tea');
  await shared.close();
  expect([listener.mock.calls.length, store.getState().ui.ownDeliveries]).toEqual([1, 1]);
});
