// Sends one state to two workers, takes back only their patches, and merges the results.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { applyPatch, HashMap, merge3, pack, unpack, Vector } from 'perdure';

const base = {
  stock: HashMap.from(Vector.generate(1000, (i) => [`item${i}`, { price: 10 + (i % 90), count: i % 250 }])),
  notes: Vector.of('opened'),
};
const state = pack(base);

async function run(job) {
  const worker = new Worker(new URL('worker.js', import.meta.url), { workerData: { job, state } });
  const [data] = await once(worker, 'message');
  const patch = unpack(data);
  console.log(`${job}: ${patch.length} operations`);
  return applyPatch(base, patch);
}

const [ours, theirs] = await Promise.all([run('restock'), run('discount')]);
const { value, conflicts } = merge3(base, ours, theirs);
console.log(`merged with ${conflicts.length} conflicts`);
console.log('item0:', value.stock.get('item0'));
console.log('notes:', value.notes.join(', '));
