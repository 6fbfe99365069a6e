// The heap that a journal holds beyond its state, at its peak, as a multiple of the state's. It runs in Node.
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { heapInUse } from '../harness/heap.js';
import { historyOf, ticker } from './scenes.js';

/** Enough for a rewrite at 100,000 records, in either release. */
const EDITS = 12_000;
const EDITS_PER_WEIGHING = 500;

export async function peakHeap(library, storage, size, path) {
  const empty = heapInUse();
  const tick = ticker(library, size);
  const app = { history: historyOf(library, size), isOver: false };
  for (let i = 0; i < 100; i++) app.history = tick(app.history);
  const withState = heapInUse();

  let peak = 0;
  const weigh = () => (peak = Math.max(peak, heapInUse()));

  async function edit() {
    const journal = await library.Journal.open(storage());
    for (let i = 0; i < EDITS; i++) {
      await journal.save((app.history = tick(app.history)));
      if (i % EDITS_PER_WEIGHING === 0) weigh();
    }
    await journal.close();
  }
  const edited = edit().finally(() => (app.isOver = true));
  while (!app.isOver) {
    if (existsSync(`${path}.rewrite`)) weigh();
    await setTimeout();
  }
  await edited;
  return { state: withState - empty, journal: peak - withState };
}
