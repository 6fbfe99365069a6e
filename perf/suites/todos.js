import { generate, randomIntegers, randomKeys } from '../support/data.js';
import { adapt } from '../support/packages.js';

const not = (done) => !done;

// The peers have no history, so they keep their versions in a plain array, which is the least that one can cost.
const inArray = { start: (state) => [state], present: (versions) => versions[versions.length - 1] };
const pushed = (toggle) => (versions, id) => (versions.push(toggle(inArray.present(versions), id)), versions);

const flip = (todo) => void (todo.done = !todo.done);

/** A large native Map is much quicker to copy than a large object, and a small object quicker than a small Map. */
const drafting = (produce) => {
  const find = ({ todos }, id) => (todos instanceof Map ? todos.get(id) : todos[id]);
  return {
    ...inArray,
    from: (entries) => ({ filter: 'all', todos: entries.length > 10 ? new Map(entries) : Object.fromEntries(entries) }),
    toggle: pushed((state, id) => produce(state, (draft) => flip(find(draft, id)))),
    isDone: (state, id) => find(state, id).done,
  };
};

export default {
  title: 'Toggle one todo, with history kept',
  sizes: [10, 100, 10_000],
  versus: ['immutable', 'immer', 'mutative'],
  libraries: adapt({
    perdure: ({ HashMap, UndoHistory, updateIn }) => ({
      from: (entries) => ({ filter: 'all', todos: HashMap.from(entries) }),
      start: (state) => UndoHistory.of(state),
      present: (history) => history.present,
      toggle: (history, id) => history.push(updateIn(history.present, ['todos', id, 'done'], not)),
      isDone: (state, id) => state.todos.get(id).done,
    }),
    immutable: ({ Map, updateIn }) => ({
      ...inArray,
      from: (entries) => ({ filter: 'all', todos: Map(entries) }),
      toggle: pushed((state, id) => updateIn(state, ['todos', id, 'done'], not)),
      isDone: (state, id) => state.todos.get(id).done,
    }),
    immer({ Immer, enableMapSet }) {
      enableMapSet();
      return drafting(new Immer({ autoFreeze: false }).produce);
    },
    mutative: ({ create }) => drafting(create),
  }),
  rows: [
    {
      name: 'toggle',
      setup(library, size) {
        const ids = randomKeys('string', size);
        const state = library.from(ids.map((id) => [id, { id, text: `Do ${id}`, done: false }]));
        const below = randomIntegers(size);
        const toggled = generate(50, () => ids[below(size)]);
        return {
          ops: toggled.length,
          run: () => toggled.reduce((history, id) => library.toggle(history, id), library.start(state)),
          check: (history) => toggled.map((id) => library.isDone(library.present(history), id)),
        };
      },
    },
  ],
};
