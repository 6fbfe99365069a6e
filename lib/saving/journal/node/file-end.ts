/*
 * Tells one content of a file from another by its size and last bytes. That is enough, since a journal's last line ends
 * in a checksum of all the lines. Times and inodes would not do: they change while the content stays, and the reverse.
 */
import { Buffer } from 'node:buffer';
import type { FileHandle } from 'node:fs/promises';

/** It reaches back to a checksum past some blank lines or a short torn one. */
const TAIL_LENGTH = 4096;

export interface End {
  readonly size: number;
  readonly tail: Uint8Array;
}

export const EMPTY: End = { size: 0, tail: new Uint8Array(0) };

/** The end once `bytes` have been added. */
export function extended({ size, tail }: End, bytes: Uint8Array): End {
  return {
    size: size + bytes.length,
    tail: Buffer.concat([tail, bytes.subarray(-TAIL_LENGTH)]).subarray(-TAIL_LENGTH),
  };
}

export function isSame(a: End, b: End): boolean {
  return a.size === b.size && Buffer.compare(a.tail, b.tail) === 0;
}

/** The end of the file's first `size` bytes. */
export async function endAt(file: FileHandle, size: number): Promise<End> {
  const tail = Buffer.allocUnsafe(Math.min(size, TAIL_LENGTH));
  const { bytesRead } = await file.read(tail, 0, tail.length, size - tail.length);
  return { size, tail: tail.subarray(0, bytesRead) };
}

/** A missing file counts as an empty one. */
export async function endOf(file: FileHandle | undefined): Promise<End> {
  return file ? endAt(file, (await file.stat()).size) : EMPTY;
}

/** Whether the file still starts with the content that had this end. */
export async function startsWith(file: FileHandle, end: End): Promise<boolean> {
  return isSame(await endAt(file, end.size), end);
}

/** Cuts `bytes` off the file, if it ends in them. */
export async function takeBack(file: FileHandle, bytes: Uint8Array): Promise<void> {
  const end = await endOf(file);
  const start = end.size - bytes.length;
  if (start >= 0 && isSame(extended(await endAt(file, start), bytes), end)) await file.truncate(start);
}
