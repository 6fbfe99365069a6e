// The script of the page on which shared stores are tested. It adds to the helpers of storage-page.js.
import './shared-scope.js';
import './storage-page.js';

const FREEZE_LIMIT_MS = 60_000;

// They outlive a reload there.
const noteError = (error) => (sessionStorage.errors = `${sessionStorage.errors ?? ''}${error}\n`);
addEventListener('error', ({ message }) => noteError(message));
addEventListener('unhandledrejection', ({ reason }) => noteError(reason));

/** The tests' own line between the tabs. */
const signals = new BroadcastChannel('signals');
const heard = new Set();
signals.onmessage = ({ data }) => heard.add(data);
const onSignal = (signal, callback) => void until(() => heard.has(signal)).then(() => callback());

/** While `isDeaf` is set, the store gets no message from the other tabs. */
window.BroadcastChannel = class extends BroadcastChannel {
  constructor(name) {
    super(name);
    this.addEventListener('message', (event) => window.isDeaf && event.stopImmediatePropagation());
    /** Makes the store read, as it does when another tab has written. */
    window.hearOfWrite = () => this.onmessage({ data: { note: 'wrote', tab: 0 } });
    /** The store also reads by itself for some seconds. Each announced write starts that afresh, here with no timer. */
    window.cancelLooks = () => {
      const { setTimeout } = window;
      window.setTimeout = () => 0;
      this.onmessage({ data: { note: 'writing', tab: 0 } });
      window.setTimeout = setTimeout;
    };
  }
};

/** Once this has resolved, the store reads only when it writes. */
async function deafen() {
  if (window.isDeaf) return;
  window.isDeaf = true;
  cancelLooks();
  await new Promise((done) => setTimeout(done, 300));
  await keysIn('chunks');
}

/** Calls `callback` with the receiver, right after the first call of a method for which `matches` holds. */
function afterCall(prototype, method, matches, callback) {
  const real = prototype[method];
  prototype[method] = function (...args) {
    const result = real.apply(this, args);
    if (!matches(this, ...args)) return result;
    prototype[method] = real;
    queueMicrotask(() => callback(this));
    return result;
  };
}

/** Each calls back once the store has next begun such a thing, before any answer can have come. */
const onceBegun = {
  write: (callback) => afterCall(IDBDatabase.prototype, 'transaction', (_, __, mode) => mode === 'readwrite', callback),
  read: (callback) => afterCall(IDBDatabase.prototype, 'transaction', (_, __, mode) => mode === 'readonly', callback),
  claim: (callback) =>
    afterCall(BroadcastChannel.prototype, 'postMessage', (_, { note }) => note === 'claim', callback),
  stage: (callback) =>
    afterCall(IDBObjectStore.prototype, 'add', (_, __, key) => typeof key === 'number' && key % 1 > 0, callback),
};

/** Gives a function that blocks this page's thread until another tab signals 'thaw'. The page must be isolated. */
async function newFreeze() {
  const listen = () => {
    self.onmessage = ({ data: flag }) => {
      self.signals = new BroadcastChannel('signals');
      self.signals.onmessage = ({ data }) => data === 'thaw' && Atomics.store(flag, 0, 1);
      // An answer shows that the channel is joined.
      self.signals.addEventListener('message', ({ data }) => data === 'ping' && postMessage('ready'));
    };
  };
  const flag = new Int32Array(new SharedArrayBuffer(4));
  window.thawer = new Worker(URL.createObjectURL(new Blob([`(${listen})()`])));
  let isReady = false;
  thawer.onmessage = () => (isReady = true);
  thawer.postMessage(flag);
  await until(() => signals.postMessage('ping') ?? isReady);
  return () => {
    signals.postMessage('frozen');
    for (const end = Date.now() + FREEZE_LIMIT_MS; Atomics.load(flag, 0) === 0;) {
      if (Date.now() > end) throw new Error('No other tab got as far as thawing this one');
    }
  };
}

/** Gives the keys of an object store, or undefined if there is none. */
async function keysIn(name) {
  const database = await resultOf(indexedDB.open('test'));
  try {
    if (!database.objectStoreNames.contains(name)) return undefined;
    const keys = database.transaction(name).objectStore(name).getAllKeys();
    // Or else it would hold up the other tabs, if this one froze now.
    keys.transaction.commit();
    return await resultOf(keys);
  } finally {
    database.close();
  }
}

const firstKey = async () => (await keysIn('chunks')).find(Number.isInteger);

/** The keys of rewrites that are not committed. Those from a half upwards are Firefox's receipts. */
async function stagedKeys() {
  const first = await firstKey();
  return (await keysIn('chunks')).filter((key) => key > first && key % 1 > 0 && key % 1 < 0.5);
}

/** Writes text until the log has been rewritten `times` times. It then takes the text away. */
async function causeRewrites(times, length = 15_000) {
  for (let i = 0; i < times; i++) {
    for (const first = await firstKey(); (await firstKey()) === first; await store.flush()) {
      put('padding', noise(length));
    }
  }
  store.update((state) => state.delete('padding'));
  await store.flush();
}

/** Stores `count` texts of 1,000 characters. It opens the store again, so that no rewrite is left under way. */
async function fill(count) {
  const texts = Array.from({ length: count }, () => noise(1000));
  store.update((state) => texts.reduce((map, text, i) => map.set(`text ${i}`, text), state));
  await store.flush();
  await store.close();
  await openShared();
}

function startWorker() {
  const { port1, port2 } = new MessageChannel();
  window.worker = new Worker('shared-worker.js');
  worker.postMessage('control', [port2]);
  worker.onerror = ({ message }) => noteError(message);
  window.inWorker = (code, argument) =>
    new Promise((resolve, reject) => {
      const answer = new MessageChannel();
      answer.port1.onmessage = ({ data }) => ('error' in data ? reject(new Error(data.error)) : resolve(data.value));
      port1.postMessage([String(code), argument], [answer.port2]);
    });
  return inWorker(() => {});
}

Object.assign(globalThis, {
  causeRewrites,
  deafen,
  fill,
  firstKey,
  heard,
  keysIn,
  newFreeze,
  onceBegun,
  onSignal,
  signals,
  stagedKeys,
  startWorker,
});
