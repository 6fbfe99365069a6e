import { readFileSync } from 'node:fs';
import { assert } from 'chai';
import { OrderedMap, pack, UndoHistory } from 'perdure';
import { row, STORAGE_NAME, withBoard } from './support/board-tabs.js';

/** The chunks that release 0.2.0 wrote for a history of ranked todos, with a rebase and a step that is undone. */
const CHUNKS = JSON.parse(readFileSync(new URL('support/board-0.2.0.json', import.meta.url), 'utf8'));

/** In the page: adds `chunks` as release 0.2.0 would, and gives all that the database then has. */
async function addChunks([name, chunks]) {
  const resultOf = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  const opening = indexedDB.open(name);
  opening.onupgradeneeded = () => opening.result.createObjectStore('chunks', { autoIncrement: true });
  const database = await resultOf(opening);
  const transaction = database.transaction('chunks', 'readwrite');
  for (const chunk of chunks) transaction.objectStore('chunks').add(chunk);
  const all = transaction.objectStore('chunks').getAll();
  await new Promise((done) => (transaction.oncomplete = done));
  database.close();
  return all.result;
}

const setItem = ([name, text]) => localStorage.setItem(name, text);

withBoard('the todo board, with the data of an earlier release', (newTab) => {
  it('carries over the history that the board of 0.2.0 left', async () => {
    const tab = await newTab(addChunks, [STORAGE_NAME, CHUNKS]);
    await tab.lists(['new', 'd', 'a', 'b']);
    await tab.lists(['c'], 'Done');
    await tab.shows('[aria-current=true]', 'Move “d”');
    await tab.redo();
    await tab.reload();
    assert.deepEqual(await tab.texts(9), ['new', 'd', 'a']);
    await tab.goTo(0);
    await tab.lists(['a', 'b', 'd']);
    await tab.shows(`${row(0)} .hours`, '3 h');
  });

  it('carries over the history that the board of 0.1.0 left', async () => {
    const first = OrderedMap.from(Array.from('abcd', (text) => [text, { text, done: text === 'c' }]));
    const second = first.insertAt(0, 'new', { text: 'new', done: false, hours: 3 }).moveTo('d', 1);
    const old = UndoHistory.of(first, { limit: 100 }).push(second, { label: 'Second' }).push(second.moveTo('new', 4));
    const tab = await newTab(setItem, [STORAGE_NAME, JSON.stringify(pack(old.undo()))]);
    await tab.lists(['new', 'd', 'a', 'b']);
    await tab.shows('[aria-current=true]', 'Second');
    await tab.redo();
    await tab.reload();
    await tab.lists(['d', 'a', 'b', 'new']);
    await tab.goTo(0);
    await tab.lists(['a', 'b', 'd']);
  });

  it('says so if the journal is damaged, and keeps it', async () => {
    const tab = await newTab(addChunks, [STORAGE_NAME, ['?']]);
    await tab.says('#step', /cannot be opened, and is kept as it is/);
    assert.deepEqual(await tab.page.evaluate(addChunks, [STORAGE_NAME, []]), ['?']);
  });

  it('says so if localStorage has no board, and keeps what it has', async () => {
    const text = JSON.stringify(pack(['no board']));
    const tab = await newTab(setItem, [STORAGE_NAME, text]);
    await tab.says('#step', /is kept as it is.*no board/);
    assert.equal(await tab.page.evaluate((name) => localStorage.getItem(name), STORAGE_NAME), text);
  });
});
