/*
 * The one mechanism behind `openStore`, `serve` and `connect`.
 *
 * Each *holder* of a shared state has a *home*, where the order of all changes is decided: a storage, or the store at the
 * other end of a port. A holder shows its own changes at once, and *offers* their result to its home. The home accepts that
 * if it was made on the latest state. If not, the holder receives that state, runs its changes again, and offers anew, while
 * the home keeps the others waiting for a short time.
 *
 * A served store is a holder too, whose guests' offers are among its changes. So holders can form a tree.
 */
import { typeError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { type Attempt, type Inside, INSIDE, type Recorder, type Verdict } from '../../state/store/recorder.js';
import type { Store } from '../../state/store/store.js';
import { mergeSet } from './merge-set.js';
import { type Offer, Pending, type Proposal } from './pending.js';
import { asError, isFaultOfState, Progress, reportingErrors } from './progress.js';
import { after } from './timers.js';
import { Transaction } from './transaction.js';

export interface Home<T> {
  /** True if it has no other holder. Then an offer is accepted as it is made, and `write` only stores it. */
  readonly isSole: boolean;
  /**
   * Before it resolves, the holder must have received the outcome. If the offer is not current, it only asks for a turn.
   * With `wipes`, nothing of the earlier states may stay stored. The next call waits for this one.
   */
  write(offer: Offer<T>, wipes: boolean): Promise<void>;
  /** Whether a change to `state` asks for that. */
  isWipe?(state: T): boolean;
  /** Hears of each change, at once. */
  onChange?(): void;
  close(): Promise<void>;
}

/** What a home says about a state that it hands to its holder. */
export interface Receipt<T> {
  /** The holder's offer, if the state has that in it. */
  readonly offer?: Offer<T> | undefined;
  readonly isAccepted?: boolean;
  /** True if changes may yet be put in before those that the state has. */
  readonly isTentative?: boolean;
}

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 5000;

export class Holder<T> implements Recorder<T> {
  readonly pending: Pending<T>;
  readonly progress: Progress;
  /** A function for each guest, which is told when the holder begins to close, and with the error when it stops. */
  readonly guests = new Set<(error: Error | undefined) => void>();
  private readonly inside: Inside<T>;
  private isTentative = false;
  /** How many changes there had been with the last that asked for a wipe. */
  private wipeAt = 0;
  private isWorking = false;
  private retryMs = FIRST_RETRY_MS;
  private cancelRetry: (() => void) | undefined = undefined;
  private closed: Promise<void> | undefined = undefined;

  /** A plain Store that is served has no home. */
  constructor(
    readonly store: Store<T>,
    private readonly home: Home<T> | undefined,
  ) {
    this.pending = new Pending(store.get(), (cause) => {
      const error = typeError('UPDATE_SKIPPED', 'Store.update', 'the function threw when it was run again');
      this.progress.skipped = Object.assign(error, { cause });
    });
    this.progress = new Progress(this.pending);
    this.inside = store[INSIDE];
    this.inside.recorder = this;
    if (home) store.subscribe(() => this.progress.announce());
  }

  /** Whether the present state is part of the one order for good. */
  get isFirm(): boolean {
    return !this.isTentative && this.pending.start === this.pending.end;
  }

  /** Why it takes nothing from guests, if that is so. */
  get refusal(): Error | undefined {
    return this.progress.stopped ?? (this.closed && closedError());
  }

  /** Whether a change that is made now can never be overtaken. */
  private get hasLastWord(): boolean {
    return this.isSole && this.isFirm;
  }

  private get isSole(): boolean {
    return this.home?.isSole ?? true;
  }

  recordSet(next: T): void {
    const base = this.pending.present;
    this.recordUpdate((state) => mergeSet(base, next, state), next);
  }

  recordUpdate(change: (state: T) => T, next: T): void {
    this.refuseChange();
    const isIdle = Object.is(next, this.pending.present);
    // One that has done nothing here may yet do something on the state that it ends up after.
    if (isIdle && this.isFirm) return;
    this.add(change, next);
    if (isIdle) this.progress.announce();
    else this.noteWipe(next);
  }

  recordTransaction(attempt: Attempt<T>): Verdict<T> | undefined {
    const { pending, progress } = this;
    this.refuseChange();
    if (progress.stopped) throw progress.stopped;
    const { base, result } = attempt;
    if (!Object.is(base, pending.present)) {
      // Only its own plain updates can have got in first, and those need not make way.
      if (this.isSole && this.guests.size === 0) return undefined;
    } else if (this.hasLastWord || (this.isFirm && Object.is(result, base))) return void this.recordSet(result);

    const transaction = new Transaction(attempt);
    pending.propose(transaction);
    this.noteWipe(result);
    this.startSoon();
    return transaction.verdict;
  }

  /** Adds a guest's offer to the changes. */
  propose(proposal: Proposal<T>): void {
    if (this.refusal) return proposal.onFailure(this.refusal, true);
    this.pending.propose(proposal);
    this.startSoon();
    this.show();
  }

  /** Makes it write, though nothing has changed. */
  touch(): void {
    if (!this.closed) this.add((state) => state, this.pending.present);
  }

  /** For its home: this is the latest state there. */
  receive(state: T, { offer, isAccepted = false, isTentative = false }: Receipt<T> = {}): void {
    if (this.progress.stopped) return;
    this.isTentative = isTentative;
    this.pending.moveTo(state, offer, isAccepted);
    if (isAccepted && !this.isSole) this.markStored(offer!.end);
    this.show();
  }

  /** For its home: something is wrong there for now, or no longer. */
  setTrouble(error: Error | undefined): void {
    if (error === this.progress.trouble) return;
    this.progress.trouble = error;
    if (error) this.fail(error, Infinity, false);
    else this.progress.announce();
  }

  /** For its home: nothing more can be written. Later changes stay in this holder. */
  stop(thrown: unknown): void {
    if (this.progress.stopped) return;
    this.progress.stopped = asError(thrown);
    this.cancelRetry?.();
    const proposals = this.pending.proposalsUpTo(Infinity);
    this.pending.giveUp();
    this.fail(this.progress.stopped, Infinity, true, proposals);
    for (const tell of this.guests) tell(this.progress.stopped);
  }

  flush(): Promise<void> {
    const flushed = this.progress.flush();
    if (!this.progress.isSettled) this.startSoon();
    return flushed;
  }

  close(): Promise<void> {
    for (const tell of this.guests) tell(undefined);
    return (this.closed ??= this.flush().then(
      () => this.letGo(),
      async (error) => {
        this.stop(error);
        // The first error is the one that says what is wrong.
        await this.letGo().catch(() => {});
        throw error;
      },
    ));
  }

  private async letGo(): Promise<void> {
    await this.home?.close();
  }

  private refuseChange(): void {
    if (this.closed) throw closedError();
    if (this.pending.isRunning) throw typeError('NESTED_UPDATE', 'Store.update', 'the function changed the store');
  }

  private add(change: (state: T) => T, next: T): void {
    this.progress.skipped = undefined;
    if (this.hasLastWord || this.progress.stopped) this.pending.addAccepted(next);
    else this.pending.add(change, next);
    this.startSoon();
  }

  private noteWipe(next: T): void {
    if (this.home?.isWipe?.(next)) this.wipeAt = this.pending.end;
  }

  /** The changes of one run of synchronous code go into one write. */
  private startSoon(): void {
    if (this.progress.stopped) return;
    if (!this.isWorking) void Promise.resolve().then(() => this.work());
    this.isWorking = true;
    this.home?.onChange?.();
  }

  private async work(): Promise<void> {
    const { pending, progress } = this;
    this.cancelRetry?.();
    while ((!progress.isSettled || pending.waiting.length > 0) && !progress.stopped) {
      const { end } = pending;
      const proposal = pending.waiting.shift();
      try {
        await (proposal ? this.giveTurn(proposal) : this.writeOffer());
      } catch (thrown) {
        if (progress.stopped || progress.stored >= end) continue;
        progress.failure = asError(thrown);
        // A transaction would wait for ever, and so would the next, which might put the state right.
        if (isFaultOfState(progress.failure)) pending.withdraw(end, progress.failure);
        this.fail(progress.failure, end, false);
        this.show();
        // A later change may have put right what was wrong.
        if (pending.end > end || pending.waiting.length > 0) continue;
        this.retryLater();
        break;
      }
    }
    this.isWorking = false;
  }

  private async writeOffer(): Promise<void> {
    const offer = this.pending.offer();
    const wipes = this.wipeAt > this.progress.stored;
    if (!this.isSole) return this.home!.write(offer, wipes);
    this.receive(offer.state, { offer, isAccepted: true });
    await this.home?.write(offer, wipes);
    this.markStored(offer.end);
    this.progress.announce();
  }

  private async giveTurn(proposal: Proposal<T>): Promise<void> {
    const { pending } = this;
    if (this.refusal) return proposal.onFailure(this.refusal, true);
    const before = pending.beginTurn();
    const result = await proposal.again(before.state);
    if (result === ABSENT) return;
    if (this.progress.stopped) return proposal.onFailure(this.progress.stopped, true);
    const isOvertaken = !pending.isCurrent(before);
    pending.endTurn(before, proposal, result);
    this.show();
    // The turn is of use only if this holder has one too.
    if (isOvertaken) await this.home?.write(before, false);
  }

  private markStored(end: number): void {
    this.retryMs = FIRST_RETRY_MS;
    this.progress.resolveUpTo(end);
  }

  private fail(error: Error, end: number, isFinal: boolean, proposals = this.pending.proposalsUpTo(end)): void {
    this.progress.rejectUpTo(end, error);
    for (const proposal of proposals) proposal.onFailure(error, isFinal);
    this.progress.announce();
  }

  private retryLater(): void {
    // A failure that lasts must not keep a process from ending.
    this.cancelRetry = after(this.retryMs, () => this.startSoon(), this.retryMs < LAST_RETRY_MS);
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
  }

  private show(): void {
    reportingErrors(() => this.inside.show(this.pending.present));
    this.progress.announce();
  }
}

function closedError(): Error {
  return typeError('STORE_CLOSED', 'SharedStore', 'the store has been closed');
}
