// What the tests of shared stores use in both a page and a worker. It is left on the global object.
import { connect, HashMap, openStore, serve, Store, UndoHistory, Vector } from 'perdure';
import { indexedDbStorage } from 'perdure/browser';

const LIMIT_MS = 60_000;

/** Unlike a timer, this is not slowed in a hidden tab. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((done) => {
    port1.onmessage = () => done(port1.close());
    port2.postMessage(null);
  });
}

async function until(holds) {
  for (const end = Date.now() + LIMIT_MS; !(await holds());) {
    if (Date.now() > end) throw new Error(`It never came true that ${holds}`);
    await new Promise((done) => setTimeout(done, 10));
  }
}

/** The usual state is a HashMap, in which `n` counts. */
const INITIAL = HashMap.empty();

async function openShared(options) {
  self.store = await openStore(indexedDbStorage('test'), { initial: INITIAL, ...options });
}

const plusOne = (state, key = 'n') => state.set(key, (state.get(key) ?? 0) + 1);
const add = (key) => void store.update((state) => plusOne(state, key));
const put = (key, value) => void store.update((state) => state.set(key, value));

/** Calls `step` once a task, and resolves when all is flushed. A plain Store has no `flush`. */
async function repeat(times, step) {
  for (let i = 0; i < times; i++) {
    await step(i);
    await nextTask();
  }
  await store.flush?.();
}

/** Adds to `key` in every task. `stopAdding()` gives how often, once that is flushed. */
function startAdding(key) {
  let isStopped = false;
  const added = (async () => {
    let count = 0;
    for (; !isStopped; count++) {
      add(key);
      await nextTask();
    }
    await store.flush?.();
    return count;
  })();
  self.stopAdding = () => {
    isStopped = true;
    return added;
  };
}

Object.assign(globalThis, {
  add,
  connect,
  HashMap,
  INITIAL,
  nextTask,
  openShared,
  plusOne,
  put,
  repeat,
  serve,
  startAdding,
  Store,
  UndoHistory,
  until,
  Vector,
});
