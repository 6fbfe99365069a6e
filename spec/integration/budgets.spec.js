import { gzipSync } from 'node:zlib';
import { assert } from 'chai';
import { buildSync } from 'esbuild';
import * as perdure from 'perdure';
import { HERE } from './support/commands.js';
import { kindsOf } from './support/kinds.cjs';

/** What a program imports, and the most bytes that it may add, minified and gzipped. These are alarms for an unwanted import. */
const BUDGETS = {
  '{ HashMap }': 7500,
  '{ Vector }': 9500,
};

function bundle(imports, entry = 'perdure') {
  const stdin = { contents: `export ${imports} from '${entry}';`, resolveDir: HERE };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text;
}

/** The imports of an app that edits, derives, undoes and saves. The manual quotes its size. */
const WHOLE_LOOP =
  "{ indexedDbStorage } from 'perdure/browser'; export { edit, HashMap, openStore, UndoHistory, view }";

const kindsNamedIn = (code) => Object.keys(kindsOf(perdure)).filter((kind) => code.includes(kind));

describe('a bundle', () => {
  for (const [imports, budget] of Object.entries(BUDGETS)) {
    it(`of ${imports} is within ${budget} bytes`, () => {
      const size = gzipSync(bundle(imports), { level: 9 }).length;
      console.log(`      ${imports}: ${size} bytes`);
      assert.isAtMost(size, budget);
    });
  }

  it('of the whole loop leaves out what only workers and other tools need', () => {
    const [code, everything] = [bundle(WHOLE_LOOP), bundle('*')];
    console.log(`      the whole loop: ${gzipSync(code, { level: 9 }).length} bytes`);
    for (const unused of ['the store is no longer served', 'applyJsonPatch', 'Optimistic.propose']) {
      assert.include(everything, unused);
      assert.notInclude(code, unused);
    }
  });

  for (const core of ['HashMap', 'HashSet', 'Vector']) {
    it(`of ${core} names no other collection`, () => assert.deepEqual(kindsNamedIn(bundle(`{ ${core} }`)), [core]));
  }

  it('of edit, produce and freeze holds no collection', () => {
    assert.notMatch(bundle('{ edit, produce, freeze }'), /HashMap|HashSet|Vector|OrderedMap|SortedMap/);
  });

  it('of the reducer wrapper and the check in perdure/redux holds no collection', () => {
    assert.notMatch(bundle('{ editing, serializableCheck }', 'perdure/redux'), /HashMap|HashSet|Vector|SortedMap/);
  });

  it('of perdure/testing holds no collection', () => {
    assert.notMatch(bundle('*', 'perdure/testing'), /HashMap|HashSet|Vector|toStringTag/);
  });
});
