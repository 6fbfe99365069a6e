// The changes of one holder that are not accepted yet, and what they make of the state that is.
import { expected } from '../../base/checks.js';
import { ABSENT, isPromise } from '../../base/objects.js';

/**
 * A change that cannot be run again on the spot: that of another thread, or an async transaction. It *fits* only the
 * state that it was made on. Otherwise it is left out until it has had a *turn*, in which it is made again.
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
  /** `confirmed`, with the changes that fit. */
  present: T;
  /** How many changes have been accepted. */
  start = 0;
  isRunning = false;
  private changes: PendingChange<T>[] = [];
  /** How many of those `confirmed` has in it already. */
  private included = 0;
  /** The number of the first proposal that does not fit, and the state before it. */
  private gap: { readonly at: number; readonly state: T } | undefined = undefined;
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

  get proposals(): Proposal<T>[] {
    return this.changes.filter((change) => typeof change !== 'function');
  }

  /** The proposal that must have a turn before anything more can be offered. */
  get misfit(): Proposal<T> | undefined {
    return this.gap?.at === this.start ? (this.changes[0] as Proposal<T>) : undefined;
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
    this.present = this.apply(proposal, this.present, this.end);
    this.changes.push(proposal);
  }

  /** All the changes up to the first that does not fit. */
  offer(): Offer<T> {
    const { start, run, gap } = this;
    return gap ? { state: gap.state, start, end: gap.at, run } : { state: this.present, start, end: this.end, run };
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

  /** Ends the turn of the misfit, which has made `result` of `base`. With no result, it is dropped. */
  endTurn(base: T, result: T | typeof ABSENT): void {
    if (result === ABSENT) this.changes[0] = unchanged;
    else Object.assign(this.changes[0], { base, result });
    this.runAgain();
  }

  /** Keeps the present, and forgets how it came about. */
  giveUp(): void {
    this.start = this.end;
    this.changes = [];
    this.included = 0;
    this.gap = undefined;
    this.confirmed = this.present;
  }

  private runAgain(): void {
    const { changes } = this;
    this.run++;
    this.gap = undefined;
    this.isRunning = true;
    let state = this.confirmed;
    for (let i = this.included; i < changes.length; i++) {
      const change = changes[i];
      state = typeof change === 'function' ? this.call(change, state) : this.apply(change, state, this.start + i);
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

  private apply(proposal: Proposal<T>, state: T, at: number): T {
    if (Object.is(proposal.base, state)) return proposal.result;
    proposal.base = ABSENT;
    this.gap ??= { at, state };
    return state;
  }
}
