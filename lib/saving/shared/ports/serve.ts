import { expected } from '../../../base/checks.js';
import { type Inside, INSIDE } from '../../../state/store/recorder.js';
import type { Store } from '../../../state/store/store.js';
import { codecOf } from '../../codec/codec.js';
import type { UnpackOptions } from '../../codec/unpack.js';
import { Holder } from '../holder.js';
import { Guest } from './guest.js';
import { Endpoint, type Port } from './port.js';

/**
 * Shares `store` with the thread that calls `connect` at the other end of `port`, and returns the function that stops
 * that. The options are those of `unpack`. From now on, the function of an `update` may run again, so it must be pure.
 * O(n) for each connection, in slices, and then O(log n) for each edit.
 */
export function serve<T>(store: Store<T>, port: Port, options: UnpackOptions = {}): () => void {
  const inside = store?.[INSIDE] as Inside<T> | undefined;
  if (!inside) throw expected('serve', 'a Store', store);
  const codec = codecOf('serve', options);
  const endpoint = new Endpoint('serve', port);
  const holder = (inside.recorder as Holder<T> | undefined) ?? new Holder(store, undefined);
  let guest: Guest<T> | undefined;
  /** A guest may say hello twice, and its connection may have ended in between. */
  let lastName: unknown;

  endpoint.listen({
    onMessage(message) {
      if (message.type === 'hello' && message.guest !== lastName) {
        guest?.link.end();
        lastName = message.guest;
        guest = new Guest(holder, endpoint, lastName, codec, () => (guest = undefined));
      }
      guest?.link.take(message);
    },
    onClose() {
      guest?.link.onClose();
      endpoint.stopListening();
    },
  });
  endpoint.post({ type: 'ready' });
  return () => {
    endpoint.stopListening();
    guest?.stop();
  };
}
