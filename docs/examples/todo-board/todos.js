// The board's data: a HashMap from an id to `{ text, done, rank, hours }`. A column shows its todos by rank.
import { edit, HashMap } from 'perdure';

const VERBS = ['Review', 'Sketch', 'Test', 'Document', 'Simplify', 'Translate', 'Measure'];
const PARTS = ['search page', 'sign-up form', 'weekly report', 'price list', 'welcome email', 'settings menu'];
const PLACES = ['phones', 'tablets', 'the web', 'print', 'the kiosk'];

export function sampleTodos() {
  const textOf = (i) => `${VERBS[i % 7]} the ${PARTS[i % 6]} for ${PLACES[i % 5]}`;
  const entryOf = (_, i) => [`todo-${i}`, { text: textOf(i), done: i % 9 === 4, rank: i }];
  return HashMap.from(Array.from({ length: 100_000 }, entryOf));
}

export const toggled = edit((todos, id) => {
  const todo = todos.get(id);
  todo.done = !todo.done;
});

export const added = edit((todos, id, text, rank) => todos.set(id, { text, done: false, rank }));

export const removed = edit((todos, id) => todos.delete(id));

/** Puts a todo at `index` in `column`, which is the sorted `[id, todo]` pairs of the open or of the done ones. */
export const moved = edit((todos, id, column, done, index) => {
  const from = todos.get(id).done === done ? indexIn(column, todos.get(id).rank, id) : undefined;
  if (from === index) return;
  const others = from === undefined ? column : column.remove(from);
  const rankAt = (place) => others.get(place)?.[1].rank;
  // Mostly the new rank fits between two others. Where numbers have no room left, some neighbours are spread out too.
  for (let reach = 0; ; reach = 2 * reach + 1) {
    const start = Math.max(index - reach, 0);
    const ids = Array.from(others.slice(start, index + reach), ([other]) => other).toSpliced(index - start, 0, id);
    const high = rankAt(index + reach) ?? (rankAt(others.size - 1) ?? 0) + ids.length + 1;
    const low = rankAt(start - 1) ?? (rankAt(0) ?? 0) - ids.length - 1;
    const step = (high - low) / (ids.length + 1);
    if (step < SMALLEST_STEP) continue;
    ids.forEach((other, i) => (todos.get(other).rank = low + step * (i + 1)));
    todos.get(id).done = done;
    return;
  }
});

const SMALLEST_STEP = 1e-6;

/** A binary search in the order of the view: by rank, and then by id. */
function indexIn(column, rank, id) {
  let [low, high] = [0, column.size];
  while (low < high) {
    const middle = (low + high) >> 1;
    const [otherId, other] = column.get(middle);
    if (other.rank < rank || (other.rank === rank && otherId < id)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Stands for slow work on a server: gives `todos` with hours for those of `ids`. */
export async function withEstimates(todos, ids) {
  await new Promise((resolve) => setTimeout(resolve, 2000));
  return edit(todos, (draft) => {
    for (const id of ids) draft.get(id).hours = 1 + (draft.get(id).text.length % 8);
  });
}
