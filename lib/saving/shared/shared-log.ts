/*
 * A log that several holders write in turn, as one of them sees it. It is a journal's log, which also reads what the
 * others add. So a record of any holder's is one object in each, and every later chunk can refer to it.
 */
import type { Steps } from '../../base/steps.js';
import { type Codec, readerOf } from '../codec/codec.js';
import type { Reader } from '../codec/reader.js';
import { shapeFrom } from '../codec/shapes.js';
import { Trail } from '../codec/trail.js';
import { Ledger } from '../journal/ledger.js';
import { Log } from '../journal/log.js';
import { replay, type Replayed } from '../journal/replay.js';

const RECORDS_PER_STEP = 4096;

export class SharedLog {
  readonly log: Log;
  private readonly reader: Reader;
  private readonly trail = new Trail();
  private repeated: number[] = [];
  private hasState = false;

  constructor(
    private readonly codec: Codec,
    private readonly stateVersion = 0,
  ) {
    this.reader = readerOf(codec);
    this.log = new Log(new Ledger(codec.registry), stateVersion, this.trail);
  }

  get recordCount(): number {
    return this.reader.made.count;
  }

  /** Reads the others' chunks, and goes on after them. If it throws, the log is of no further use. */
  *read(chunks: readonly string[]): Steps<Replayed> {
    const replayed = yield* this.replay(chunks);
    if (replayed.first) yield* this.resume(replayed);
    return replayed;
  }

  /** The first half of `read`, which finds the state. */
  replay(chunks: readonly string[]): Steps<Replayed> {
    const options = this.hasState ? { after: this.log.checksum } : { newest: this.stateVersion };
    this.reader.budget.refill();
    return replay(this.codec.operation, chunks, this.reader, options);
  }

  /** The second half, which takes longer. */
  *resume(replayed: Replayed): Steps {
    const { log, reader, trail } = this;
    yield* log.resume(reader, replayed, (id, isRepeated) => (isRepeated ? this.repeated : trail.forgotten).push(id));
    trail.claimed = [];
    this.hasState = true;
  }

  /** The chunk that leads on to `state`. Either `keep` or the function from an earlier `log.mark()` must follow. */
  *chunkFor(state: unknown): Steps<string> {
    const goBack = this.log.mark();
    try {
      return (yield* this.log.chunkFor(state, false))!;
    } catch (error) {
      goBack();
      yield* this.log.ledger.sweep(this.log.writer);
      throw error;
    }
  }

  /** Notes that the frames so far, which end in `state`, are part of the log for good. */
  *keep(state: unknown): Steps {
    const { log, reader, trail } = this;
    for (const names of log.writer.shapeIndex.shapes.slice(reader.shapes.length)) reader.shapes.push(shapeFrom(names));
    for (const value of trail.written) {
      reader.made.add(value, log.writer.heightOf(value));
      if (reader.made.count % RECORDS_PER_STEP === 0) yield;
    }
    trail.written = [];
    trail.claimed = [];
    if (!this.hasState) yield* log.calibrate(state, log.length);
    this.hasState = true;
    yield* log.settleOn(state);
  }

  /**
   * The records that this holder has stopped using since the last call. Those that are `dead` are not in the state.
   * Those that are `repeated` are, but a later record has the same value.
   */
  takeUnused(): { dead: number[]; repeated: number[] } {
    const unused = { dead: this.trail.forgotten, repeated: this.repeated };
    this.trail.forgotten = [];
    this.repeated = [];
    return unused;
  }

  /** Lets go of records to which no other holder will refer. */
  release(ids: readonly number[]): void {
    for (const id of ids) this.reader.made.release(id);
  }

  /** Makes the next chunk bring all its shapes. Every holder must do so at the same place. */
  forgetShapes(): void {
    this.log.writer.forgetShapes();
    this.reader.shapes.length = 0;
  }
}
