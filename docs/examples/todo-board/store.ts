// Opens the store, which saves each edit and is the same in every tab.
import { openStore, OrderedMap, type SharedStore, UndoHistory } from 'perdure';
import { indexedDbStorage } from 'perdure/browser';
import { fromJournal, fromLocalStorage } from './migrate.js';
import { sampleTodos } from './samples.js';
import { HISTORY_OPTIONS, type History } from './todos.js';

/** The name of the database, and the key under which the board of 0.1.0 used localStorage. */
const NAME = 'perdure-todo-board';

const isBlank = (history: History): boolean => history.size === 1 && history.present.isEmpty();

/** `announce` shows each slow step before it starts. */
export async function openBoard(announce: (step: string) => Promise<void>): Promise<SharedStore<History>> {
  const store = await openStore<History>(indexedDbStorage(NAME), {
    initial: UndoHistory.of(OrderedMap.empty(), HISTORY_OPTIONS),
    version: 1,
    async migrate(saved: Parameters<typeof fromJournal>[0]) {
      await announce('Converting the board of an earlier release…');
      return fromJournal(saved);
    },
  });

  // The samples are not the `initial` state, so only the first launch makes them, and it need not wait for their save.
  if (isBlank(store.get())) {
    await announce('Setting up the board…');
    const old = localStorage.getItem(NAME);
    const first = old === null ? UndoHistory.of(sampleTodos(), HISTORY_OPTIONS) : fromLocalStorage(old);
    store.update((history) => (isBlank(history) ? first : history));
  }
  return store;
}
