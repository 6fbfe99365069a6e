// A file has a line for each chunk.
import { Buffer, constants } from 'node:buffer';
import type { FileHandle } from 'node:fs/promises';
import { StringDecoder } from 'node:string_decoder';
import { rangeError } from '../../../base/errors.js';
import { EMPTY, type End, extended, startsWith } from './file-end.js';

const NEWLINE = 0x0a;
/** A journal's chunks hold neither a newline nor this, so they stay as they are. */
const ESCAPE = '\x1b';
/** So many bytes are read and decoded at a time. */
const PIECE_LENGTH = 2 ** 20;

export interface Contents {
  readonly chunks: string[];
  readonly end: End;
  /** Where in the file the last chunk starts. */
  readonly lastStart: number;
}

/** The bytes that add `chunk` after `end`. If a crash cut off the end of the last line, that is ended first. */
export function lineFor(chunk: string, end: End): Uint8Array {
  const isEnded = end.size === 0 || end.tail.at(-1) === NEWLINE;
  return Buffer.from(`${isEnded ? '' : '\n'}${escaped(chunk)}\n`);
}

/** A missing file counts as an empty one. */
export async function contentsOf(file: FileHandle | undefined): Promise<Contents> {
  const chunks: string[] = [];
  let end = EMPTY;
  let lastStart = 0;
  if (!file) return { chunks, end, lastStart };
  const { size } = await file.stat();
  const buffer = Buffer.allocUnsafe(PIECE_LENGTH);
  // It holds back a character that lies across two pieces.
  const decoder = new StringDecoder('utf8');
  let line: string | undefined;
  do {
    const { bytesRead } = await file.read(buffer, 0, buffer.length, end.size);
    // A writer beside us may have put a new line in the place of a torn one, of which we have the start.
    if (!(await startsWith(file, end))) return contentsOf(file);
    if (bytesRead === 0) break;
    const piece = buffer.subarray(0, bytesRead);
    for (let start = 0; start < piece.length;) {
      if (line === undefined) lastStart = end.size + start;
      const newline = piece.indexOf(NEWLINE, start);
      if (newline < 0) {
        line = joined(line, decoder.write(piece.subarray(start)));
        break;
      }
      chunks.push(unescaped(joined(line, decoder.end(piece.subarray(start, newline)))));
      line = undefined;
      start = newline + 1;
    }
    end = extended(end, piece);
  } while (end.size < size);
  if (line !== undefined) chunks.push(unescaped(joined(line, decoder.end())));
  return { chunks, end, lastStart };
}

function joined(start: string | undefined = '', rest: string): string {
  const most = constants.MAX_STRING_LENGTH;
  if (start.length + rest.length <= most) return start + rest;
  throw rangeError('TOO_LARGE', 'fileStorage', `a line is longer than the longest string, of ${most} characters`);
}

function escaped(chunk: string): string {
  return chunk.replaceAll(ESCAPE, `${ESCAPE}e`).replaceAll('\n', `${ESCAPE}n`);
}

function unescaped(line: string): string {
  return line.replaceAll(`${ESCAPE}n`, '\n').replaceAll(`${ESCAPE}e`, ESCAPE);
}
