// The four tables. Each part gives its rows for one runtime, as lists of cells.
import { peerVersions } from '../harness/prepare.js';
import { showProgress } from '../harness/progress.js';
import { count } from '../report/format.js';
import { generate } from '../support/data.js';
import { median } from '../support/statistics.js';
import { EDITS, EDITS_PER_WEIGHING, weighOverEdits } from './heap.js';
import { partyInTab } from './runtimes.js';
import { BATCHES } from './updates.js';
import { check, SIZE } from './workload.js';

const LARGE_SIZE = 1_000_000;

const digits = (number) => (number >= 100 ? count(number) : number.toPrecision(number < 1 ? 2 : 3));
const unless = (format) => (value) => (value === undefined ? '' : format(value));
const time = unless((ms) => `${digits(ms)} ms`);
const bytes = unless(count);

async function withProgress(label, work) {
  const progress = showProgress(label);
  progress.update('');
  const result = await work();
  progress.finish();
  return result;
}

/** The median of each number in `results`, which all have one shape. */
function medians(results) {
  if (typeof results[0] !== 'object') return median(results);
  const medianAt = (key) => [key, medians(results.map((result) => result[key]))];
  return Object.fromEntries(Object.keys(results[0]).map(medianAt));
}

/** Runs the variants in turn, so that a slow spell of the machine's does not fall on one alone. */
async function inRounds(label, rounds, variants, run) {
  const results = [];
  while (results.length < rounds) {
    const round = {};
    for (const variant of variants) round[variant] = await withProgress(`${label} ${variant}`, () => run(variant));
    results.push(round);
  }
  return medians(results);
}

const worker = {
  title: "An edit, until a worker's view has it",
  runtimes: ['node', 'chromium'],
  labels: ['Records', 'Work'],
  figures: ['Median', '95th percentile', 'Times as fast as posting', 'Mean bytes', 'Most bytes'],
  method: `A figure is a round trip: an edit, the other thread's new count of the records that are done, and a message back with that count.
The next edit follows at once. Ours keeps the count with a filtered \`view\`. The peer edits an array of records in place, posts it with
no history, and counts in a loop; the ratio is to the faster of its two forms. Bytes are those of \`v8.serialize\`, for all the store's
messages in both directions, in a pass that is not timed. The targets are under 1 KB, 100 times as fast, and flat with size.`,
  async rows(runtimes, runtime, rounds) {
    const row = (size, work, figures, ratio = '') => {
      const sizes = [bytes(figures.bytes), bytes(figures.mostBytes)];
      return [size, work, time(figures.median), time(figures.slow), ratio, ...sizes];
    };
    const jobs = {
      bare: ['bareTrips'],
      ours: ['sharedTrips', SIZE],
      clone: ['plainTrips', 'clone'],
      json: ['plainTrips', 'json'],
      ...(runtime === 'node' && { large: ['sharedTrips', LARGE_SIZE] }),
    };
    const run = (name) => runtimes.run(runtime, ...jobs[name]);
    const { bare, ours, clone, json, large } = await inRounds(`worker ${runtime}`, rounds, Object.keys(jobs), run);
    const ourRows = (size, { toWorker, fromWorker, connecting }, ratio) => [
      row(count(size), 'An edit, to the worker', toWorker, ratio),
      row(count(size), 'An edit, from the worker', fromWorker),
      row(count(size), 'Connecting, once', { median: connecting }),
    ];
    return [
      row('', 'A bare `postMessage` and its answer', bare),
      row(count(SIZE), 'Posting the array', clone),
      row(count(SIZE), 'Posting the array as JSON', json),
      ...ourRows(SIZE, ours, digits(Math.min(clone.median, json.median) / ours.toWorker.median)),
      ...(large ? ourRows(LARGE_SIZE, large) : []),
    ];
  },
};

const TAB_ROWS = {
  perdure: ['record', 'count', 'rewrite'],
  dexie: ['record', 'count'],
  strictDexie: ['record', 'count'],
};

