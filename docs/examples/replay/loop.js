// The loop of an app, with the time of each step: edit, view, undo, save, reopen.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { edit, HashMap, Journal, UndoHistory, view } from 'perdure';
import { fileStorage } from 'perdure/node';

/** The first rounds run before the engine has compiled the code, so the middle one of these many is shown. */
const ROUNDS = 301;

const finished = edit((todos, id) => void (todos.get(id).done = true));
const openByRank = view((history) => history.present)
  .filter((todo) => !todo.done)
  .sortBy((todo) => todo.rank);
const firstOpen = (history) => openByRank(history).first()[0];

/** Runs `action`, and notes its time under `name`. */
async function timed(times, name, action) {
  const started = performance.now();
  const result = await action();
  times.set(name, [...(times.get(name) ?? []), performance.now() - started]);
  return result;
}

function show(name, samples, note) {
  const ms = samples.toSorted((a, b) => a - b)[samples.length >> 1];
  const time = ms < 1 ? `${(ms * 1000).toFixed(0)} µs` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
  console.log(`  ${name.padEnd(7)}${time.padStart(7)}  ${note}`);
}

async function runLoop(size, path) {
  const todos = HashMap.from(Array.from({ length: size }, (_, id) => [id, { rank: (id * 7919) % size, done: false }]));
  let history = UndoHistory.of(todos, { limit: 100 });
  const journal = await Journal.open(fileStorage(path));
  await journal.save(history);
  const firstSize = statSync(path).size;
  const times = new Map();
  for (let round = 0; round < ROUNDS; round++) {
    const id = firstOpen(history);
    const edited = await timed(times, 'edit', () => history.push(finished(history.present, id)));
    assert.notEqual(await timed(times, 'view', () => firstOpen(edited)), id);
    assert.equal(await timed(times, 'undo', () => firstOpen(edited.undo())), id);
    await timed(times, 'save', () => journal.save(edited));
    history = edited;
  }
  await journal.close();
  const bytes = Math.round((statSync(path).size - firstSize) / ROUNDS);
  const reopened = await timed(times, 'reopen', () => Journal.open(fileStorage(path)));
  await reopened.close();
  assert.equal(firstOpen(reopened.state.undo(5)), firstOpen(history.undo(5)));

  show('edit', times.get('edit'), 'one todo ticked, as a step of the history');
  show('view', times.get('view'), 'the open todos, filtered and sorted again');
  show('undo', times.get('undo'), 'a step back, with the view');
  show('save', times.get('save'), `${bytes} bytes appended to a file, and synced`);
  show('reopen', times.get('reopen'), `every todo, and ${reopened.state.index} steps to undo`);
}

export async function showLoop(size) {
  console.log(`The loop of an app with ${size.toLocaleString('en-US')} todos`);
  const folder = mkdtempSync(join(tmpdir(), 'perdure-'));
  try {
    await runLoop(size, join(folder, 'todos.journal'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
