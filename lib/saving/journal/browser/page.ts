import type { Page } from '../storage.js';
import { web } from './web-api.js';

/** Follows the page as it goes, and as it comes back from the back/forward cache. */
export class PageWatch implements Page {
  isLeaving = false;
  onLeave: (() => void) | undefined = undefined;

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

  private readonly hide = (): void => {
    this.isLeaving = true;
    this.onLeave?.();
  };

  private readonly show = (): void => {
    this.isLeaving = false;
  };
}
