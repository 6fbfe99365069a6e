import { merge3, Store, UndoHistory } from 'perdure';
import { useSyncExternalStore } from 'react';
import { keepSaved, load } from './storage.js';
import { sampleTodos, withEstimates } from './todos.js';

export const store = new Store(load() ?? UndoHistory.of(sampleTodos(), { limit: 100 }));

export function useHistory() {
  return useSyncExternalStore(store.subscribe, store.get);
}

function edit(label, change) {
  store.update((history) => history.push(change(history.present), { label }));
}

export function toggle(id, { text, done }) {
  edit(`${done ? 'Reopen' : 'Finish'} “${text}”`, (todos) => todos.update(id, (todo) => ({ ...todo, done: !done })));
}

export function add(text) {
  edit(`Add “${text}”`, (todos) => todos.insertAt(0, crypto.randomUUID(), { text, done: false }));
}

export function remove(id, { text }) {
  edit(`Delete “${text}”`, (todos) => todos.delete(id));
}

/** A drop can carry any text, and the last row can be asked to move down: neither is an edit. */
export function move(id, index) {
  const { present } = store.get();
  if (!present.has(id) || index < 0 || index >= present.size) return;
  edit(`Move “${present.get(id).text}”`, (todos) => todos.moveTo(id, index));
}

/** What the footer says. It is a store of its own, since undo should not bring back an old message. */
export const status = new Store({ text: 'Drag a row to move it. A row blinks whenever React renders it.' });

/** Works on a snapshot while the user goes on editing, then merges the result in as one step. */
export async function estimate() {
  const base = store.get().present;
  status.set({ text: 'Estimating in the background. Keep editing.', busy: true });
  const theirs = await withEstimates(base);
  const { value, conflicts } = merge3(base, store.get().present, theirs);
  edit('Merge estimates', () => value);
  status.set({
    text: `Estimates merged.${conflicts.length ? ` Conflicts left as you had them: ${conflicts.length}.` : ''}`,
  });
}

keepSaved(store, (error) => status.update((old) => ({ ...old, text: `Could not save: ${error.message}` })));
