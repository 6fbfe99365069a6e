// What `openStore` does on any storage. Each test runs on one with a sole writer, and on one that tabs share.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HashMap, Journal, openStore, Store } from 'perdure';
import { fileStorage } from 'perdure/node';
import { memoryStorage, readChunks, recordsOf, slowStorage } from '../journal/support.js';
import { Database } from './database.js';
import { inWorlds } from './world.js';

const addOne = (state) => ({ ...state, n: state.n + 1 });

/** Each disk has `chunks`, a `fail` for its writes, and gives storages. */
const DISKS = {
  'a storage of its own'(world) {
    const disk = { chunks: [], fail: () => undefined };
    disk.storage = () => {
      const storage = memoryStorage(disk.chunks);
      const failing = (write) => async (chunk) => {
        await world.sleep(1);
        if (disk.fail('append')) throw new Error('the disk failed');
        await write(chunk);
      };
      return { ...storage, append: failing(storage.append), replace: failing(storage.replace) };
    };
    return disk;
  },
  'a storage that tabs share'(world) {
    const database = new Database(world);
    return Object.assign(database, { storage: () => database.storageFor(world.machine) });
  },
};
const failWrites = (method) => (method === 'read' ? undefined : 'before');

for (const [name, diskIn] of Object.entries(DISKS)) {
  describe(`openStore, on ${name}`, () => {
    const test = (title, body) => it(title, () => inWorlds(2, (world) => world.run(body(diskIn(world), world))));

    async function leave(disk, state, options) {
      await (await openStore(disk.storage(), { initial: state, ...options })).close();
      return [...disk.chunks];
    }

    test('gives a Store that saves each change', async (disk) => {
      const store = await openStore(disk.storage(), { initial: { n: 0 } });
      const { update, set, transact, flush, close, status } = store;
      assert.ok(store instanceof Store);
      const states = [];
      status.subscribe(({ state }) => states.push(state));
      assert.deepEqual(update(addOne), { n: 1 });
      assert.deepEqual([status.get(), states], [{ state: 'pending' }, ['pending']]);
      await flush();
      assert.deepEqual([status.get(), states], [{ state: 'settled' }, ['pending', 'settled']]);
      assert.deepEqual(await readChunks(disk.chunks), { n: 1 });
      set({ n: 5 });
      assert.deepEqual(await transact(async (state) => addOne(state)), { n: 6 });
      await close();
      assert.deepEqual((await openStore(disk.storage(), { initial: { n: 0 } })).get(), { n: 6 });
    });

    test('keeps a stored undefined, and writes nothing to open it', async (disk) => {
      const before = await leave(disk, undefined);
      const store = await openStore(disk.storage(), { initial: 1 });
      assert.equal(store.get(), undefined);
      store.update((state) => state);
      assert.equal(store.status.get().state, 'settled');
      await store.close();
      assert.deepEqual(disk.chunks, before);
    });

    test('writes a burst of changes once, and an edit to a large state in a few bytes', async (disk) => {
      const store = await openStore(disk.storage(), { initial: recordsOf(2000) });
      const { length } = disk.chunks;
      for (let i = 0; i < 100; i++) store.update((records) => records.set(7, { i }));
      await store.flush();
      assert.equal(disk.chunks.length, length + 1);
      assert.ok(disk.chunks.at(-1).length < 200);
    });

    test('keeps the storage small, also for a state that is one number', async (disk) => {
      const store = await openStore(disk.storage(), { initial: 0 });
      for (let i = 0; i < 1000; i++) await (store.update((n) => n + 1), store.flush());
      await store.close();
      assert.ok(disk.chunks.length < 500);
      assert.equal(await readChunks(disk.chunks), 1000);
    });

    test('refuses changes once it is closing', async (disk) => {
      const store = await openStore(disk.storage(), { initial: { n: 0 } });
      store.update(addOne);
      const closed = store.close();
      assert.throws(() => store.update(addOne), { code: 'STORE_CLOSED' });
      assert.throws(() => store.set({ n: 9 }), { code: 'STORE_CLOSED' });
      await assert.rejects(store.transact(addOne), { code: 'STORE_CLOSED' });
      await Promise.all([closed, store.close(), store.flush()]);
      assert.deepEqual([store.get(), await readChunks(disk.chunks)], [{ n: 1 }, { n: 1 }]);
    });

    test('reports a failed write, and tries it again by itself', async (disk, world) => {
      const store = await openStore(disk.storage(), { initial: { n: 0 } });
      disk.fail = failWrites;
      store.update(addOne);
      await assert.rejects(store.flush(), /the disk failed/);
      await world.sleep(60_000);
      assert.equal(store.status.get().state, 'failed');
      assert.match(store.status.get().error.message, /the disk failed/);
      disk.fail = () => undefined;
      await world.sleep(10_000);
      assert.deepEqual([store.status.get(), await readChunks(disk.chunks)], [{ state: 'settled' }, { n: 1 }]);
    });

    test('opens though nothing can be written, and lets go though it cannot flush', async (disk, world) => {
      disk.fail = failWrites;
      const store = await openStore(disk.storage(), { initial: { n: 0 } });
      assert.equal(store.status.get().state, 'failed');
      await assert.rejects(store.close(), /the disk failed/);
      disk.fail = () => undefined;
      await world.sleep(60_000);
      assert.deepEqual(disk.chunks, []);
    });

    test('fails while the state cannot be packed, and goes on once it can', async (disk) => {
      const before = await leave(disk, { n: 0 });
      const store = await openStore(disk.storage(), { initial: { n: 0 } });
      store.update((state) => ({ ...state, handler() {} }));
      await assert.rejects(store.flush(), { code: 'NOT_PACKABLE' });
      assert.equal(store.status.get().error.code, 'NOT_PACKABLE');
      assert.deepEqual(disk.chunks, before);
      store.update(({ n }) => ({ n: n + 1 }));
      await store.flush();
      assert.deepEqual([store.status.get(), await readChunks(disk.chunks)], [{ state: 'settled' }, { n: 1 }]);
    });

    test('migrates once, and refuses an older version after that', async (disk) => {
      await leave(disk, { count: 3 });
      const calls = [];
      const migrate = async (saved, savedVersion) => (calls.push(savedVersion), { n: saved.count });
      for (let launch = 0; launch < 2; launch++) {
        const store = await openStore(disk.storage(), { initial: { n: 0 }, version: 2, migrate });
        assert.deepEqual([store.get(), await readChunks(disk.chunks)], [{ n: 3 }, { n: 3 }]);
        await store.close();
      }
      assert.deepEqual(calls, [0]);
      const before = [...disk.chunks];
      await assert.rejects(openStore(disk.storage(), { initial: {}, version: 1, migrate }), { code: 'OUTDATED' });
      assert.deepEqual(disk.chunks, before);
    });

    test('stores the new version even if migrate changes nothing, and keeps it through rewrites', async (disk) => {
      await leave(disk, 'a', { version: 1 });
      const store = await openStore(disk.storage(), { initial: '', version: 2, migrate: (saved) => saved });
      for (let i = 0; i < 5; i++) await (store.set(`${i}`.repeat(20_000)), store.flush());
      await store.close();
      assert.ok(disk.chunks.length < 5);
      await assert.rejects(openStore(disk.storage(), { initial: '', version: 1 }), { code: 'OUTDATED' });
    });

    test('leaves the data as it is if it cannot open', async (disk) => {
      const before = await leave(disk, { n: 1 });
      const cause = new Error('no');
      const cases = [
        [undefined, { code: 'MIGRATION_FAILED', message: /no `migrate`/ }],
        [() => Promise.reject(cause), { code: 'MIGRATION_FAILED', cause }],
        [() => {}, { code: 'MIGRATION_FAILED', message: /returned nothing/ }],
        [() => ({ handler() {} }), { code: 'NOT_PACKABLE' }],
      ];
      for (const [migrate, error] of cases) {
        await assert.rejects(openStore(disk.storage(), { initial: {}, version: 1, migrate }), error);
        assert.deepEqual(disk.chunks, before);
      }
      disk.chunks[0] = before[0].replace('"n"', '"m"');
      await assert.rejects(openStore(disk.storage(), { initial: {} }), { code: 'INVALID_DATA' });
      assert.equal(disk.writers?.size ?? 0, 0);
    });

    test('wipes the storage when the state goes back to `initial`, whatever follows', async (disk) => {
      const initial = { token: null };
      const store = await openStore(disk.storage(), { initial });
      await (store.set({ token: 'secret' }), store.flush());
      await (store.set({ token: null }), store.flush());
      assert.match(disk.chunks.join(), /secret/);
      store.update(() => initial);
      store.update((state) => ({ ...state, later: true }));
      await store.flush();
      assert.deepEqual(await readChunks(disk.chunks), { token: null, later: true });
      assert.doesNotMatch(disk.chunks.join(), /secret/);
    });
  });
}

