import assert from 'node:assert/strict';
import { HashMap, Journal, UndoHistory, Vector } from 'perdure';
import { withAsyncSeeds } from '../../support/random.js';
import {
  assertWithinBound,
  lengthOf,
  memoryStorage,
  nextTask,
  onBothStorages,
  readChunks,
  recordsOf,
} from './support.js';

const noteOf = (n, length = 5000) => String(n).padEnd(length);

onBothStorages('a rewrite', (newStorage) => {
  it('loses no resolved save, whenever the storage fails or the process stops @slow', () =>
    withAsyncSeeds(6, async (random) => {
      const chunks = [];
      let states = [{ n: 0, records: recordsOf(4000 + random.int(8000)), list: Vector.empty() }];
      const models = [{ records: new Map(states[0].records), list: [] }];
      const crashes = [];
      let resolved = -1;

      function edit() {
        const n = states.length;
        const { records, list } = states.at(-1);
        const model = { records: new Map(models.at(-1).records), list: [...models.at(-1).list] };
        const count = random.chance(0.04) ? random.int(6000) : 1;
        const edited = records.batch((draft) => {
          for (const id of random.array(count, () => random.int(12_000))) {
            const record = random.chance(0.3) ? undefined : { id, text: `Edit ${n}` };
            for (const map of [draft, model.records]) map[record ? 'set' : 'delete'](id, record);
          }
        });
        const id = random.int(12_000);
        model.list.push(id, model.records.get(id));
        states.push({
          n,
          records: edited,
          list: list.push(id).push(edited.get(id)),
          note: noteOf(n, random.skewed(9e4)),
        });
        models.push(model);
        return states[n];
      }

      function check(state, least) {
        assert.ok((state?.n ?? -1) >= least, `save ${least} resolved, and ${state?.n} is stored`);
        if (!state) return;
        const { records, list } = models[state.n];
        assert.deepEqual([state.records.size, [...state.list]], [records.size, list]);
        for (const [id, { text }] of records) assert.equal(state.records.get(id).text, text);
        for (let i = 0; i < list.length; i += 2) {
          if (records.get(list[i]) === list[i + 1]) assert.equal(state.records.get(list[i]), state.list.get(i + 1));
        }
      }

      for (let launch = 0; launch < 3; launch++) {
        const storage = newStorage({ chunks });
        const journal = await Journal.open(storage);
        if (launch > 0) states = states.with(-1, { ...journal.state, n: states.length - 1 });
        storage.fail = () => (random.chance(0.04) ? random.pick(['before', 'after', 'torn']) : undefined);
        storage.onWrite = () => random.chance(0.1) && crashes.push([[...chunks], resolved]);
        const failed = (error) => assert.equal(error.message, 'failed');
        const promises = [];
        for (let step = 0; step < 30; step++) {
          const state = edit();
          promises.push(journal.save(state).then(() => (resolved = Math.max(resolved, state.n)), failed));
          if (random.chance(0.06)) promises.push(journal.compact().catch(failed));
          await (random.chance(0.7) ? promises.at(random.pick([-1, -2])) : nextTask());
        }
        storage.fail = () => undefined;
        await Promise.all([...promises, journal.close()]);
        check(await readChunks(chunks), states.length - 1);
      }
      for (const [stored, least] of crashes) check(await readChunks(stored), least);
    }));

  it('lets saves resolve meanwhile, and keeps them', async () => {
    const storage = newStorage();
    const journal = await Journal.open(storage);
    let records = recordsOf(40_000);
    await journal.save(records);
    const compaction = { isOver: false };
    const compacted = journal.compact().then(() => (compaction.isOver = true));
    let saves = 0;
    while (!compaction.isOver) await journal.save((records = records.set(saves++, 'new')));
    await compacted;
    assert.ok(saves > 5, `${saves} saves`);
    const stored = await readChunks(storage.chunks);
    assert.deepEqual([stored.size, stored.filter((value) => value === 'new').size], [40_000, saves]);
  });

  it('is finished by close, so that short runs keep the bound too', async () => {
    const chunks = [];
    for (let n = 0; n < 12; n++) {
      const journal = await Journal.open(newStorage({ chunks }));
      const state = { records: journal.state?.records ?? recordsOf(8000), note: noteOf(n, 60_000) };
      await journal.save(state);
      await journal.close();
      assert.ok(lengthOf(chunks) < 650_000, `${lengthOf(chunks)}`);
    }
  });

  it('that has no room leaves appends to go on while they fit, also after one has not', async () => {
    const storage = newStorage({ quota: 3e6 });
    const journal = await Journal.open(storage);
    let state = { records: recordsOf(48_000) };
    await journal.save(state);
    assert.ok(lengthOf(storage.chunks) > 1.7e6);
    await assert.rejects(journal.save({ ...state, note: noteOf(0, 2e6) }), /full/);
    for (let n = 0; lengthOf(storage.chunks) < 2.95e6; n++) {
      await journal.save((state = { ...state, note: noteOf(n, 20_000) }));
    }
    await assert.rejects(journal.compact(), /full/);
    await journal.save({ ...state, note: 'last' });
    assert.equal((await readChunks(storage.chunks)).note, 'last');
  });

  it('gives way to a large append that has room', async () => {
    const storage = newStorage();
    const journal = await Journal.open(storage);
    await journal.save({ kept: noteOf(0, 200_000) });
    storage.quota = 700_000;
    await journal.save({ kept: noteOf(0, 200_000), records: recordsOf(10_000) });
    assert.equal((await readChunks(storage.chunks)).records.size, 10_000);
  });
});

