// Converts what the boards of earlier releases stored, with all of its undo steps.
import { changes, HashMap, OrderedMap, UndoHistory, unpack, view } from 'perdure';
import { HISTORY_OPTIONS, type History, type Todo, type Todos } from './todos.js';

type OldTodo = Omit<Todo, 'labels'>;
type RankedTodos = HashMap<string, OldTodo & { readonly rank: number }>;

const withLabels = ({ text, done, hours }: OldTodo): Todo => ({ text, done, labels: [], hours });

/** The board of 0.2.0 kept a journal of HashMaps, in which each todo had a rank. */
export function fromJournal(saved: UndoHistory<RankedTodos>): History {
  if (!(saved instanceof UndoHistory && saved.present instanceof HashMap)) throw new Error('it is no board');
  const byRank = view((ranked: RankedTodos) => ranked).sortBy((todo) => todo.rank);
  let previous: RankedTodos = HashMap.empty();
  let todos: Todos = OrderedMap.empty();

  // Each state is an edit of the one before, so that they share their parts as the old ones did.
  return saved.map((ranked) => {
    const changed = new Set(Array.from(changes(previous, ranked), ({ key }) => key));
    previous = ranked;
    todos = todos.deleteAll(changed);
    byRank(ranked).forEach(([id, todo], index) => {
      if (changed.has(id)) todos = todos.insertAt(index, id, withLabels(todo));
    });
    return todos;
  }, HISTORY_OPTIONS);
}

/** The board of 0.1.0 kept a packed history of OrderedMaps in localStorage. */
export function fromLocalStorage(text: string): History {
  const saved = unpack<UndoHistory<OrderedMap<string, OldTodo>>>(JSON.parse(text));
  if (!(saved instanceof UndoHistory && saved.present instanceof OrderedMap)) throw new Error('it is no board');
  return saved.map(view((todos: OrderedMap<string, OldTodo>) => todos).mapValues(withLabels), HISTORY_OPTIONS);
}
