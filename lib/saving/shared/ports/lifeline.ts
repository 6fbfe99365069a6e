/*
 * A browser sends no event when the other end of a port is terminated. But it lifts that end's Web Locks. So each end
 * holds one, and waits for the other's. Where there are no Web Locks, this does nothing.
 */
interface Locks {
  request(name: string, options: { signal?: unknown }, hold: () => unknown): Promise<unknown>;
  query(): Promise<{ readonly held: readonly { readonly name: string }[] }>;
}

declare const navigator: { readonly locks?: Locks } | undefined;
declare const AbortController: new () => { readonly signal: unknown; abort(): void };

export function randomName(): string {
  return Math.random().toString(36).slice(2);
}

export class Lifeline {
  /** The name of our lock, once it is held. */
  name: string | undefined = undefined;
  /** Resolves once it is, or cannot be. */
  readonly ready: Promise<void>;
  private readonly locks: Locks | undefined;
  private readonly cut = new AbortController();
  private release!: () => void;

  constructor(isNeeded: boolean) {
    const name = `perdure-port:${randomName()}`;
    const released = new Promise<void>((resolve) => (this.release = resolve));
    this.locks = isNeeded && typeof navigator !== 'undefined' ? navigator.locks : undefined;
    this.ready = new Promise((resolve) => {
      const hold = (): Promise<void> => {
        this.name = name;
        resolve();
        return released;
      };
      if (this.locks) this.locks.request(name, {}, hold).catch(() => resolve());
      else resolve();
    });
  }

  /** Calls `onGone` once the lock called `name` is lifted. */
  async watch(name: unknown, onGone: () => void): Promise<void> {
    if (!this.locks || typeof name !== 'string') return;
    try {
      // The locks of another origin cannot be seen, and asking for one would succeed at once.
      const { held } = await this.locks.query();
      if (held.some((lock) => lock.name === name)) await this.locks.request(name, { signal: this.cut.signal }, onGone);
    } catch {
      // It was cut.
    }
  }

  end(): void {
    this.release();
    this.cut.abort();
  }
}
