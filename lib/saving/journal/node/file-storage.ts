import { type FileContents, readFile, readlink, realpath } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { expected } from '../../../base/checks.js';
import type { JournalStorage } from '../storage.js';
import { lock } from './file-lock.js';
import { appendLine, ifExists, NEWLINE, replaceWithLine } from './files.js';

/** The locked file. */
interface Held {
  readonly path: string;
  readonly unlock: () => Promise<void>;
}

/**
 * Returns a storage in the file at `path`, whose folder must exist. A write resolves once the system has synced it. From
 * its first use until it is closed, it refuses any other writer on this machine. Import it from `perdure/node`. O(1).
 */
export function fileStorage(path: string): Required<JournalStorage> {
  if (typeof path !== 'string' || path === '') throw expected('fileStorage', 'a path', path);
  const absolute = resolve(path);
  let held: Promise<Held> | undefined;
  /** The size of the file after our last read or write, unless that failed. */
  let size: number | undefined;

  async function lockedPath(): Promise<string> {
    held ??= hold(absolute).catch((error) => {
      held = undefined;
      throw error;
    });
    return (await held).path;
  }

  return {
    async read() {
      const contents = await ifExists(readFile(await lockedPath()));
      size = contents?.length ?? 0;
      return contents ? chunksIn(contents) : [];
    },
    async append(chunk) {
      const expectedSize = size;
      size = undefined;
      size = await appendLine(await lockedPath(), escaped(chunk), expectedSize);
    },
    async replace(chunk) {
      size = undefined;
      size = await replaceWithLine(await lockedPath(), escaped(chunk));
    },
    async close() {
      const closing = held;
      held = undefined;
      size = undefined;
      await (await closing)?.unlock();
    },
  };
}

/** Through a symbolic link, the lock and the rename must go to the file itself. */
async function hold(given: string): Promise<Held> {
  const path = await targetOf(given);
  return { path, unlock: await lock(path) };
}

/** The file need not exist yet, but its folder must. */
async function targetOf(path: string): Promise<string> {
  const existing = await ifExists(realpath(path));
  if (existing !== undefined) return existing;
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? resolve(folder, basename(path)) : targetOf(resolve(folder, link));
}

function chunksIn(contents: FileContents): string[] {
  const chunks: string[] = [];
  for (let start = 0; start < contents.length;) {
    const newline = contents.indexOf(NEWLINE, start);
    const end = newline < 0 ? contents.length : newline;
    chunks.push(unescaped(contents.toString('utf8', start, end)));
    start = end + 1;
  }
  return chunks;
}

/** A file has a line for each chunk. A journal's chunks hold neither a newline nor this, so they stay as they are. */
const ESCAPE = '\x1b';

function escaped(chunk: string): string {
  return chunk.replaceAll(ESCAPE, `${ESCAPE}e`).replaceAll('\n', `${ESCAPE}n`);
}

function unescaped(line: string): string {
  return line.replaceAll(`${ESCAPE}n`, '\n').replaceAll(`${ESCAPE}e`, ESCAPE);
}
