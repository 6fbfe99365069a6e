// Compiles each `ts` block of the README and the manual as strict TypeScript, and runs it as a module of its own.
//     expression; // => value          is checked for deep equality
//     statement; // throws CODE        must throw, or reject, with that code
// A block that imports nothing from the package gets all of its exports. On a page that has the comment
// <!-- one program -->, the blocks are one module. One after <!-- compiled only --> needs a browser or a server.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import * as perdure from 'perdure';
import { deadLinksIn } from './support/links.js';

const root = new URL('../', import.meta.url);
const scratch = new URL('build/docs/', root);
const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(new URL(name, root), 'utf8') }));

/** spec/integration runs the first page in the real tools. The second has only declarations. */
const NOT_RUN_HERE = ['docs/integrations.md', 'docs/api.md'];

function examplesOf({ name, text }) {
  const blocks = Array.from(text.matchAll(/^(<!-- compiled only -->\n)?```ts\n(.*?)^```$/gms), (match) => ({
    place: `${name}:${text.slice(0, match.index).split('\n').length}`,
    code: match[2],
    isRun: !match[1],
  }));
  if (!text.includes('<!-- one program -->')) return blocks;
  const program = blocks.filter(({ isRun }) => isRun).map(({ code }) => code);
  return [{ place: name, code: program.join('\n'), isRun: true }, ...blocks.filter(({ isRun }) => !isRun)];
}

const examples = pages.filter(({ name }) => !NOT_RUN_HERE.includes(name)).flatMap(examplesOf);
const fileOf = ({ place }, extension) => new URL(`${place.replace(/\W/g, '-')}.${extension}`, scratch);

function withImports(code) {
  if (code.includes("from 'perdure'")) return code;
  const declares = (name) => new RegExp(`(const|let|function) ${name}\\b`).test(code);
  return `import { ${Object.keys(perdure).filter((name) => !declares(name))} } from 'perdure'; ${code}`;
}

function executable(code) {
  const checked = code
    .replace(/^( *)(\S.*); +\/\/ => (.+)$/gm, '$1$assert.deepEqual($2, $3);')
    .replace(/^( *)(\S.*); +\/\/ throws (\w+).*$/gm, "$1await $assert.rejects(async () => { $2; }, { code: '$3' });");
  assert.doesNotMatch(checked, /\/\/ (=>|throws)/, 'a result must follow a one-line statement');
  assert.notEqual(checked, code, 'an example must show a result');
  return transformSync(`import $assert from 'node:assert/strict'; ${withImports(checked)}`, { loader: 'ts' }).code;
}

describe('the manual', () => {
  const startingFolder = process.cwd();
  before(() => {
    rmSync(scratch, { recursive: true, force: true });
    mkdirSync(scratch, { recursive: true });
    // An example may write a file.
    process.chdir(fileURLToPath(scratch));
  });
  after(() => process.chdir(startingFolder));

  it('has examples that compile as strict TypeScript', () => {
    for (const example of examples) writeFileSync(fileOf(example, 'ts'), withImports(example.code));
    const compilerOptions = { strict: true, module: 'nodenext', lib: ['esnext', 'dom'], types: [], noEmit: true };
    writeFileSync(new URL('tsconfig.json', scratch), JSON.stringify({ compilerOptions }));
    const tsc = fileURLToPath(new URL('node_modules/typescript/bin/tsc', root));
    const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', '.'], { encoding: 'utf8' });
    assert.equal(status, 0, stdout);
  });

  for (const example of examples.filter(({ isRun }) => isRun)) {
    it(`has a working example at ${example.place}`, async () => {
      writeFileSync(fileOf(example, 'mjs'), executable(example.code));
      await import(fileOf(example, 'mjs'));
    });
  }

  for (const { name, text } of pages) {
    it(`has no example in JavaScript, and links only to files and headings that exist, in ${name}`, () => {
      assert.doesNotMatch(text, /^```jsx?$/m);
      assert.deepEqual(deadLinksIn(new URL(name, root)), []);
    });
  }
});
