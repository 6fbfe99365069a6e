import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inPerf } from './paths.js';

/** Gives undefined where there is no such file. */
export const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

export function writeText(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

export const writeJson = (path, value) => writeText(path, `${JSON.stringify(value, null, 1)}\n`);

/** Makes a folder for the caller to remove. The system's temporary folder may be in memory. */
export function folderOnDisk(prefix) {
  mkdirSync(inPerf('.cache'), { recursive: true });
  return mkdtempSync(inPerf('.cache', prefix));
}
