import assert from 'node:assert/strict';
import { connect, HashMap, openStore, serve, Store, UndoHistory, Vector } from 'perdure';
import { memoryStorage, readChunks, recordsOf } from '../journal/support.js';
import { Database } from './database.js';
import { inWorlds, Thread } from './world.js';

/*
 * Each update has a tag, which it adds to a list. What else it does depends on all that came before it. So the final list
 * gives the one order, and the plain model must reach the same contents by it.
 */
const KEYS = 40;
const BALLAST = recordsOf(4000);
const mixed = (hash, tag) =>
  [...tag].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 1_000_003, hash);
const textOf = (hash) => `Text ${hash % 7}`.padEnd(hash % 3 === 0 ? 300 : 0, '.');

function edited({ tags, hash: before, records, ballast }, tag) {
  const hash = mixed(before, tag);
  const record = { tag, text: textOf(hash), none: undefined };
  const changed = hash % 5 === 0 ? records.delete(hash % KEYS) : records.set(hash % KEYS, record);
  // With ballast, each edit is long too, so that rewrites fall due.
  return { tags: tags.push(tag), hash, records: changed, ballast, filler: ballast && tag.padEnd(2000) };
}

function modelAfter(tags) {
  const records = new Map();
  let hash = 0;
  for (const tag of tags) {
    hash = mixed(hash, tag);
    if (hash % 5 === 0) records.delete(hash % KEYS);
    else records.set(hash % KEYS, { tag, text: textOf(hash), none: undefined });
  }
  return { tags, hash, records };
}

const plain = ({ present: { tags, hash, records } }) => ({ tags: tags.toArray(), hash, records: new Map(records) });
const historyOf = (ballast) =>
  UndoHistory.of({ tags: Vector.empty(), hash: 0, records: HashMap.empty(), ballast }, { limit: 3 });
const step = (tag) => (history) => history.push(edited(history.present, tag));

/** The holders of one run, and what each has done. */
class Party {
  users = [];
  errors = [];

  constructor(world) {
    this.world = world;
    world.afterEachTask = () => {
      if (this.errors.length > 0) throw this.errors[0];
    };
  }

  /** `open` is called in the user's thread. */
  add(open, parent) {
    const user = { name: `u${this.users.length}`, thread: new Thread(), parent, made: [], safe: [] };
    this.users.push(user);
    user.opened = this.world.in(user.thread, () => open(user));
    user.opened
      .then((store) => this.use(user, store))
      .catch((error) => user.parent?.isCutOff || this.errors.push(error));
    return user;
  }

  addGuest(parent) {
    return this.add((user) => {
      const [near, far] = this.world.channel(parent.thread, user.thread);
      parent.opened.then((store) => this.world.in(parent.thread, () => serve(store, near))).catch(() => {});
      if (parent.isCutOff) user.isCutOff = true;
      return connect(far);
    }, parent);
  }

  kill(user) {
    user.thread.kill();
    for (const other of this.users) if (other === user || other.parent?.isCutOff) other.isCutOff = true;
  }

  async use(user, store) {
    const { world } = this;
    const { random } = world;
    user.store = store;
    store.subscribe((history) => this.checkShown(user, history));
    const pace = random.pick([3, 30, 300]);
    for (let count = random.int(40); count > 0; count--) {
      await world.sleep(random.int(pace));
      if (random.chance(0.1)) await this.transact(user, store);
      for (let burst = 1 + random.skewed(4); burst > 0; burst--) {
        const tag = `${user.name}.${user.made.length}`;
        user.made.push(tag);
        store.update(step(tag));
        assert.equal(store.get().present.tags.last(), tag);
      }
      const made = [...user.made];
      if (random.chance(0.2)) store.flush?.().then(() => user.safe.push(...made), ignore);
    }
  }

  async transact(user, store) {
    const tag = `transaction ${user.name}.${user.made.length}`;
    const change = async (history) => (await this.world.sleep(this.world.random.int(3)), step(tag)(history));
    const result = await store
      .transact(change, { retries: Infinity })
      .catch((error) => assert.ok(user.isCutOff, error));
    if (!result) return;
    assert.equal(result.present.tags.last(), tag);
    user.safe.push(tag);
  }

  /** At no time may a holder show an update twice, or miss one of its own. */
  checkShown(user, { present }) {
    const tags = present.tags.toArray();
    const own = tags.filter((tag) => tag.startsWith(`${user.name}.`));
    if (new Set(tags).size === tags.length && String(own) === String(user.made)) return;
    this.errors.push(new Error(`${user.name} has made ${user.made}, and shows ${tags}`));
  }

