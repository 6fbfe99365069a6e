// Calls to the file system, with the errors that mean "not there", "not here" or "not now" told from real failures.
import { type FileHandle, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { platform } from 'node:process';
import { setTimeout } from 'node:timers/promises';

/** How file systems, such as network shares, say that they cannot do a thing at all, or not for this process. */
const UNSUPPORTED = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'EISDIR', 'EPERM', 'EACCES'];
/** The milliseconds between attempts, which make about a second. */
const WAITS = [10, 20, 40, 80, 150, 300, 400];

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code: string } | undefined)?.code ?? '');
}

/** An error with the code of the system's, and a message that says what to do. */
export function explained(cause: unknown, problem: string): Error {
  return Object.assign(new Error(`fileStorage: ${problem}`, { cause }), { code: (cause as { code: string }).code });
}

/** What `action` gives, or undefined if its file does not exist. */
export function ifExists<T>(action: Promise<T>): Promise<T | undefined> {
  return action.catch((error) => (hasCode(error, 'ENOENT') ? undefined : Promise.reject(error)));
}

/** Whether `action` was done. It rejects only for a real failure. */
export function ifSupported(action: Promise<void>): Promise<boolean> {
  return action.then(
    () => true,
    (error) => (hasCode(error, ...UNSUPPORTED) ? false : Promise.reject(error)),
  );
}

/** Tries `action` again while it fails with one of `codes`. On Windows, a virus scanner holds a file for a moment. */
export async function patiently<T>(codes: string[], action: () => Promise<T>): Promise<T> {
  for (const wait of WAITS) {
    try {
      return await action();
    } catch (error) {
      if (!hasCode(error, ...codes)) throw error;
    }
    await setTimeout(wait);
  }
  return action();
}

/** Opens the file for `use`, which gets undefined if there is none. Windows says EBUSY while it is not shared. */
export async function withFile<T>(
  path: string,
  flags: string | number,
  use: (file: FileHandle | undefined) => Promise<T>,
): Promise<T> {
  const file = await ifExists(patiently(['EBUSY'], () => open(path, flags)));
  try {
    return await use(file);
  } finally {
    await file?.close();
  }
}

/** A file's name is part of its folder, and is durable only once that is synced. Windows cannot open a folder. */
export async function syncName(path: string): Promise<void> {
  if (platform === 'win32') return;
  await ifSupported(open(dirname(path), 'r').then((folder) => folder.sync().finally(() => folder.close())));
}
