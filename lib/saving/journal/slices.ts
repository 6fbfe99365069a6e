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

/** All journals share the thread, so they share its clock. */
let sliceStart = 0;
const sleepers = new Set<() => void>();

/** Waits for the next task, if this slice has had its time. */
export async function endSliceIfDue(): Promise<void> {
  if (Math.abs(Date.now() - sliceStart) < SLICE_MS) return;
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      sleepers.delete(wake);
      resolve();
    };
    sleepers.add(wake);
    inNextTask(wake);
  });
  sliceStart = Date.now();
}

/** For a page that is going away, and will have no next task. */
export function wakeAll(): void {
  for (const wake of sleepers) wake();
}

/** Does the work in slices, but for as long as `isUrgent` says so, without a break. */
export async function inSlices<T>(steps: Steps<T>, isUrgent?: () => boolean): Promise<T> {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (!isUrgent?.()) await endSliceIfDue();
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