describe('openStore', () => {
  it('refuses bad arguments', async () => {
    const storage = memoryStorage();
    const cases = [[undefined, { initial: 0 }], [storage], [storage, {}], [storage, { initial: 0, migrate: 1 }]];
    for (const args of cases) await assert.rejects(openStore(...args), { code: 'INVALID_ARGUMENT' });
    for (const version of [-1, 1.5, '2']) {
      await assert.rejects(openStore(storage, { initial: 0, version }), { code: 'OUT_OF_RANGE' });
    }
    assert.deepEqual(storage.chunks, []);
  });

  it('is the only writer of a file, and lets go of that if migrate throws', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'perdure-'));
    const storage = () => fileStorage(join(folder, 'state'));
    try {
      const store = await openStore(storage(), { initial: HashMap.empty() });
      await assert.rejects(openStore(storage(), { initial: 0 }), { code: 'STORAGE_BUSY' });
      store.update((map) => map.set('a', 1));
      await store.close();
      await assert.rejects(openStore(storage(), { initial: 0, version: 1 }), { code: 'MIGRATION_FAILED' });
      const journal = await Journal.open(storage());
      assert.equal(journal.state.get('a'), 1);
      await journal.close();
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('takes what a Journal wrote as version 0, while a Journal keeps the version that it finds', async () => {
    const storage = slowStorage({ stages: true });
    const withJournal = async (state) => {
      const journal = await Journal.open(storage);
      await journal.save(state).then(journal.compact).then(journal.close);
    };
    const migrate = (saved, savedVersion) => [saved, savedVersion];
    await withJournal('first');
    await (await openStore(storage, { initial: 0, version: 3, migrate })).close();
    assert.deepEqual(await Journal.read(storage), ['first', 0]);
    await withJournal('second');
    assert.deepEqual((await openStore(storage, { initial: 0, version: 4, migrate })).get(), ['second', 3]);
  });

  it('writes format version 1 unless the state has a version', async () => {
    for (const [version, header] of [
      [0, /"journal":1,"version"/],
      [1, /"journal":2,"stateVersion":1,/],
    ]) {
      const storage = memoryStorage();
      await openStore(storage, { initial: { n: 0 }, version });
      assert.match(storage.chunks[0], header);
    }
  });

  it('opens the frozen sample of a state with a version', async () => {
    const chunks = readFileSync(new URL('../journal/version-2-store.txt', import.meta.url), 'utf8').split('\n');
    const migrate = (saved, savedVersion) => ({ ...saved.toObject(), savedVersion });
    const store = await openStore(memoryStorage(chunks.slice(0, -1)), { initial: {}, version: 8, migrate });
    assert.deepEqual(store.get(), { tea: 2, jam: 3, savedVersion: 7 });
  });
});
