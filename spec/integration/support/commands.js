import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const HERE = fileURLToPath(new URL('..', import.meta.url));
export const ROOT = join(HERE, '../..');
export const TARBALL = join(HERE, 'perdure.tgz');

/** Runs a command to its end and gives what it printed. If it fails, the error holds all of its output. */
export function run(command, args, cwd = HERE) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a command that this package installed. */
export function tool(name, args) {
  return run(join(HERE, 'node_modules/.bin', name), args);
}

export function npm(args, cwd) {
  return run('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], cwd);
}
