/*
 * What the tabs tell one another. None of it is needed for a right result, which the storage alone ensures.
 *
 * A tab that writes without pause would overtake every other for ever. So one that has been overtaken *claims* a turn, and
 * the others hold their writes back until it has written. The oldest claim goes first. A claim lapses soon, so a tab
 * that is frozen or has gone holds up nobody for long.
 */
import { isObject } from '../../../base/objects.js';
import type { SharedStorage } from '../../journal/shared-storage.js';
import { after, PATIENCE_MS } from '../timers.js';

/** `writing` comes before each write, since its tab may not live to say `wrote`. */
type Note = 'claim' | 'writing' | 'wrote' | 'release' | 'staging';

interface Claim {
  readonly tab: number;
  /** When it was first made. */
  readonly since: number;
  /** For how long it holds. */
  readonly patience: number;
}

const MOST_PATIENCE_MS = 30_000;
/** The times between the looks for a write that was announced. On a busy machine, it may reach the storage late. */
const LOOKS_MS = [250, 1000, 4000];
/** A rewrite that has staged nothing for this long may have lost its tab. */
const REWRITE_PAUSE_MS = 3000;

export class Turns {
  private readonly tab = Math.random();
  private own: Claim | undefined = undefined;
  private renewedAt = 0;
  /** The others' claims, by tab, with the time at which each lapses. */
  private readonly claims = new Map<number, Claim & { readonly until: number }>();
  private readonly sleepers = new Set<() => void>();
  private cancelLook: (() => void) | undefined = undefined;
  private stagedAt = -Infinity;

  /** `onNews` is called when another tab may have written. */
  constructor(
    private readonly storage: SharedStorage,
    private readonly onNews: () => void,
  ) {
    storage.onMessage = (message) => isObject(message) && this.hear(message);
    // A write may have been announced just before we came.
    this.lookLater(LOOKS_MS);
  }

  get isAnotherRewriting(): boolean {
    return Math.abs(Date.now() - this.stagedAt) < REWRITE_PAUSE_MS;
  }

  /** Resolves once no older claim than ours is in force, or the page is going. */
  async wait(): Promise<void> {
    for (let delay = this.delay(); delay > 0; delay = this.delay()) {
      if (!this.own) this.claim();
      await this.sleep(delay);
    }
  }

  /** Makes a claim, or renews ours. A tab that is overtaken again because it is slow gets more time. */
  claim(): void {
    const now = Date.now();
    const { since = now, patience = 0 } = this.own ?? {};
    const needed = Math.min(2 * patience, 2 * (now - this.renewedAt), MOST_PATIENCE_MS);
    this.own = { tab: this.tab, since, patience: Math.max(needed, PATIENCE_MS) };
    this.renewedAt = now;
    this.storage.broadcast({ note: 'claim', ...this.own });
  }

  release(): void {
    if (this.own) this.say('release');
  }

  say(note: Exclude<Note, 'claim'>): void {
    if (note === 'wrote' || note === 'release') this.own = undefined;
    this.storage.broadcast({ note, tab: this.tab });
  }

  wake(): void {
    for (const wake of this.sleepers) wake();
  }

  end(): void {
    this.release();
    this.storage.onMessage = undefined;
    this.cancelLook?.();
    this.claims.clear();
    this.wake();
  }

  private hear({ note, tab, since, patience }: Record<string, unknown>): void {
    if (typeof tab !== 'number') return;
    if (note === 'claim' && typeof since === 'number' && typeof patience === 'number') {
      this.claims.set(tab, { tab, since, patience, until: Date.now() + patience });
    } else if (note === 'writing') {
      this.lookLater(LOOKS_MS);
    } else if (note === 'staging') {
      this.stagedAt = Date.now();
    } else if (note === 'wrote' || note === 'release') {
      if (note === 'wrote') this.onNews();
      this.claims.delete(tab);
      this.wake();
    }
  }

  private lookLater([delay, ...further]: readonly number[]): void {
    this.cancelLook?.();
    this.cancelLook = after(delay, () => {
      if (further.length > 0) this.lookLater(further);
      this.onNews();
    });
  }

  /** How long the claims ahead of ours hold at most. */
  private delay(): number {
    const { own } = this;
    let delay = 0;
    for (const { tab, since, until } of this.claims.values()) {
      const left = until - Date.now();
      // The clock may have been set back.
      if (!(left > 0 && left <= MOST_PATIENCE_MS)) this.claims.delete(tab);
      else if (!own || since < own.since || (since === own.since && tab < own.tab)) delay = Math.max(delay, left);
    }
    return this.storage.page?.isLeaving ? 0 : delay;
  }

  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        cancel();
        this.sleepers.delete(wake);
        resolve();
      };
      const cancel = after(milliseconds, wake);
      this.sleepers.add(wake);
    });
  }
}
