import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { connect, serve, Store, Vector } from 'perdure';
import { nextTask } from '../journal/support.js';

const addOne = ({ total }) => ({ total: total + 1 });
const heard = (worker, word) => new Promise((done) => worker.on('message', (message) => message === word && done()));
const reaches = (store, least) => new Promise((done) => store.subscribe(({ total }) => total >= least && done()));

describe('a store in real threads', () => {
  const workers = [];
  const start = (role, count) => {
    workers.push(new Worker(new URL('worker.js', import.meta.url), { workerData: { role, count } }));
    return workers.at(-1);
  };
  afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.terminate())));

  it('takes every update of two workers, while it updates without pause', async () => {
    const store = new Store({ total: 0 });
    const both = [start('connect', 300), start('connect', 300)];
    for (const worker of both) serve(store, worker);
    let isDone = false;
    void Promise.all(both.map((worker) => heard(worker, 'done'))).then(() => (isDone = true));
    let own = 0;
    for (; !isDone; own++) await (store.update(addOne), nextTask());
    assert.equal(store.get().total, own + 600);
    both[0].postMessage('ping');
    await heard(both[0], 'pong');
  });

  it('can be served by a worker, and fails once that is terminated', async () => {
    const worker = start('serve', 1000);
    const done = heard(worker, 'done');
    const store = await connect(worker);
    const complete = reaches(store, 2000);
    for (let i = 0; i < 1000; i++) await (store.update(addOne), nextTask());
    await Promise.all([done, store.flush(), complete]);
    assert.equal(store.get().total, 2000);
    await worker.terminate();
    store.update(addOne);
    await assert.rejects(store.flush(), { code: 'DISCONNECTED' });
    await assert.rejects(connect(worker), { code: 'DISCONNECTED' });
  });

  it('goes on after a guest is terminated in the midst of its work', async () => {
    const store = new Store({ total: 0 });
    const doomed = start('connect', Infinity);
    serve(store, doomed);
    await reaches(store, 50);
    store.update(addOne);
    await doomed.terminate();
    await nextTask();
    const { total } = store.get();
    const next = start('connect', 20);
    serve(store, next);
    await heard(next, 'done');
    assert.equal(store.get().total, total + 20);
  });

  it('can be a Store of another loaded copy, which serves it too', async () => {
    const other = createRequire(import.meta.url)('perdure');
    const store = new other.Store(other.Vector.of(0));
    const channels = [new MessageChannel(), new MessageChannel()];
    [serve, other.serve].forEach((serveIt, i) => serveIt(store, channels[i].port1));
    const guests = await Promise.all(channels.map(({ port2 }) => connect(port2)));
    for (let i = 0; i < 20; i++) {
      for (const holder of [store, ...guests]) holder.update((list) => list.push(list.size));
      await nextTask();
    }
    await Promise.all(guests.map((guest) => guest.close()));
    for (const { port1 } of channels) port1.close();
    assert.deepEqual(store.get().toArray(), Vector.generate(61, (i) => i).toArray());
  });
});
