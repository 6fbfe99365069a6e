// Turns states into chunks and back. It knows what is stored, and says when to append and when to start afresh.
import { isObject } from '../../base/objects.js';
import { rangeError } from '../../base/errors.js';
import { Budget } from '../codec/budget.js';
import { VERSION as PACK_VERSION } from '../codec/format.js';
import { recordOf } from '../codec/pack-record.js';
import { Reader } from '../codec/reader.js';
import type { Registry } from '../codec/registry.js';
import { makeValue } from '../codec/unpack-record.js';
import { resumeAfter } from '../codec/resume.js';
import { Writer } from '../codec/writer.js';
import { damaged, framed, unframed } from './chunks.js';
import { Ledger } from './ledger.js';

const FORMAT = 'perdure-journal';
const VERSION = 1;

/**
 * The log starts afresh once it is this many times as long as the state is thought to be, plus `SLACK` characters.
 * That is half of what is promised, since the size is an estimate, and it keeps the opening quick.
 */
const MOST_GROWTH = 1.5;
const SLACK = 20_000;

export interface Write {
  readonly method: 'append' | 'replace';
  readonly chunk: string;
}

/** The chunks since the last `replace`, with the Writer whose records they hold. */
interface Run {
  readonly writer: Writer;
  /** The length of the first chunk, and what the ledger made of its state. */
  readonly firstLength: number;
  readonly firstEstimate: number;
  length: number;
  checksum: number;
}

export class Log {
  private ledger: Ledger;
  /** Undefined unless a chunk can be appended. */
  private run: Run | undefined = undefined;
  /** Takes up the chunks that were read. It waits for the first save, since it takes about as long as reading them. */
  private resume: (() => Run) | undefined = undefined;

  constructor(private readonly registry: Registry) {
    this.ledger = new Ledger(registry);
  }

  /** The last state in `chunks`, of which there is at least one. */
  read(chunks: readonly string[], trusted: boolean | undefined): unknown {
    const { texts, checksum, endsTorn } = unframed(chunks);
    const reader = new Reader(this.registry, new Budget(trusted), makeValue);
    const first = readChunk(reader, texts[0], true);
    let last = first;
    for (let i = 1; i < texts.length; i++) last = readChunk(reader, texts[i], false);
    const firstLength = chunks[0].length;
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    // Nothing may follow a torn chunk.
    if (!endsTorn) this.resume = () => this.resumed(reader, first, last, { firstLength, length, checksum });
    return last;
  }

  /** What to write for `state`. If this throws or the write fails, `forget` must be called. */
  writeFor(state: unknown): Write {
    this.run ??= this.resume?.();
    this.resume = undefined;
    return (this.run && this.appended(this.run, state)) ?? this.replaced(state);
  }

  /** Assumes nothing about what is stored, so that the next write replaces it. */
  forget(): void {
    this.run = undefined;
    this.resume = undefined;
    this.ledger = new Ledger(this.registry);
  }

  private resumed(reader: Reader, first: unknown, last: unknown, stored: Omit<Run, 'writer' | 'firstEstimate'>): Run {
    const { ledger } = this;
    ledger.moveTo(first);
    const firstEstimate = ledger.size;
    ledger.moveTo(last);
    const writer = new Writer(this.registry, recordOf);
    resumeAfter(writer, reader, (value) => ledger.has(value));
    return { ...stored, writer, firstEstimate };
  }

  private appended(run: Run, state: unknown): Write | undefined {
    const { chunk, checksum } = framed(JSON.stringify(run.writer.nextPart(state)), run.checksum);
    this.ledger.moveTo(state);
    const stateLength = run.firstLength * Math.min(this.ledger.size / Math.max(run.firstEstimate, 1), 1);
    if (run.length + chunk.length > MOST_GROWTH * stateLength + SLACK) return undefined;
    run.length += chunk.length;
    run.checksum = checksum;
    return { method: 'append', chunk };
  }

  private replaced(state: unknown): Write {
    this.run = undefined;
    const writer = new Writer(this.registry, recordOf);
    const { chunk, checksum } = framed(
      JSON.stringify({ format: FORMAT, journal: VERSION, ...writer.nextPart(state) }),
      0,
    );
    this.ledger.moveTo(state);
    this.run = { writer, firstLength: chunk.length, firstEstimate: this.ledger.size, length: chunk.length, checksum };
    return { method: 'replace', chunk };
  }
}

function readChunk(reader: Reader, text: string, isFirst: boolean): unknown {
  const { format, journal, version, shapes, records, root } = parsed(text);
  if (isFirst && format !== FORMAT) throw damaged('the data is no journal');
  if (isFirst) checkVersion('journal', journal, VERSION);
  checkVersion('packed', version, PACK_VERSION);
  return reader.read(shapes, records, root);
}

function parsed(text: string): Record<string, unknown> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw Object.assign(damaged('a chunk is not JSON'), { cause });
  }
  if (!isObject(data)) throw damaged('a chunk is no object');
  return data;
}

function checkVersion(what: string, version: unknown, newest: number): void {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) throw damaged('a chunk has no version');
  if (version > newest) {
    throw rangeError('UNKNOWN_VERSION', 'Journal.open', `${what} format version ${version} needs a newer release`);
  }
}
