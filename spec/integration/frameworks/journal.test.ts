import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { HashMap, Journal } from 'perdure';
import { fileStorage } from 'perdure/node';
import { editing, serializableCheck } from 'perdure/redux';
import { afterAll, expect, it } from 'vitest';
import { create } from 'zustand';

interface Shop {
  stock: HashMap<string, number>;
}
const initialState: Shop = { stock: HashMap.empty() };
const shop = createSlice({
  name: 'shop',
  initialState,
  reducers: { delivered: editing((draft) => draft.stock.update('tea', (count = 0) => count + 1)) },
});

const folder = mkdtempSync(join(tmpdir(), 'perdure-'));
afterAll(() => rmSync(folder, { recursive: true }));
const report = (error: unknown) => expect.fail(String(error));

it('keeps the state of a Redux store', async () => {
  const storage = fileStorage(join(folder, 'redux'));
  for (const expected of [1, 2]) {
    const journal = await Journal.open<Shop>(storage);
    const store = configureStore({
      reducer: shop.reducer,
      preloadedState: journal.state ?? initialState,
      middleware: (getDefaultMiddleware) => getDefaultMiddleware({ serializableCheck }),
    });
    store.subscribe(() => journal.save(store.getState()).catch(report));

    store.dispatch(shop.actions.delivered());
    expect(store.getState().stock.get('tea')).toBe(expected);
    await journal.close();
  }
});

it('keeps the state of a Zustand store', async () => {
  const storage = fileStorage(join(folder, 'zustand'));
  for (const expected of [1, 2]) {
    const journal = await Journal.open<Shop>(storage);
    const useShop = create<Shop>(() => journal.state ?? initialState);
    useShop.subscribe(({ stock }) => journal.save({ stock }).catch(report));

    useShop.setState(({ stock }) => ({ stock: stock.update('tea', (count = 0) => count + 1) }));
    expect(useShop.getState().stock.get('tea')).toBe(expected);
    await journal.close();
  }
});
