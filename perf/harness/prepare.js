import { execFileSync, spawnSync } from 'node:child_process';
import { readJson } from './files.js';
import { UsageError } from './options.js';
import { inPerf, inRoot } from './paths.js';

/** Versions are pinned exactly, so these are also the ones installed. */
export const peerVersions = () => readJson(inPerf('package.json')).dependencies;

export function installPeers() {
  const isInstalled = ([name, version]) => readJson(inPerf('node_modules', name, 'package.json'))?.version === version;
  if (Object.entries(peerVersions()).every(isInstalled)) return;
  console.error('Installing the libraries to compare with');
  // Through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync('npm ci --no-audit --no-fund', { cwd: inPerf(), shell: true, stdio: 'inherit' });
  if (status !== 0) throw new UsageError('npm ci failed in perf/.');
}

export function buildLibrary() {
  const { status } = spawnSync(process.execPath, [inRoot('build.mjs')], { stdio: 'inherit' });
  if (status !== 0) throw new UsageError('The build failed.');
}

/** The commit that published figures are from. The library must be just as it is there. */
export function measuredCommit() {
  const git = (...args) => execFileSync('git', args, { cwd: inRoot(), encoding: 'utf8' }).trim();
  if (git('status', '--porcelain', 'lib')) throw new UsageError('--write names a commit: commit lib/ first.');
  return git('rev-parse', '--short', 'HEAD');
}
