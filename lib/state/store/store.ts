import { callback, checkLimit, checkOptions, expected } from '../../base/checks.js';
import { rangeError, typeError } from '../../base/errors.js';
import { isPromise } from '../../base/objects.js';
import { AbortWatch, type Signal } from './abort-watch.js';
import { Announcer, type Listener } from './announcer.js';
import { makeObservable, type Observable } from './observable.js';
import { type Inside, INSIDE } from './recorder.js';
import { type Selection, selectionOf } from './selection.js';
import { TransactionLine } from './transaction-line.js';

export type { Listener };

const DEFAULT_RETRIES = 100;

export interface TransactOptions {
  /** How often the function may run again after a plain update got in first: 100 by default, or up to Infinity. */
  readonly retries?: number | undefined;
  /** Aborting this signal rejects the transaction with the signal's reason, unless it has committed already. */
  readonly signal?: Signal | undefined;
}

/** A mutable holder of one immutable state, shared by tasks and watched by listeners. Every method is bound. */
export class Store<T> {
  #state: T;
  readonly #announcer = new Announcer<T>();
  readonly #line = new TransactionLine();
  /** True while a transaction's function runs, up to its first `await`. */
  #inTransaction = false;
  readonly #inside: Inside<T> = { recorder: undefined, show: (state) => this.#show(state) };

  constructor(state: T) {
    this.#state = state;
    makeObservable(this);
  }

  /** Lets `from` of RxJS take the store. */
  declare readonly [Symbol.observable]: () => Observable<T>;

  get [Symbol.toStringTag](): 'Store' {
    return 'Store';
  }

  /** @internal */
  get [INSIDE](): Inside<T> {
    return this.#inside;
  }

  /** Returns the current state. O(1). */
  readonly get = (): T => this.#state;

  /**
   * Makes `state` the current state and tells the listeners, unless it is current already. If a listener throws, the
   * others are still told, and then the first error is thrown. O(listeners).
   */
  readonly set = (state: T): void => {
    if (Object.is(state, this.#state)) return;
    this.#inside.recorder?.recordSet(state);
    this.#show(state);
  };

  /** Calls the synchronous function `change` with the current state, then sets and returns its result. O(listeners). */
  readonly update = (change: (state: T) => T): T => {
    callback('Store.update', change);
    const state = this.#state;
    const next = change(state);
    if (isPromise(next)) throw expected('Store.update', 'a state (for async work, use transact)', next);
    if (!Object.is(this.#state, state))
      throw typeError('NESTED_UPDATE', 'Store.update', 'the function changed the store');
    this.#inside.recorder?.recordUpdate(change, next);
    this.#apply(next);
    return next;
  };

  /** Sets `state` only if the current state is still `expected`, and returns whether it was. O(listeners). */
  readonly compareAndSet = (expected: T, state: T): boolean => {
    if (!Object.is(this.#state, expected)) return false;
    this.set(state);
    return true;
  };

  /** Calls `listener` with each later state, in order. Returns the function that unsubscribes it. O(1). */
  readonly subscribe = (listener: Listener<T>): (() => void) => {
    callback('Store.subscribe', listener);
    return this.#announcer.subscribe(listener);
  };

  /**
   * Returns a bound `{ get, subscribe }` for what `selector` makes of the state. Its listeners hear only when that
   * changes, as judged by `equals` or else by `Object.is`. O(1).
   */
  readonly select = <R>(selector: (state: T) => R, equals: (a: R, b: R) => boolean = Object.is): Selection<R> =>
    selectionOf(this, callback('Store.select', selector), callback('Store.select', equals));

  /**
   * Calls the async function `change` with the current state, then sets its result and resolves to it. Transactions
   * take turns, so one must never await another. If a plain update changes the state while `change` is running, its
   * result is dropped and it runs again. O(listeners).
   */
  readonly transact = async (change: (state: T) => T | PromiseLike<T>, options: TransactOptions = {}): Promise<T> => {
    callback('Store.transact', change);
    const { retries, signal } = checkTransactOptions(options);
    if (this.#inTransaction) throw typeError('NESTED_UPDATE', 'Store.transact', 'it was called inside a transaction');

    const abortWatch = new AbortWatch(signal);
    const place = this.#line.join();
    let attempts = 0;
    const again = (state: T): Promise<T> => {
      // An abort can also come between the end of a wait and the line after it, so each wait is followed by a check.
      abortWatch.throwIfAborted();
      if (attempts++ <= retries) return abortWatch.waitFor(this.#startChange(change, state));
      throw rangeError('OUT_OF_RETRIES', 'Store.transact', `other updates got in first ${retries + 1} times`);
    };
    try {
      await abortWatch.waitFor(place.turn);
      for (;;) {
        const base = this.#state;
        const startedAt = Date.now();
        const result = await again(base);
        abortWatch.throwIfAborted();
        const verdict = this.#inside.recorder?.recordTransaction({
          base,
          result,
          milliseconds: Date.now() - startedAt,
          again,
        });
        const isCurrent = Object.is(this.#state, base);
        const failure = isCurrent && this.#commit(result);
        const accepted = verdict ? await abortWatch.waitFor(verdict) : isCurrent && { state: result };
        if (accepted && failure) throw failure;
        if (accepted) return accepted.state;
      }
    } finally {
      // Leaving comes first, so that a signal that throws here cannot hold up the line.
      place.leave();
      abortWatch.stop();
    }
  };

  /** Calls a transaction's function, marking the time in which a call of `transact` must come from inside it. */
  #startChange(change: (state: T) => T | PromiseLike<T>, state: T): T | PromiseLike<T> {
    this.#inTransaction = true;
    try {
      return change(state);
    } finally {
      this.#inTransaction = false;
    }
  }

  /** Shows a transaction's result. It gives a listener's error wrapped, since that could pass for a failure to commit. */
  #commit(next: T): Error | undefined {
    try {
      this.#apply(next);
      return undefined;
    } catch (cause) {
      const error = typeError('LISTENER_FAILED', 'Store.transact', 'it committed, but a listener threw');
      return Object.assign(error, { cause });
    }
  }

  /** Makes a change that the recorder has heard of. With none, it goes through the methods that a subclass may replace. */
  #apply(next: T): void {
    if (this.#inside.recorder) this.#show(next);
    else this.compareAndSet(this.#state, next);
  }

  #show(state: T): void {
    const previous = this.#state;
    if (Object.is(state, previous)) return;
    this.#state = state;
    this.#announcer.announce(state, previous);
  }
}

function checkTransactOptions(options: TransactOptions): { retries: number; signal: Signal | undefined } {
  const { retries = DEFAULT_RETRIES, signal } = checkOptions('Store.transact', options);
  checkLimit('Store.transact', retries);
  if (signal !== undefined) {
    // A signal of null gets the coded error too.
    callback('Store.transact signal', signal?.addEventListener);
    callback('Store.transact signal', signal.removeEventListener);
  }
  return { retries, signal };
}
