// The board's data and its reducers. A reducer may run again after another tab's, so each allows for a todo that has gone.
import { edit, type Editable, type HistoryOptions, type OrderedMap, type UndoHistory } from 'perdure';

export interface Todo {
  readonly text: string;
  readonly done: boolean;
  readonly labels: readonly string[];
  readonly hours?: number | undefined;
}

/** The todos by id, in the order that the user gave them. */
export type Todos = OrderedMap<string, Todo>;
export type History = UndoHistory<Todos>;

/** With `onClash: 'undo'`, undoing "Add" takes the todo away even after the worker has given it hours. */
export const HISTORY_OPTIONS: HistoryOptions = { limit: 100, onClash: 'undo' };

export type Wording = Pick<Todo, 'text' | 'labels'>;

/** Reads what the user typed, in which each `#word` is a label. */
export function wordingOf(typed: string): Wording {
  const words = typed.trim().split(/\s+/);
  const isLabel = (word: string): boolean => /^#./.test(word);
  const labels = new Set(words.filter(isLabel).map((word) => word.slice(1).toLowerCase()));
  return { text: words.filter((word) => !isLabel(word)).join(' '), labels: [...labels] };
}

export function typedForm({ text, labels }: Wording): string {
  return [text, ...labels.map((label) => `#${label}`)].join(' ');
}

export const added = edit((todos: Editable<Todos>, id: string, wording: Wording) => {
  todos.insertAt(0, id, { ...wording, done: false });
});

export const removed = edit((todos: Editable<Todos>, id: string) => todos.delete(id));

export const patched = edit((todos: Editable<Todos>, id: string, fields: Partial<Todo>) => {
  const todo = todos.get(id);
  if (todo) Object.assign(todo, fields);
});

/** Puts a todo in the row that `targetId` has now, which may be in the other column. */
export const moved = edit((todos: Editable<Todos>, id: string, targetId: string) => {
  const [todo, target] = [todos.get(id), todos.get(targetId)];
  if (!todo || !target) return;
  const index = todos.indexOf(targetId);
  // Taking the todo out shifts a later target back by one. Only within a column is the todo meant to pass it.
  const staysAhead = todo.done !== target.done && todos.indexOf(id) < index;
  todos.moveTo(id, staysAhead ? index - 1 : index);
  todo.done = target.done;
});

export const estimated = edit((todos: Editable<Todos>, estimates: Iterable<readonly [id: string, hours: number]>) => {
  for (const [id, hours] of estimates) {
    const todo = todos.get(id);
    if (todo) todo.hours ??= hours;
  }
});
