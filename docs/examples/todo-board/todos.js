// The board's data: an OrderedMap from an id to `{ text, done, hours }`.
import { OrderedMap } from 'perdure';

const VERBS = ['Review', 'Sketch', 'Test', 'Document', 'Simplify', 'Translate', 'Measure'];
const PARTS = ['search page', 'sign-up form', 'weekly report', 'price list', 'welcome email', 'settings menu'];
const PLACES = ['phones', 'tablets', 'the web', 'print', 'the kiosk'];

export function sampleTodos() {
  const todo = (i) => ({ text: `${VERBS[i % 7]} the ${PARTS[i % 6]} for ${PLACES[i % 5]}`, done: i % 9 === 4 });
  return OrderedMap.from(Array.from({ length: 10000 }, (_, i) => [`todo-${i}`, todo(i)]));
}

/** Stands for slow work on a server: gives `todos` with hours for the first ten that have none. */
export async function withEstimates(todos) {
  await new Promise((resolve) => setTimeout(resolve, 2000));
  return todos.batch((draft) => {
    let left = 10;
    for (const [id, todo] of todos) {
      if (todo.hours) continue;
      draft.set(id, { ...todo, hours: 1 + (todo.text.length % 8) });
      if (--left === 0) break;
    }
  });
}
