/*
 * Gets states into a storage. It appends where it can, rewrites in the background when that is due, and finds its way
 * back after a failed write.
 *
 * All work is done in *turns*, one at a time. A save is one turn, and a rewrite in the background takes one for each frame.
 */
import { ABSENT } from '../../base/objects.js';
import { atOnce, type Steps } from '../../base/steps.js';
import type { Reader } from '../codec/reader.js';
import type { Registry } from '../codec/registry.js';
import { Ledger } from './ledger.js';
import { Log } from './log.js';
import { inTurn, type Outlet } from './outlet.js';
import type { Replayed } from './replay.js';
import { Rewrite } from './rewrite.js';
import { RewriteSchedule } from './rewrite-schedule.js';
import { inSlices } from './slices.js';
import { extrasOf } from './storage.js';

/** Saves wait for the rewrite of a log that is this full, which keeps the promise on its size. */
const OVERFULL = 4 / 3;

export class Keeper {
  /** The state of the last save that succeeded, or ABSENT. */
  private stored: unknown = ABSENT;
  /** The state of the last save, if that failed, and otherwise ABSENT. */
  private unsaved: unknown = ABSENT;
  /** Undefined unless a chunk can be appended. */
  private log: Log | undefined = undefined;
  private stateVersion = 0;
  private hasAppendFailed = false;
  /** True while the storage may end in a state from `leaveBehind`. */
  private hasLeftBehind = false;

  private rewrite: Rewrite | undefined = undefined;
  /** Resolves once the rewrites in the background so far have ended, well or not. */
  private rewritten: Promise<void> | undefined = undefined;
  /** The latest break between two of its slices. */
  private rest: Promise<void> | undefined = undefined;
  /** How many rewrites have begun, and the number of the last that succeeded. */
  private begun = 0;
  private lastDone = 0;
  private readonly schedule = new RewriteSchedule();

  constructor(
    readonly outlet: Outlet,
    private readonly registry: Registry,
  ) {}

  /** Takes up what was read from the storage. */
  async resume(reader: Reader, replayed: Replayed): Promise<void> {
    const { state, ending } = replayed;
    const extras = extrasOf(this.outlet.storage);
    this.stored = state;
    this.stateVersion = replayed.stateVersion;
    // In a user's storage, a blank chunk may stand for a torn one, and only a rewrite gets rid of that.
    if (state === ABSENT || ending === 'zeros' || (ending !== 'whole' && !extras)) return;
    if (ending === 'torn') extras!.dropLast();
    this.log = new Log(new Ledger(this.registry), this.stateVersion);
    await this.tidy(this.log.resume(reader, replayed));
  }

  /** Makes the first save a rewrite, whose state has this version. */
  startAfresh(stateVersion: number): void {
    this.stateVersion = stateVersion;
    this.stored = ABSENT;
    this.log = undefined;
  }

  /** It needs a turn. */
  async store(state: unknown): Promise<void> {
    if (this.unsaved === ABSENT && !this.hasLeftBehind && Object.is(state, this.stored)) return;
    this.hasLeftBehind = false;
    this.unsaved = state;
    try {
      await this.write(state);
      this.stored = state;
      this.unsaved = ABSENT;
    } finally {
      await this.settle();
    }
    // Saves that follow one another without a break would starve a rewrite.
    if (!this.isUrgent()) await this.rest;
  }

  /** Tries the last save again, if it failed. It needs a turn. */
  async storeUnsaved(): Promise<void> {
    if (this.unsaved !== ABSENT) await this.store(this.unsaved);
  }

  /** What a save must wait for after its turn. */
  get backlog(): Promise<void> | undefined {
    return this.schedule.failures === 0 && this.log && this.log.fullness > OVERFULL ? this.rewritten : undefined;
  }

  /** Resolves once a rewrite that began after this call is over. */
  compact(): Promise<void> {
    const { begun } = this;
    return this.inBackground(() => this.stored !== ABSENT && this.lastDone <= begun);
  }

  /** Waits until no rewrite is under way, and lets go of what the log holds. No save may follow. */
  async finish(): Promise<void> {
    while (this.rewritten) await this.rewritten;
    this.log = undefined;
    this.stored = this.unsaved = ABSENT;
  }

  /** The page is going, and will not see the end of the write under way. So `state` is sent after it, unawaited. */
  leaveBehind(state: unknown): void {
    const { tip, page } = this.outlet;
    if (!tip) return;
    const goBack = tip.mark();
    this.hasLeftBehind = true;
    try {
      page?.appendLast(atOnce(tip.chunkFor(state, false))!);
    } catch {
      // If the page lives on, the save takes its turn, and reports the same.
    } finally {
      goBack();
    }
  }

  private async write(state: unknown): Promise<void> {
    const { outlet, hasAppendFailed } = this;
    if (outlet.isBuiltIn) await this.recover();
    if (!this.log) return this.rewriteNow(state);
    // A user's storage may hold part of a failed append and not show it, so another is the last resort.
    if (outlet.isInDoubt) return this.rewriteOrAppend(state);

    try {
      if (await this.append(this.log, state, this.schedule.failures === 0)) return;
    } catch (error) {
      if (!outlet.threw(error) || !outlet.isBuiltIn) throw error;
      if (this.rewrite) {
        // What it has staged may have taken the last room.
        this.backOff();
        await this.dropRewrite(this.rewrite);
        return this.write(state);
      }
      if (!hasAppendFailed) throw error;
      // Twice in a row, there may be no room for more, and yet enough for the state alone.
      return this.rewriteNow(state).catch(() => Promise.reject(error));
    }
    await this.rewriteOrAppend(state);
  }

