import { runInNewContext } from 'node:vm';
import { getEventListeners } from 'node:events';
import { setImmediate as nextTask } from 'node:timers/promises';
import { assert } from 'chai';
import { Store } from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { Random } from '../../support/random.js';

const increment = (count) => count + 1;
const never = () => new Promise(() => {});
const rejection = (promise) =>
  promise.then(
    () => assert.fail('expected a rejection'),
    (error) => error,
  );

function logOf(store) {
  const log = [];
  store.subscribe((state) => log.push(state));
  return log;
}

describe('Store', () => {
  it('has bound methods, and announces only changes', async () => {
    const { get, set, update, subscribe, compareAndSet, transact } = new Store(0);
    const log = [];
    subscribe((state, previous) => log.push(`${previous}>${state}`));
    set(0);
    set(1);
    assert.strictEqual(update(increment), 2);
    assert.deepEqual([compareAndSet(1, 9), compareAndSet(2, 3)], [false, true]);
    assert.strictEqual(await transact(increment), 4);
    assert.strictEqual(get(), 4);
    assert.deepEqual(log, ['0>1', '1>2', '2>3', '3>4']);
  });

  it('shows every listener the versions in order when one of them updates the store', () => {
    const store = new Store(0);
    const first = logOf(store);
    store.subscribe((state) => state < 4 && store.update(increment));
    const last = logOf(store);
    store.set(1);
    for (const log of [first, last]) assert.deepEqual(log, [1, 2, 3, 4]);
  });

  it('stops calling a listener at once, and gives a new one only later versions', () => {
    const store = new Store(0);
    let late;
    const stopFirst = store.subscribe(() => {
      stopFirst();
      stopSecond();
      store.set(2);
      late = logOf(store);
      store.set(3);
    });
    const stopSecond = store.subscribe(() => assert.fail('called after it was removed'));
    const third = logOf(store);
    store.set(1);
    assert.deepEqual([third, late], [[1, 2, 3], [3]]);
  });

  it('keeps two subscriptions of one function apart', () => {
    const store = new Store(0);
    let calls = 0;
    const listener = () => calls++;
    const stop = store.subscribe(listener);
    store.subscribe(listener);
    stop();
    stop();
    store.set(1);
    assert.strictEqual(calls, 1);
  });

  it('tells the other listeners before it throws the first error', () => {
    const store = new Store(0);
    const stops = ['first', 'second'].map((message) => store.subscribe(() => assert.fail(message)));
    const log = logOf(store);
    assert.throws(() => store.set(1), 'first');
    stops.forEach((stop) => stop());
    store.set(2);
    assert.deepEqual(log, [1, 2]);
  });

  it('refuses an update that is async or that would overwrite its own write', () => {
    const store = new Store(0);
    throwsCode(() => store.update(async () => 1), 'INVALID_ARGUMENT', /transact/);
    throwsCode(() => store.update(() => store.update(increment) + 10), 'NESTED_UPDATE');
    assert.strictEqual(store.get(), 1);
    for (const name of ['update', 'subscribe']) throwsCode(() => store[name](1), 'INVALID_ARGUMENT', RegExp(name));
  });
});

