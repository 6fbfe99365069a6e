// A journal lets go of what its state no longer reaches. It must never let go of more.
import assert from 'node:assert/strict';
import { HashMap, Journal, Vector } from 'perdure';
import { survivors } from '../../support/collect.js';
import { assertWithinBound, memoryStorage, readChunks, recordsOf } from './support.js';

async function saved(states, options) {
  const storage = memoryStorage();
  const journal = await Journal.open(storage, options);
  for (const state of states) await journal.save(state);
  await journal.close();
  return storage;
}

describe("a journal's memory", () => {
  it('holds no past version', async () => {
    const { save, close } = await Journal.open(memoryStorage());
    const past = [];
    // In a function of its own, so that no register of this one holds a version.
    async function edit(records) {
      for (let id = 0; id < 20; id++) {
        past.push(new WeakRef(records), new WeakRef(records.get(id)));
        await save({ records });
        records = records.set(id, { id });
      }
      await save({ records });
    }
    await (() => edit(recordsOf(5000)))();
    assert.equal((await survivors(past)).length, 0);
    await close();
  });

  it('writes only the edit after the latest version was dropped, or an older one came back', async () => {
    const first = recordsOf(5000);
    const [kept, draft] = [first.set(1, 'a'), first.set(1, 'b')];
    const { writes, chunks } = await saved([[first], [kept], [kept, draft], [kept], [kept.set(1, 'c')], [first]]);
    assert.ok(writes.slice(1).every(([, length]) => length < 300));
    assert.deepEqual((await readChunks(chunks))[0].get(1), first.get(1));
  });

  it('writes only the edit of a class that packs itself as a new list', async () => {
    class Shelf {
      constructor(books) {
        this.books = books;
      }
    }
    const codec = { type: Shelf, pack: ({ books }) => Vector.from(books), unpack: (books) => new Shelf([...books]) };
    const books = [...recordsOf(2000).values()];
    const { writes } = await saved([new Shelf(books), new Shelf([...books, 1])], { classes: { Shelf: codec } });
    assert.ok(writes[1][1] < 300);
  });

  it('keeps a key that an array was given in place', async () => {
    const keys = Array.from({ length: 9 }, () => ({}));
    const map = HashMap.from(keys.map((key) => [key, 1]));
    const picked = [];
    const storage = memoryStorage();
    const { save } = await Journal.open(storage);
    await save({ map, picked });
    picked.push(keys[0]);
    await save({ map });
    await save({ map: map.delete(keys[0]) });
    assert.equal((await readChunks(storage.chunks)).map.size, 8);
  });

  it('keeps the bound for a state with a getter, and for one that is a primitive', async () => {
    const stateOf = (records) => ({
      records,
      get first() {
        return [records.get(0)];
      },
    });
    const records = recordsOf(200);
    const courses = [(n) => stateOf(records.set(0, String(n).padEnd(3000))), (n) => (n % 2 ? null : n)];
    for (const stateAt of courses) {
      const { chunks } = await saved(Array.from({ length: 2000 }, (_, n) => stateAt(n)));
      assertWithinBound(chunks, stateAt(1999));
    }
  });

  it('notices that a getter has less to give, and that long numbers have gone', async () => {
    const withGetter = (rows) => ({
      rows,
      get all() {
        return [...rows.values()];
      },
    });
    const digits = Vector.generate(300_000, (i) => i % 10);
    const fractions = Vector.generate(100_000, Math.sin);
    for (const states of [[recordsOf(20_000), HashMap.empty()].map(withGetter), [{ digits, fractions }, { digits }]]) {
      assertWithinBound((await saved(states)).chunks, states[1]);
    }
  });

  it('finds every object in a table of several Maps, as they fill and empty @slow', async () => {
    const list = Vector.generate(300_000, (i) => ({ i }));
    const kept = list.filter(({ i }) => i % 40 === 0);
    const { writes, chunks } = await saved([[list], [list, kept], [kept], [kept, [...kept]]]);
    assert.ok(writes[1][1] < 10 * kept.size);
    const [restored, again] = await readChunks(chunks);
    assert.ok(restored.every((item, at) => item === again[at] && item.i === at * 40));
  });
});
