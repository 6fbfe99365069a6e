// What the screen shows. After an edit, each view redoes only the todos that changed.
import { descending, type HashMap, type ListView, measure, view } from 'perdure';
import { type Todo, type Todos, typedForm } from './todos.js';

export const ORDER_NAMES = { manual: 'My order', title: 'Title', hours: 'Most hours' };

/** What the user has picked. It belongs to one tab, so it is not in the store. */
export interface Choices {
  readonly query: string;
  readonly label: string | undefined;
  readonly order: keyof typeof ORDER_NAMES;
}

export interface ColumnState extends Choices {
  readonly todos: Todos;
  /** The height of each row that has been on the screen. */
  readonly heights: HashMap<string, number>;
}

export interface RowData {
  readonly id: string;
  readonly todo: Todo;
  readonly height: number;
  readonly searchText: string;
}

export interface ColumnViews {
  readonly all: ListView<ColumnState, RowData>;
  /** Enough rows to fill a screen. A search stops at the last of them. */
  readonly first: ListView<ColumnState, RowData>;
}

const GUESSED_HEIGHT = 52;

type Joined = readonly [id: string, pair: readonly [todo: Todo, height: number | undefined]];

function rowOf([id, [todo, height = GUESSED_HEIGHT]]: Joined): RowData {
  return { id, todo, height, searchText: typedForm(todo).toLowerCase() };
}

function columnViews(done: boolean): ColumnViews {
  const heights = view((state: ColumnState) => state.heights);
  const todos = view((state: ColumnState) => state.todos)
    .filter((todo) => todo.done === done)
    .join(heights, (_, id) => id);
  // Each order keeps its own rows, so going back to one costs only the edits since.
  const orders = {
    manual: todos.entries().map(rowOf),
    title: todos.sortBy(([todo]) => todo.text.toLowerCase()).map(rowOf),
    hours: todos.sortBy(([todo]) => descending(todo.hours)).map(rowOf),
  };
  const rows = view.given(
    (state: ColumnState) => state.order,
    (order) => orders[order],
  );

  const search = view.all({
    query: (state: ColumnState) => state.query.trim().toLowerCase(),
    label: (state: ColumnState) => state.label,
  });
  const all = view.given(search, ({ query, label }) => {
    if (!query && !label) return rows;
    return rows.filter((row) => row.searchText.includes(query) && (!label || row.todo.labels.includes(label)));
  });
  return { all, first: all.slice(0, 50) };
}

export const openColumn = columnViews(false);
export const doneColumn = columnViews(true);
export const layout = measure((row: RowData) => row.height);

const todos = view((all: Todos) => all);

export const totals = view.all({
  done: todos.sum((todo) => Number(todo.done)),
  hoursLeft: todos.sum((todo) => (todo.done ? 0 : (todo.hours ?? 0))),
});

/** `[label, count]`, from the most used. */
export const topLabels = todos
  .groupByEach(
    (todo) => todo.labels,
    (group) => group.count(),
  )
  .sortBy((count) => descending(count))
  .slice(0, 6);
