import assert from 'node:assert/strict';
import { constants } from 'node:buffer';
import { Journal, UndoHistory, Vector } from 'perdure';
import {
  assertWithinBound,
  lengthOf,
  memoryStorage,
  nextTask,
  onBothStorages,
  readChunks,
  recordsOf,
  slowStorage,
} from './support.js';

onBothStorages('a failed save', (newStorage) => {
  it('is followed by an append, if it left nothing and a rewrite has no room', async () => {
    const storage = newStorage();
    const { save } = await Journal.open(storage);
    const records = recordsOf(1000);
    await save({ records });
    const edited = records.set(1, { fresh: 'shape' });
    await assert.rejects(save({ records: edited, bad: [() => {}] }), { code: 'NOT_PACKABLE' });
    storage.fail = () => 'before';
    await assert.rejects(save({ records: edited }), /failed/);
    storage.fail = (method) => (method === 'replace' ? 'before' : undefined);
    await save({ other: { shape: 1 }, records: edited.set(2, edited.get(1)) });
    assert.ok(storage.chunks[1].length < 300);
    const stored = (await readChunks(storage.chunks)).records;
    assert.deepEqual([stored.get(1), stored.get(2) === stored.get(1)], [{ fresh: 'shape' }, true]);
  });

  it('is tried again by close', async () => {
    const storage = newStorage();
    const { save, close } = await Journal.open(storage);
    await save(1);
    storage.fail = () => 'torn';
    await assert.rejects(save(2), /failed/);
    storage.fail = () => undefined;
    await close();
    assert.equal(await readChunks(storage.chunks), 2);
  });
});

describe("a user's storage that cannot show a torn chunk", () => {
  it('is rewritten after a failed append, and if its last chunk is blank', async () => {
    const storage = slowStorage();
    const journal = await Journal.open(storage);
    await journal.save(1);
    storage.fail = (method) => method === 'append' && 'before';
    await assert.rejects(journal.save(2), /failed/);
    await journal.save(3);
    await journal.close();
    storage.chunks.push('');
    await (await Journal.open(storage)).save(4);
    assert.deepEqual([storage.calls, storage.chunks.length], [['replace', 'append', 'replace', 'replace'], 1]);
  });
});

describe("a user's storage whose read takes a lock", () => {
  it('is not read again after a failed write, if it can be replaced', async () => {
    const storage = slowStorage();
    const { save, compact } = await Journal.open(storage);
    await save(1);
    let reads = 0;
    storage.read = async () => (reads++, []);
    for (const write of [() => save(2), compact]) {
      storage.fail = () => 'before';
      await assert.rejects(write(), /failed/);
      storage.fail = () => undefined;
      await assert.rejects(save(Symbol('no')), { code: 'NOT_PACKABLE' });
      await save([3]);
    }
    assert.deepEqual([await readChunks(storage.chunks), reads], [[3], 0]);
  });
});

describe('a journal that cannot save', () => {
  it('soon tries again to rewrite a state that has shrunk', async () => {
    const storage = slowStorage({ stages: true });
    const { save } = await Journal.open(storage);
    await save(recordsOf(40_000));
    storage.fail = (method) => method === 'replace' && 'before';
    await save({ n: 0 });
    storage.fail = () => undefined;
    assert.ok(lengthOf(storage.chunks) > 1e6);
    for (let n = 1; n < 100; n++) await save({ n });
    assertWithinBound(storage.chunks, { n: 0 });
  });

  it('still writes only the edit of a filtered list', async () => {
    const storage = slowStorage({ stages: true });
    const { save } = await Journal.open(storage);
    const list = Vector.from(recordsOf(2000).values());
    await save([list]);
    await assert.rejects(save([list.filter((_, i) => i !== 2), [() => {}]]), { code: 'NOT_PACKABLE' });
    await save([list.filter((_, i) => i !== 3)]);
    assert.ok(storage.chunks.at(-1).length < 300);
  });

  it('replaces a full storage, where the state alone has room', async () => {
    const storage = slowStorage({ stages: true });
    const { save } = await Journal.open(storage);
    await save(1);
    storage.fail = (method) => method === 'append' && 'before';
    await assert.rejects(save(2), /failed/);
    await save(3);
    assert.equal(await readChunks(storage.chunks), 3);
  });

  it('gives up a rewrite that has taken the room for a save', async () => {
    const storage = slowStorage({ stages: true, quota: 2.2e6 });
    const { save, compact } = await Journal.open(storage);
    const records = recordsOf(40_000);
    await save({ records });
    storage.calls.length = 0;
    const compacted = assert.rejects(compact(), /full/);
    while (storage.calls.length < 4) await nextTask();
    await save({ records, note: 'x'.repeat(500_000) });
    await compacted;
    assert.equal(storage.calls.filter((method) => method === 'append').length, 2);
    assert.equal((await readChunks(storage.chunks)).note.length, 500_000);
  });

  it('names the past step that is at fault, and saves once that is cleared', async () => {
    const storage = memoryStorage();
    const { save } = await Journal.open(storage);
    const history = UndoHistory.of({})
      .push({ onDone() {} }, { label: 'Upload' })
      .push({ done: true });
    await assert.rejects(save({ history }), {
      message: /a function at \["history", 1, "onDone"\], in step 1 \("Upload"\)/,
    });
    await save({ history: history.clear() });
    assert.deepEqual((await readChunks(storage.chunks)).history.present, { done: true });
  });

  it('refuses a state that needs too long a string, and goes on @slow', async () => {
    const storage = memoryStorage();
    const { save } = await Journal.open(storage);
    await save(1);
    for (const state of ['x'.repeat(constants.MAX_STRING_LENGTH), new Uint8Array(420e6)]) {
      await assert.rejects(save(state), { code: 'TOO_LARGE' });
    }
    await save(2);
    assert.equal(await readChunks(storage.chunks), 2);
  });
});

describe('a page that is going', () => {
  it('sends the newest state after the write under way, and goes on from that write if it comes back', async () => {
    const sent = [];
    const page = { isLeaving: false, appendLast: (chunk) => sent.push(chunk) };
    const storage = slowStorage({ stages: true, page });
    const { save } = await Journal.open(storage);
    const records = recordsOf(100);
    await save(records);
    const first = records.set(1, { n: 1 });
    const underWay = save(first);
    while (storage.calls.length < 2) await undefined;
    page.isLeaving = true;
    page.onLeave();
    for (const n of [2, 3]) void save(records.set(2, { n }));
    await undefined;
    page.isLeaving = false;
    const shownAgain = save(first);
    await underWay;
    assert.deepEqual([(await readChunks([...storage.chunks, ...sent])).get(2), sent.length], [{ n: 3 }, 1]);
    await shownAgain;
    assert.deepEqual([(await readChunks(storage.chunks)).get(2), storage.chunks.length], [records.get(2), 3]);
  });
});
