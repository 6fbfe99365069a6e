import { ABSENT } from '../../base/objects.js';
import type { Proposal } from './pending.js';
import { after, PATIENCE_MS } from './timers.js';

/** A transaction that has committed in its own holder, and that another may yet overtake. */
export class Transaction<T> implements Proposal<T> {
  /** The result that was accepted, or undefined if the transaction must start again. */
  readonly verdict: Promise<{ readonly state: T } | undefined>;
  private resolve!: (accepted: { readonly state: T } | undefined) => void;
  private reject!: (error: unknown) => void;

  constructor(
    public base: T | typeof ABSENT,
    public result: T,
    private readonly run: (state: T) => Promise<T>,
  ) {
    this.verdict = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  async again(state: T): Promise<T | typeof ABSENT> {
    let cancel!: () => void;
    // A slow function must not hold up the changes behind it.
    const timeout = new Promise<typeof ABSENT>((resolve) => (cancel = after(PATIENCE_MS, () => resolve(ABSENT))));
    try {
      const result = await Promise.race([this.run(state), timeout]);
      if (result === ABSENT) this.resolve(undefined);
      return result;
    } catch (error) {
      this.reject(error);
      return ABSENT;
    } finally {
      cancel();
    }
  }

  onAccepted(): void {
    this.resolve({ state: this.result });
  }

  onFailure(error: unknown, isFinal: boolean): void {
    if (isFinal) this.reject(error);
  }
}
