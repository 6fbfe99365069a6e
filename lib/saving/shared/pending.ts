// The changes of one holder that are not accepted yet, and what they make of the state that is.
import { expected } from '../../base/checks.js';
import { ABSENT, isPromise } from '../../base/objects.js';

/**
 * A change that cannot be run again on the spot: that of another thread, or an async transaction. It *fits* only the
 * state that it was made on. Otherwise it is taken out, and waits for a *turn*, in which it is made again.
 */
export interface Proposal<T> {
  /** ABSENT once it does not fit. */
  base: T | typeof ABSENT;
  result: T;
  /** Gives it a turn. It must soon resolve, to ABSENT if it has no result. */
  again(state: T): Promise<T | typeof ABSENT>;
  onAccepted(): void;
  /** A write that would have stored it has failed. If `isFinal`, none will follow. */
  onFailure(error: unknown, isFinal: boolean): void;
  /** It is told if it is withdrawn, which only one with this method can be. */
  onWithdrawn?(error: unknown): void;
}

export type PendingChange<T> = ((state: T) => T) | Proposal<T>;

/** The state after some changes. A holder counts its changes from 0, and these are from `start` up to `end`. */
export interface Offer<T> {
  readonly state: T;
  readonly start: number;
  readonly end: number;
  /** How often the changes had been run again when it was made. */
  readonly run: number;
}

const unchanged = <T>(state: T): T => state;

export class Pending<T> {
  /** `confirmed`, with the changes run on it. */
  present: T;
  /** How many changes have been accepted. */
  start = 0;
  isRunning = false;
  /** The proposals that wait for a turn, in order. */
  waiting: Proposal<T>[] = [];
  private changes: PendingChange<T>[] = [];
  /** How many of those `confirmed` has in it already. */
  private included = 0;
  private run = 0;

  /** `onSkip` hears what a change threw when it was run again. */
  constructor(
    public confirmed: T,
    private readonly onSkip: (error: unknown) => void,
  ) {
    this.present = confirmed;
  }

  get end(): number {
    return this.start + this.changes.length;
  }

  /** The proposals among the first `end` changes, and those that wait. */
  proposalsUpTo(end: number): Proposal<T>[] {
    const changes = this.changes.slice(0, end - this.start);
    return [...changes.filter((change) => typeof change !== 'function'), ...this.waiting];
  }

  /** Adds a function that has just made `next` of the present. */
  add(change: (state: T) => T, next: T): void {
    this.changes.push(change);
    this.present = next;
  }

  /** The same for a change that is accepted as it is made. None may be pending. */
  addAccepted(next: T): void {
    this.start++;
    this.confirmed = this.present = next;
  }

  propose(proposal: Proposal<T>): void {
    if (!Object.is(proposal.base, this.present)) return this.putAside(proposal);
    this.changes.push(proposal);
    this.present = proposal.result;
  }

  /** Takes out a proposal among the first `end` changes that allows it. No offer may be under way. */
  withdraw(end: number, error: unknown): void {
    const index = this.changes.findIndex((change) => 'onWithdrawn' in change);
    if (index < 0 || this.start + index >= end) return;
    (this.changes[index] as Proposal<T>).onWithdrawn!(error);
    this.changes[index] = unchanged;
    this.runAgain();
  }

  offer(): Offer<T> {
    return { state: this.present, start: this.start, end: this.end, run: this.run };
  }

  /** Whether `offer` is still made on the confirmed state. */
  isCurrent(offer: Offer<T>): boolean {
    return offer.run === this.run && offer.start === this.start;
  }

  /** Takes a newer confirmed state. It has the changes of `offer` in it, if that is given, and for good if `isAccepted`. */
  moveTo(state: T, offer: Offer<T> | undefined, isAccepted: boolean): void {
    const isForeseen = offer
      ? offer.run === this.run && Object.is(state, offer.state)
      : this.included === 0 && Object.is(state, this.confirmed);
    const count = offer ? offer.end - this.start : 0;
    const accepted = isAccepted ? this.changes.splice(0, count) : [];
    this.start += accepted.length;
    this.included = count - accepted.length;
    this.confirmed = state;
    if (!isForeseen) this.runAgain();
    for (const change of accepted) if (typeof change !== 'function') change.onAccepted();
  }

  /** Keeps a place for a proposal's new result, ahead of the changes that are made meanwhile. It gives what lies before. */
  beginTurn(): Offer<T> {
    const before = this.offer();
    this.changes.push(unchanged);
    return before;
  }

  endTurn(before: Offer<T>, proposal: Proposal<T>, result: T): void {
    if (!this.isCurrent(before)) return this.putAside(proposal);
    const index = before.end - this.start;
    this.changes[index] = Object.assign(proposal, { base: before.state, result });
    this.runAgain(index, before.state);
  }

  /** Keeps the present, and forgets how it came about. */
  giveUp(): void {
    this.start = this.end;
    this.changes = [];
    this.waiting = [];
    this.included = 0;
    this.confirmed = this.present;
  }

  private runAgain(from = this.included, first = this.confirmed): void {
    const { changes } = this;
    this.run++;
    this.isRunning = true;
    let state = first;
    for (let i = from; i < changes.length; i++) {
      const change = changes[i];
      if (typeof change === 'function') state = this.call(change, state);
      else if (Object.is(change.base, state)) state = change.result;
      else {
        changes[i] = unchanged;
        this.putAside(change);
      }
    }
    this.isRunning = false;
    this.present = state;
  }

  private call(change: (state: T) => T, state: T): T {
    try {
      const next = change(state);
      if (isPromise(next)) throw expected('Store.update', 'a state', next);
      return next;
    } catch (error) {
      this.onSkip(error);
      return state;
    }
  }

  private putAside(proposal: Proposal<T>): void {
    proposal.base = ABSENT;
    this.waiting.push(proposal);
  }
}
