// Writes that are durable when they resolve.
import { Buffer } from 'node:buffer';
import { type FileHandle, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { platform } from 'node:process';
import { busy } from '../storage.js';

const PERMISSION_BITS = 0o777;
export const NEWLINE = 0x0a;

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

/** What `action` gives, or undefined if its file does not exist. */
export async function ifExists<T>(action: Promise<T>): Promise<T | undefined> {
  try {
    return await action;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

async function withFile<T>(opening: Promise<FileHandle>, use: (file: FileHandle) => Promise<T>): Promise<T> {
  const file = await opening;
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

/** A file's name is part of its folder, and is durable only once that is synced. Windows cannot open a folder. */
async function syncName(path: string): Promise<void> {
  if (platform !== 'win32') await withFile(open(dirname(path), 'r'), (folder) => folder.sync());
}

/**
 * Adds a line, and gives the file's new size. If a crash cut off the end of the last line, that is ended first. A line
 * means nothing without those before it, so the file must have the `expectedSize`, if that is known.
 */
export function appendLine(path: string, line: string, expectedSize: number | undefined): Promise<number> {
  return withFile(open(path, 'a+'), async (file) => {
    const { size } = await file.stat();
    if (size !== (expectedSize ?? size)) throw busy('fileStorage', `something else has changed or deleted ${path}`);
    const lastByte = Uint8Array.of(NEWLINE);
    if (size > 0) await file.read(lastByte, 0, 1, size - 1);
    const text = lastByte[0] === NEWLINE ? `${line}\n` : `\n${line}\n`;
    await file.writeFile(text);
    await file.sync();
    if (size === 0) await syncName(path);
    return size + Buffer.byteLength(text);
  });
}

/** Gives the file's new size. The contents are synced before the rename, or a power cut could leave the new name on an empty file. */
export async function replaceWithLine(path: string, line: string): Promise<number> {
  const temporary = `${path}.rewrite`;
  const old = await ifExists(stat(path));
  const mode = old && old.mode & PERMISSION_BITS;
  try {
    await withFile(open(temporary, 'w', mode), async (file) => {
      if (mode !== undefined) await file.chmod(mode);
      await file.writeFile(`${line}\n`);
      await file.sync();
    });
    await rename(temporary, path);
  } catch (error) {
    // On a full disk, this gives the room back.
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  await syncName(path);
  return Buffer.byteLength(line) + 1;
}
