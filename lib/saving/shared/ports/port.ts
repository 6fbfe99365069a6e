// One face for the ports of browsers and of Node, which lets the app's own messages pass.
import { expected } from '../../../base/checks.js';
import { typeError } from '../../../base/errors.js';
import { isObject } from '../../../base/objects.js';
import type { Message } from './messages.js';

/** A MessagePort or a Worker, of a browser or of Node. Inside a browser's worker, it is `self`. */
export interface Port {
  postMessage(message: unknown): void;
}

interface Emitter {
  on(type: string, listener: (data: unknown) => void): void;
  off(type: string, listener: (data: unknown) => void): void;
  /** A Worker of Node's has it. It is -1 once that has ended. */
  readonly threadId?: number;
}

interface Target {
  addEventListener(type: string, listener: (event: { readonly data?: unknown }) => void): void;
  removeEventListener(type: string, listener: (event: { readonly data?: unknown }) => void): void;
  start?(): void;
}

export type Role = 'serve' | 'connect';

/** A message with its envelope, not yet checked. `guest` names one connection, `number` counts its messages, and `life` is the sender's lifeline. */
export interface Received extends Record<string, unknown> {
  readonly guest?: unknown;
  readonly number?: unknown;
  readonly life?: unknown;
}

export interface PortListener {
  onMessage(message: Received): void;
  /** The other end has gone. */
  onClose(): void;
}

/** The ports that are in use, for each role. One port can serve a store and be connected to another. */
const inUse = { serve: new WeakSet<Port>(), connect: new WeakSet<Port>() };

/** @internal */
export class Endpoint {
  private removers: (() => void)[] = [];

  constructor(
    private readonly role: Role,
    private readonly port: Port,
  ) {
    const methods = (port ?? {}) as Partial<Port & Emitter & Target>;
    if (typeof methods.postMessage !== 'function' || typeof (methods.on ?? methods.addEventListener) !== 'function') {
      throw expected(role, 'a MessagePort or a Worker', port);
    }
    if (inUse[role].has(port)) {
      throw typeError('INVALID_ARGUMENT', role, 'this port carries a store already; give each its own MessageChannel');
    }
  }

  get isNode(): boolean {
    return 'on' in this.port;
  }

  listen(listener: PortListener): void {
    const { role, port } = this;
    inUse[role].add(port);
    this.removers.push(() => inUse[role].delete(port));
    this.on('message', (data) => {
      if (isObject(data) && data.perdure !== undefined && data.perdure !== role) listener.onMessage(data);
    });
    for (const type of ['close', 'exit']) this.on(type, () => listener.onClose());
    (port as Partial<Target>).start?.();
    if ((port as Partial<Emitter>).threadId === -1) listener.onClose();
  }

  post(message: Message, envelope: Received = {}): void {
    this.port.postMessage({ ...message, ...envelope, perdure: this.role });
  }

  /** The port stays open, since it is the app's. */
  stopListening(): void {
    for (const remove of this.removers.splice(0)) remove();
  }

  private on(type: string, handler: (data: unknown) => void): void {
    const port = this.port as Port & Emitter & Target;
    if (this.isNode) {
      port.on(type, handler);
      this.removers.push(() => port.off(type, handler));
      return;
    }
    const listener = (event: { readonly data?: unknown }): void => handler(event.data);
    port.addEventListener(type, listener);
    this.removers.push(() => port.removeEventListener(type, listener));
  }
}
