// The script of the page on which indexedDbStorage is tested. It leaves its helpers on `window`, for `page.evaluate`.
import { HashMap, Journal } from 'perdure';
import { indexedDbStorage } from 'perdure/browser';

const NAME = 'test';

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Gives 'ok', or the error as text that starts with its code or name. */
const outcomeOf = (promise) =>
  promise.then(
    () => 'ok',
    (error) => `${typeof error.code === 'string' ? error.code : error.name} ${error.message}`,
  );

/** Text that cannot be compressed. */
function noise(length) {
  let text = '';
  while (text.length < length) text += btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(750))));
  return text.slice(0, length);
}

/** The four methods of a new storage, with those that only a journal calls. */
function newStorage() {
  const methods = indexedDbStorage(NAME);
  return { ...methods, ...methods[Symbol.for('perdure.storage-extras')].extras };
}

/** Works on the object store through a connection of its own. It creates the store as release 0.2.0 does. */
async function behindOurBack(use) {
  const request = indexedDB.open(NAME);
  request.onupgradeneeded = () => request.result.createObjectStore('chunks', { autoIncrement: true });
  const database = await resultOf(request);
  const transaction = database.transaction('chunks', 'readwrite');
  const result = use(transaction.objectStore('chunks'));
  await new Promise((done) => (transaction.oncomplete = done));
  database.close();
  return result;
}

/** Has `replacement` stand in for the next call of a method. It gets a function that makes the real call. */
function onNextCall(prototype, method, replacement) {
  const real = prototype[method];
  prototype[method] = function (...args) {
    prototype[method] = real;
    return replacement.call(this, () => real.apply(this, args));
  };
}

const app = {
  async open() {
    app.journal = await Journal.open(indexedDbStorage(NAME));
    app.state = app.journal.state ?? HashMap.empty();
  },
  set: (key, value) => app.journal.save((app.state = app.state.set(key, value))),
  /** Saves `count` texts of 1,000 characters. */
  fill(count) {
    for (let n = 0; n < count; n++) app.state = app.state.set(`text ${n}`, noise(1000));
    return app.journal.save(app.state);
  },
  compact: () => app.journal.compact(),
  close: () => app.journal.close(),
};

Object.assign(globalThis, {
  app,
  behindOurBack,
  indexedDbStorage,
  Journal,
  newStorage,
  noise,
  onNextCall,
  outcomeOf,
  resultOf,
  storage: newStorage(),
  storedKeys: async () => (await behindOurBack((store) => store.getAllKeys())).result,
  storedChunks: async () => (await behindOurBack((store) => store.getAll())).result,
  deleteDatabase: () => resultOf(indexedDB.deleteDatabase(NAME)),
});
