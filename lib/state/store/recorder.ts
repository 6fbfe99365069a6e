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
   * Gives undefined if nothing can overtake the transaction any more. Otherwise it gives a promise of the result that
   * was accepted, or of undefined if none was. Until then it may call `again`, to run the transaction on another state.
   */
  recordTransaction(next: T, again: (state: T) => Promise<T>): Promise<{ readonly state: T } | undefined> | undefined;
}
