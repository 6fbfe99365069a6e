import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { expected } from '../../../base/checks.js';
import { type JournalStorage, withExtras } from '../storage.js';
import { ifExists, withFile } from './files.js';
import { contentsOf } from './lines.js';
import { LockedFile } from './locked-file.js';

/**
 * Returns a storage in the file at `path`, whose folder must exist. A write resolves once the system has synced it. From
 * its first use until it is closed, it refuses any other writer on this machine. Import it from `perdure/node`. O(1).
 */
export function fileStorage(path: string): Required<JournalStorage> {
  if (typeof path !== 'string' || path === '') throw expected('fileStorage', 'a path', path);
  const absolute = resolve(path);
  let opening: Promise<LockedFile> | undefined;
  let opened: LockedFile | undefined;

  async function locked(): Promise<LockedFile> {
    opening ??= targetOf(absolute)
      .then(LockedFile.open)
      .catch((error) => {
        opening = undefined;
        throw error;
      });
    opened = await opening;
    return opened;
  }

  return withExtras(
    {
      read: async () => (await locked()).read(),
      append: async (chunk) => (await locked()).append(chunk),
      replace: async (chunk) => (await locked()).replace(chunk),
      async close() {
        const closing = opening;
        opening = opened = undefined;
        await (await closing)?.close();
      },
    },
    {
      peek: async () => (await withFile(await targetOf(absolute), 'r', contentsOf)).chunks,
      stage: async (chunk) => (await locked()).stage(chunk),
      commit: async (chunk) => (await locked()).commit(chunk),
      discard: async () => opened?.discard(),
      recover: async () => (await locked()).recover(),
      dropLast: () => opened?.dropLast(),
    },
  );
}

/** Through a symbolic link, the lock and the rename must go to the file itself. That need not exist, but its folder must. */
async function targetOf(path: string): Promise<string> {
  const existing = await ifExists(realpath(path));
  if (existing !== undefined) return existing;
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? resolve(folder, basename(path)) : targetOf(resolve(folder, link));
}
