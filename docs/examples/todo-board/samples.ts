// The todos of a new board.
import { OrderedMap } from 'perdure';
import type { Todo, Todos } from './todos.js';

const VERBS = ['Review', 'Sketch', 'Test', 'Document', 'Simplify', 'Translate', 'Measure'];
const PARTS = ['search page', 'sign-up form', 'weekly report', 'price list', 'welcome email', 'settings menu'];
const PLACES = ['phones', 'tablets', 'the web', 'print', 'the kiosk'];
const ASIDES = [
  ', and note what the last release changed there',
  ', first with the keyboard alone and then with a screen reader, before the next release goes out',
];
const LABELS = [['design'], [], ['bug'], [], ['docs'], ['bug', 'urgent'], [], ['design', 'docs'], [], [], []];

function sampleTodo(i: number): Todo {
  const text = `${VERBS[i % 7]} the ${PARTS[(i % 13) % 6]} for ${PLACES[i % 5]}${ASIDES[(i + 2) % 4] ?? ''}`;
  const labels = LABELS[i % 11] ?? [];
  return i % 9 === 4 ? { text, done: true, labels, hours: 1 + (i % 7) } : { text, done: false, labels };
}

export function sampleTodos(): Todos {
  return OrderedMap.from(Array.from({ length: 100_000 }, (_, i) => [`todo-${i}`, sampleTodo(i)]));
}
