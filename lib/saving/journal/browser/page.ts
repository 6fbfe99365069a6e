import type { Page } from '../page.js';
import { web } from './web-api.js';

/**
 * Chromium drops even a committed transaction if its page has gone while it waits for another, or for a look at the
 * quota. No event can arrive during `pagehide`, so we keep the thread busy until the last write is this old.
 */
const GRACE_MS = 50;
/** The most by which a page is held up, however often it saves. */
const MOST_DELAY_MS = 250;
/** This ends the wait where a test has stopped the clock. */
const MOST_SPINS = 5_000_000;

/** Follows the page as it goes, and as it comes back from the back/forward cache. */
export class PageWatch implements Page {
  isLeaving = false;
  onLeave: (() => void) | undefined = undefined;
  private leftAt = 0;
  private wroteAt = -Infinity;

  constructor(readonly appendLast: (chunk: string) => void) {}

  start(): void {
    web.addEventListener('pagehide', this.hide);
    web.addEventListener('pageshow', this.show);
  }

  stop(): void {
    web.removeEventListener('pagehide', this.hide);
    web.removeEventListener('pageshow', this.show);
    this.isLeaving = false;
  }

  /** To be called when a write has been handed to the browser. */
  noteWrite(): void {
    this.wroteAt = web.performance.now();
    if (this.isLeaving) web.queueMicrotask(this.linger);
  }

  private readonly hide = (): void => {
    this.isLeaving = true;
    this.leftAt = web.performance.now();
    web.queueMicrotask(this.linger);
    this.onLeave?.();
  };

  private readonly show = (): void => {
    this.isLeaving = false;
  };

  private readonly linger = (): void => {
    // It does no good in WebKit, and Firefox may end a closed tab at any moment, so that later saves would be at risk.
    if (!web.navigator?.userAgent.includes('Chrome/')) return;
    const end = Math.min(this.wroteAt + GRACE_MS, this.leftAt + MOST_DELAY_MS);
    for (let spins = 0; spins < MOST_SPINS && web.performance.now() < end;) spins++;
  };
}
