// Turns the chunks of a storage back into a state. log.ts is the way there.
import { type CodedError, rangeError, typeError } from '../../base/errors.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Steps } from '../../base/steps.js';
import { VERSION as PACK_VERSION } from '../codec/format.js';
import type { Reader } from '../codec/reader.js';
import { endsWrite, type Unframed, unframed } from './frames.js';

export const FORMAT = 'perdure-journal';
/** The newest format version. It brought writes of several frames, and the version of a store's state. */
export const VERSION = 2;

export interface Replayed extends Pick<Unframed, 'checksum' | 'ending'> {
  /** The last state, or ABSENT if nothing is stored. */
  state: unknown;
  /** The state that the last rewrite began with, and the length of its text. */
  first: { readonly state: unknown; readonly length: number } | undefined;
  length: number;
  version: number;
  /** The `version` of the shared store that wrote the state, or 0. */
  stateVersion: number;
}

export interface ReplayOptions {
  /** Stops at damage, if there is a state before that. */
  readonly salvage?: boolean;
  /** The checksum of what `reader` has read already, if the chunks go on from there. */
  readonly after?: number;
  /** Refuses a higher `stateVersion`, before any record is read. */
  readonly newest?: number;
}

export function* replay(
  operation: string,
  chunks: readonly string[],
  reader: Reader,
  { salvage = false, after, newest = Infinity }: ReplayOptions = {},
): Steps<Replayed> {
  const { texts, checksum, ending, damage } = yield* unframed(chunks, after ?? 0);
  const found: Replayed = { state: ABSENT, first: undefined, length: 0, version: 1, stateVersion: 0, checksum, ending };
  try {
    for (const text of texts) {
      const part = parsed(operation, text);
      if (found.length === 0 && after === undefined) {
        found.version = versionOf(operation, part);
        found.stateVersion = stateVersionOf(operation, part, newest);
      }
      // A newer format may look like damage, so its version comes first.
      if (damage !== undefined && !salvage) break;
      checkVersion(operation, 'packed', part.version, PACK_VERSION);
      if (part.root === undefined && part.more !== true) throw damaged(operation, 'a chunk has no root');
      const state = yield* reader.read(part);
      found.length += text.length;
      if (state !== ABSENT) {
        found.state = state;
        found.first ??= { state, length: found.length };
      }
      yield;
    }
    if (damage !== undefined) {
      const advice = texts.some(endsWrite)
        ? 'Journal.read with { salvage: true } gives the state before that'
        : 'there is no earlier state to salvage';
      throw damaged(operation, `${damage}; ${advice}`);
    }
  } catch (error) {
    if (!salvage || found.state === ABSENT || (error as CodedError).code !== 'INVALID_DATA') throw error;
  }
  return found;
}

function versionOf(operation: string, { format, journal }: Record<string, unknown>): number {
  if (format !== FORMAT) throw damaged(operation, 'the data is no journal');
  return checkVersion(operation, 'journal', journal, VERSION);
}

function stateVersionOf(operation: string, { stateVersion }: Record<string, unknown>, newest: number): number {
  if (stateVersion === undefined) return 0;
  const version = checkVersion(operation, 'state', stateVersion, Infinity);
  if (version <= newest) return version;
  throw rangeError('OUTDATED', operation, `the stored state has version ${version}, and this code has only ${newest}`);
}

function parsed(operation: string, text: string): Record<string, unknown> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw Object.assign(damaged(operation, 'a chunk is not JSON'), { cause });
  }
  if (!isObject(data)) throw damaged(operation, 'a chunk is no object');
  return data;
}

function checkVersion(operation: string, what: string, version: unknown, newest: number): number {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged(operation, 'a chunk has no version');
  }
  if (version > newest) {
    throw rangeError('UNKNOWN_VERSION', operation, `${what} format version ${version} needs a newer release`);
  }
  return version;
}

function damaged(operation: string, problem: string): CodedError {
  return typeError('INVALID_DATA', operation, problem);
}
