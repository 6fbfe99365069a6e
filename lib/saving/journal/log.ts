// The frames from one rewrite to the next. A Log turns states into more of them, and says when they have grown too long.
import { rangeError } from '../../base/errors.js';
import type { Steps } from '../../base/steps.js';
import type { Part } from '../codec/format.js';
import { recordOf } from '../codec/pack-record.js';
import type { Reader } from '../codec/reader.js';
import { type OnUnused, resumeAfter } from '../codec/resume.js';
import type { Trail } from '../codec/trail.js';
import { Writer } from '../codec/writer.js';
import { framed } from './frames.js';
import type { Ledger } from './ledger.js';
import { FORMAT, type Replayed, VERSION } from './replay.js';

/** A frame of this many operands takes a few milliseconds to write or to read. */
const FRAME_SIZE = 2 ** 14;
/** A little under the longest string of V8, so that what any engine saves opens in all. */
const LONGEST_CHUNK = 500_000_000;

/**
 * A rewrite is due once the log is this many times as long as the state is thought to be, plus `SLACK` characters.
 * That is half of what is promised, since the size is an estimate, and it keeps the opening quick.
 */
const MOST_GROWTH = 1.5;
const SLACK = 20_000;

export class Log {
  readonly writer: Writer;
  checksum = 0;
  length = 0;
  private version = 1;
  /** The length of the first state's text, and what the ledger made of that state. */
  private firstLength = 0;
  private firstEstimate = 1;

  /** `stateVersion` goes into the first frame. */
  constructor(
    readonly ledger: Ledger,
    private readonly stateVersion: number,
    trail?: Trail,
  ) {
    this.writer = new Writer(ledger.registry, recordOf, ledger, FRAME_SIZE, trail);
  }

  /** Goes on after the frames that `reader` has just replayed. */
  *resume(reader: Reader, { state, first, length, version, checksum }: Replayed, onUnused?: OnUnused): Steps {
    if (this.length === 0) {
      this.version = version;
      yield* this.calibrate(first!.state, first!.length);
    }
    this.checksum = checksum;
    this.length += length;
    yield* this.settleOn(state);
    yield* resumeAfter(this.writer, reader, this.ledger, onUnused);
  }

  /** Learns from the log's first state how the ledger's sizes relate to lengths of text. */
  *calibrate(state: unknown, length: number): Steps {
    yield* this.ledger.moveTo(state, this.writer);
    this.firstLength = length;
    this.firstEstimate = Math.max(this.ledger.size, 1);
  }

  /** Notes that `state` is the one that is stored, and forgets all that it does not reach. */
  *settleOn(state: unknown): Steps {
    yield* this.ledger.moveTo(state, this.writer);
    yield* this.ledger.sweep(this.writer);
  }

  /** The log's length, over that at which a rewrite is due. */
  get fullness(): number {
    const stateLength = this.firstLength * Math.min(Math.max(this.ledger.size, 0) / this.firstEstimate, 1);
    return this.length / (MOST_GROWTH * stateLength + SLACK);
  }

  /** The next frame. `hasMore` says that another of the same write will follow. */
  frame(part: Part, hasMore: boolean): string {
    const isFirst = this.length === 0;
    // A release that knows only format version 1 would drop the state's version at its next rewrite.
    const stateVersion = this.stateVersion || undefined;
    if (isFirst && (hasMore || stateVersion)) this.version = VERSION;
    const header = isFirst ? { format: FORMAT, journal: this.version, stateVersion } : undefined;
    const json = textOf({ more: hasMore || undefined, ...header, ...part });
    const { frame, checksum } = framed(json, this.checksum);
    this.checksum = checksum;
    this.length += frame.length;
    return frame;
  }

  /**
   * The chunk that leads on to `state`. If `mayRefuse`, it gives undefined for a change so large that a rewrite is
   * better, or that needs a newer format than the log has.
   */
  *chunkFor(state: unknown, mayRefuse: boolean): Steps<string | undefined> {
    const longest = this.version < VERSION ? 0 : this.length / 2;
    let chunk = '';
    for (const part of this.writer.partsOf(state)) {
      const hasMore = part.root === undefined;
      if (hasMore && mayRefuse && chunk.length >= longest) return undefined;
      chunk = joined(chunk, this.frame(part, hasMore));
      if (hasMore) yield;
    }
    return chunk;
  }

  /** Gives a function that takes back all the frames from now on. */
  mark(): () => void {
    const { checksum, length, writer } = this;
    const mark = writer.mark();
    return () => {
      this.checksum = checksum;
      this.length = length;
      writer.goBack(mark);
    };
  }
}

/** Frames as one chunk. */
export function joined(frames: string, more: string): string {
  if (frames.length + more.length > LONGEST_CHUNK) throw tooLarge();
  return frames + more;
}

function textOf(data: object): string {
  let json: string | undefined;
  try {
    json = JSON.stringify(data);
  } catch {
    // It holds nothing but JSON data, so only its length can fail. Each engine has its own error for that.
  }
  if (json === undefined || json.length > LONGEST_CHUNK) throw tooLarge();
  return json;
}

function tooLarge(): Error {
  return rangeError('TOO_LARGE', 'Journal.save', `the state needs a string of over ${LONGEST_CHUNK} characters`);
}
