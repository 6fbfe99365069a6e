// An edit, until another tab has it. One tab calls `followInTab`, and then the other `editInTab`.
import { historyOf } from '../pauses/scenes.js';
import { generate } from '../support/data.js';
import { Wire } from './wire.js';
import { check, doneCounter, Model, plainRecords, rest, SIZE, summaryOf, toggled } from './workload.js';

const WARM_UP = 15;
const TIMED = 40;
const REST_MS = 5;
const WATCHED_ID = 4242;
const NOTE_LENGTH = 100_000;
const MOST_NOTES = 2000;

/*
 * `row` is 'record', 'count' or 'rewrite', and each has a database of its own. `follow` reports the watched record's
 * `done` as 0 or 1, or else the number of records that are done: once at the start, and then on each change.
 */
async function openPerdure({ library, storage }, row) {
  const store = await library.openStore(storage(row), { initial: null });
  return {
    fill: () => store.set({ history: historyOf(library, SIZE) }),
    close: () => store.close(),
    edit({ id, note }) {
      store.update((state) => ({ ...state, ...note, history: toggled(library, state.history, id) }));
      return store.flush();
    },
    follow(report) {
      const records = () => store.get().history.present.records;
      const doneCount = doneCounter(library);
      const read = () => (row === 'record' ? Number(records().get(WATCHED_ID).done) : doneCount(store.get().history));
      // No edit touches it, so it is another object only once the tab has read a rewritten journal.
      const untouched = records().get(0);
      let last = read();
      report(last);
      store.subscribe(() => {
        const value = read();
        if (value !== last) report((last = value), records().get(0) !== untouched);
      });
    },
  };
}

async function openDexie(row, options) {
  const { Dexie, liveQuery } = await import('dexie');
  const database = new Dexie(row, { cache: 'immutable', ...options });
  // An index slows each write, so only the row that needs one has it. A boolean cannot be indexed.
  database.version(1).stores({ records: row === 'count' ? 'id, done' : 'id' });
  await database.open();
  const { records } = database;
  return {
    fill: () => records.bulkAdd(plainRecords(SIZE).map((record) => ({ ...record, done: Number(record.done) }))),
    close: () => database.close(),
    edit: ({ id, done }) => records.put({ id, name: `item ${id}`, done }),
    follow(report) {
      const query = () => (row === 'count' ? records.where('done').equals(1).count() : records.get(WATCHED_ID));
      liveQuery(query).subscribe((result) => report(row === 'count' ? result : result.done));
    },
  };
}

const VARIANTS = {
  perdure: openPerdure,
  dexie: (_, row) => openDexie(row),
  // Despite its name, this is handed to every browser's `transaction`.
  strictDexie: (_, row) => openDexie(row, { chromeTransactionDurability: 'strict' }),
};

async function checkUnthrottled() {
  check('The tab', document.visibilityState, 'visible');
  const start = performance.now();
  for (let i = 0; i < 10; i++) await rest(1);
  if (performance.now() - start > 2000) throw new Error("The tab's timers are throttled.");
}

/** How far the other tab's clock is ahead, from the quickest of many exchanges. It is wrong by at most `error`. */
async function compareClocks(wire) {
  let best = { error: Infinity };
  for (let i = 0; i < 100; i++) {
    const start = performance.now();
    const theirs = await wire.call('now');
    const error = (performance.now() - start) / 2;
    if (error < best.error) best = { error, ahead: theirs - start - error };
  }
  return best;
}

export async function fillInTab(platform, variant, row) {
  const data = await VARIANTS[variant](platform, row);
  await data.fill();
  await data.close();
}

export async function followInTab(platform, variant, row) {
  const data = await VARIANTS[variant](platform, row);
  const wire = new Wire(new BroadcastChannel('benchmark'), { now: () => performance.now(), checkUnthrottled });
  let isFirst = true;
  await new Promise((resolve) => {
    data.follow((value, isReloaded) => {
      if (isFirst) resolve((isFirst = false));
      else wire.answer({ at: performance.now(), value, isReloaded });
    });
  });
}

export async function editInTab(platform, variant, row) {
  const data = await VARIANTS[variant](platform, row);
  const model = new Model(SIZE);
  const wire = new Wire(new BroadcastChannel('benchmark'));
  await Promise.all([checkUnthrottled(), wire.call('checkUnthrottled')]);
  const clock = await compareClocks(wire);

  async function time(edit) {
    await rest(REST_MS);
    const answered = wire.nextAnswer();
    const start = performance.now();
    const [{ at, value, isReloaded }] = await Promise.all([answered, data.edit(edit)]);
    check("The other tab's result", value, row === 'record' ? edit.done : edit.doneCount);
    return { ms: at - clock.ahead - start, isReloaded };
  }

  const times = [];
  if (row !== 'rewrite') {
    const edits = generate(WARM_UP + TIMED, () => (row === 'record' ? model.edit(WATCHED_ID) : model.edit()));
    for (const edit of edits) times.push((await time(edit)).ms);
    return { ...summaryOf(times.slice(WARM_UP)), clockError: clock.error };
  }
  // A long note changes with each edit, until that brings on a rewrite.
  for (let id = 1; id <= MOST_NOTES; id++) {
    const { ms, isReloaded } = await time({ ...model.edit(id), note: { note: `note ${id} `.padEnd(NOTE_LENGTH) } });
    times.push(ms);
    if (isReloaded) return { longest: Math.max(...times) };
  }
  throw new Error('There was no rewrite.');
}
