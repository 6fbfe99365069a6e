import type { Log } from './log.js';

/** After a failed rewrite, the log gets this much fuller before the next, and twice that after each further failure. */
const BACK_OFF = 0.2;

/** Says when a log is to be rewritten. */
export class RewriteSchedule {
  /** How many rewrites have failed since the last that succeeded. */
  failures = 0;
  /** The fullness at which the next is due. */
  private dueAt = 1;

  isDue(log: Log): boolean {
    return log.fullness > this.dueAt;
  }

  backOff(log: Log): void {
    this.dueAt = Math.max(log.fullness, 1) + BACK_OFF * 2 ** this.failures++;
  }

  reset(): void {
    this.failures = 0;
    this.dueAt = 1;
  }
}
