// Builds dist/, or with --narrow a copy with 4-wide nodes in build/narrow/, where small tests reach deep trees.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));

const sources = readdirSync('lib', { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file));
const entries = sources.filter((file) => !/[\\/]/.test(file));

async function buildCode(dist, bits) {
  const emit = (folder, files, options) =>
    build({
      entryPoints: files.map((file) => join('lib', file)),
      outdir: join(dist, folder),
      outbase: 'lib',
      target: 'es2022',
      platform: 'neutral',
      sourcemap: true,
      define: { BITS: `${bits}`, WIDTH: `${2 ** bits}`, MASK: `${2 ** bits - 1}` },
      ...options,
    });

  // For bundlers, a file for each module: with `sideEffects: false`, any of them drops what a program does not import.
  await emit('modules', sources, { format: 'esm' });
  // For runtimes, one file: calls between modules made reads a fifth slower.
  for (const format of ['esm', 'cjs']) {
    await emit(format, entries, { format, bundle: true });
    // Bundling renames a class that mentions itself to `_Name`, which test runners would print.
    // A space in place of the underscore keeps the source map's columns.
    const file = join(dist, format, 'index.js');
    const code = readFileSync(file, 'utf8');
    const renamed = [...code.matchAll(/= class _(\w+)/g)].map((match) => match[1]);
    writeFileSync(file, code.replace(new RegExp(`\\b_(${renamed.join('|')})\\b`, 'g'), ' $1'));
  }
  writeFileSync(join(dist, 'cjs/package.json'), '{ "type": "commonjs", "sideEffects": false }\n');
}

if (process.argv.includes('--narrow')) {
  rmSync('build/narrow', { recursive: true, force: true });
  await buildCode('build/narrow/dist', 2);
  // A package of its own, so that the copied tests find the narrow build under the same names.
  for (const path of ['package.json', 'spec']) {
    cpSync(path, join('build/narrow', path), { recursive: true, filter: (file) => !file.includes('integration') });
  }
} else {
  rmSync('dist', { recursive: true, force: true });
  const tsc = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/esm'];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  cpSync('dist/esm', 'dist/cjs', { recursive: true });
  await buildCode('dist', 5);
}