const tabs = {
  title: 'An edit, until another tab has it',
  runtimes: ['chromium', 'firefox'],
  labels: ['The other tab follows'],
  figures: ['perdure', 'Dexie', 'Ratio', 'Dexie, strict', 'Ratio', 'Clock error'],
  method: `A figure is the median time from the call in one tab to the callback in the other, with the 95th percentile in brackets. A ratio above 1
is a win, and there is no target. The profile is on disk, and both tabs are visible and unthrottled. Their clocks are compared over a
BroadcastChannel, which leaves at most the error shown. Dexie ${peerVersions().dexie} makes one \`put\`, keeps no history, and has a \`liveQuery\` of the one
record or of an indexed count. We always write with strict durability. After a rewrite, the other tab reads the whole journal again:
that row is the longest that any edit took to arrive, from before a rewrite until after it.`,
  async rows(runtimes, runtime, rounds) {
    // Filling Dexie's tables is slow, so each run starts from a copy of a profile that has its data.
    const profiles = { perdure: runtimes.newFolder(), dexie: runtimes.newFolder() };
    for (const [library, profile] of Object.entries(profiles)) {
      const fill = async (openTab) => {
        const tab = await openTab();
        for (const row of TAB_ROWS[library]) await tab.run('fillInTab', library, row);
      };
      await withProgress(`tabs ${runtime} filling ${library}`, () => runtimes.withBrowser(runtime, fill, { profile }));
    }
    const measure = (variant) => async (openTab) => {
      const figures = {};
      for (const row of TAB_ROWS[variant]) {
        const [reader, writer] = [await openTab(), await openTab()];
        await reader.run('followInTab', variant, row);
        figures[row] = await writer.run('editInTab', variant, row);
        for (const { page } of [reader, writer]) await page.close();
      }
      return figures;
    };
    const all = await inRounds(`tabs ${runtime}`, rounds, Object.keys(TAB_ROWS), (variant) =>
      runtimes.withBrowser(runtime, measure(variant), { from: profiles[variant] ?? profiles.dexie }),
    );
    const cell = (figures) => `${time(figures.median)} (${digits(figures.slow)})`;
    const row = (label, name) => {
      const [ours, ...peers] = Object.values(all).map((figures) => figures[name]);
      const error = Math.max(...[ours, ...peers].map(({ clockError }) => clockError));
      const beside = peers.flatMap((peer) => [cell(peer), (peer.median / ours.median).toFixed(2)]);
      return [label, cell(ours), ...beside, time(error)];
    };
    return [
      row('The edited record', 'record'),
      row('A count over all records', 'count'),
      ['That count, across a rewrite', time(all.perdure.rewrite.longest), '', '', '', '', ''],
    ];
  },
};

const STORES = {
  node: { plain: 'A plain Store', stored: '`openStore` on a file', served: 'A served Store', connected: '`connect`' },
  chromium: { plain: 'A plain Store', stored: '`openStore` on IndexedDB' },
};

const update = {
  title: '`update`, before any storage',
  runtimes: Object.keys(STORES),
  labels: ['Store'],
  figures: ['An edit', 'Times a plain Store', 'Adding 1', 'Times a plain Store'],
  method: `Only the synchronous calls are timed, in batches of ${BATCHES.edit} edits or ${count(BATCHES.addition)} additions. The store writes or sends each batch before the
next, untimed. For *adding 1* the state is a number, so that little is left but the store's own work. The target is within 3 times a plain Store.`,
  async rows(runtimes, runtime, rounds) {
    const kinds = Object.keys(STORES[runtime]);
    const costs = [];
    for (const work of Object.keys(BATCHES)) {
      const run = (kind) => runtimes.run(runtime, 'updateCost', kind, work);
      costs.push(await inRounds(`update ${runtime} ${work}`, rounds, kinds, run));
    }
    return kinds.map((kind) => [
      STORES[runtime][kind],
      ...costs.flatMap((cost) => [`${digits(cost[kind])} ns`, (cost[kind] / cost.plain).toFixed(2)]),
    ]);
  },
};

/** Each tab starts with a scene that gives it a party. */
const inTabs = (starts) => (runtimes, batch) =>
  runtimes.withBrowser('chromium', async (openTab) => {
    const parties = [];
    for (const start of starts) {
      const tab = await openTab();
      await tab.run(...start);
      parties.push(await partyInTab(tab));
    }
    check('The number of heaps', new Set(parties.map(({ isolate }) => isolate)).size, parties.length);
    return weighOverEdits(parties, batch);
  });

const inNode =
  (...job) =>
  (runtimes, batch) =>
    runtimes.run('node', ...job, batch);

const HEAP_RUNS = {
  node: [
    { holders: ['A plain Store'], batch: 1, run: inNode('heapAlone', 'plain') },
    { holders: ['A served Store', 'Its worker'], batch: 1, run: inNode('heapOverPort') },
    { holders: ['`openStore` on a file'], batch: 10, run: inNode('heapAlone', 'stored') },
  ],
  chromium: [
    { holders: ['A plain Store'], batch: 200, run: inTabs([['createParty', 'plain']]) },
    {
      holders: ['The first tab', 'The second tab'],
      batch: 200,
      run: inTabs([['createParty', 'stored'], ['joinParty']]),
    },
  ],
};

const heap = {
  title: `The heap over ${count(EDITS)} edits`,
  runtimes: Object.keys(HEAP_RUNS),
  labels: ['Holder'],
  figures: [
    'Edits in a batch',
    ...generate(EDITS / EDITS_PER_WEIGHING + 1, (i) => `After ${count(i * EDITS_PER_WEIGHING)}`),
  ],
  method: `Each heap is weighed after full collections, once it has stopped changing, in one run. A holder makes a batch of edits, and waits until
that is stored or accepted. Two holders make half of the edits each, at the same time, so they overtake each other. The target is flat.`,
  async rows(runtimes, runtime) {
    const rows = [];
    for (const { holders, batch, run } of HEAP_RUNS[runtime]) {
      const weighings = await withProgress(`heap ${runtime} ${holders[0]}`, () => run(runtimes, batch));
      const megabytes = (size) => `${(size / 1e6).toFixed(2)} MB`;
      rows.push(...holders.map((holder, i) => [holder, batch, ...weighings[i].map(megabytes)]));
    }
    return rows;
  },
};

export const PARTS = { worker, tabs, update, heap };
