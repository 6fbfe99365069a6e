import assert from 'node:assert/strict';
import { HashMap, Journal, pack } from 'perdure';

/** A storage over `chunks`, which notes its writes. */
export function memoryStorage(chunks = []) {
  const storage = {
    chunks,
    writes: [],
    closes: 0,
    read: async () => [...chunks],
    async append(chunk) {
      storage.writes.push(['append', chunk.length]);
      chunks.push(chunk);
    },
    async replace(chunk) {
      storage.writes.push(['replace', chunk.length]);
      chunks.splice(0, Infinity, chunk);
    },
    close: () => void storage.closes++,
  };
  return storage;
}

export const stateIn = async (chunks, options) => (await Journal.open(memoryStorage([...chunks]), options)).state;

export const recordsOf = (size) =>
  HashMap.from(Array.from({ length: size }, (_, id) => [id, { id, text: `Item ${id}` }]));

export function assertWithinBound(chunks, state, options) {
  const stored = lengthOf(chunks);
  const packed = JSON.stringify(pack(state, options)).length;
  assert.ok(stored <= 3 * packed + 64_000, `${stored} characters for a state of ${packed}`);
}

export const nextTask = () => new Promise(setImmediate);

export const lengthOf = (chunks) => chunks.reduce((sum, chunk) => sum + chunk.length, 0);

/**
 * A storage whose every write takes a task, and which has room for `quota` characters, a replacement's included. With
 * `stages` it has the extras of our own storages. `fail(method)` may give `'before'`, `'after'` or, for an append,
 * `'torn'`. `onWrite` is called whenever the chunks have changed.
 */
export function slowStorage({ chunks = [], quota = Infinity, stages = false, page } = {}) {
  let staged = [];
  let good = [...chunks];
  let isBusy = false;
  const storage = { chunks, quota, calls: [], fail: () => undefined, onWrite() {} };

  async function write(method, chunk, change) {
    assert.ok(!isBusy, 'one call at a time');
    isBusy = true;
    storage.calls.push(method);
    await nextTask();
    isBusy = false;
    if (lengthOf([...chunks, ...staged, chunk]) > storage.quota) throw new Error('full');
    const failure = storage.fail(method);
    if (failure === 'torn' && method === 'append') change(chunk.slice(0, chunk.length >> 1));
    else if (failure !== 'before') change(chunk);
    storage.onWrite();
    if (failure) throw new Error('failed');
    if (method !== 'stage') good = [...chunks];
  }

  const methods = {
    read: async () => [...chunks],
    append: (chunk) => write('append', chunk, (written) => chunks.push(written)),
    replace: (chunk) => write('replace', chunk, () => chunks.splice(0, Infinity, ...staged.splice(0), chunk)),
  };
  const extras = {
    page,
    peek: methods.read,
    stage: (chunk) => write('stage', chunk, () => staged.push(chunk)),
    commit: methods.replace,
    discard: async () => void (staged = []),
    async recover() {
      if (!good.every((chunk, i) => chunk === chunks[i])) return false;
      chunks.length = good.length;
      return true;
    },
    dropLast: () => void (chunks.pop(), good.pop()),
  };
  return Object.assign(storage, methods, stages && { [Symbol.for('perdure.storage-extras')]: { methods, extras } });
}

/** Runs a describe block's tests on a user's storage, and on one like ours. */
export function onBothStorages(title, specs) {
  describe(`${title}, on a storage with four methods`, () => specs((options) => slowStorage(options)));
  describe(`${title}, on a storage that stages`, () => specs((options) => slowStorage({ ...options, stages: true })));
}

export const readChunks = (chunks, options) => Journal.read(memoryStorage([...chunks]), options);
