// `pack` writes what versions share once, so a hundred boards take little more room than one.
import { OrderedMap, pack, UndoHistory, unpack } from 'perdure';

const KEY = 'perdure-todo-board';

/** The saved history, or undefined if there is none that can be read. */
export function load() {
  try {
    const history = unpack(JSON.parse(localStorage.getItem(KEY)));
    return history instanceof UndoHistory && history.present instanceof OrderedMap ? history : undefined;
  } catch {
    return undefined;
  }
}

/** Saves the store's history when edits pause, and when the page goes out of sight. */
export function keepSaved(store, onFailure) {
  let saved = store.get();
  let timer;
  const save = () => {
    if (store.get() === saved) return;
    try {
      localStorage.setItem(KEY, JSON.stringify(pack(store.get())));
      saved = store.get();
    } catch (error) {
      onFailure(error);
    }
  };
  store.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(save, 1000);
  });
  document.addEventListener('visibilitychange', save);
  window.addEventListener('pagehide', save);
}
