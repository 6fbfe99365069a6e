// A storage with several writers, in a World. As in IndexedDB, a write that was sent takes effect even if its tab dies.

export class Database {
  chunks = [];
  /** How many rewrites there have been, and how many of those were staged. */
  commits = 0;
  stagedCommits = 0;
  /** It may give `'before'` or `'after'`, for a call that fails before or after it takes effect. */
  fail = () => undefined;
  writers = new Set();
  /** The one rewrite that can be committed. */
  staged = undefined;

  constructor(world) {
    this.world = world;
  }

  /** What `indexedDbStorage` gives in `thread`. Its `page` can be made to `leave`. */
  storageFor(thread) {
    const refuse = () => Promise.reject(new Error('only for a Journal'));
    const methods = { read: refuse, append: refuse, replace: refuse };
    const writer = new Writer(this, thread);
    const extras = { share: () => writer };
    return { ...methods, page: writer.page, [Symbol.for('perdure.storage-extras')]: { methods, extras } };
  }
}

class Writer {
  lastBegun = 0;
  lastStored = 0;
  needsRead = false;
  place = { commits: -1, length: 0 };
  page = {
    isLeaving: false,
    appendLast: (chunk) => {
      const number = ++this.lastBegun;
      const { place, previous } = this.tail;
      this.tail = { place: { ...place, length: place.length + 1 }, previous: number };
      const follows = () => previous === undefined || previous === this.lastStored;
      this.call('append', () => follows() && this.add(place, chunk, number)).catch(() => {});
    },
    leave() {
      this.isLeaving = true;
      this.onLeave?.();
    },
  };

  constructor(database, thread) {
    const { world } = database;
    this.database = database;
    this.toDisk = world.lineTo(world.machine);
    this.fromDisk = world.lineTo(thread);
    this.fromTabs = world.lineTo(thread);
    database.writers.add(this);
  }

  call(method, action) {
    return new Promise((resolve, reject) =>
      this.toDisk(() => {
        const failure = this.database.fail(method);
        const result = failure === 'before' ? undefined : action();
        this.fromDisk(() => (failure ? reject(new Error('the disk failed')) : resolve(result)));
      }),
    );
  }

  async read(all) {
    const { database } = this;
    this.tail = { place: this.place };
    const { place, ...news } = await this.call('read', () => {
      const isAll = all || this.place.commits !== database.commits || database.chunks.length === 0;
      const chunks = database.chunks.slice(isAll ? 0 : this.place.length);
      const end = { commits: database.commits, length: database.chunks.length };
      return { chunks, isAll, lastStored: this.lastStored, place: end };
    });
    this.place = place;
    return news;
  }

  isAt({ commits, length }) {
    return commits === this.database.commits && length === this.database.chunks.length;
  }

  add(place, chunk, number) {
    if (!this.isAt(place)) return false;
    this.database.chunks.push(chunk);
    this.lastStored = number;
    return true;
  }

  async write(method, next, action) {
    const number = ++this.lastBegun;
    this.tail = { place: next, previous: number };
    const isStored = await this.call(method, () => action(number));
    if (isStored) this.place = next;
    return isStored;
  }

  append(chunk) {
    const { place } = this;
    return this.write('append', { ...place, length: place.length + 1 }, (number) => this.add(place, chunk, number));
  }

  async commit(chunk) {
    const { database, place, staged } = this;
    const chunks = [...(staged?.chunks ?? []), chunk];
    const isStored = await this.write('commit', { commits: place.commits + 1, length: chunks.length }, (number) => {
      if (!this.isAt(place) || (staged && staged !== database.staged)) return false;
      Object.assign(database, { chunks, staged: undefined, commits: database.commits + 1 });
      if (staged) database.stagedCommits++;
      this.lastStored = number;
      return true;
    });
    if (isStored) this.staged = undefined;
    return isStored;
  }

  stage(chunk) {
    const { database } = this;
    const staged = (this.staged ??= { commits: this.place.commits, chunks: [] });
    return this.call('stage', () => {
      if (staged.commits !== database.commits) return false;
      if (staged.chunks.length === 0) database.staged = staged;
      staged.chunks.push(chunk);
      return database.staged === staged;
    });
  }

  async discard() {
    this.staged = undefined;
    await this.call('discard', () => {}).catch(() => {});
  }

  broadcast(message) {
    if (!this.database.writers.has(this)) return;
    for (const other of this.database.writers) if (other !== this) other.fromTabs(() => other.onMessage?.(message));
  }

  async close() {
    this.database.writers.delete(this);
  }
}
