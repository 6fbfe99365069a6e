import { generate, randomIntegers } from '../support/data.js';
import { adapt, packages } from '../support/packages.js';

const recordsOf = (size) => generate(size, (id) => ({ id, name: `item ${id}`, done: id % 3 === 0 }));
const EDITS = 200;

/** A storage that takes no time. */
function storageOf(chunks) {
  return {
    read: async () => [...chunks],
    append: async (chunk) => void chunks.push(chunk),
    replace: async (chunk) => void chunks.splice(0, Infinity, chunk),
  };
}

/** A history of 100 steps in a journal. `edit` ticks one record, and saves. */
async function startApp({ HashMap, Journal, UndoHistory, updateIn }, size) {
  const records = HashMap.from(recordsOf(size).map((record) => [record.id, record]));
  const below = randomIntegers(size);
  const app = { chunks: [], history: UndoHistory.of({ records }, { limit: 100 }) };
  const journal = await Journal.open(storageOf(app.chunks));
  app.edit = () => {
    const next = updateIn(app.history.present, ['records', below(size), 'done'], (done) => !done);
    app.history = app.history.push(next, { label: 'Tick' });
    return journal.save(app.history);
  };
  for (let i = 0; i < EDITS; i++) await app.edit();
  return app;
}

/** The chunks and the history just before the next rewrite. */
async function fullJournal(perdure, size) {
  const app = await startApp(perdure, size);
  const chunks = [...app.chunks];
  for (let { history } = app; ; history = app.history) {
    await app.edit();
    if (app.chunks[0] !== chunks[0]) return { chunks, history };
    chunks.push(app.chunks.at(-1));
  }
}

const sizeIn = (history) => history.present.records.size;
const row = (name, only, setup, more) => ({ name, only, setup, isAsync: true, aside: true, ...more });

export default {
  title: 'Saving a history of records',
  sizes: [100_000],
  leastTime: 600,
  needsRelease: true,
  shown: ['unpack', '0.2.0'],
  libraries: adapt({
    perdure: (perdure) => ({ perdure }),
    '0.2.0': (perdure) => ({ perdure }),
    'JSON.stringify': () => ({}),
    unpack: async () => ({ unpacker: await packages.perdure() }),
  }),
  rows: [
    row('edit and save', ['perdure', '0.2.0', 'JSON.stringify'], async ({ perdure }, size) => {
      if (!perdure) {
        const state = { records: recordsOf(size) };
        return { ops: 1, run: () => JSON.stringify(state), check: () => size };
      }
      const app = await startApp(perdure, size);
      async function run() {
        for (let i = 0; i < EDITS; i++) await app.edit();
      }
      return { ops: EDITS, run, check: () => sizeIn(app.history) };
    }),
    row(
      'longest chunk of an edit',
      ['perdure'],
      async ({ perdure }, size) => {
        const { chunks } = await fullJournal(perdure, size);
        return { bytes: chunks.slice(1).reduce((most, chunk) => Math.max(most, chunk.length), 0) };
      },
      { memory: true },
    ),
    row('first save, or a rewrite', ['perdure', '0.2.0'], async ({ perdure }, size) => {
      const { history } = await startApp(perdure, size);
      let journal;
      // A save into an empty storage does all that a rewrite does.
      const prepare = async () => void (journal = await perdure.Journal.open(storageOf([])));
      return { ops: 1, prepare, run: () => journal.save(history), check: () => sizeIn(history) };
    }),
    row('open just before a rewrite', ['perdure', '0.2.0', 'unpack'], async ({ perdure, unpacker }, size) => {
      const { chunks, history } = await fullJournal(perdure ?? unpacker, size);
      if (perdure)
        return { ops: 1, run: () => perdure.Journal.open(storageOf(chunks)), check: ({ state }) => sizeIn(state) };
      const text = JSON.stringify(unpacker.pack(history));
      return { ops: 1, run: () => unpacker.unpack(JSON.parse(text)), check: sizeIn };
    }),
  ],
};