describe('Store.transact', () => {
  async function pause(random) {
    for (let i = random.int(4); i > 0; i--) await (random.chance(0.3) ? nextTask() : null);
  }

  it('runs each of 1,000 concurrent increments once, in order', async () => {
    const [store, random] = [new Store(0), new Random(1)];
    let runs = 0;
    const slowly = async (count) => (runs++, await pause(random), count + 1);
    const results = await Promise.all(random.array(1000, () => store.transact(slowly)));
    assert.deepEqual([store.get(), runs], [1000, 1000]);
    assert.deepEqual(results, random.array(1000, increment));
  });

  it('loses no write among plain updates, each of which costs at most one retry', async () => {
    const [store, random] = [new Store(0), new Random(2)];
    let runs = 0;
    const slowly = async (count) => (runs++, await pause(random), count + 1);
    const all = Promise.all(random.array(300, () => store.transact(slowly)));
    for (let i = 0; i < 100; i++) await pause(random).then(() => store.update(increment));
    await all;
    assert.strictEqual(store.get(), 400);
    assert.isAbove(runs, 300);
    assert.isAtMost(runs, 400);
  });

  it('rejects when it is out of retries', async () => {
    for (const [options, runs] of [
      [{ retries: 0 }, 1],
      [{ retries: 2 }, 3],
      [undefined, 101],
    ]) {
      const store = new Store(0);
      const error = await rejection(store.transact(async () => -store.update(increment), options));
      assert.strictEqual(error.code, 'OUT_OF_RETRIES');
      assert.strictEqual(await store.transact(increment), runs + 1);
    }
  });

  it('commits nothing and blocks nobody after a throw', async () => {
    const store = new Store(0);
    const failures = [() => assert.fail('at once'), async () => (await nextTask(), assert.fail('later'))];
    const errors = failures.map((failure) => rejection(store.transact(failure)));
    assert.strictEqual(await store.transact(increment), 1);
    assert.deepEqual(
      (await Promise.all(errors)).map((error) => error.message),
      ['at once', 'later'],
    );
  });

  it('commits nothing and blocks nobody after an abort, though the function runs on', async () => {
    for (const change of [
      never,
      () =>
        nextTask()
          .then(nextTask)
          .then(() => 99),
    ]) {
      const [store, controller] = [new Store(0), new AbortController()];
      const aborted = rejection(store.transact(change, { signal: controller.signal }));
      const next = store.transact(increment);
      await nextTask();
      controller.abort('stop');
      assert.deepEqual([await aborted, await next], ['stop', 1]);
      await nextTask().then(nextTask);
      assert.strictEqual(store.get(), 1);
    }
  });

  it('leaves the line when aborted before its turn, and lets no one overtake', async () => {
    const [store, controller] = [new Store(''), new AbortController()];
    const { signal } = controller;
    let release;
    store.transact((text) => new Promise((resolve) => (release = () => resolve(`${text}a`))));
    const aborted = rejection(store.transact(() => assert.fail('ran'), { signal }));
    const last = store.transact((text) => `${text}c`);
    controller.abort('stop');
    assert.strictEqual(await aborted, 'stop');
    assert.strictEqual(await rejection(store.transact(() => assert.fail('ran'), { signal })), 'stop');
    await nextTask();
    release();
    assert.strictEqual(await last, 'ac');
  });

  it('leaves no listener on its signal', async () => {
    const { signal } = new AbortController();
    await new Store(0).transact(increment, { signal });
    assert.isEmpty(getEventListeners(signal, 'abort'));
  });

  it('refuses a signal that it could not stop listening to, before it commits', async () => {
    const store = new Store(0);
    const error = await rejection(store.transact(increment, { signal: { aborted: false, addEventListener() {} } }));
    assert.deepEqual([error.code, store.get()], ['INVALID_ARGUMENT', 0]);
    assert.strictEqual(await store.transact(increment), 1);
  });

  it('blocks nobody after its signal throws', async () => {
    for (const [method, state] of [
      ['addEventListener', 1],
      ['removeEventListener', 2],
    ]) {
      const store = new Store(0);
      const signal = { addEventListener() {}, removeEventListener() {}, [method]: () => assert.fail(method) };
      assert.strictEqual((await rejection(store.transact(increment, { signal }))).message, method);
      assert.strictEqual(await store.transact(increment), state);
    }
  });

  it('says that it committed when a listener throws', async () => {
    const store = new Store(0);
    store.subscribe(() => assert.fail('listener'));
    const error = await rejection(store.transact(increment));
    assert.deepEqual([error.code, error.cause.message, store.get()], ['LISTENER_FAILED', 'listener', 1]);
  });

  it('refuses a transaction inside one, before its first await', async () => {
    const store = new Store(0);
    assert.strictEqual((await rejection(store.transact(() => store.transact(increment)))).code, 'NESTED_UPDATE');
    assert.strictEqual(await store.transact(() => new Store(5).transact(increment)), 6);
  });

  it('queues a transaction that one starts after its first await, so only an abort ends a wait for it', async () => {
    const [store, controller] = [new Store(0), new AbortController()];
    let inner;
    const waiting = async () => (await Promise.resolve(), (inner = store.transact(increment)));
    const outer = rejection(store.transact(waiting, { signal: controller.signal }));
    await nextTask();
    assert.strictEqual(store.get(), 0);
    controller.abort('stop');
    assert.deepEqual([await outer, await inner], ['stop', 1]);
  });

  it('rejects bad arguments', async () => {
    const { transact } = new Store(0);
    for (const args of [[1], [increment, null], [increment, { signal: {} }]]) {
      assert.strictEqual((await rejection(transact(...args))).code, 'INVALID_ARGUMENT');
    }
    assert.strictEqual((await rejection(transact(increment, { retries: -1 }))).code, 'OUT_OF_RANGE');
  });
});

describe('Store, beside other code', () => {
  it('refuses a promise of another realm as a state', () => {
    const store = new Store(0);
    throwsCode(() => store.update(() => runInNewContext('Promise.resolve(1)')), 'INVALID_ARGUMENT', /transact/);
    assert.strictEqual(store.get(), 0);
  });

  it('puts one listener on a signal, however many transactions wait on it', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const waiting = Array.from({ length: 11 }, () => new Store(0).transact(() => new Promise(() => {}), { signal }));
    assert.lengthOf(getEventListeners(signal, 'abort'), 1);
    controller.abort('stop');
    for (const outcome of await Promise.allSettled(waiting)) assert.strictEqual(outcome.reason, 'stop');
    assert.isEmpty(getEventListeners(signal, 'abort'));
  });
});
