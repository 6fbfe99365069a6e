// Runs each `js` block of the README and the manual as a module of its own.
//     expression; // => value          is checked for deep equality
//     statement; // throws CODE        must throw, or reject, with that code
// A block that imports nothing from the package gets all of its exports.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as perdure from 'perdure';

const root = new URL('../', import.meta.url);
const scratch = new URL('build/docs/', root);
const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((name) => `docs/${name}`)];

function executable(code) {
  const checked = code
    .replace(/^( *)(\S.*); +\/\/ => (.+)$/gm, '$1$assert.deepEqual($2, $3);')
    .replace(/^( *)(\S.*); +\/\/ throws (\w+).*$/gm, "$1await $assert.rejects(async () => { $2; }, { code: '$3' });");
  assert.doesNotMatch(checked, /\/\/ (=>|throws)/, 'a result must follow a one-line statement');
  assert.notEqual(checked, code, 'an example must show a result');
  const imports = code.includes("from 'perdure'") ? '' : `import { ${Object.keys(perdure)} } from 'perdure';`;
  return `import $assert from 'node:assert/strict'; ${imports}\n${checked}`;
}

describe('the manual', () => {
  before(() => {
    rmSync(scratch, { recursive: true, force: true });
    mkdirSync(scratch, { recursive: true });
  });

  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const text = readFileSync(new URL(page, root), 'utf8');

    for (const { 1: code, index } of text.matchAll(/^```js\n(.*?)^```$/gms)) {
      const line = text.slice(0, index).split('\n').length;
      it(`has a working example at ${page}:${line}`, async () => {
        const file = new URL(`${page.replace(/\W/g, '-')}-${line}.js`, scratch);
        writeFileSync(file, executable(code));
        await import(file);
      });
    }

    // spec/integration runs the blocks that need React, Redux, Vue or a test runner.
    for (const [, code] of page.endsWith('integrations.md') ? [] : text.matchAll(/^```ts\n(.*?)^```$/gms)) {
      it(`has a TypeScript example in ${page} that the type tests compile`, () => {
        assert.ok(readFileSync(new URL('spec/types/manual.ts', root), 'utf8').includes(code));
      });
    }

    it(`links only to files that exist in ${page}`, () => {
      const prose = text.replace(/```.*?```|`[^`\n]*`/gs, '');
      for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
        const url = new URL(target, new URL(page, root));
        assert.ok(target.endsWith('/') ? readdirSync(url) : readFileSync(url));
      }
    });
  }
});
