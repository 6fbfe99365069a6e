import assert from 'node:assert/strict';
import { connect, HashMap, openStore, serve, SortedSet, Store, UndoHistory, Vector } from 'perdure';
import { recordsOf } from '../journal/support.js';
import { Database } from './database.js';
import { assertOnlyEditArrives } from './identity.js';
import { inWorlds, Thread } from './world.js';

describe('serve and connect', () => {
  function test(title, body, seeds = 5) {
    it(title, () =>
      inWorlds(seeds, (world) => {
        const quiet = () => world.in(world.machine, () => world.sleep(20_000));
        const join = async (store, options, guestOptions = options) => {
          const thread = new Thread();
          const [near, far] = world.channel(world.machine, thread);
          const stop = serve(store, near, options);
          const guest = await world.in(thread, () => connect(far, guestOptions));
          return { guest, thread, near, far, stop };
        };
        return world.run(body({ world, quiet, join }));
      }),
    );
  }
  const addOne = (n) => n + 1;
  const codeOf = (store) => [store.status.get().state, store.status.get().error?.code];

  test('find each other in either order, and again after a close', async ({ world, quiet }) => {
    const [near, far] = world.channel(world.machine, world.machine);
    const connecting = connect(far);
    await quiet();
    const store = new Store(0);
    serve(store, near);
    const first = await connecting;
    first.update(addOne);
    await first.close();
    assert.equal(far.listenerCount('message'), 0);
    const second = await connect(far);
    second.update(addOne);
    await second.flush();
    assert.deepEqual([first.get(), second.get(), store.get()], [1, 2, 2]);
  });

  test('carry a store each way on one port, beside other messages', async ({ world, quiet }) => {
    const ports = world.channel(world.machine, world.machine);
    const stores = [new Store('a'), new Store('b')];
    stores.forEach((store, i) => serve(store, ports[i]));
    const guests = await Promise.all([connect(ports[1]), connect(ports[0])]);
    for (const port of ports) for (const own of [null, 'state', { type: 'bye' }, [1]]) port.postMessage(own);
    for (const guest of guests) guest.update((text) => `${text}!`);
    await quiet();
    assert.deepEqual(
      [...stores, ...guests].map((store) => store.get()),
      ['a!', 'b!', 'a!', 'b!'],
    );
  });

  test('send only the edit, and keep all else the same object at both ends', async ({ quiet, join }) => {
    const store = new Store(UndoHistory.of(recordsOf(3000), { limit: 10 }));
    const { guest, near, far } = await join(store);
    for (let i = 0; i < 30; i++) {
      const [writer, reader] = i % 2 === 0 ? [store, guest] : [guest, store];
      near.sent.length = far.sent.length = 0;
      await assertOnlyEditArrives(reader, i, async (change) => {
        const written = writer.update(change);
        await quiet();
        assert.equal(writer.get(), written);
      });
      assert.ok(JSON.stringify([near.sent, far.sent]).length < 1000);
    }
  }, 1);

  test('send nothing for an update that changes nothing, and little to a frozen guest', async ({
    world,
    quiet,
    join,
  }) => {
    const store = new Store(0);
    const { guest, thread, near, far } = await join(store);
    await quiet();
    near.sent.length = far.sent.length = 0;
    guest.update((n) => n);
    thread.frozenUntil = world.now + 30_000;
    for (let i = 0; i < 100; i++) await (store.update(addOne), world.sleep(1));
    assert.deepEqual([near.sent.length, far.sent.length], [1, 0]);
    await quiet().then(quiet);
    assert.equal(guest.get(), 100);
  });

  test('give each guest its turn, however slow, while the store updates without pause', async ({
    world,
    quiet,
    join,
  }) => {
    const store = new Store(0);
    const [slow, frozen, quick] = [await join(store), await join(store), await join(store)];
    let made = 0;
    let isOver = false;
    void world.in(world.machine, async () => {
      for (; !isOver; made++) await (store.update(addOne), world.sleep(2));
    });
    world.afterEachTask = () => world.now > slow.thread.frozenUntil + 1 && (slow.thread.frozenUntil = world.now + 500);
    await world.in(frozen.thread, () => frozen.guest.update(addOne));
    frozen.thread.frozenUntil = world.now + 60_000;
    for (const { guest, thread } of [quick, slow, quick, slow]) {
      const start = world.now;
      await world.in(thread, () => (guest.update(addOne), guest.flush()));
      assert.ok(world.now - start < 15_000);
    }
    isOver = true;
    world.afterEachTask = () => {};
    for (let i = 0; i < 4; i++) await quiet();
    assert.deepEqual(
      [store, slow.guest, frozen.guest].map((holder) => holder.get()),
      Array(3).fill(made + 5),
    );
  }, 3);

  test('hand over the last state and answer when serving stops', async ({ quiet, join }) => {
    const store = new Store(0);
    const { guest, near, stop } = await join(store);
    store.subscribe((n) => n === 1 && (store.set(10), stop()));
    guest.update(addOne);
    await guest.flush();
    await quiet();
    assert.deepEqual([guest.get(), codeOf(guest), near.listenerCount('message')], [10, ['failed', 'DISCONNECTED'], 0]);
    guest.update(addOne);
    await assert.rejects(guest.flush(), { code: 'DISCONNECTED' });
    assert.deepEqual([guest.get(), store.get()], [11, 10]);
  });

  test('end when serving stops, though another tab then overtakes the last offer', async ({ world, quiet, join }) => {
    const database = new Database(world);
    const open = () => openStore(database.storageFor(world.machine), { initial: 0 });
    const [tab, rival] = [await open(), await open()];
    const { guest, stop } = await join(tab);
    await quiet();
    // The rival's write is stored, but its tab says nothing.
    for (const writer of database.writers) writer.broadcast = () => {};
    await (rival.set(10), rival.flush());
    const unsubscribe = tab.subscribe(() => (unsubscribe(), stop()));
    guest.update(addOne);
    await assert.rejects(guest.flush(), { code: 'DISCONNECTED' });
    assert.equal(tab.get(), 10);
  });

  test('fail once the server has gone', async ({ world }) => {
    const thread = new Thread();
    const [near, far] = world.channel(thread, world.machine);
    serve(new Store(0), near);
    const guest = await connect(far);
    thread.kill();
    guest.update(addOne);
    await assert.rejects(guest.close(), { code: 'DISCONNECTED' });
  });

  test('need the code that the state uses at both ends', async ({ join }) => {
    const comparators = { down: (a, b) => b - a };
    const store = new Store(SortedSet.from([1, 2], { compare: comparators.down }));
    await assert.rejects(join(store), { code: 'NOT_PACKABLE' });
    await assert.rejects(join(store, { comparators }, {}), { code: 'NOT_REGISTERED' });
    const { guest } = await join(store, { comparators });
    await (guest.update((set) => set.add(3)), guest.flush());
    assert.deepEqual([...store.get()], [3, 2, 1]);
  });

  test('fail while either state cannot be packed, and lose no update', async ({ quiet, join }) => {
    const store = new Store(HashMap.fromObject({ n: 0 }));
    const { guest } = await join(store);
    for (const [round, culprit] of [store, guest].entries()) {
      culprit.update((map) => map.set('handler', () => {}));
      guest.update((map) => map.update('n', addOne));
      await assert.rejects(guest.flush(), { code: 'NOT_PACKABLE' });
      await quiet();
      assert.deepEqual([codeOf(guest), store.get().get('n')], [['failed', 'NOT_PACKABLE'], round]);
      culprit.update((map) => map.delete('handler'));
      await quiet();
      assert.deepEqual(codeOf(guest), ['settled', undefined]);
      for (const holder of [store, guest]) assert.deepEqual(holder.get().toObject(), { n: round + 1 });
    }
  });

  test('tell a guest why the tabs cannot store its change, and go on sending', async ({ world, quiet, join }) => {
    const database = new Database(world);
    const store = await openStore(database.storageFor(world.machine), { initial: Vector.empty() });
    const { guest } = await join(store);
    database.fail = (method) => (method === 'read' ? undefined : 'before');
    guest.update((list) => list.push('guest'));
    await assert.rejects(guest.flush(), /the disk failed/);
    store.update((list) => list.push('tab'));
    await quiet();
    assert.deepEqual([guest.get().toArray(), guest.status.get().state], [['guest', 'tab'], 'failed']);
    database.fail = () => undefined;
    await quiet();
    assert.deepEqual([guest.get().toArray(), guest.status.get().state], [['guest', 'tab'], 'settled']);
  });

  test('tell the guests when the serving store closes or stops', async ({ world, quiet, join }) => {
    const database = new Database(world);
    const open = (version) => openStore(database.storageFor(world.machine), { initial: 0, version, migrate: Number });
    const [closing, outdated] = [await open(0), await open(0)];
    const guests = [(await join(closing)).guest, (await join(outdated)).guest];
    closing.set(1);
    await closing.close();
    await open(1);
    await quiet();
    assert.deepEqual([guests[0].get(), ...guests.map(codeOf)], [1, ['failed', 'DISCONNECTED'], ['failed', 'OUTDATED']]);
    await assert.rejects(join(closing), { code: 'STORE_CLOSED' });
  });

  test('refuse a message that is damaged or repeated, and harm no state', async ({ world, quiet, join }) => {
    const { random } = world;
    const store = new Store({ n: 0 });
    const { guest, near, far } = await join(store);
    await quiet();
    const [port, writer, reader] = random.pick([
      [near, store, guest],
      [far, guest, store],
    ]);
    const flip = (text, at) => text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 1) + text.slice(at + 1);
    const damage = random.pick([
      ({ chunk }) => ({ chunk: flip(chunk, random.int(chunk.length)) }),
      ({ chunk }) => ({ chunk: chunk.slice(0, random.int(chunk.length)) }),
      () => ({ chunk: near.sent.find(({ chunk }) => chunk).chunk }),
      ({ at }) => ({ at: at + 1 }),
      () => ({ [random.pick(['chunk', 'at', 'type', 'guest', 'number'])]: random.pick([null, {}, 0.5, 'x']) }),
    ]);
    port.alter = (message) => (message.chunk ? { ...message, ...damage(message) } : message);
    writer.set({ n: 1 });
    await quiet();
    assert.deepEqual([codeOf(guest), reader.get()], [['failed', 'INVALID_DATA'], { n: 0 }]);
  }, 100);

  test('go on after a state that could not be packed, while a guest waited for a turn', async ({
    world,
    quiet,
    join,
  }) => {
    const tab = await openStore(new Database(world).storageFor(world.machine), { initial: HashMap.empty() });
    const { guest } = await join(tab);
    tab.update((map) => map.set('handler', () => {}));
    guest.update((map) => map.set('guest', 1));
    await quiet();
    tab.update((map) => map.delete('handler'));
    await quiet();
    for (const holder of [tab, guest])
      assert.deepEqual([holder.get().toObject(), codeOf(holder)], [{ guest: 1 }, ['settled', undefined]]);
  });

  test('never show a guest an earlier state of the serving store', async ({ world, quiet, join }) => {
    const tab = await openStore(new Database(world).storageFor(world.machine), { initial: { own: 0, guests: 0 } });
    const { guest } = await join(tab);
    const seen = [];
    guest.subscribe(({ own }) => seen.push(own));
    for (let i = 0; i < 50; i++) {
      tab.update((state) => ({ ...state, own: state.own + 1 }));
      guest.update((state) => ({ ...state, guests: state.guests + 1 }));
      await world.sleep(world.random.int(6));
    }
    await quiet();
    assert.deepEqual(
      seen,
      seen.toSorted((a, b) => a - b),
    );
    assert.deepEqual(guest.get(), { own: 50, guests: 50 });
  });

  test('give a transaction at either end its turn, while the other updates without pause', async ({
    world,
    quiet,
    join,
  }) => {
    const store = new Store(0);
    const { guest } = await join(store);
    let made = 0;
    for (const [busy, patient] of [
      [store, guest],
      [guest, store],
    ]) {
      let isOver = false;
      void (async () => {
        for (; !isOver; made++) await (busy.update(addOne), world.sleep(2));
      })();
      await patient.transact(async (n) => (await world.sleep(150), n + 1e6), { retries: 20 });
      isOver = true;
      await quiet();
    }
    assert.deepEqual([store.get(), guest.get()], [made + 2e6, made + 2e6]);
  });

  test('end a transaction that cannot be packed, is too slow for one turn, or is aborted', async ({
    world,
    quiet,
    join,
  }) => {
    const store = new Store({ n: 0 });
    const { guest, near } = await join(store);
    await assert.rejects(
      guest.transact((state) => ({ ...state, handler() {} })),
      { code: 'NOT_PACKABLE' },
    );
    await quiet();
    assert.deepEqual([guest.get(), codeOf(guest)], [{ n: 0 }, ['settled', undefined]]);

    const slow = guest.transact(async ({ n }) => (await world.sleep(5000), { n: n + 1 }), { retries: 1 });
    await world.sleep(10);
    store.set({ n: 10 });
    assert.deepEqual(await slow, { n: 11 });

    near.removeAllListeners('message');
    const controller = new AbortController();
    const unanswered = guest.transact(() => ({ n: 0 }), { signal: controller.signal });
    await quiet();
    controller.abort(new Error('enough'));
    await assert.rejects(unanswered, /enough/);
  });

  test('take any number of edits under a large key', async ({ join }) => {
    const key = Vector.generate(5000, (i) => i);
    const store = new Store(HashMap.from([key, 1, 2, 3, 4, 5].map((each) => [each, 0])));
    const { guest } = await join(store);
    for (let i = 1; i <= 200; i++) await (guest.update((map) => map.set(key, i)), guest.flush());
    assert.equal(store.get().get(key), 200);
  }, 1);

  test('start their log again if an object was written to, since they can then let go of nothing', async ({
    world,
    quiet,
    join,
  }) => {
    const written = { part: {} };
    const store = new Store({ n: 0, written });
    const { guest, near } = await join(store);
    await quiet();
    written.part = {};
    store.set({ n: 0 });
    for (let i = 0; i < 100; i++) {
      for (const holder of [store, guest]) holder.update(({ n }) => ({ n: n + 1, text: `${n}`.padEnd(2000) }));
      await world.sleep(world.random.int(30));
    }
    await quiet();
    assert.equal(near.sent.filter(({ isFirst }) => isFirst).length, 2);
    assert.deepEqual([store.get().n, guest.get().n, codeOf(guest)], [200, 200, ['settled', undefined]]);
  }, 20);

  it('refuse bad arguments, and a second store on a port', async () => {
    const { port1, port2 } = new MessageChannel();
    assert.throws(() => serve({ get() {} }, port1), { code: 'INVALID_ARGUMENT' });
    assert.throws(() => serve(new Store(0), null), { code: 'INVALID_ARGUMENT' });
    await assert.rejects(connect({ postMessage() {} }), { code: 'INVALID_ARGUMENT' });
    serve(new Store(0), port1);
    assert.throws(() => serve(new Store(1), port1), { code: 'INVALID_ARGUMENT', message: /its own MessageChannel/ });
    await connect(port2);
    await assert.rejects(connect(port2), { code: 'INVALID_ARGUMENT' });
    port1.close();
  });
});
