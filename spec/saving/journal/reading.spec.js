import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as perdure from 'perdure';
import { memoryStorage, readChunks, recordsOf, slowStorage, stateIn } from './support.js';

const { Journal, pack, unpack } = perdure;
const INVALID = { code: 'INVALID_DATA' };

async function chunksOf(states, storage = memoryStorage()) {
  const journal = await Journal.open(storage);
  for (const state of states) await journal.save(state);
  await journal.close();
  return storage.chunks;
}

const zeroed = (text, from, count) => text.slice(0, from) + '\0'.repeat(count) + text.slice(from + count);

describe('opening a journal', () => {
  it('takes CRLF, a byte order mark and blank lines, and goes on', async () => {
    const chunks = await chunksOf([1, 2, 3]);
    const crlf = chunks.map((chunk) => `${chunk}\r`);
    for (const stored of [crlf, chunks.with(0, `\ufeff${chunks[0]}`), [...chunks, '', ' '], [...crlf, '\r']]) {
      assert.equal(await stateIn(stored), 3);
      assert.equal(await stateIn(await chunksOf([4], memoryStorage(stored))), 4);
    }
  });

  it('drops a last append in which a page is zeros, and refuses zeros that reach into an earlier one', async () => {
    const [first, second, third] = await chunksOf([0, 'a'.repeat(300), 'é'.repeat(9000)]);
    for (const [from, count] of [
      [0, 1],
      [0, 4096],
      [2, 512],
      [1000, 4096],
    ]) {
      const stored = [first, second, zeroed(third, from, count)];
      assert.equal(await stateIn(stored), 'a'.repeat(300));
      assert.equal(await stateIn(await chunksOf(['next'], memoryStorage(stored))), 'next');
    }
    await assert.rejects(stateIn([first, zeroed(`${second}\n${third}`, 100, 4096)]), INVALID);
    await assert.rejects(stateIn([first, zeroed(third, 1000, 4096), second]), INVALID);
    await assert.rejects(stateIn([first, second, zeroed(third, 1000, 1)]), INVALID);
  });

  it('refuses a rewrite whose end is missing, and drops an append whose end is', async () => {
    const records = recordsOf(40_000);
    const chunks = await chunksOf([{ records }, { records, more: recordsOf(9000) }], slowStorage({ stages: true }));
    for (let count = 1; count < chunks.length - 1; count += 4) {
      await assert.rejects(stateIn(chunks.slice(0, count)), INVALID);
      await assert.rejects(stateIn([...chunks.slice(0, count), chunks[count].slice(0, 50)]), INVALID);
    }
    const append = chunks.at(-1);
    const firstEnd = append.indexOf('\t') + 9;
    assert.ok(firstEnd < append.length);
    for (const torn of [append.slice(0, firstEnd), append.slice(0, firstEnd + 30), zeroed(append, 999, 4096)]) {
      assert.deepEqual(Object.keys(await stateIn(chunks.with(-1, torn))), ['records']);
    }
  });

  it('restores lists of every kind that are longer than a frame @slow', async () => {
    const items = Array.from({ length: 20_000 }, (_, i) => (i % 50 === 0 ? `long ${i}`.padEnd(50) : `k${i}`));
    const pairs = items.map((item, i) => [item, i % 100 === 0 ? { i } : i + 1]);
    const from = (names, contents) => names.map((name) => perdure[name].from(contents));
    const lists = [
      ...from(['Vector', 'HashSet', 'OrderedSet', 'SortedSet', 'Multiset'], items),
      ...from(['HashMap', 'OrderedMap', 'SortedMap', 'FixedMap', 'BiMap', 'ListMultimap', 'SetMultimap'], pairs),
      perdure.ExpiringCache.from(pairs, { time: 0, ttl: 5 }),
      perdure.Vector.from(items.slice(0, 2 ** 14)),
      items,
      new Set(items),
      new Map(pairs),
      Object.assign(Object.create(null), Object.fromEntries(pairs)),
    ];
    const large = perdure.OrderedSet.from(Array.from({ length: 60_000 }, (_, i) => i));
    const state = [...lists, large, large.deleteAll(large.slice(0, 17_000)).addAll(items.slice(0, 17_000))];
    const contentsOf = (list) => (list[Symbol.iterator] ? [...list] : Object.entries(list));
    const restored = await readChunks(await chunksOf([state]));
    assert.deepEqual(restored.map(contentsOf), state.map(contentsOf));
  });

  it('writes version 2 only for a state that takes several frames', async () => {
    const versionOf = async (...states) => Number(/"journal":(\d+)/.exec((await chunksOf(states))[0])[1]);
    const [small, large] = [recordsOf(2000), recordsOf(9000)];
    assert.deepEqual([await versionOf(small), await versionOf(small, large), await versionOf(large, small)], [1, 2, 1]);
  });

  // Every release must open version-2.txt. Never edit that file: a new version of the format gets a new sample.
  it('opens the frozen sample of version 2, and goes on from it', async () => {
    const chunks = readFileSync(new URL('version-2.txt', import.meta.url), 'utf8').split('\n');
    const journal = await Journal.open(memoryStorage(chunks));
    await journal.save({ ...journal.state, list: journal.state.list.push('last') });
    const { list, map, user } = await stateIn(chunks);
    assert.deepEqual([...list], [0, 1, 2, { name: 'é😀' }, 4, 5, 6, 'last']);
    assert.deepEqual(map.toObject(), { a: 1, b: 2, c: user });
    assert.equal(list.get(3), user);
  });

  it('leaves runs to the journal', () => {
    const data = { ...pack([]), records: [['Array', { run: 0 }]], run: [1] };
    assert.throws(() => unpack(data), INVALID);
  });
});

describe('Journal.read', () => {
  it('gives the state beside a writer, and otherwise lets go of the storage', async () => {
    const storage = memoryStorage();
    assert.deepEqual([await Journal.read(storage), storage.closes], [undefined, 1]);
    const journal = await Journal.open(storage);
    void journal.save({ n: 1 });
    assert.deepEqual([await Journal.read(storage), storage.closes], [{ n: 1 }, 1]);
    await assert.rejects(Journal.read('path'), { code: 'INVALID_ARGUMENT' });
  });

  it('salvages the last state before damage, if there is one, and writes nothing', async () => {
    const chunks = await chunksOf(['a', 'b', 'c', 'd']);
    const damagedAt = (index) => chunks.with(index, chunks[index].replace('root', 'ROOT'));
    const salvage = { salvage: true };
    await assert.rejects(readChunks(damagedAt(2)), {
      ...INVALID,
      message: /^Journal.read: chunk 3 of 4.*salvage: true/,
    });
    await assert.rejects(readChunks(damagedAt(0), salvage), { ...INVALID, message: /no earlier state/ });
    const storage = memoryStorage(damagedAt(2));
    assert.deepEqual([await Journal.read(storage, salvage), storage.writes], ['b', []]);
    assert.deepEqual(
      [await readChunks(chunks, salvage), await readChunks(chunks.toSpliced(1, 1), salvage)],
      ['d', 'a'],
    );
  });

  it('does not take a missing class for damage', async () => {
    class Box {}
    const storage = memoryStorage();
    const { save } = await Journal.open(storage, { classes: { Box: { type: Box, pack: () => 0, unpack: () => 0 } } });
    await save(1);
    await save(new Box());
    await assert.rejects(readChunks(storage.chunks, { salvage: true }), { code: 'NOT_REGISTERED' });
  });
});
