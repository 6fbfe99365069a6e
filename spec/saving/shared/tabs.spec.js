// Several holders of one storage. spec/integration has the same in real browsers.
import assert from 'node:assert/strict';
import { connect, HashMap, openStore, serve, UndoHistory, Vector } from 'perdure';
import { readChunks, recordsOf } from '../journal/support.js';
import { Database } from './database.js';
import { assertOnlyEditArrives } from './identity.js';
import { inWorlds, Thread } from './world.js';

describe('tabs that share a store', () => {
  function test(title, body, seeds = 5) {
    it(title, () =>
      inWorlds(seeds, (world) => {
        const database = new Database(world);
        const open = async (initial, options) => {
          const thread = new Thread();
          const store = await world.in(thread, () => openStore(database.storageFor(thread), { initial, ...options }));
          return Object.assign(store, { thread, run: (action) => world.in(thread, action) });
        };
        const quiet = () => world.in(world.machine, () => world.sleep(20_000));
        return world.run(body({ world, database, open, quiet }));
      }),
    );
  }

  /** Makes `first` come before `second` in the one order, though `b` has not heard of it. */
  async function overtake(world, [a, first], [b, second]) {
    b.thread.frozenUntil = world.now + 5000;
    const later = b.run(second);
    await a.run(() => (first(), a.flush()));
    await later;
  }

  test('start from one initial state, if they open at once', async ({ open, quiet }) => {
    const tabs = await Promise.all(['a', 'b', 'c'].map((name) => open({ name })));
    await quiet();
    assert.equal(new Set(tabs.map((tab) => tab.get().name)).size, 1);
  });

  test('keep what an edit did not touch, and send only the edit', async ({ database, open, quiet }) => {
    const a = await open(UndoHistory.of(recordsOf(3000), { limit: 10 }));
    const b = await open(undefined);
    for (let i = 0; i < 30; i++) {
      const [writer, reader] = i % 2 === 0 ? [a, b] : [b, a];
      await assertOnlyEditArrives(reader, i, (change) => writer.run(() => writer.update(change)).then(quiet));
      assert.ok(database.chunks.at(-1).length < 500);
    }
  }, 1);

  test('merge a set that was overtaken, which wins its clashes', async ({ world, open, quiet }) => {
    const [a, b] = [await open({ x: 0, y: 0, z: 0 }), await open(undefined)];
    await overtake(world, [a, () => a.set({ x: 1, y: 1, z: 0 })], [b, () => b.set({ x: 0, y: 2, z: 2 })]);
    await quiet();
    for (const tab of [a, b]) assert.deepEqual(tab.get(), { x: 1, y: 2, z: 2 });
  });

  test('keep the edit of another in a history that is set', async ({ world, open, quiet }) => {
    const [a, b] = [await open(UndoHistory.of({ x: 0, y: 0 })), await open(undefined)];
    await overtake(
      world,
      [a, () => a.set(a.get().push({ x: 1, y: 0 }))],
      [b, () => b.set(b.get().push({ x: 0, y: 1 }))],
    );
    await quiet();
    assert.deepEqual(
      [a.get().present, a.get().undo().present],
      [
        { x: 1, y: 1 },
        { x: 1, y: 0 },
      ],
    );
  });

  test('skip an update that throws when it is run again, and say so', async ({ world, open, quiet }) => {
    const [a, b] = [await open(HashMap.fromObject({ tea: { n: 1 } })), await open(undefined)];
    const twoUpdates = () => {
      b.update((map) => map.set('tea', { n: map.get('tea').n + 1 }));
      b.update((map) => map.set('jam', 1));
      return b.flush();
    };
    await overtake(world, [a, () => a.update((map) => map.delete('tea'))], [b, twoUpdates]);
    await quiet();
    assert.deepEqual(a.get().toObject(), { jam: 1 });
    const { state, error } = b.status.get();
    assert.deepEqual([state, error.code, error.cause.name], ['settled', 'UPDATE_SKIPPED', 'TypeError']);
    b.update((map) => map.clear());
    assert.deepEqual(b.status.get(), { state: 'pending' });
  });

  test('run an update that did nothing at first, if it follows one that is pending', async ({ world, open, quiet }) => {
    const [a, b] = [await open(10), await open(undefined)];
    const addAndCap = () => [(n) => n + 1, (n) => Math.min(n, 11)].forEach(b.update);
    await overtake(world, [a, () => a.update((n) => n + 5)], [b, addAndCap]);
    await quiet();
    assert.deepEqual([a.get(), b.get()], [11, 11]);
  });

  test('run a transaction again that was overtaken, within its retries', async ({ world, open }) => {
    const [a, b] = [await open(1), await open(undefined)];
    const double = async (n) => n * 2;
    await overtake(world, [a, () => a.set(5)], [b, async () => assert.equal(await b.transact(double), 10)]);
    const once = () => assert.rejects(b.transact(double, { retries: 0 }), { code: 'OUT_OF_RETRIES' });
    await overtake(world, [a, () => a.update((n) => n + 1)], [b, once]);
    assert.equal(b.get(), 11);
  });

  test('migrate once, if they open at once', async ({ database, open, quiet }) => {
    await (await open({ n: 1 })).close();
    const options = { version: 1, migrate: ({ n }) => ({ n: n * 10 }) };
    const tabs = await Promise.all([open(undefined, options), open(undefined, options)]);
    await quiet();
    assert.deepEqual([...tabs.map((tab) => tab.get()), await readChunks(database.chunks)], Array(3).fill({ n: 10 }));
  }, 20);

  test('stop one of an older version, which loses no flushed change and harms nothing', async ({
    world,
    database,
    open,
    quiet,
  }) => {
    const old = await open({ n: 0 });
    let flushed = 0;
    const writing = old.run(async () => {
      for (;;) await (old.update(({ n }) => ({ n: n + 1 })), old.flush().then(() => flushed++));
    });
    const stopped = assert.rejects(writing, { code: 'OUTDATED' });
    await world.in(world.machine, () => world.sleep(100));
    const fresh = await open(undefined, { version: 1, migrate: ({ n }) => ({ count: n }) });
    await stopped;
    old.set({ n: -1 });
    await quiet();
    assert.deepEqual([fresh.get(), await readChunks(database.chunks)], [{ count: flushed }, { count: flushed }]);
    assert.deepEqual([old.status.get().state, old.status.get().error.code], ['failed', 'OUTDATED']);
    await assert.rejects(
      old.transact((state) => ({ ...state })),
      { code: 'OUTDATED' },
    );
    await assert.rejects(old.close(), { code: 'OUTDATED' });
  }, 20);

  test('stop at damage, and leave it as it is', async ({ database, open, quiet }) => {
    const tab = await open({ n: 0 });
    database.chunks.push(`${database.chunks[0]}!`, 'more');
    const before = [...database.chunks];
    await assert.rejects(
      tab.run(() => (tab.set({ n: 1 }), tab.flush())),
      { code: 'INVALID_DATA' },
    );
    await quiet();
    assert.deepEqual(database.chunks, before);
  });

  test('write the state again at the next change, once the data has been deleted', async ({
    database,
    open,
    quiet,
  }) => {
    const [a, b] = [await open(Vector.of('a')), await open(undefined)];
    database.chunks = [];
    await quiet();
    assert.deepEqual(database.chunks, []);
    await b.run(() => b.update((list) => list.push('b')));
    await quiet();
    assert.deepEqual(
      [a.get().toArray(), (await readChunks(database.chunks)).toArray()],
      [
        ['a', 'b'],
        ['a', 'b'],
      ],
    );
  });

  test('follow one whose class shares data that theirs copies', async ({ open, quiet }) => {
    class Point {
      constructor(coordinates) {
        this.coordinates = coordinates;
      }
    }
    const classes = {
      Point: { type: Point, pack: (point) => point.coordinates, unpack: (data) => new Point([...data]) },
    };
    const [a, b] = [await open(0, { classes }), await open(0, { classes })];
    const shared = [1, 2];
    for (let count = 1; count <= 3; count++) {
      await a.run(() => a.set({ count, point: new Point(shared) }));
      await quiet();
      assert.deepEqual(b.get(), { count, point: new Point([1, 2]) });
    }
  });

  test('keep the edits made just before a page goes, whatever is under way', async ({
    world,
    database,
    open,
    quiet,
  }) => {
    await open(Vector.empty());
    const thread = new Thread();
    const storage = database.storageFor(thread);
    const tab = await world.in(thread, () => openStore(storage, { initial: undefined }));
    const push = (item) => world.in(thread, () => tab.update((list) => list.push(item)));
    await world.in(thread, () => world.sleep(world.random.pick([0, 250])));
    await push(1);
    await push(2);
    await world.in(thread, async () => {
      storage.page.leave();
      // Each further listener of the page's last events comes after some microtasks.
      for (let ticks = world.random.skewed(200); ticks > 0; ticks--) await undefined;
      tab.update((list) => list.push(3));
      thread.kill();
    });
    await quiet();
    assert.deepEqual((await readChunks(database.chunks)).toArray(), [1, 2, 3]);
  }, 30);

  describe('and one of which writes without pause,', () => {
    /** Gives what ends it. */
    function keepWriting(world, tab) {
      let isOver = false;
      void tab.run(async () => {
        while (!isOver) await (tab.update((n) => n + 1), world.sleep(1));
      });
      return () => (isOver = true);
    }

    async function assertTurns(world, store, thread, limit) {
      for (let i = 0; i < 5; i++) {
        const start = world.now;
        await world.in(thread, () => (store.update((n) => n + 1e6), store.flush()));
        assert.ok(world.now - start < limit, `it waited for ${world.now - start} ms`);
      }
    }

    test('give another tab its turn, and the guest of that', async ({ world, open }) => {
      const [a, b, worker] = [await open(0), await open(0), new Thread()];
      const [near, far] = world.channel(b.thread, worker);
      await b.run(() => serve(b, near));
      const guest = await world.in(worker, () => connect(far));
      const stop = keepWriting(world, a);
      await assertTurns(world, b, b.thread, 5000);
      await assertTurns(world, guest, worker, 10_000);
      stop();
    });

    test('give a slow tab its turn, and are not held up for long by a frozen one', async ({ world, open }) => {
      const [a, b] = [await open(0), await open(0)];
      const stop = keepWriting(world, a);
      // Every other moment, it is busy for 300 ms.
      world.afterEachTask = () => world.now > b.thread.frozenUntil + 2 && (b.thread.frozenUntil = world.now + 300);
      await assertTurns(world, b, b.thread, 30_000);
      world.afterEachTask = () => {};
      await b.run(() => b.update((n) => n + 1));
      await world.in(world.machine, () => world.sleep(world.random.int(40)));
      b.thread.frozenUntil = Infinity;
      stop();
      await assertTurns(world, a, a.thread, 5000);
    }, 2);
  });
});
