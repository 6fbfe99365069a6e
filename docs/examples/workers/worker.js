import { parentPort, workerData } from 'node:worker_threads';
import { diff, pack, unpack } from 'perdure';

const JOBS = {
  restock: ({ stock, notes }) => ({
    stock: stock.mapValues((item) => (item.count === 0 ? { ...item, count: 100 } : item)),
    notes: notes.push('restocked'),
  }),
  discount: ({ stock, notes }) => ({
    stock: stock.mapValues((item) => (item.price === 10 ? { ...item, price: 8 } : item)),
    notes: notes.unshift('sale'),
  }),
};

const state = unpack(workerData.state);
parentPort.postMessage(pack(diff(state, JOBS[workerData.job](state))));
