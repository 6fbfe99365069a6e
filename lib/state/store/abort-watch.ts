/** The part of an AbortSignal that a transaction uses. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** The one listener that a signal has from us, and all that wait behind it. Node warns of a signal with over ten. */
interface Relay {
  readonly listener: () => void;
  readonly waiting: Set<() => void>;
}

const relays = new WeakMap<Signal, Relay>();

function startListening(signal: Signal, onAbort: () => void): void {
  let relay = relays.get(signal);
  if (!relay) {
    const waiting = new Set<() => void>();
    relay = { waiting, listener: () => waiting.forEach((notify) => notify()) };
    signal.addEventListener('abort', relay.listener);
    relays.set(signal, relay);
  }
  relay.waiting.add(onAbort);
}

function stopListening(signal: Signal, onAbort: () => void): void {
  const { waiting, listener } = relays.get(signal)!;
  waiting.delete(onAbort);
  if (waiting.size > 0) return;
  relays.delete(signal);
  signal.removeEventListener('abort', listener);
}

/** Watches a signal until `stop` is called, so that an abort cuts a wait short. With no signal, nothing is cut short. */
export class AbortWatch {
  readonly #signal: Signal | undefined;
  /** Rejects with the signal's reason when it aborts, and never resolves. */
  readonly #aborted: Promise<never>;
  #onAbort!: () => void;

  constructor(signal: Signal | undefined) {
    this.#signal = signal;
    this.#aborted = new Promise((_resolve, reject) => {
      this.#onAbort = () => reject(signal?.reason);
    });
    if (signal?.aborted) this.#onAbort();
    if (signal) startListening(signal, this.#onAbort);
  }

  /** Settles as `work` does, unless the signal aborts first. Then it rejects with the reason, and `work` runs on. */
  waitFor<T>(work: T | PromiseLike<T>): Promise<T> {
    return Promise.race([this.#aborted, work]);
  }

  throwIfAborted(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
  }

  stop(): void {
    if (this.#signal) stopListening(this.#signal, this.#onAbort);
  }
}
