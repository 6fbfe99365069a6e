// @vitest-environment happy-dom
import { edit, HashMap, pack, unpack } from 'perdure';
import { expect, it } from 'vitest';
import { create } from 'zustand';
import { persist, type PersistStorage } from 'zustand/middleware';

function shopStore() {
  interface Shop {
    stock: HashMap<string, number>;
  }

  const storage: PersistStorage<Shop> = {
    getItem(name) {
      const text = localStorage.getItem(name);
      return text === null ? null : unpack(JSON.parse(text));
    },
    setItem: (name, value) => localStorage.setItem(name, JSON.stringify(pack(value))),
    removeItem: (name) => localStorage.removeItem(name),
  };

  const useShop = create<Shop>()(persist(() => ({ stock: HashMap.empty() }), { name: 'shop', storage }));

  function deliver(item: string): void {
    useShop.setState((state) => edit(state, (draft) => draft.stock.update(item, (count = 0) => count + 1)));
  }
  return { useShop, deliver };
}

it('edits a collection as a draft, and keeps it through persist', () => {
  shopStore().deliver('tea');
  const { useShop, deliver } = shopStore();
  deliver('tea');
  expect(useShop.getState().stock.equals(HashMap.fromObject({ tea: 2 }))).toBe(true);
});
