/** A transaction's place in the line. */
export interface Place {
  /** Resolves when every transaction ahead has left. */
  readonly turn: Promise<void>;
  /** Gives up the place. It must be called however the transaction ends, even before its turn. */
  leave(): void;
}

/** The line in which a store's transactions wait, so that they run one at a time and in the order they came. */
export class TransactionLine {
  /** Resolves when every transaction that has joined so far has left. */
  #allLeft: Promise<void> = Promise.resolve();

  /** Takes the place at the end of the line. */
  join(): Place {
    const turn = this.#allLeft;
    let leave!: () => void;
    this.#allLeft = new Promise((resolve) => {
      // Resolving with `turn` waits for it, so one that leaves early does not let the next overtake those ahead.
      leave = () => resolve(turn);
    });
    return { turn, leave };
  }
}
