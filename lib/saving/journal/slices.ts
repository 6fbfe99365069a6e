// Long work is done in slices, between which the thread can paint, and answer its user.
import type { Steps } from '../../base/steps.js';

const SLICE_MS = 4;

// Every supported runtime has these two, though the language does not. Some test environments hide the first.
declare const MessageChannel: (new () => { port1: Port; port2: Port }) | undefined;
declare function setTimeout(callback: () => void): unknown;

interface Port {
  onmessage: (() => void) | null;
  postMessage(message: null): void;
  close(): void;
}

const sleepers = new Set<() => void>();

/** The clock of one job. A short job never waits, and nor does any where a test has stopped time, and with it the timers. */
export class Slices {
  private start = Date.now();

  /** Waits for the next task, if this slice has had its time. */
  async endIfDue(): Promise<void> {
    if (Math.abs(Date.now() - this.start) < SLICE_MS) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        sleepers.delete(wake);
        resolve();
      };
      sleepers.add(wake);
      inNextTask(wake);
    });
    this.start = Date.now();
  }
}

/** For a page that is going away, and will have no next task. */
export function wakeAll(): void {
  for (const wake of sleepers) wake();
}

/** Does the work in slices, but for as long as `isUrgent` says so, without a break. */
export async function inSlices<T>(steps: Steps<T>, isUrgent?: () => boolean): Promise<T> {
  const slices = new Slices();
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (!isUrgent?.()) await slices.endIfDue();
  }
}

/** A timer would be slowed to one a second in a hidden tab. */
function inNextTask(callback: () => void): void {
  if (typeof MessageChannel === 'undefined') return void setTimeout(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}
