// The log that the two ends of a port keep, and the way its chunks get there.
import type { CodedError } from '../../../base/errors.js';
import type { Codec } from '../../codec/codec.js';
import { Jobs } from '../../journal/jobs.js';
import { inSlices } from '../../journal/slices.js';
import { asError } from '../progress.js';
import { SharedLog } from '../shared-log.js';
import { after, PATIENCE_MS } from '../timers.js';
import { Lifeline } from './lifeline.js';
import { damaged, disconnected, faultOf, isGreeting, isValid, type Message } from './messages.js';
import type { Endpoint, Received } from './port.js';

export interface LinkListener {
  /** It is a job. If it throws, the link ends. */
  onMessage(message: Message): void | Promise<void>;
  onEnd(error: unknown): void;
}

/** Records are numbered with 31 bits, so a log starts again well before. */
const MOST_RECORDS = 2 ** 30;

export class Link<T> {
  /** How many chunks there have been, and the state after the last. */
  at = 0;
  state!: T;
  isEnded = false;
  private shared: SharedLog;
  private readonly jobs = new Jobs();
  private readonly lifeline: Lifeline;
  private isWatching = false;
  /** How many messages have gone each way, but for the greetings, which may be lost or repeated. */
  private posted = 0;
  private taken = 0;

  constructor(
    private readonly endpoint: Endpoint,
    readonly guest: unknown,
    private readonly codec: Codec,
    private readonly listener: LinkListener,
  ) {
    this.shared = new SharedLog(codec);
    this.lifeline = new Lifeline(!endpoint.isNode);
    void this.jobs.run(() => this.lifeline.ready);
  }

  /** Whether the next chunk starts the log. */
  get isEmpty(): boolean {
    return this.shared.log.length === 0;
  }

  /** Whether the log should start again. A ledger that is not exact lets go of nothing. */
  get isWornOut(): boolean {
    const { log, recordCount } = this.shared;
    return recordCount > MOST_RECORDS || (!log.ledger.isExact && log.fullness > 1);
  }

  /** Runs `job` after the earlier ones, unless the link has ended by then. If it throws, the link ends. */
  run(job: () => void | Promise<void>): void {
    this.jobs.run(() => (this.isEnded ? undefined : job())).catch((error) => this.end(error));
  }

  take(message: Received): void {
    if (!this.isWatching && message.life !== undefined) {
      this.isWatching = true;
      // Its last messages may still be on their way.
      void this.lifeline.watch(message.life, () => void after(PATIENCE_MS, () => this.onClose(), false));
    }
    this.run(() => {
      const isNext = isGreeting(message) || (message.guest === this.guest && message.number === this.taken++);
      if (!isNext || !isValid(message)) throw damaged(this.codec.operation);
      return this.listener.onMessage(message as unknown as Message);
    });
  }

  onClose(): void {
    this.run(() => this.end(disconnected(this.codec.operation, 'the other end of the port has gone')));
  }

  post(message: Message): void {
    if (this.isEnded) return;
    const number = isGreeting(message) ? undefined : this.posted++;
    this.endpoint.post(message, { guest: this.guest, number, life: this.lifeline.name });
  }

  /** Tells the other end, with the error if there is one. */
  end(error?: unknown): void {
    if (this.isEnded) return;
    try {
      this.post({ type: 'bye', fault: error === undefined ? undefined : faultOf(asError(error)) });
    } catch {
      // A port that takes no more messages may be why it ends.
    }
    this.isEnded = true;
    this.lifeline.end();
    this.startAgain();
    this.listener.onEnd(error);
  }

  startAgain(): void {
    this.shared = new SharedLog(this.codec);
  }

  /** Gives the chunk for `state`. Either `keep` or `goBack` must follow. */
  async write(state: T): Promise<{ chunk: string; goBack: () => void }> {
    const goBack = this.shared.log.mark();
    return { chunk: await inSlices(this.shared.chunkFor(state)), goBack };
  }

  async keep(state: T): Promise<void> {
    await inSlices(this.shared.keep(state));
    this.moveTo(state);
  }

  /** `onState` gets the state as early as it can, before the log is ready for the next chunk. */
  async read(chunk: string, onState: (state: T) => void): Promise<void> {
    const { shared, codec } = this;
    const replayed = await inSlices(shared.replay([chunk])).catch((error: CodedError) => {
      throw error?.code === 'INVALID_DATA' ? damaged(codec.operation, error) : error;
    });
    if (!replayed.first || replayed.ending !== 'whole') throw damaged(codec.operation);
    if (this.isEnded) return;
    this.moveTo(replayed.state as T);
    onState(this.state);
    await inSlices(shared.resume(replayed));
  }

  /** The records to which this end will not refer again. The other keeps each until it is told so. */
  takeUnused(): number[] {
    const { dead, repeated } = this.shared.takeUnused();
    return dead.concat(repeated);
  }

  release(ids: readonly number[]): void {
    this.shared.release(ids);
  }

  private moveTo(state: T): void {
    // This log has no rewrites, and objects that serve as dictionaries would bring ever more shapes.
    this.shared.forgetShapes();
    this.at++;
    this.state = state;
  }
}
