// A serving store's side of one connection. It sends the states, and makes proposals of the guest's offers.
import { ABSENT } from '../../../base/objects.js';
import type { Codec } from '../../codec/codec.js';
import type { Holder } from '../holder.js';
import type { Proposal } from '../pending.js';
import { asError } from '../progress.js';
import { after, PATIENCE_MS } from '../timers.js';
import { Link } from './link.js';
import { type Answer, damaged, faultOf, type Message, type OfferMessage } from './messages.js';
import type { Endpoint } from './port.js';

interface Turn<T> {
  readonly startedAt: number;
  end(result: T | typeof ABSENT): void;
}

export class Guest<T> {
  readonly link: Link<T>;
  private readonly unsubscribe: () => void;
  /** The guest's offer, until it has had its answer. */
  private proposal: Proposal<T> | undefined = undefined;
  /** While the guest has a turn, it gets no other state. */
  private turn: Turn<T> | undefined = undefined;
  private patience = PATIENCE_MS;
  /** True if the guest waits for a turn whose state could not be packed. */
  private isOwedTurn = false;
  /** The last state that could not be packed, and why. */
  private unpackable: { readonly state: T; readonly error: Error } | undefined = undefined;
  /** Why the serving store could not store the proposal. */
  private failure: Error | undefined = undefined;
  private sentFault: Error | undefined = undefined;
  /** Whether the last state in the log has the guest's offer in it. */
  private endsInOffer = false;
  /** How many states are on their way. */
  private unseen = 0;
  /** The number of the log's first chunk. */
  private startedAt = 0;
  private isSendQueued = false;
  private isStopping = false;

  constructor(
    private readonly holder: Holder<T>,
    endpoint: Endpoint,
    name: unknown,
    private readonly codec: Codec,
    onEnd: () => void,
  ) {
    this.link = new Link<T>(endpoint, name, codec, {
      onMessage: (message) => this.onMessage(message),
      onEnd: () => {
        this.unsubscribe();
        holder.guests.delete(this.onHolderEnd);
        this.turn?.end(ABSENT);
        onEnd();
      },
    });
    this.unsubscribe = holder.store.subscribe(() => this.sendSoon());
    holder.guests.add(this.onHolderEnd);
    if (holder.refusal) this.onHolderEnd(holder.refusal);
    this.sendSoon();
  }

  /** Ends the connection, once the guest has the latest state, and the answer to an offer that this has in it. */
  stop(): void {
    this.isStopping = true;
    this.unsubscribe();
    this.link.run(() => this.turn?.end(ABSENT));
    this.sendSoon();
  }

  private readonly onHolderEnd = (error: Error | undefined): void => {
    if (error) this.link.run(() => this.link.end(error));
    else this.stop();
  };

  private onMessage(message: Message): void | Promise<void> {
    if (message.type === 'offer') return this.onOffer(message);
    if (message.type === 'bye') return this.link.end();
    if (message.type !== 'seen') return;
    this.unseen--;
    if (message.at > this.startedAt) this.link.release(message.unused);
    this.sendSoon();
  }

  private onOffer({ at, chunk }: OfferMessage): void | Promise<void> {
    const { link } = this;
    if (this.isStopping) return;
    if (at > link.at || (this.proposal && !this.turn)) throw damaged(this.codec.operation);
    const base = link.state;
    // An offer that is too late is not read, and the guest takes it out of its log.
    const isInTime = at === link.at && (this.turn || Object.is(base, this.holder.pending.present));
    return isInTime ? link.read(chunk, (result) => this.takeOffer(base, result)) : this.takeOffer(base, ABSENT);
  }

  private takeOffer(base: T, result: T | typeof ABSENT): void {
    this.endsInOffer = result !== ABSENT;
    const { turn } = this;
    if (turn && result !== ABSENT) {
      this.patience = Math.max(PATIENCE_MS, 2 * Math.min(Date.now() - turn.startedAt, this.patience));
      return turn.end(result);
    }
    turn?.end(ABSENT);
    if (result === ABSENT) this.propose(ABSENT, base);
    else this.propose(base, result);
  }

