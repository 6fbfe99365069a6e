/*
 * A page that is going has no further task, so it never hears the end of the read or write that is under way. Its latest
 * changes are sent after that, unawaited. If the page lives on, the next read shows whether they were stored.
 */
import { atOnce } from '../../../base/steps.js';
import type { SharedStorage } from '../../journal/shared-storage.js';
import { wakeAll } from '../../journal/slices.js';
import type { Offer, Pending } from '../pending.js';
import type { SharedLog } from '../shared-log.js';
import type { Turns } from './turns.js';

/** A write that may or may not have been stored. */
export interface Doubt<T> {
  readonly number: number;
  readonly offer: Offer<T>;
}

export class LastWords<T> {
  /** While the storage is at work: the log that a chunk can go on from, and the last offer in that. */
  private tip: { readonly shared: SharedLog; end: number } | undefined = undefined;
  private isQueued = false;

  constructor(
    private readonly storage: SharedStorage,
    private readonly turns: Turns,
    private readonly pending: Pending<T>,
    private readonly onSent: (doubt: Doubt<T>) => void,
  ) {
    if (storage.page) storage.page.onLeave = () => this.sendIfLeaving();
  }

  /** Waits for a call of the storage's, after which `shared` has the changes up to `end`. */
  async during<R>(call: Promise<R>, shared: SharedLog | undefined, end: number): Promise<R> {
    if (!shared) return call;
    const goBack = shared.log.mark();
    const tip = (this.tip = { shared, end });
    this.sendIfLeaving();
    try {
      return await call;
    } finally {
      this.tip = undefined;
      if (tip.end !== end) goBack();
    }
  }

  sendIfLeaving(): void {
    if (!this.storage.page?.isLeaving) return;
    wakeAll();
    this.turns.wake();
    // Of many changes in a row, only the last is sent.
    if (this.isQueued) return;
    this.isQueued = true;
    void Promise.resolve().then(() => {
      this.isQueued = false;
      this.send();
    });
  }

  private send(): void {
    const { storage, tip } = this;
    const offer = this.pending.offer();
    if (!tip || offer.end <= tip.end) return;
    const goBack = tip.shared.log.mark();
    let chunk: string;
    try {
      // After a failure, `shared.chunkFor` would also forget the values of the write that is under way.
      chunk = atOnce(tip.shared.log.chunkFor(offer.state, false))!;
    } catch {
      // If the page lives on, the usual write reports the same.
      return goBack();
    }
    tip.end = offer.end;
    this.turns.say('writing');
    storage.page!.appendLast(chunk);
    this.onSent({ number: storage.lastBegun, offer });
  }
}
