// spec/types/edit.ts has what must compile and what must not. This checks that the commonest errors can be read.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { assert } from 'chai';

const TSC = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
const MOST_CHARACTERS = 650;

const MISTAKES = {
  'const [item] = draft.list.splice(0, 1);': /'void'/,
  'const item: Issue | undefined = draft.list.pop();': /'void'/,
  "if (draft.tags.delete('a')) return;": /'void' cannot be tested/,
  'draft.list = draft.list.filter(Boolean).sort();': /'void' is not assignable/,
  "draft.issues.set('a', 1);": /'number' is not assignable/,
  "draft.issues.get('a')!.name = '';": /'name' does not exist/,
  'count(draft);': /'issues' are incompatible/,
  'draft.states.filter(count);': /missing the following properties/,
  'sizeOf(draft.list);': /missing the following properties/,
  "original(draft).issues.get('a')!.labels.push('a');": /'push' does not exist/,
};

const PREAMBLE = `import { edit, type HashMap, type HashSet, original, type Vector } from 'perdure';
interface Issue { readonly title: string; readonly labels: readonly string[] }
interface State { readonly issues: HashMap<string, Issue>; readonly list: Vector<Issue>; readonly tags: HashSet<string>; readonly states: Vector<State> }
declare const state: State, count: (state: State) => number, sizeOf: (list: Vector<Issue>) => number;`;

describe('a mistake with the draft of a collection', () => {
  it('gives an error that names its cause, and is short @slow', () => {
    // The narrow build has no types, so this goes by the folder from which the tests are run.
    const project = pathToFileURL('build/type-errors/');
    mkdirSync(project, { recursive: true });
    const lines = Object.keys(MISTAKES).map((mistake) => `edit(state, (draft) => { ${mistake} });`);
    writeFileSync(new URL('mistakes.ts', project), [PREAMBLE, ...lines].join('\n'));
    writeFileSync(
      new URL('tsconfig.json', project),
      JSON.stringify({ extends: '../../spec/types/tsconfig.json', include: ['*.ts'] }),
    );
    const { stdout } = spawnSync(process.execPath, [TSC, '--pretty', 'false'], { cwd: project, encoding: 'utf8' });
    const errors = stdout.split(/^(?=mistakes\.ts)/m);
    assert.lengthOf(errors, lines.length, stdout);
    for (const [i, cause] of Object.values(MISTAKES).entries()) {
      assert.match(errors[i], cause);
      assert.isAtMost(errors[i].length, MOST_CHARACTERS, errors[i]);
    }
  });
});
