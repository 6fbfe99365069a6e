import { generate, randomIntegers, randomKeys } from '../support/data.js';
import { adapt, packages } from '../support/packages.js';

const smallState = () => ({
  user: { name: 'a', settings: { theme: 'dark', size: 1 } },
  todos: generate(10, (id) => ({ id, text: `Do ${id}`, done: false })),
  filter: 'all',
  count: 0,
});

/** A row for each of our two functions. A peer has only one, which runs in both. */
const plainRows = (name, recipe) =>
  ['edit', 'produce'].map((ours) => ({
    name: `${ours}, ${name}`,
    only: ['perdure', 'immer', 'mutative'],
    setup(library) {
      const run = library[ours] ?? library.produce;
      const state = smallState();
      return { ops: 1, run: () => run(state, recipe) };
    },
  }));

/** `tick` makes the next version of a map of records, with one of them ticked. */
function tickTask({ HashMap }, size, tick) {
  const ids = randomKeys('string', size);
  const state = { records: HashMap.from(ids.map((id) => [id, { id, text: `Do ${id}`, done: false }])) };
  const below = randomIntegers(size);
  const ticked = generate(500, () => ids[below(size)]);
  return {
    state,
    ops: ticked.length,
    run: () => ticked.reduce((_, id) => tick(state, id), state),
    check: (last) => last.records.get(ticked.at(-1)),
  };
}

const byPath =
  ({ updateIn }) =>
  (state, id) =>
    updateIn(state, ['records', id, 'done'], (done) => !done);
const byRecipe =
  ({ edit }) =>
  (state, id) =>
    edit(state, (draft) => {
      const record = draft.records.get(id);
      record.done = !record.done;
    });

export default {
  title: 'edit, produce and freeze',
  sizes: [10],
  leastTime: 300,
  libraries: adapt({
    perdure: (exports) => ({ ...exports, tick: byRecipe(exports) }),
    immer: ({ Immer }) => ({ produce: new Immer({ autoFreeze: false }).produce }),
    mutative: ({ create }) => ({ produce: create }),
    async updateIn() {
      const exports = await packages.perdure();
      return { ...exports, tick: byPath(exports) };
    },
  }),
  rows: [
    ...plainRows('one field', (draft) => {
      draft.count++;
    }),
    ...plainRows('one nested field', (draft) => {
      draft.todos[4].done = true;
    }),
    ...plainRows('three places', (draft) => {
      draft.user.settings.size++;
      draft.todos.push({ id: 10, text: 'New', done: false });
      draft.filter = 'open';
    }),
    {
      name: 'edit, one field in a HashMap',
      sizes: [100_000],
      only: ['perdure', 'updateIn'],
      shown: ['updateIn'],
      setup: (library, size) => tickTask(library, size, library.tick),
    },
    {
      name: 'updateIn, then freeze',
      sizes: [1000, 100_000],
      only: ['perdure'],
      setup(library, size) {
        const tick = byPath(library);
        const task = tickTask(library, size, (state, id) => library.freeze(tick(state, id)));
        library.freeze(task.state);
        return task;
      },
    },
  ],
};
