import { type Codec, codecOf } from '../../codec/codec.js';
import type { UnpackOptions } from '../../codec/unpack.js';
import type { Holder, Home } from '../holder.js';
import type { Offer } from '../pending.js';
import { holderOf, type SharedStore, sharedStoreOf } from '../shared-store.js';
import { randomName } from './lifeline.js';
import { Link } from './link.js';
import { damaged, disconnected, errorOf, type Message, type StateMessage } from './messages.js';
import { Endpoint, type Port } from './port.js';

/**
 * Gives a store with the state that is served at the other end of `port`. It waits until `serve` has been called there.
 * The options are those of `unpack`, and `T` is not checked. O(n log n), in slices, and then O(log n) for each edit.
 */
export async function connect<T = unknown>(port: Port, options: UnpackOptions = {}): Promise<SharedStore<T>> {
  const codec = codecOf('connect', options);
  const endpoint = new Endpoint('connect', port);
  return sharedStoreOf(await new Promise<Holder<T>>((resolve, reject) => new Server(endpoint, codec, resolve, reject)));
}

/** An offer that waits for its answer. */
interface Sent<T> {
  readonly offer: Offer<T>;
  /** Takes its chunk out of the log. It is undefined once we know whether the server has read that. */
  goBack: (() => void) | undefined;
  end(): void;
}

/** The serving store, as the home of a guest. */
class Server<T> implements Home<T> {
  readonly isSole = false;
  private readonly link: Link<T>;
  private holder: Holder<T> | undefined = undefined;
  private sent: Sent<T> | undefined = undefined;
  /** Ends the write that is under way, if the link ends first. */
  private endWrite: (() => void) | undefined = undefined;

  constructor(
    endpoint: Endpoint,
    codec: Codec,
    private readonly onOpen: (holder: Holder<T>) => void,
    onFailure: (error: unknown) => void,
  ) {
    const link: Link<T> = new Link(endpoint, randomName(), codec, {
      onMessage: (message) => this.onMessage(message),
      onEnd: (error) => {
        endpoint.stopListening();
        if (!this.holder) onFailure(error);
        else if (error !== undefined) this.holder.stop(error);
        this.endWrite?.();
      },
    });
    this.link = link;
    endpoint.listen({
      onMessage: (message) => {
        // Before the first state, there may be messages for an earlier guest.
        if (this.holder || message.guest === link.guest || message.type === 'ready') link.take(message);
      },
      onClose: () => link.onClose(),
    });
    link.run(() => link.post({ type: 'hello' }));
  }

  write(offer: Offer<T>): Promise<void> {
    const { link } = this;
    return new Promise((end, reject) => {
      this.endWrite = end;
      link.run(async () => {
        const isCurrent = this.holder!.pending.isCurrent(offer);
        const written = isCurrent ? await link.write(offer.state).catch(reject) : { chunk: '', goBack: undefined };
        if (!written) return;
        this.sent = { offer, goBack: written.goBack, end };
        link.post({ type: 'offer', at: isCurrent ? link.at : -1, chunk: written.chunk });
      });
    });
  }

  async close(): Promise<void> {
    this.link.end();
  }

  private onMessage(message: Message): void | Promise<void> {
    if (message.type === 'state') return this.onState(message);
    if (message.type === 'ready' && !this.holder) this.link.post({ type: 'hello' });
    if (message.type !== 'bye') return;
    throw message.fault ? errorOf(message.fault) : disconnected('connect', 'the store is no longer served');
  }

  private async onState(message: StateMessage): Promise<void> {
    const { at, chunk, isFirst, answer } = message;
    const { link, sent } = this;
    if (sent?.goBack) {
      if (at > link.at) await link.keep(sent.offer.state);
      else sent.goBack();
      sent.goBack = undefined;
    }
    if (at !== link.at || (answer && !sent)) throw damaged('connect');
    if (isFirst) link.startAgain();
    await link.read(chunk, (state) => this.handOver(state, message));
  }

  private handOver(state: T, { isTentative, answer, fault, unused }: StateMessage): void {
    const { link, sent } = this;
    link.release(unused);
    link.post({ type: 'seen', at: link.at, unused: link.takeUnused() });
    if (!this.holder) this.onOpen((this.holder = holderOf(state, this)));
    const isAccepted = answer === 'accepted';
    const offer = isAccepted || answer === 'shown' ? sent!.offer : undefined;
    this.holder.receive(state, { offer, isAccepted, isTentative });
    this.holder.setTrouble(fault && errorOf(fault));
    if (!isAccepted && answer !== 'turn') return;
    this.sent = undefined;
    sent!.end();
  }
}
