// Prints what `import` and `require` give for each entry of the installed package.
import { rejects, strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import * as perdure from 'perdure';
import { indexedDbStorage } from 'perdure/browser';
import { fileStorage } from 'perdure/node';
import { undoable } from 'perdure/redux';
import * as testing from 'perdure/testing';

const require = createRequire(import.meta.url);
const report = (main, extra) => ({
  names: Object.keys(main).sort(),
  testing: Object.keys(extra).sort(),
  sample: String(main.HashMap.empty().set('a', main.Vector.of(1).push(2))),
});

const storages = [fileStorage, require('perdure/node').fileStorage].map((make) => make('saved.journal'));
for (const storage of storages) {
  const journal = await perdure.Journal.open(storage);
  await journal.save((journal.state ?? 0) + 1);
  await journal.close();
}
// The browser's entry loads on a server too, and fails only when it is used.
for (const make of [indexedDbStorage, require('perdure/browser').indexedDbStorage]) {
  await rejects(perdure.Journal.open(make('name')), { code: 'NO_STORAGE' });
}
// The entry for Redux has no copy of its own of the main one's classes.
for (const [wrap, { UndoHistory }] of [
  [undoable, perdure],
  [require('perdure/redux').undoable, require('perdure')],
]) {
  strictEqual(wrap(() => 0)(undefined, { type: 'any' }).constructor, UndoHistory);
}

console.log(JSON.stringify([report(perdure, testing), report(require('perdure'), require('perdure/testing'))]));
