// What the user can do. Each edit is one labelled step of the history.
import type { Store } from 'perdure';
import { added, type History, moved, patched, removed, type Todo, type Todos, wordingOf } from './todos.js';

export type Actions = ReturnType<typeof actionsOn>;

export function actionsOn(store: Store<History>) {
  function commit(verb: string, text: string, reducer: (todos: Todos) => Todos): void {
    store.update((history) => history.push(reducer(history.present), { label: `${verb} “${text}”` }));
  }

  return {
    add(typed: string): void {
      const wording = wordingOf(typed);
      // The id is made here, since the reducer must give the same result if it runs again.
      const id = crypto.randomUUID();
      commit('Add', wording.text, (todos) => added(todos, id, wording));
    },

    reword(id: string, typed: string): void {
      const wording = wordingOf(typed);
      commit('Edit', wording.text, (todos) => patched(todos, id, wording));
    },

    toggle(id: string, { text, done }: Todo): void {
      commit(done ? 'Reopen' : 'Finish', text, (todos) => patched(todos, id, { done: !done }));
    },

    remove(id: string, { text }: Todo): void {
      commit('Delete', text, (todos) => removed(todos, id));
    },

    /** A drop can carry any text as its `id`. */
    move(id: string, targetId: string): void {
      const todo = store.get().present.get(id);
      if (todo) commit('Move', todo.text, (todos) => moved(todos, id, targetId));
    },

    undo: (): void => void store.update((history) => history.undo()),
    redo: (): void => void store.update((history) => history.redo()),
    goTo: (index: number): void => void store.update((history) => history.goTo(Math.min(index, history.size - 1))),
  };
}
