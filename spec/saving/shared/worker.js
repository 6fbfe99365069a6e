// The other thread of threads.spec.js.
import { parentPort, workerData } from 'node:worker_threads';
import { connect, serve, Store } from 'perdure';

const { role, count } = workerData;
const store = role === 'serve' ? new Store({ total: 0 }) : await connect(parentPort);
if (role === 'serve') serve(store, parentPort);
parentPort.on('message', (message) => message === 'ping' && parentPort.postMessage('pong'));

for (let i = 0; i < count; i++) {
  store.update(({ total }) => ({ total: total + 1 }));
  await (i % 10 === 0 && store.flush ? store.flush() : new Promise(setImmediate));
}
await store.flush?.();
parentPort.postMessage('done');
