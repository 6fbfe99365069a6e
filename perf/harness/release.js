// Builds an earlier release from the repository's history, for the suites that are set against it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inPerf, inRoot } from './paths.js';

/** The commit of release 0.2.0. */
const COMMIT = 'cb08cec';

/** Says whether the release is there now. It cannot be built in a shallow clone, or without git and tar. */
export function buildRelease() {
  const folder = inPerf('.cache', 'release');
  const entry = join(folder, 'dist', 'esm', 'index.js');
  if (existsSync(entry)) return true;
  const archive = spawnSync('git', ['archive', COMMIT], { cwd: inRoot(), maxBuffer: 2 ** 28 });
  if (archive.status !== 0) return false;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  spawnSync('tar', ['-x'], { cwd: folder, input: archive.stdout });
  symlinkSync(inRoot('node_modules'), join(folder, 'node_modules'), 'junction');
  spawnSync(process.execPath, ['build.mjs'], { cwd: folder, stdio: 'inherit' });
  return existsSync(entry);
}
