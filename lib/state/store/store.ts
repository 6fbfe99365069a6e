import { callback, checkLimit, checkOptions, expected } from '../../base/checks.js';
import { rangeError, typeError } from '../../base/errors.js';
import { isPromise } from '../../base/objects.js';
import { AbortWatch, type Signal } from './abort-watch.js';
import { Announcer, type Listener } from './announcer.js';
import { makeObservable, type Observable } from './observable.js';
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

  constructor(state: T) {
    this.#state = state;
    makeObservable(this);
  }

  /** Lets `from` of RxJS take the store. */
  declare readonly [Symbol.observable]: () => Observable<T>;

  get [Symbol.toStringTag](): 'Store' {
    return 'Store';
  }

  /** Returns the current state. O(1). */
  readonly get = (): T => this.#state;

  /**
   * Makes `state` the current state and tells the listeners, unless it is current already. If a listener throws, the
   * others are still told, and then the first error is thrown. O(listeners).
   */
  readonly set = (state: T): void => {
    const previous = this.#state;
    if (Object.is(state, previous)) return;
    this.#state = state;
    this.#announcer.announce(state, previous);
  };

  /** Calls the synchronous function `change` with the current state, then sets and returns its result. O(listeners). */
  readonly update = (change: (state: T) => T): T => {
    callback('Store.update', change);
    const state = this.#state;
    const next = change(state);
    if (isPromise(next)) throw expected('Store.update', 'a state (for async work, use transact)', next);
    const committed = this.compareAndSet(state, next);
    if (!committed) throw typeError('NESTED_UPDATE', 'Store.update', 'the function changed the store');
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
    try {
      await abortWatch.waitFor(place.turn);
      for (let attempt = 0; attempt <= retries; attempt++) {
        // An abort can also come between the end of a wait and the line after it, so each wait is followed by a check.
        abortWatch.throwIfAborted();
        const state = this.#state;
        const next = await abortWatch.waitFor(this.#startChange(change, state));
        abortWatch.throwIfAborted();
        if (this.#commit(state, next)) return next;
      }
      throw rangeError('OUT_OF_RETRIES', 'Store.transact', `other updates got in first ${retries + 1} times`);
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

  /** Does `compareAndSet` for a transaction. It wraps a listener's error, which could pass for a failure to commit. */
  #commit(state: T, next: T): boolean {
    try {
      return this.compareAndSet(state, next);
    } catch (cause) {
      const error = typeError('LISTENER_FAILED', 'Store.transact', 'it committed, but a listener threw');
      throw Object.assign(error, { cause });
    }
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
