/*
 * A storage that several tabs write, as the home of one of them. No tab leads: each appends to the one log, and the
 * storage refuses a chunk if another has been added since. A tab whose append makes the log too long rewrites it.
 */
import type { Codec } from '../../codec/codec.js';
import { Jobs } from '../../journal/jobs.js';
import { RewriteSchedule } from '../../journal/rewrite-schedule.js';
import type { SharedStorage } from '../../journal/shared-storage.js';
import { inSlices } from '../../journal/slices.js';
import { busy } from '../../journal/storage.js';
import type { Holder, Home } from '../holder.js';
import type { Offer } from '../pending.js';
import type { SharedLog } from '../shared-log.js';
import { holderOf } from '../shared-store.js';
import { Follower } from './follower.js';
import { LastWords } from './last-words.js';
import { StagedRewrite } from './staged-rewrite.js';
import type { Start } from './start.js';
import { Turns } from './turns.js';

export class TabsHome<T> implements Home<T> {
  readonly isSole = false;
  private holder!: Holder<T>;
  private lastWords!: LastWords<T>;
  private readonly follower: Follower<T>;
  private readonly turns: Turns;
  /** Everything that uses the log, or moves our place in the storage, is a job. */
  private readonly jobs = new Jobs();
  private isLookQueued = false;
  private isClosed = false;
  /** How many writes in a row the storage has failed. */
  private failures = 0;

  private rewrite: StagedRewrite | undefined = undefined;
  /** Resolves once that has ended, well or not. */
  private rewritten: Promise<void> | undefined = undefined;
  private readonly schedule = new RewriteSchedule();

  private constructor(
    private readonly storage: SharedStorage,
    codec: Codec,
    private readonly start: Start<T>,
  ) {
    this.follower = new Follower(storage, codec, start);
    this.turns = new Turns(storage, () => this.lookSoon());
  }

  static async open<T>(storage: SharedStorage, codec: Codec, start: Start<T>): Promise<Holder<T>> {
    const home = new TabsHome(storage, codec, start);
    await home.jobs.run(() => home.open());
    return home.holder;
  }

  /** With no offer, it only commits the rewrite. */
  async write(offer: Offer<T> | undefined, wipes = false): Promise<void> {
    await this.turns.wait();
    try {
      await this.jobs.run(() => this.attempt(offer, wipes));
    } catch (error) {
      this.turns.release();
      throw error;
    }
  }

  isWipe(state: T): boolean {
    return this.start.isInitial(state);
  }

  onChange(): void {
    this.lastWords.sendIfLeaving();
  }

  async close(): Promise<void> {
    // The last write may yet begin a rewrite.
    await this.jobs.run(() => {});
    await this.rewritten;
    await this.jobs.run(() => this.letGo());
  }

  private async open(): Promise<void> {
    const { follower } = this;
    try {
      this.holder = holderOf((await follower.open()).state, this);
    } catch (error) {
      await this.letGo();
      throw error;
    }
    this.lastWords = new LastWords(this.storage, this.turns, this.holder.pending, (doubt) => {
      follower.doubts.push(doubt);
      this.lookSoon();
    });
    if (!follower.shared) this.holder.touch();
  }

  private async letGo(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    this.follower.shared = undefined;
    this.turns.end();
    await this.dropRewrite();
    await this.storage.close();
  }

  private lookSoon(): void {
    this.follower.isBehind = true;
    if (this.isLookQueued) return;
    this.isLookQueued = true;
    const look = (): Promise<boolean> => {
      this.isLookQueued = false;
      return this.catchUp();
    };
    // A write reads first, and is reported and tried again if that fails.
    this.jobs.run(look).catch(() => this.holder.progress.isSettled && this.holder.touch());
  }

  private async catchUp(): Promise<boolean> {
    const { follower, holder } = this;
    if (this.isClosed) return true;
    const { shared } = follower;
    try {
      return await follower.catchUp(holder, this.lastWords);
    } finally {
      if (holder.progress.stopped) await this.letGo();
      else if (follower.shared !== shared) await this.onNewLog();
    }
  }

