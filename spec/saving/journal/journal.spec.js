import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { crc32 } from 'node:zlib';
import { HashMap, HashSet, Journal, OrderedMap, pack, SortedMap, UndoHistory, unpack, Vector } from 'perdure';
import { withAsyncSeeds } from '../../support/random.js';
import { assertWithinBound, memoryStorage, nextTask, recordsOf, stateIn } from './support.js';

const textOf = (state) =>
  JSON.stringify(state, (_, value) => (value instanceof UndoHistory ? [value.index, ...value.entries()] : value));

/** A chunk by the recipe of docs/format.md. */
function chunkOf(data) {
  const json = typeof data === 'string' ? data : JSON.stringify(data);
  return `${json.length} ${json}\t${crc32(Buffer.from(json, 'utf16le')).toString(16).padStart(8, '0')}`;
}

describe('a journal', () => {
  it('opens to what was last saved, over random edits, undo, failures and reopenings', () =>
    withAsyncSeeds(25, async (random) => {
      const text = () => 'é😀\n'.repeat(random.skewed(200));
      const EDITS = [
        (s) => ({ ...s, map: s.map.set(random.int(300), { text: text(), when: new Date(random.int(9)) }) }),
        (s) => ({ ...s, map: s.map.delete(random.int(300)), [`field${random.int(9)}`]: random.int(9) }),
        (s) => ({ ...s, list: s.list.insert(random.int(s.list.size + 1), s.map.get(random.int(300))) }),
        (s) => ({ ...s, list: s.list.filter(() => random.chance(0.95)) }),
        (s) => ({
          ...s,
          order: s.order.moveTo(random.int(50), random.int(50)).set(random.int(50), s.list.slice(0, 9)),
        }),
        (s) => ({
          ...s,
          sorted: s.sorted.set(random.int(99), text()),
          map: random.chance(0.05) ? s.map.clear() : s.map,
        }),
      ];
      const map = recordsOf(random.skewed(300));
      const first = {
        map,
        list: Vector.from(map.keys()),
        order: OrderedMap.from(recordsOf(50)),
        sorted: SortedMap.empty(),
      };
      let history = UndoHistory.of(first, { limit: random.pick([0, 3, 40]) });
      const chunks = [];
      let storage = memoryStorage(chunks);
      let journal = await Journal.open(storage);
      for (let step = 0; step < 80; step++) {
        const edited = random.pick(EDITS)(history.present);
        history = random.pick([
          history.undo(),
          history.redo(),
          history.rebase(edited),
          ...Array(5).fill(history.push(edited)),
        ]);
        const { append } = storage;
        if (random.chance(0.05)) {
          storage.append = async (chunk) => (append(chunk.slice(0, random.int(chunk.length + 1))), assert.fail('torn'));
          await journal.save(history).catch((error) => assert.equal(error.message, 'torn'));
          storage.append = append;
        }
        await journal.save(history);
        if (!random.chance(0.1)) continue;
        await journal.close();
        storage = memoryStorage(chunks);
        journal = await Journal.open(storage);
        assert.equal(textOf(journal.state), textOf(history));
        assertWithinBound(chunks, history);
        history = journal.state;
      }
    }));

  it('writes only the edit, also after it was opened again, and restores the sharing', async () => {
    const chunks = [];
    for (let run = 0; run < 3; run++) {
      const storage = memoryStorage(chunks);
      const journal = await Journal.open(storage);
      let history = journal.state ?? UndoHistory.of({ records: recordsOf(5000) }, { limit: 100 });
      await journal.save(history);
      for (let id = 0; id < 70; id++) {
        history = history.push(
          { records: history.present.records.set(id, { run }) },
          { label: `Edit the record ${id}` },
        );
        await journal.save(id % 9 === 0 ? (history = history.undo()) : history);
      }
      const edits = storage.writes.slice(run === 0 ? 1 : 0);
      assert.deepEqual(
        edits.filter(([method, length]) => method !== 'append' || length > 1000),
        [],
      );
    }
    const restored = await stateIn(chunks);
    assert.equal(restored.present.records.get(4000), restored.undo(99).present.records.get(4000));
  });

  it('follows a key that compares by identity', async () => {
    const chunks = [];
    const keys = Array.from({ length: 20 }, () => ({}));
    await (await Journal.open(memoryStorage(chunks))).save({ keys, map: HashMap.from(keys.map((key, i) => [key, i])) });
    for (const i of [3, 5]) {
      const { state, save } = await Journal.open(memoryStorage(chunks));
      await save({ ...state, map: state.map.delete(state.keys[i]).set(state.keys[i + 1], -1) });
    }
    const { keys: restored, map } = await stateIn(chunks);
    assert.deepEqual(
      restored.slice(2, 8).map((key) => map.get(key)),
      [2, undefined, -1, undefined, -1, 7],
    );
    assert.deepEqual([map.size, chunks.length], [18, 3]);
  });

  it('shrinks when the state does, however the large part goes', async () => {
    class Box {
      constructor(held) {
        this.held = held;
      }
    }
    const options = { classes: { Box: { type: Box, pack: (box) => box.held, unpack: (held) => new Box(held) } } };
    const small = recordsOf(50);
    const large = recordsOf(8000);
    const parts = [
      large,
      'x'.repeat(2e5),
      new Uint8Array(2e5),
      new Box(large),
      new Map(large),
      Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [String(i).padEnd(120), true])),
      Vector.generate(5e4, Number),
    ];
    const courses = [
      ...parts.map((part) => [small.set(0, part), small]),
      [large, ...[4000, 1000, 10].map((kept) => large.filter((_, id) => id < kept))],
      [UndoHistory.of(large, { limit: 2 })].flatMap((h) => [
        h,
        h.push(small),
        h.push(small).push(1),
        h.push(small).push(1).push(2),
      ]),
    ];
    for (const [first, ...later] of courses) {
      const chunks = [];
      const journal = await Journal.open(memoryStorage(chunks), options);
      await journal.save(first);
      const reopened = memoryStorage([...chunks]);
      for (const state of later) {
        await journal.save(state);
        assertWithinBound(chunks, state, options);
      }
      await (await Journal.open(reopened, options)).save(later.at(-1));
      assertWithinBound(reopened.chunks, later.at(-1), options);
    }
  });

  it('keeps its memory and its size flat over 100,000 saves @slow', async () => {
    setFlagsFromString('--expose-gc');
    const heapUsed = () => (runInNewContext('gc')(), process.memoryUsage().heapUsed);
    const storage = memoryStorage();
    const journal = await Journal.open(storage);
    let history = UndoHistory.of(recordsOf(500), { limit: 20 });
    const heaps = [];
    for (let n = 1; n <= 100_000; n++) {
      history = history.push(history.present.set(n % 500, { n }));
      await journal.save(history);
      storage.writes.length = 0;
      if (n % 997 === 0) assertWithinBound(storage.chunks, history);
      if (n % 20_000 === 0) heaps.push(heapUsed());
    }
    assert.ok(heaps.at(-1) - heaps[0] < 2e6, `${heaps}`);
    assert.equal(textOf(await stateIn(storage.chunks)), textOf(history));
  });

  it('makes one write of the saves that arrive during another, and closes after them', async () => {
    const storage = memoryStorage();
    const { replace } = storage;
    let finish;
    storage.replace = (chunk) => new Promise((resolve) => (finish = resolve)).then(() => replace(chunk));
    const { save, close } = await Journal.open(storage);
    const events = [];
    const note = (name, promise) => promise.then(() => events.push([name, storage.writes.length]));
    note('first', save(1));
    await nextTask();
    for (const n of [2, 3]) note(n, save(n));
    const closed = note('closed', close());
    await assert.rejects(save(4), { code: 'JOURNAL_CLOSED' });
    await nextTask();
    assert.deepEqual([events, storage.closes], [[], 0]);
    finish();
    await closed;
    await close();
    assert.deepEqual(events.slice(1), [
      [2, 2],
      [3, 2],
      ['closed', 2],
    ]);
    assert.deepEqual([await stateIn(storage.chunks), storage.closes], [3, 1]);
  });

  it('rejects while the storage is full or the state cannot be packed, and then recovers', async () => {
    const storage = memoryStorage();
    const working = { ...storage };
    const journal = await Journal.open(storage);
    const start = recordsOf(100);
    await journal.save(start);
    const next = start.set(1, { n: 1 });
    await assert.rejects(journal.save(next.set(2, { n: () => {} })), { code: 'NOT_PACKABLE' });
    storage.append = storage.replace = () => Promise.reject(new Error('full'));
    for (const state of [next, start]) await assert.rejects(journal.save(state), /full/);
    assert.equal(textOf(await stateIn(storage.chunks)), textOf(start));
    Object.assign(storage, working);
    await journal.save(next);
    assert.equal(textOf(await stateIn(storage.chunks)), textOf(next));
  });

  it('refuses damage and newer formats, writes nothing, and lets go of the storage', async () => {
    const chunks = [];
    const journal = await Journal.open(memoryStorage(chunks));
    for (const n of [0, 1, 2]) await journal.save({ n });
    const start = { ...pack(1), format: 'perdure-journal', journal: 1 };
    assert.equal(await stateIn([chunkOf(start)]), 1);
    const cases = [
      [[chunks[0], chunks[2]], 'INVALID_DATA'],
      [[chunks[0], chunks[1], chunks[1]], 'INVALID_DATA'],
      [chunks.slice(1), 'INVALID_DATA'],
      [[chunks[0].slice(0, -1)], 'INVALID_DATA'],
      [[chunks[0], chunks[1].slice(0, 9), chunks[2]], 'INVALID_DATA'],
      [[...chunks, 'some other text'], 'INVALID_DATA'],
      [[JSON.stringify(pack(1))], 'INVALID_DATA'],
      ...['{', 'null', pack(1), { ...start, root: [0] }].map((data) => [[chunkOf(data)], 'INVALID_DATA']),
      [[chunkOf({ ...start, journal: 3 })], 'UNKNOWN_VERSION'],
      [[chunkOf({ ...start, version: 99 })], 'UNKNOWN_VERSION'],
      [[chunkOf({ ...start, records: [['class', 'Gone', 1]] })], 'NOT_REGISTERED'],
      [[1], 'INVALID_ARGUMENT'],
    ];
    for (const [stored, code] of cases) {
      const storage = memoryStorage(stored);
      await assert.rejects(Journal.open(storage), { code }, String(stored));
      assert.deepEqual([storage.writes, storage.closes], [[], 1]);
    }
    for (const storage of [undefined, 'path', { read() {} }]) {
      await assert.rejects(Journal.open(storage), { code: 'INVALID_ARGUMENT' });
    }
  });

  it('refuses a storage that another journal has open', async () => {
    const storage = memoryStorage();
    const first = await Journal.open(storage);
    await assert.rejects(Journal.open(storage), { code: 'STORAGE_BUSY' });
    assert.equal(storage.closes, 0);
    await first.close();
    assert.equal((await Journal.open(storage)).state, undefined);
  });

  // Every release must open version-1.txt. Never edit that file: a new version of the format gets a new sample.
  it('opens the frozen sample of its format, and goes on from it', async () => {
    const chunks = readFileSync(new URL('version-1.txt', import.meta.url), 'utf8')
      .trimEnd()
      .split(/\r?\n/);
    const journal = await Journal.open(memoryStorage(chunks));
    await journal.save(journal.state.redo());
    const history = unpack(pack(await stateIn(chunks)));
    const { list, tags, bytes } = history.present;
    assert.deepEqual([[...list], bytes, history.size], [[0, 1, 'é😀', 3, 4, 5, 6, 7], Uint8Array.of(1, 2), 3]);
    assert.ok(tags.equals(HashSet.of('a', 'b')));
    assert.deepEqual([...history.undo(2).present.list], [0, 1, 2, 3, 4, 5, 6, 7]);
  });

  // 0.2.0 wrote version-1-rebased.txt. Never edit that file either.
  it('opens the frozen sample of a rebased history, and goes on from it', async () => {
    const chunks = readFileSync(new URL('version-1-rebased.txt', import.meta.url), 'utf8')
      .trimEnd()
      .split(/\r?\n/);
    const titlesOf = (history) =>
      Array.from(history.entries(), ({ state }) => state.map(({ title }) => title).join(''));
    const journal = await Journal.open(memoryStorage(chunks));
    assert.deepEqual(titlesOf(journal.state), ['DA', 'DA', 'DB', 'DBE']);
    await journal.save(journal.state.undo(3).rebase(Vector.of({ id: 1, title: 'A', done: true })));
    assert.deepEqual(titlesOf(await stateIn(chunks)), ['A', 'A', 'B', 'BE']);
  });
});
