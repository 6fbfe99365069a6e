/** The benchmark's own messages, over a MessagePort or a BroadcastChannel that a store may use as well. */
export class Wire {
  /** `methods` are what the other end may call. */
  constructor(port, methods = {}) {
    this.port = port;
    port.addEventListener('message', async ({ data }) => {
      if (data.kind === 'answer') this.onAnswer?.(data.value);
      else if (data.kind === 'state') this.onState(data.value);
      else if (data.kind === 'result') this.onResult(data);
      else if (data.kind === 'call') {
        try {
          port.postMessage({ kind: 'result', value: await methods[data.name](...data.args) });
        } catch (error) {
          port.postMessage({ kind: 'result', error: String(error.stack) });
        }
      }
    });
    port.start?.();
  }

  /** One call at a time. */
  call(name, ...args) {
    return new Promise((resolve, reject) => {
      this.onResult = ({ value, error }) => (error ? reject(new Error(error)) : resolve(value));
      this.port.postMessage({ kind: 'call', name, args });
    });
  }

  sendState(value) {
    this.port.postMessage({ kind: 'state', value });
  }

  answer(value) {
    this.port.postMessage({ kind: 'answer', value });
  }

  nextAnswer() {
    return new Promise((resolve) => (this.onAnswer = resolve));
  }
}
