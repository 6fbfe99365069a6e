import * as perdure from 'perdure';
import { HashMap, Store, Vector } from 'perdure';
import { expect, it } from 'vitest';
import { computed, isProxy, reactive, readonly, ref, shallowRef, watch } from 'vue';
import { kindsOf, pairs } from '../support/kinds.cjs';

it('tracks a collection in ref and in reactive', () => {
  const list = ref(Vector.of('tea'));
  const shop = reactive({ stock: HashMap.fromObject({ tea: 1 }) });
  const total = computed(() => list.value.reduce((sum, name) => sum + shop.stock.get(name, 0), 0));
  expect(total.value).toBe(1);

  list.value = list.value.push('jam');
  shop.stock = shop.stock.set('jam', 2);
  expect(total.value).toBe(3);
});

it.each(Object.entries(kindsOf(perdure)))('puts no proxy around a %s', (_, make) => {
  const held = make(pairs(40));
  for (const seen of [ref(held).value, reactive({ held }).held, readonly({ held }).held, reactive(held)]) {
    expect(isProxy(seen)).toBe(false);
    expect(seen).toBe(held);
  }
});

it('triggers nothing for an update that changes nothing', () => {
  const stock = ref(HashMap.fromObject({ tea: 1 }));
  const sizes: number[] = [];
  watch(stock, ({ size }) => sizes.push(size), { flush: 'sync' });
  stock.value = stock.value.set('tea', 1);
  stock.value = stock.value.set('jam', 1);
  expect(sizes).toEqual([2]);
});

it('follows a Store, whose private fields no proxy hides', () => {
  const { store } = reactive({ store: new Store(Vector.of(1)) });
  const state = shallowRef(store.get());
  const size = computed(() => state.value.size);
  store.subscribe((next) => (state.value = next));
  expect(size.value).toBe(1);
  store.update((list) => list.push(2));
  expect(size.value).toBe(2);
});
