// Keeps the first open todos estimated. It gets the board once, and after that only the edits.
import { connect, view } from 'perdure';
import { estimated, type History, type Todo } from './todos.js';

const todos = view((history: History) => history.present);
const verbOf = (todo: Todo): string | undefined => todo.text.split(' ')[0];

/** A todo is taken to need the mean hours of the finished ones that start with the same word. */
const hoursByVerb = todos
  .filter((todo) => todo.done && todo.hours !== undefined)
  .groupBy(verbOf, (group) => view.all({ hours: group.sum((todo) => todo.hours ?? 0), count: group.count() }))
  .mapValues(({ hours, count }) => Math.round(hours / count));

const unestimated = todos
  .filter((todo) => !todo.done)
  .entries()
  .slice(0, 50)
  .filter(([, todo]) => todo.hours === undefined);

const store = await connect<History>(self);

function estimate(): void {
  const hours = hoursByVerb(store.get());
  const estimates = unestimated(store.get()).map(([id, todo]) => [id, hours.get(verbOf(todo), 1)] as const);
  // `rebase` adds no step, so an undo leaves the estimates alone.
  store.update((history) => history.rebase(estimated(history.present, estimates)));
}

store.select(unestimated).subscribe(estimate);
estimate();
self.postMessage('started');
