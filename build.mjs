// Builds dist/. With --narrow it builds a copy with 4-wide nodes in build/narrow/, where small tests reach deep trees.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** A node has 2 ** bits slots. */
const RELEASE_BITS = 5;
const NARROW_BITS = 2;

function sourceFiles() {
  return readdirSync('lib', { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .map((file) => join('lib', file));
}

/** Each file at the top of lib/ is an entry of the package, and needs a place in the `exports` of package.json. */
function entryFiles() {
  return sourceFiles().filter((file) => dirname(file) === 'lib');
}

function compilerOptions(bits) {
  const width = 2 ** bits;
  return {
    outbase: 'lib',
    target: 'es2022',
    platform: 'neutral',
    define: { BITS: `${bits}`, WIDTH: `${width}`, MASK: `${width - 1}` },
  };
}

/**
 * For bundlers, a file for each module: with `sideEffects: false`, they drop what a program does not import. Each has
 * the path and the names of its source, and so needs no source map.
 */
async function writeModules(outdir, bits) {
  await build({ ...compilerOptions(bits), entryPoints: sourceFiles(), outdir, format: 'esm' });
}

/** An entry that is built on the main one imports that, and gets no second copy of its classes. */
const MAIN_ENTRY_STAYS_OUT = {
  name: 'main entry stays out',
  setup(bundler) {
    bundler.onResolve({ filter: /\.\.\/index\.js$/ }, () => ({ path: './index.js', external: true }));
  },
};

/** For runtimes, a file for each entry, because calls between modules make reads a fifth slower. */
async function writeBundles(outdir, bits, format) {
  const options = { entryPoints: entryFiles(), outdir, format, bundle: true, external: ['node:*'] };
  // The package has lib/ itself, so the maps only point there.
  const maps = { sourcemap: true, sourcesContent: false };
  await build({ ...compilerOptions(bits), ...options, ...maps, plugins: [MAIN_ENTRY_STAYS_OUT] });
  for (const file of readdirSync(outdir).filter((name) => name.endsWith('.js'))) {
    restoreDeclarations(join(outdir, file));
  }
}

/** Bundling renames a class that mentions itself to `_Name`, which test runners would print. */
function withClassNames(bundle) {
  let code = bundle;
  for (const [, name] of code.matchAll(/= class _(\w+)/g)) {
    // A space in place of the underscore keeps the source map's columns.
    code = code.replace(new RegExp(`\\b_${name}\\b`, 'g'), ` ${name}`);
  }
  return code;
}

/**
 * Bundling turns each top-level `const` and class into a `var`, which the engine must load and check at every use.
 * As constants, they are compiled into the code.
 */
function withConstants(code) {
  const isAssigned = (name) => new RegExp(`^\\s+${name}( [-+]?=|\\+\\+|--)`, 'm').test(code);
  return code.replace(/^var (\w+) =/gm, (text, name) => (isAssigned(name) ? text : `const ${name} =`));
}

function restoreDeclarations(file) {
  writeFileSync(file, withConstants(withClassNames(readFileSync(file, 'utf8'))));
}

async function writeCode(dist, bits) {
  await writeModules(join(dist, 'modules'), bits);
  await writeBundles(join(dist, 'esm'), bits, 'esm');
  await writeBundles(join(dist, 'cjs'), bits, 'cjs');
  writeFileSync(join(dist, 'cjs/package.json'), '{ "type": "commonjs", "sideEffects": false }\n');
}

/** Deletes the declarations in `folder` that no entry leads to. */
function dropInternalDeclarations(folder) {
  const reached = new Set(entryFiles().map((file) => join(folder, `${basename(file, '.ts')}.d.ts`)));
  // The loop also reaches the files that it adds.
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.\.?\/[\w./-]+)\.js['"]/g)) {
      reached.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith('.d.ts') && !reached.has(join(folder, name))) rmSync(join(folder, name));
  }
}

/** Checks the types of lib/ and writes its declarations, once. Those of the ES modules pass on the CommonJS ones. */
function writeDeclarations(dist) {
  const tsc = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', join(dist, 'cjs')];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  dropInternalDeclarations(join(dist, 'cjs'));
  mkdirSync(join(dist, 'esm'));
  for (const entry of entryFiles().map((file) => basename(file, '.ts'))) {
    writeFileSync(join(dist, 'esm', `${entry}.d.ts`), `export * from '../cjs/${entry}.js';\n`);
  }
}

/** Makes `folder` a package of its own, so that the copied specs find its build under the usual names. */
function copySpecs(folder) {
  cpSync('package.json', join(folder, 'package.json'));
  cpSync('spec', join(folder, 'spec'), { recursive: true, filter: (path) => path !== join('spec', 'integration') });
}

async function buildRelease() {
  rmSync('dist', { recursive: true, force: true });
  writeDeclarations('dist');
  await writeCode('dist', RELEASE_BITS);
}

async function buildNarrow() {
  rmSync('build/narrow', { recursive: true, force: true });
  await writeCode('build/narrow/dist', NARROW_BITS);
  copySpecs('build/narrow');
}

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
if (process.argv.includes('--narrow')) await buildNarrow();
else await buildRelease();