describe('compact', () => {
  it('clears what was deleted, and the need for a class that only that used', async () => {
    class Old {}
    const options = { classes: { Old: { type: Old, pack: () => 0, unpack: () => new Old() } } };
    const storage = memoryStorage();
    const { save, compact } = await Journal.open(storage, options);
    const users = recordsOf(50).set(7, { token: 'secret', old: new Old() });
    await save(users);
    void save(users.set(7, { token: null }));
    await compact();
    assert.doesNotMatch(storage.chunks.join(), /secret/);
    assert.deepEqual((await readChunks(storage.chunks)).get(7), { token: null });
  });

  it('clears what a rewrite under way still holds', async () => {
    const storage = memoryStorage();
    const { save, compact } = await Journal.open(storage);
    const records = recordsOf(30_000);
    await save({ token: 'secret', records });
    const earlier = compact();
    await nextTask();
    await save({ token: null, records });
    await Promise.all([compact(), earlier]);
    assert.doesNotMatch(storage.chunks.join(), /secret/);
  });

  it('is done once the rewrite of a large save is', async () => {
    const { save, compact } = await Journal.open(memoryStorage());
    await save(recordsOf(20_000));
    const compaction = { isOver: false, saves: 0 };
    void compact().then(() => (compaction.isOver = true));
    while (!compaction.isOver && compaction.saves++ < 9) await save(recordsOf(20_000));
    assert.ok(compaction.saves < 5);
  });

  it('rejects while the last state cannot be saved, and after close, and has nothing to do on a first run', async () => {
    const storage = memoryStorage();
    const { save, compact, close } = await Journal.open(storage);
    await compact();
    assert.deepEqual(storage.writes, []);
    await save('secret');
    await assert.rejects(
      save(() => {}),
      { code: 'NOT_PACKABLE' },
    );
    await assert.rejects(compact(), { code: 'NOT_PACKABLE' });
    await close();
    await assert.rejects(compact(), { code: 'JOURNAL_CLOSED' });
  });
});

describe('a long job of a journal', () => {
  it('lets other tasks run', async () => {
    const tasksDuring = async (work) => {
      const job = { isOver: false, tasks: 0 };
      const done = work().finally(() => (job.isOver = true));
      for (; !job.isOver; job.tasks++) await nextTask();
      await done;
      return job.tasks;
    };
    const storage = memoryStorage();
    const journal = await Journal.open(storage);
    const history = UndoHistory.of(HashMap.empty());
    await journal.save(history);
    for (const work of [
      () => journal.save(history.push(recordsOf(100_000))),
      journal.compact,
      () => readChunks(storage.chunks),
    ]) {
      assert.ok((await tasksDuring(work)) > 2);
    }
  });

  it('waits for no timer where a test has stopped time', async () => {
    const { MessageChannel, setTimeout } = globalThis;
    const { now } = Date;
    Object.assign(globalThis, { MessageChannel: undefined, setTimeout: () => assert.fail('it set a timer') });
    Date.now = () => 1e12;
    try {
      const storage = memoryStorage();
      const { save, compact, close } = await Journal.open(storage);
      await Promise.all([save(recordsOf(20_000)), compact(), close()]);
      assert.equal((await Journal.open(storage)).state.size, 20_000);
    } finally {
      Object.assign(globalThis, { MessageChannel, setTimeout });
      Date.now = now;
    }
  });

  it('is not starved by saves that never wait for a task', async () => {
    const storage = memoryStorage();
    const { save } = await Journal.open(storage);
    const records = recordsOf(20_000);
    for (let n = 0; n < 300; n++) await save({ records, note: noteOf(n, 20_000) });
    assertWithinBound(storage.chunks, { records, note: noteOf(0, 20_000) });
  });
});
