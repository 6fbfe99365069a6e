import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assert } from 'chai';
import * as perdure from 'perdure';
import { deadLinksIn } from '../support/links.js';
import { HERE, npm, ROOT, run, TARBALL, tool } from './support/commands.js';

const COMPILERS = {
  '5.0': join(HERE, 'node_modules/typescript-5.0/bin/tsc'),
  5.9: join(HERE, 'node_modules/typescript-5.9/bin/tsc'),
  current: join(ROOT, 'node_modules/typescript/bin/tsc'),
};
const RESOLUTIONS = {
  node16: { module: 'node16', files: ['types.mts', 'types.cts'] },
  bundler: { module: 'esnext', files: ['types.ts'] },
};
const STRICT = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: false,
  target: 'es2022',
  lib: ['es2022'],
  types: [],
  noEmit: true,
};

describe('the package', () => {
  // Outside the repository, so that nothing resolves but what the consumer installed.
  let scratch;
  let fromTarball;
  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'perdure-'));
    fromTarball = consumerOf('tarball', TARBALL);
  });
  after(() => rmSync(scratch, { recursive: true }));

  function consumerOf(name, source) {
    const folder = join(scratch, name);
    cpSync(join(HERE, 'consumer'), folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    npm(['install', source], folder);
    return folder;
  }

  function checkLoads(consumer) {
    const expected = {
      names: Object.keys(perdure).sort(),
      testing: ['chaiPlugin', 'equalityTester', 'snapshotSerializer'],
      sample: String(perdure.HashMap.fromObject({ a: perdure.Vector.of(1, 2) })),
    };
    assert.deepEqual(JSON.parse(run(process.execPath, ['load.mjs'], consumer)), [expected, expected]);
    const installed = readdirSync(join(consumer, 'node_modules')).filter((name) => !name.startsWith('.'));
    assert.deepEqual(installed, ['perdure']);
  }

  it('is clean for publint', () => assert.include(tool('publint', ['run', TARBALL, '--strict']), 'All good!'));
  it('is clean for @arethetypeswrong/cli', () => assert.include(tool('attw', [TARBALL]), 'No problems found'));
  it('loads by import and by require, installed from the tarball', () => checkLoads(fromTarball));

  function installedFiles(ending) {
    const folder = join(fromTarball, 'node_modules/perdure');
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
    assert.isNotEmpty(names);
    return names.map((name) => pathToFileURL(join(folder, name)));
  }

  it('has the manual, and no dead link in it', () => {
    const pages = installedFiles('.md');
    assert.isTrue(pages.some(({ href }) => href.endsWith('/docs/guide.md')));
    assert.deepEqual(pages.flatMap(deadLinksIn), []);
  });

  it('has each source once, where its maps point', () => {
    for (const file of installedFiles('.map')) {
      const { sources, sourcesContent } = JSON.parse(readFileSync(file, 'utf8'));
      assert.isUndefined(sourcesContent, file.href);
      for (const source of sources) assert.isTrue(existsSync(new URL(source, file)), source);
    }
  });

  it('loads by import and by require, installed from a git URL', () => {
    // A repository made of the working tree, so that uncommitted changes are tested too.
    const repository = join(scratch, 'repository');
    mkdirSync(repository);
    cpSync(ROOT, repository, { recursive: true, filter: (path) => !/^(\.git|node_modules)$/.test(basename(path)) });
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Snapshot']]) {
      run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], repository);
    }
    checkLoads(consumerOf('git', `git+${pathToFileURL(repository)}`));
  });

  for (const [version, tsc] of Object.entries(COMPILERS)) {
    for (const [moduleResolution, { module, files }] of Object.entries(RESOLUTIONS)) {
      it(`has types for a strict consumer on TypeScript ${version} with ${moduleResolution} resolution`, () => {
        const source = readFileSync(join(HERE, 'consumer/types.ts'), 'utf8');
        // Only 5.0 needs `as const` to infer the steps of a path.
        const code = version === '5.0' ? source : source.replaceAll(' as const', '');
        for (const file of files) writeFileSync(join(fromTarball, file), code);
        const compilerOptions = { ...STRICT, module, moduleResolution };
        writeFileSync(join(fromTarball, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
        run(process.execPath, [tsc, '-p', '.'], fromTarball);
      });
    }
  }
});
