// What is timed, in Node and in a browser alike. `library` has perdure's exports, and `storage()` gives the real storage.
import { generate, randomIntegers } from '../support/data.js';

const EDITS = 50;
/** The characters that a record takes in the journal, a little rounded up. */
const RECORD_LENGTH = 50;
const NOTE_LENGTH = 50_000;

export function historyOf({ HashMap, UndoHistory }, size) {
  const entries = generate(size, (id) => [id, { id, name: `item ${id}`, done: id % 3 === 0 }]);
  return UndoHistory.of({ records: HashMap.from(entries) }, { limit: 100 });
}

export function ticker({ updateIn }, size) {
  const below = randomIntegers(size);
  return (history) => {
    const next = updateIn(history.present, ['records', below(size), 'done'], (done) => !done);
    return history.push(next, { label: 'Tick' });
  };
}

export function nextTask() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** The longest that a waiting task was held up during `work`, and the whole time, in milliseconds. */
async function watch(work) {
  // The collector may still be busy with what came before.
  await new Promise((resolve) => setTimeout(resolve, 500));
  const start = performance.now();
  const progress = { isOver: false };
  const done = nextTask()
    .then(work)
    .finally(() => (progress.isOver = true));
  let longest = 0;
  for (let last = start; !progress.isOver; last = performance.now()) {
    await new Promise((resolve) => setTimeout(resolve));
    longest = Math.max(longest, performance.now() - last);
  }
  await done;
  return { longest, whole: performance.now() - start };
}

/** The first launch of an app. It leaves a journal with a history of some edits. */
export async function firstLaunch(library, storage, size) {
  const tick = ticker(library, size);
  let history = historyOf(library, size);
  const journal = await library.Journal.open(storage());
  const figures = { 'First save': await watch(() => journal.save({ history })) };
  for (let i = 0; i < EDITS; i++) await journal.save({ history: (history = tick(history)) });
  await journal.close();
  return figures;
}

/** The next launch, in a new process or page. */
export async function secondLaunch(library, storage, size) {
  let journal;
  const figures = { Opening: await watch(async () => (journal = await library.Journal.open(storage()))) };
  const history = ticker(library, size)(journal.state.history);
  figures['First save after opening'] = await watch(() => journal.save({ history }));

  // Release 0.2.0 cannot be asked for a rewrite. So a long note is changed until one is due.
  const notes = Math.ceil((0.6 * size * RECORD_LENGTH) / NOTE_LENGTH);
  figures['Saves that bring on a rewrite'] = await watch(async () => {
    for (let i = 0; i < notes; i++) await journal.save({ history, note: `note ${i} `.padEnd(NOTE_LENGTH) });
    await journal.close();
  });

  const check = storage();
  const chunks = await check.read();
  await check.close();
  if (chunks.some((chunk) => chunk.includes('"note 0 '))) throw new Error('There was no rewrite.');
  return figures;
}
