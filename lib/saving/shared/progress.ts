// How far a holder has got with storing its changes: its status, and the flushes that wait.
import { isObject } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { Announcer } from '../../state/store/announcer.js';
import { type Selection, selectionOf } from '../../state/store/selection.js';

/** Whether a shared store's own changes have arrived where it keeps them. */
export type SharedStatus =
  | { readonly state: 'failed'; readonly error: StatusError }
  // An error here tells of an update that threw when it was run again.
  | { readonly state: 'settled' | 'pending'; readonly error?: StatusError };

/** One of ours, or the storage's own. */
type StatusError = Error & { readonly code?: string | number };

const SETTLED: SharedStatus = { state: 'settled' };
const PENDING: SharedStatus = { state: 'pending' };

interface Flush {
  readonly end: number;
  resolve(): void;
  reject(error: unknown): void;
}

export class Progress {
  /** How many changes have been stored. */
  stored = 0;
  /** Why the holder has stopped for good, why its last write failed, and what its home says is wrong. */
  stopped: Error | undefined = undefined;
  failure: Error | undefined = undefined;
  trouble: Error | undefined = undefined;
  /** What a change threw when it was last run again. */
  skipped: Error | undefined = undefined;

  readonly status: Selection<SharedStatus>;
  private readonly announcer = new Announcer<SharedStatus>();
  private current = SETTLED;
  private announced = SETTLED;
  private flushes: Flush[] = [];

  constructor(private readonly changes: { readonly end: number }) {
    const source = { get: () => this.read(), subscribe: this.announcer.subscribe.bind(this.announcer) };
    this.status = selectionOf(source, (status) => status, Object.is);
  }

  get isSettled(): boolean {
    return this.stored === this.changes.end;
  }

  flush(): Promise<void> {
    if (this.isSettled) return Promise.resolve();
    const error = this.stopped ?? this.trouble;
    if (error) return Promise.reject(error);
    return new Promise((resolve, reject) => this.flushes.push({ end: this.changes.end, resolve, reject }));
  }

  resolveUpTo(end: number): void {
    this.stored = end;
    this.failure = undefined;
    for (const flush of this.takeUpTo(end)) flush.resolve();
  }

  rejectUpTo(end: number, error: Error): void {
    for (const flush of this.takeUpTo(end)) flush.reject(error);
  }

  /** Tells the listeners, if the status has changed. */
  announce(): void {
    const previous = this.announced;
    const status = (this.announced = this.read());
    if (status !== previous) reportingErrors(() => this.announcer.announce(status, previous));
  }

  private takeUpTo(end: number): Flush[] {
    const later = this.flushes.findIndex((flush) => flush.end > end);
    return this.flushes.splice(0, later < 0 ? Infinity : later);
  }

  private read(): SharedStatus {
    const failure = this.stopped ?? this.failure ?? this.trouble;
    const usual = this.isSettled ? SETTLED : PENDING;
    const state = failure ? 'failed' : usual.state;
    const error = failure ?? this.skipped;
    if (state !== this.current.state || error !== this.current.error) this.current = error ? { state, error } : usual;
    return this.current;
  }
}

/** A user's storage or class can throw anything. */
export function asError(thrown: unknown): Error {
  if (isObject(thrown) && typeof thrown.message === 'string') return thrown as unknown as Error;
  return new Error(`${show(thrown)} was thrown`, { cause: thrown });
}

/** Whether a state could not be packed, so that nothing was written, and trying again cannot help. */
export function isFaultOfState({ code }: StatusError): boolean {
  return code === 'NOT_PACKABLE' || code === 'TOO_DEEP' || code === 'TOO_LARGE';
}

/** For listeners that no call of the user's has set off. As with an event's listeners, what they throw is uncaught. */
export function reportingErrors(callListeners: () => void): void {
  try {
    callListeners();
  } catch (error) {
    void Promise.reject(error);
  }
}
