import { ABSENT } from '../../base/objects.js';
import type { Attempt, Verdict } from '../../state/store/recorder.js';
import type { Proposal } from './pending.js';
import { after, PATIENCE_MS } from './timers.js';

/** Saving waits during a turn. So a function that is slower than this gets none, and tries again as in a plain Store. */
const SLOWEST_MS = 500;

/** A transaction whose function has run, and that another holder has overtaken, or may yet. */
export class Transaction<T> implements Proposal<T> {
  base: T | typeof ABSENT;
  result: T;
  readonly verdict: Verdict<T>;
  private resolve!: (accepted: Awaited<Verdict<T>>) => void;
  private reject!: (error: unknown) => void;

  constructor(private readonly attempt: Attempt<T>) {
    this.base = attempt.base;
    this.result = attempt.result;
    this.verdict = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  async again(state: T): Promise<T | typeof ABSENT> {
    const { again, milliseconds } = this.attempt;
    let cancel: (() => void) | undefined;
    const timeout = (): Promise<typeof ABSENT> =>
      new Promise((resolve) => (cancel = after(PATIENCE_MS + 2 * milliseconds, () => resolve(ABSENT))));
    try {
      const result = milliseconds > SLOWEST_MS ? ABSENT : await Promise.race([again(state), timeout()]);
      if (result === ABSENT) this.resolve(undefined);
      return result;
    } catch (error) {
      this.reject(error);
      return ABSENT;
    } finally {
      cancel?.();
    }
  }

  onAccepted(): void {
    this.resolve({ state: this.result });
  }

  onFailure(error: unknown, isFinal: boolean): void {
    if (isFinal) this.reject(error);
  }

  onWithdrawn(error: unknown): void {
    this.reject(error);
  }
}