  private async attempt(offer: Offer<T> | undefined, wipes: boolean): Promise<void> {
    await this.catchUp();
    const { follower, holder, turns, rewrite } = this;
    if (this.isClosed || follower.doubts.length > 0) return;
    if (offer && !holder.pending.isCurrent(offer)) return holder.progress.isSettled ? turns.release() : turns.claim();
    const state = offer ? offer.state : holder.pending.confirmed;
    const isChanged = !Object.is(state, holder.pending.confirmed);
    // There may be no room for more, and yet enough for the state alone.
    const mayBeFull = this.failures > 2 && Number.isInteger(Math.log2(this.failures));

    if (offer && (!follower.shared || wipes || (isChanged && mayBeFull))) {
      await this.dropRewrite();
      return this.send(follower.newLog(), '', state, offer);
    }
    if (rewrite?.rest !== undefined) return this.send(rewrite.shared, rewrite.rest, state, offer);
    if (isChanged) return this.send(follower.shared!, '', state, offer);
    turns.release();
    if (offer) holder.receive(state, { offer, isAccepted: true });
  }

  /** Appends `state`, or commits it after `prefix` if `shared` is a new log. */
  private async send(shared: SharedLog, prefix: string, state: T, offer: Offer<T> | undefined): Promise<void> {
    const { storage, turns, follower } = this;
    const goBack = shared.log.mark();
    const chunk = prefix + (await inSlices(shared.chunkFor(state), follower.isUrgent));
    turns.say('writing');
    const written = shared === follower.shared ? storage.append(chunk) : storage.commit(chunk);
    const number = storage.lastBegun;
    let error: unknown;
    try {
      if (await this.lastWords.during(written, shared, offer?.end ?? this.holder.pending.start)) {
        turns.say('wrote');
        return this.keep(shared, state, offer);
      }
      error = busy('openStore', 'the storage refused a write');
      turns.claim();
    } catch (cause) {
      error = cause;
      if (offer) follower.doubts.unshift({ number, offer });
    }
    goBack();
    follower.isBehind = true;
    // Another tab got in first, or only the answer was lost.
    if (await this.catchUp()) return;
    // What is staged may have taken the last room, or have been deleted.
    if (this.rewrite) return this.backOff();
    // A lost connection has been made anew by now, so one failure is not worth a report.
    if (++this.failures > 1) throw error;
  }

  private async keep(shared: SharedLog, state: T, offer: Offer<T> | undefined): Promise<void> {
    const { follower } = this;
    const isAppend = shared === follower.shared;
    this.failures = 0;
    if (offer) this.holder.receive(state, { offer, isAccepted: true });
    try {
      await inSlices(shared.keep(state), follower.isUrgent);
      follower.shared = shared;
      follower.releaseRecords();
    } catch {
      // The ledger calls a user's getters and classes. Nothing stored is wrong, and the next write starts afresh.
      follower.shared = undefined;
    }
    if (!isAppend || !follower.shared) return this.onNewLog();
    const isDue = this.schedule.isDue(shared.log) && !this.turns.isAnotherRewriting && !follower.isUrgent();
    if (isDue) this.rewritten ??= this.rewriteFrom(state);
  }

  private async rewriteFrom(state: T): Promise<void> {
    const { follower } = this;
    const rewrite = (this.rewrite = new StagedRewrite(follower.shared!, follower.newLog(), this.storage));
    try {
      await rewrite.prepare(state, this.turns);
      while (this.rewrite === rewrite && rewrite.rest !== undefined) await this.write(undefined);
    } catch {
      // Appends go on, and nothing is lost.
    }
    await this.jobs.run(() => (this.rewrite === rewrite ? this.backOff() : undefined));
    this.rewritten = undefined;
  }

  private backOff(): Promise<void> {
    this.schedule.backOff(this.rewrite!.old.log);
    return this.dropRewrite();
  }

  private onNewLog(): Promise<void> {
    this.schedule.reset();
    return this.dropRewrite();
  }

  private async dropRewrite(): Promise<void> {
    const { rewrite } = this;
    this.rewrite = undefined;
    await rewrite?.drop();
  }
}
