import { adapt } from '../support/packages.js';
import { editMaker, recordsOf, users } from '../views/records.js';
import { immerScreens, perdureScreens, plainScreens } from '../views/selectors.js';
import { tanstackScreens, tinybaseScreens } from '../views/stores.js';

/** Each edit is of another record, anywhere in the map, so none is still in the processor's cache. */
const editRow = (screen) => ({
  name: `${screen}: edit to result`,
  growth: true,
  versus: ['tanstack'],
  // TanStack DB reaches its full speed only after some thousands of edits.
  leastTime: 2500,
  setup(library, size) {
    const records = recordsOf(size);
    const app = library[screen](library.load(records, users));
    const nextEdit = editMaker(size);
    const edited = new Set();
    app.read(0);
    return {
      ops: 1,
      input() {
        const record = nextEdit();
        edited.add(record.id);
        return record;
      },
      run(record) {
        app.edit(record);
        return app.read(record.id);
      },
      // Each library has had time for another number of edits, so they are taken back before the results are compared.
      check() {
        for (const id of edited) app.edit(records[id]);
        const record = editMaker(size)();
        app.edit(record);
        return app.read(record.id);
      },
    };
  },
});

const firstRow = {
  name: 'list: first result',
  sizes: [100_000],
  versus: ['tanstack', 'plain'],
  shown: ['plain', 'immer'],
  setup(library, size) {
    const records = recordsOf(size);
    return { ops: 1, input: () => library.load(records, users), run: (loaded) => library.list(loaded).read(0) };
  },
};

const heapRow = {
  name: 'list: heap',
  sizes: [100_000],
  versus: ['tanstack'],
  shown: ['plain', 'immer'],
  memory: true,
  setup: (library, size) => ({
    ops: size,
    run() {
      const app = library.list(library.load(recordsOf(size), users));
      app.read(0);
      return app;
    },
    check: (app) => app.read(0),
  }),
};

/** The same screen after a jump to a state that shares nothing with the last, and with no last state at all. */
const jumpRow = (name, isFresh) => ({
  name,
  sizes: [100_000],
  only: ['perdure'],
  setup(library, size) {
    const states = [0, 1].map((turn) => library.load(recordsOf(size + turn), users));
    const app = library.list(states[1]);
    let turn = 0;
    return {
      ops: 1,
      run() {
        const state = states[turn++ % 2];
        return isFresh ? library.list(state).read(0) : app.jump(state).read(0);
      },
      check: () => app.jump(states[0]).read(0),
    };
  },
});

export default {
  title: 'Derived results',
  sizes: [100, 100_000],
  leastTime: 600,
  libraries: adapt({
    perdure: perdureScreens,
    tanstack: tanstackScreens,
    tinybase: tinybaseScreens,
    immer: immerScreens,
    plain: plainScreens,
  }),
  rows: [
    ...['list', 'columns', 'join'].map(editRow),
    firstRow,
    heapRow,
    jumpRow('list: unrelated state', false),
    jumpRow('list: new views', true),
  ],
};
