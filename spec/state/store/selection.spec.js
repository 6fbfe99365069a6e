import { assert } from 'chai';
import { Store } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

describe('store.select', () => {
  it('tells its listeners only when the value changes', () => {
    const store = new Store({ a: 1, b: 1 });
    const { get, subscribe } = store.select((state) => state.a);
    const heard = [];
    const stop = subscribe((...args) => heard.push(args));
    store.set({ a: 1, b: 2 });
    store.set({ a: 2, b: 2 });
    stop();
    store.set({ a: 3, b: 2 });
    assert.deepEqual([heard, get()], [[[2, 1]], 3]);
  });

  it('keeps its value for one state, and for as long as `equals` holds', () => {
    const store = new Store(1);
    const plain = store.select((n) => [n]);
    assert.strictEqual(plain.get(), plain.get());
    const parity = store.select(
      (n) => [n % 2],
      (a, b) => a[0] === b[0],
    );
    const first = parity.get();
    const heard = [];
    parity.subscribe((value) => heard.push(value));
    store.set(3);
    assert.strictEqual(parity.get(), first);
    store.set(4);
    assert.deepEqual(heard, [[0]]);
  });

  it('runs the selector once for a state, however many listen, and not at all while nobody asks', () => {
    const store = new Store(0);
    const seen = [];
    const selection = store.select((n) => seen.push(n));
    store.set(1);
    for (let i = 0; i < 3; i++) selection.subscribe(selection.get);
    store.set(2);
    assert.deepEqual(seen, [1, 2]);
  });

  it('gives the values in order when a listener makes a change', () => {
    const store = new Store(0);
    const selection = store.select((n) => n * 10);
    const heard = [];
    store.subscribe((n) => n === 1 && (store.set(2), selection.get()));
    selection.subscribe((value) => heard.push(value));
    store.set(1);
    assert.deepEqual(heard, [10, 20]);
  });

  it('refuses what is no function', () => {
    const store = new Store(0);
    throwsCode(() => store.select('a'), 'INVALID_ARGUMENT');
    throwsCode(() => store.select(Number, null), 'INVALID_ARGUMENT');
    throwsCode(() => store.select(Number).subscribe(), 'INVALID_ARGUMENT');
  });
});
