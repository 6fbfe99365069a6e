// The manual's own test runs only `js` blocks. The others on this page must be excerpts of code that runs here.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assert } from 'chai';
import { ROOT } from './support/commands.js';

const SOURCES = [
  'docs/examples/todo-board/state.js',
  'spec/integration/frameworks/redux-checks.ts',
  'spec/integration/frameworks/redux.test.ts',
  'spec/integration/frameworks/vue.test.ts',
  'spec/integration/runners/chai-setup.js',
  'spec/integration/runners/jest-setup.cjs',
  'spec/integration/runners/vitest-setup.ts',
];

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const unindented = (code) => `\n${code.replace(/^ +/gm, '')}`;

describe('docs/integrations.md', () => {
  it('shows only code that these tests run', () => {
    const sources = SOURCES.map((path) => unindented(read(path)));
    const blocks = [...read('docs/integrations.md').matchAll(/^```(?:jsx|tsx?)\n(.*?)^```$/gms)];
    assert.isNotEmpty(blocks);
    const drifted = blocks.map(([, code]) => code).filter((code) => !sources.some((s) => s.includes(unindented(code))));
    assert.deepEqual(drifted, []);
  });
});