  private propose(base: T | typeof ABSENT, result: T): void {
    const { link } = this;
    this.proposal = {
      base,
      result,
      again: (state) => this.giveTurn(state),
      onAccepted: () => link.run(() => this.answer()),
      onFailure: (error, isFinal) => {
        this.failure = asError(error);
        if (isFinal) link.run(() => link.end(error));
        else this.sendSoon();
      },
    };
    this.holder.propose(this.proposal);
  }

  private async answer(): Promise<void> {
    this.proposal = this.failure = undefined;
    await this.send(this.holder.pending.present, 'accepted');
    if (this.isStopping) this.link.end();
  }

  private giveTurn(state: T): Promise<T | typeof ABSENT> {
    const { link } = this;
    if (link.isEnded || this.isStopping) {
      // The end of the connection may have waited for this offer.
      this.sendSoon();
      return Promise.resolve(ABSENT);
    }
    return new Promise((resolve) => {
      let cancelTimeout: (() => void) | undefined;
      const turn = {
        startedAt: Date.now(),
        end: (result: T | typeof ABSENT): void => {
          cancelTimeout?.();
          this.turn = undefined;
          if (result === ABSENT) this.proposal = this.failure = undefined;
          resolve(result);
          if (result === ABSENT) this.sendSoon();
        },
      };
      this.turn = turn;
      link.run(async () => {
        if (this.turn !== turn) return;
        this.isOwedTurn = !(await this.send(state, 'turn'));
        if (this.isOwedTurn) return turn.end(ABSENT);
        // A guest that is only slow gets more time at its next offer. A frozen one makes none.
        const runOut = (): void => {
          this.patience *= 2;
          turn.end(ABSENT);
        };
        if (this.turn === turn) cancelTimeout = after(this.patience, runOut);
      });
    });
  }

  private sendSoon(): void {
    if (this.isSendQueued) return;
    this.isSendQueued = true;
    this.link.run(() => {
      this.isSendQueued = false;
      return this.sendIfDue();
    });
  }

  /** A guest that is slow gets fewer states, so nothing piles up for it. */
  private async sendIfDue(): Promise<void> {
    const { link, proposal } = this;
    const { present } = this.holder.pending;
    const isShown = proposal !== undefined && proposal.base !== ABSENT;
    if (this.turn || (this.unseen > 0 && !this.isStopping)) return;
    const fault = this.faultWith(present);
    const isNew = link.isEmpty || !(Object.is(present, link.state) || this.isUnpackable(present));
    if (isNew || fault !== this.sentFault) await this.send(present, isShown ? 'shown' : undefined);
    if (this.isStopping && !isShown) return link.end();
    if (this.isOwedTurn && !this.isUnpackable(present)) {
      this.isOwedTurn = false;
      this.propose(ABSENT, present);
    }
  }

  private isUnpackable(state: T): boolean {
    return this.unpackable !== undefined && Object.is(state, this.unpackable.state);
  }

  private faultWith(state: T): Error | undefined {
    return this.isUnpackable(state) ? this.unpackable!.error : this.failure;
  }

  /** If `state` cannot be packed, it gives false, and sends the last state again with the error. */
  private async send(state: T, answer: Answer | undefined): Promise<boolean> {
    const { link } = this;
    const isTentative = !this.holder.isFirm;
    if (link.isWornOut) link.startAgain();
    const isFirst = link.isEmpty;
    const written = await link.write(state).catch((error) => {
      if (isFirst) throw error;
      this.unpackable = { state, error: asError(error) };
    });
    const { chunk } = written ?? (await link.write(link.state));
    if (written) this.unpackable = undefined;
    if (isFirst) this.startedAt = link.at;
    const lastAnswer = this.endsInOffer ? 'shown' : undefined;
    const given = written || answer === 'accepted' ? answer : lastAnswer;
    this.endsInOffer = given === 'shown';
    this.sentFault = this.faultWith(state);
    this.unseen++;
    link.post({
      type: 'state',
      at: link.at,
      chunk,
      isFirst,
      isTentative: isTentative || !written,
      answer: given,
      fault: this.sentFault && faultOf(this.sentFault),
      unused: link.takeUnused(),
    });
    await link.keep(written ? state : link.state);
    return written !== undefined;
  }
}
