// How a shared store, or a served one, follows the changes to a Store. A plain Store has no recorder.

/** The property under which a Store gives its `Inside`, to any loaded copy of the package. */
export const INSIDE: unique symbol = Symbol.for('perdure.store-inside');

export interface Inside<T> {
  recorder: Recorder<T> | undefined;
  /** As `set`, but the recorder does not hear of it. */
  show(state: T): void;
}

/** Hears of each change just before the store makes it. If it throws, the change is not made. */
export interface Recorder<T> {
  recordSet(next: T): void;
  recordUpdate(change: (state: T) => T, next: T): void;
  /**
   * Gives undefined if the transaction is the store's own affair. Otherwise another holder may overtake it, or has. The
   * store then shows the result only if the attempt's base is still current.
   */
  recordTransaction(attempt: Attempt<T>): Verdict<T> | undefined;
}

/** One run of a transaction's function. */
export interface Attempt<T> {
  readonly base: T;
  readonly result: T;
  readonly milliseconds: number;
  /** Runs the function on another state. */
  readonly again: (state: T) => Promise<T>;
}

/** The result that was accepted, or undefined if the transaction must start again. */
export type Verdict<T> = Promise<{ readonly state: T } | undefined>;
