// The heap that a journal holds beyond its state, at its peak, as a multiple of the state's. It runs in Node.
import { setTimeout } from 'node:timers/promises';
import { heapInUse } from '../harness/heap.js';
import { historyOf, ticker } from './scenes.js';

/** Enough for a rewrite at 100,000 records, in either release. */
const EDITS = 12_000;
const WEIGHING_INTERVAL = 10;

export async function peakHeap(library, storage, size) {
  const empty = heapInUse();
  const tick = ticker(library, size);
  const app = { history: historyOf(library, size), isOver: false };
  for (let i = 0; i < 100; i++) app.history = tick(app.history);
  const withState = heapInUse();

  async function edit() {
    const journal = await library.Journal.open(storage());
    for (let i = 0; i < EDITS; i++) await journal.save((app.history = tick(app.history)));
    await journal.close();
  }
  const edited = edit().finally(() => (app.isOver = true));
  let peak = 0;
  while (!app.isOver) {
    peak = Math.max(peak, heapInUse());
    await setTimeout(WEIGHING_INTERVAL);
  }
  await edited;
  return { state: withState - empty, journal: peak - withState };
}
