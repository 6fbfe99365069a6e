import assert from 'node:assert/strict';
import { connect, openStore, serve, Store, UndoHistory } from 'perdure';
import { survivors } from '../../support/collect.js';
import { memoryStorage, recordsOf } from '../journal/support.js';
import { Database } from './database.js';
import { inWorlds } from './world.js';

describe('the holders of a shared store', () => {
  const initial = () => UndoHistory.of(recordsOf(2000), { limit: 2 });

  /** All edit at once, so that offers are lost too. It notes each version of each, and then edits past them all. */
  async function pastVersions(world, holders) {
    const past = [];
    const note = (history) =>
      past.push(...[history, history.present, history.present.get(0)].map((part) => new WeakRef(part)));
    const edit = async (rounds) => {
      for (let i = 0; i < rounds; i++) {
        for (const holder of holders) holder.update((history) => history.push(history.present.set(0, { i })));
        await world.sleep(world.random.skewed(50));
      }
      await world.sleep(10_000);
    };
    for (const holder of holders) note(holder.get());
    const stops = holders.map((holder) => holder.subscribe(note));
    await edit(20);
    for (const stop of stops) stop();
    await edit(3);
    return past;
  }

  function test(title, open) {
    it(`let go of past versions, ${title}`, async () => {
      const kept = [];
      const past = [];
      await inWorlds(2, (world) =>
        world.run(
          open(world).then(async (holders) => {
            kept.push(...holders);
            past.push(...(await pastVersions(world, holders)));
          }),
        ),
      );
      assert.equal((await survivors(past)).length, 0);
      for (const holder of kept) assert.equal(holder.get().present.size, 2000);
    });
  }

  async function withGuest(world, store) {
    const [near, far] = world.channel(world.machine, world.machine);
    serve(store, near);
    return [store, await connect(far)];
  }

  test('at both ends of a port', (world) => withGuest(world, new Store(initial())));

  test('on a storage of its own', async (world) =>
    withGuest(world, await openStore(memoryStorage(), { initial: initial() })));

  test('in tabs', (world) => {
    const database = new Database(world);
    return Promise.all([1, 2].map(() => openStore(database.storageFor(world.machine), { initial: initial() })));
  });
});
