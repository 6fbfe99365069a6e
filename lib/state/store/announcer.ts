/** Hears of a change to a store, with the new state and the one before it. */
export type Listener<T> = (state: T, previous: T) => void;

/** Each subscription is its own object, so that one function can be subscribed twice. */
interface Subscription<T> {
  readonly listener: Listener<T>;
}

interface Announcement<T> {
  readonly state: T;
  readonly previous: T;
  /** The subscriptions at the time of the change. One that is made later does not hear of it. */
  readonly audience: readonly Subscription<T>[];
}

/** Tells listeners of changes. Each hears them in the order they were made, even if a listener makes more. */
export class Announcer<T> {
  readonly #subscriptions = new Set<Subscription<T>>();
  /** The announcements of the round that is under way. It is empty unless a listener is running. */
  readonly #round: Announcement<T>[] = [];

  /** Adds a listener, and returns the function that removes it. */
  subscribe(listener: Listener<T>): () => void {
    const subscription = { listener };
    this.#subscriptions.add(subscription);
    return () => {
      this.#subscriptions.delete(subscription);
    };
  }

  /**
   * Tells every listener of a change, and then throws the first error that any of them threw. Called from within a
   * listener, it only adds the change to the round that is under way.
   */
  announce(state: T, previous: T): void {
    const isUnderWay = this.#round.length > 0;
    this.#round.push({ state, previous, audience: [...this.#subscriptions] });
    if (isUnderWay) return;

    const errors: unknown[] = [];
    // The loop also reaches the announcements that listeners add while it runs.
    for (const announcement of this.#round) this.#deliver(announcement, errors);
    this.#round.length = 0;
    if (errors.length > 0) throw errors[0];
  }

  /** Calls the listeners of one announcement that are still subscribed, and adds what they throw to `errors`. */
  #deliver({ state, previous, audience }: Announcement<T>, errors: unknown[]): void {
    for (const subscription of audience) {
      if (!this.#subscriptions.has(subscription)) continue;
      // Calling it as a method would hand it the subscription as `this`.
      const { listener } = subscription;
      try {
        listener(state, previous);
      } catch (error) {
        errors.push(error);
      }
    }
  }
}
