// Builds dist/, or with --narrow a copy with 4-wide nodes in build/narrow/, where small tests reach deep trees.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));

const settings = (bits) => ({
  target: 'es2022',
  platform: 'neutral',
  sourcemap: true,
  define: { BITS: `${bits}`, WIDTH: `${2 ** bits}`, MASK: `${2 ** bits - 1}` },
});

// One file for each module, so that with `sideEffects: false` any bundler drops what a program does not import.
function buildModules(outdir, bits) {
  const entryPoints = readdirSync('lib', { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .map((file) => join('lib', file));
  return build({ ...settings(bits), entryPoints, outdir, outbase: 'lib', format: 'esm' });
}

if (process.argv.includes('--narrow')) {
  rmSync('build/narrow', { recursive: true, force: true });
  await buildModules('build/narrow', 2);
} else {
  rmSync('dist', { recursive: true, force: true });
  const tsc = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
  execFileSync(process.execPath, [tsc, '--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/esm'], {
    stdio: 'inherit',
  });
  cpSync('dist/esm', 'dist/cjs', { recursive: true });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  await buildModules('dist/esm', 5);
  // Bundled, because calls between CommonJS modules go through getters.
  const entryPoints = ['lib/index.ts', 'lib/testing.ts'].filter(existsSync);
  await build({ ...settings(5), entryPoints, outdir: 'dist/cjs', format: 'cjs', bundle: true });
}