  /** There may be room for a change, though not for a second copy of the state. */
  private async rewriteOrAppend(state: unknown): Promise<void> {
    try {
      await this.rewriteNow(state);
    } catch (error) {
      if (!this.outlet.threw(error)) throw error;
      await this.recover();
      if (!this.log) throw error;
      await this.append(this.log, state, false);
    }
  }

  /** If `mayRefuse`, it gives false and writes nothing for a change that is better made by a rewrite. */
  private async append(log: Log, state: unknown, mayRefuse: boolean): Promise<boolean> {
    const { outlet } = this;
    const goBack = log.mark();
    let isAppended = false;
    try {
      const chunk = await inSlices(log.chunkFor(state, mayRefuse), this.isUrgent);
      if (chunk === undefined) return false;
      this.hasAppendFailed = true;
      await outlet.write(log, () => outlet.storage.append(chunk));
      this.hasAppendFailed = false;
      isAppended = true;
      return true;
    } finally {
      if (!isAppended) goBack();
    }
  }

  private async recover(): Promise<void> {
    if (!this.outlet.isInDoubt || (await this.outlet.recover(this.log))) return;
    this.log = undefined;
    // Saving the same state again must write it.
    if (this.unsaved === ABSENT) this.unsaved = this.stored;
  }

  /** Brings the ledger up to date, and starts a rewrite if one is due. During one, the ledger stays at its state. */
  private async settle(): Promise<void> {
    if (this.rewrite || !this.log) return;
    await this.tidy(this.log.settleOn(this.stored));
    const isDue = (): boolean => this.log !== undefined && this.schedule.isDue(this.log);
    // No save fails with it, since appends go on. `compact` tells why a rewrite cannot be done.
    if (isDue()) this.inBackground(isDue).catch(() => {});
  }

  /** The ledger calls a user's getters and classes. If one throws, nothing stored is wrong, and the next save starts afresh. */
  private async tidy(steps: Steps): Promise<void> {
    await inSlices(steps, this.isUrgent).catch(() => (this.log = undefined));
  }

  /** Rewrites within this turn. A rewrite in the background has an older state, and gives way. */
  private async rewriteNow(state: unknown): Promise<void> {
    const rewrite = await this.beginRewrite(state);
    await this.advance(rewrite, state);
    while (!rewrite.isDone) {
      await rewrite.slices.endIfDue();
      await this.advance(rewrite, state);
    }
  }

  private inBackground(isWanted: () => boolean): Promise<void> {
    const done = Promise.resolve(this.rewritten).then(() => this.rewriteInTurns(isWanted));
    const end = (): void => {
      if (this.rewritten === ended) this.rewritten = undefined;
    };
    const ended = done.then(end, end);
    this.rewritten = ended;
    return done;
  }

  private async rewriteInTurns(isWanted: () => boolean): Promise<void> {
    let rewrite: Rewrite | undefined;
    const takeTurn = async (): Promise<boolean> => {
      // It starts again if it had to give way.
      if (rewrite === undefined || rewrite !== this.rewrite) {
        if (!isWanted()) return true;
        rewrite = await this.beginRewrite(this.stored);
      }
      try {
        await this.advance(rewrite, this.stored);
      } finally {
        await this.settle();
      }
      return rewrite.isDone;
    };
    while (!(await inTurn(this.outlet.storage, takeTurn))) await (this.rest = rewrite!.slices.endIfDue());
  }

  private async beginRewrite(state: unknown): Promise<Rewrite> {
    if (this.rewrite) await this.dropRewrite(this.rewrite);
    this.begun++;
    const ledger = this.log?.ledger.isExact ? this.log.ledger : new Ledger(this.registry);
    return (this.rewrite = new Rewrite(this.outlet, new Log(ledger, this.stateVersion), state));
  }

  private async advance(rewrite: Rewrite, latest: unknown): Promise<void> {
    try {
      if (this.outlet.isBuiltIn) await this.recover();
      await rewrite.step(latest, this.log);
    } catch (error) {
      // A state that `store` was given may be at fault, and says nothing about the next rewrite.
      const isStateAtFault = !this.outlet.threw(error) && !Object.is(latest, this.stored);
      if (!isStateAtFault) this.backOff();
      await this.dropRewrite(rewrite);
      throw error;
    }
    if (!rewrite.isDone) return;
    this.rewrite = undefined;
    this.log = rewrite.log;
    this.lastDone = this.begun;
    this.schedule.reset();
    this.hasAppendFailed = false;
    await this.tidy(rewrite.log.calibrate(rewrite.state, rewrite.length));
  }

  private backOff(): void {
    if (this.log) this.schedule.backOff(this.log);
  }

  private dropRewrite(rewrite: Rewrite): Promise<void> {
    this.rewrite = undefined;
    return rewrite.discard();
  }

  private readonly isUrgent = (): boolean => this.outlet.page?.isLeaving === true;
}