  /** Freezes and kills holders at random times. The first one lives. */
  disturb() {
    const { world, users } = this;
    const { random } = world;
    for (let count = random.int(6); count > 0; count--) {
      world.schedule(world.machine, random.skewed(3000), () => {
        const user = random.pick(users);
        if (user === users[0] || random.chance(0.6)) user.thread.frozenUntil = world.now + random.skewed(20_000);
        else if (!user.page || random.chance(0.5)) this.kill(user);
        else void world.in(user.thread, () => user.page.leave()).then(() => this.afterLeaving(user));
      });
    }
  }

  afterLeaving(user) {
    const { world } = this;
    const comeBack = () => (user.page.isLeaving = false);
    world.schedule(world.machine, world.random.int(20), world.random.chance(0.5) ? comeBack : () => this.kill(user));
  }

  checkEnd(stored) {
    const expected = modelAfter(plain(stored).tags);
    assert.deepEqual(plain(stored), expected);
    for (const { name, store, made, safe, isCutOff } of this.users) {
      const own = expected.tags.filter((tag) => tag.startsWith(`${name}.`));
      assert.deepEqual(own, isCutOff ? made.slice(0, own.length) : made, name);
      for (const tag of safe) assert.ok(expected.tags.includes(tag), `${tag} was flushed, and is lost`);
      if (isCutOff) continue;
      assert.ok(store, `${name} has not opened`);
      assert.deepEqual(plain(store.get()), expected, name);
      assert.deepEqual(plain(store.get().undo()), modelAfter(expected.tags.slice(0, -1)));
      assert.equal(store.status?.get().state ?? 'settled', 'settled');
    }
  }

  addGuests() {
    const { random } = this.world;
    for (let count = random.int(4); count > 0; count--) this.addGuest(random.pick(this.users));
  }
}

function ignore() {}

describe('the laws of shared stores, under delays, freezes, deaths and failed writes', () => {
  it('hold for a plain Store with guests, and with guests of those', () =>
    inWorlds(60, async (world) => {
      const party = new Party(world);
      const first = party.add(() => new Store(historyOf(undefined)));
      party.addGuest(first);
      party.addGuests();
      party.disturb();
      await world.run();
      party.checkEnd(first.store.get());
    }));

  it('hold for a store on a storage of its own, with guests', () =>
    inWorlds(30, async (world, random) => {
      const party = new Party(world);
      const storage = memoryStorage();
      for (const method of ['append', 'replace']) {
        const write = storage[method];
        storage[method] = async (chunk) => {
          await world.sleep(random.skewed(50));
          if (random.chance(0.9)) await write(chunk);
          else if (method === 'append') await write(chunk.slice(0, random.int(chunk.length)));
          if (storage.chunks.at(-1) !== chunk || random.chance(0.1)) throw new Error('the disk failed');
        };
      }
      party.add(() => openStore(storage, { initial: historyOf(undefined) }));
      party.addGuests();
      party.disturb();
      await world.run();
      party.checkEnd(await world.run(readChunks(storage.chunks)));
    }));

  async function runTabs(world, random, ballast) {
    const party = new Party(world);
    const database = new Database(world);
    const rate = random.pick([0, 0.05, 0.3]);
    const openTab = async (user) => {
      await world.sleep(random.skewed(2000));
      for (;;) {
        const storage = database.storageFor(user.thread);
        const store = await openStore(storage, { initial: historyOf(ballast) }).catch((error) => {
          assert.equal(error.message, 'the disk failed');
        });
        if (store) return ((user.page = storage.page), store);
      }
    };
    database.fail = () => (random.chance(rate) ? random.pick(['before', 'after']) : undefined);
    for (let count = 2 + random.int(3); count > 0; count--) party.add(openTab);
    party.addGuests();
    party.disturb();
    await world.run();
    const stored = await world.run(readChunks(database.chunks));
    party.checkEnd(stored);
    assert.equal(stored.present.ballast?.size, ballast?.size);
    return database;
  }

  it('hold for tabs with guests', async () => {
    let rewrites = 0;
    await inWorlds(80, async (world, random) => (rewrites += (await runTabs(world, random, undefined)).commits - 1));
    assert.ok(rewrites > 0);
  });

  it('hold for tabs whose state is so large that a rewrite is staged @slow', async () => {
    let staged = 0;
    await inWorlds(8, async (world, random) => (staged += (await runTabs(world, random, BALLAST)).stagedCommits));
    assert.ok(staged > 0);
  });
});
