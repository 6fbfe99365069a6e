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

/** Follows the name of a lock if its holder has seen the other end's. So the two ends have their locks in one place. */
const NEARBY = ' nearby';

export function randomName(): string {
  return Math.random().toString(36).slice(2);
}

export class Lifeline {
  /** Resolves once our lock is held, or cannot be, and any look for the other end's has ended. */
  readonly ready: Promise<void>;
  private readonly locks: Locks | undefined;
  private readonly cut = new AbortController();
  private release!: () => void;
  private heldName: string | undefined = undefined;
  private isNearby = false;
  private looked: Promise<void> | undefined = undefined;

  constructor(isNeeded: boolean) {
    const name = `perdure-port:${randomName()}`;
    const released = new Promise<void>((resolve) => (this.release = resolve));
    this.locks = isNeeded && typeof navigator !== 'undefined' ? navigator.locks : undefined;
    this.ready = new Promise((resolve) => {
      const hold = (): Promise<void> => {
        this.heldName = name;
        resolve(this.looked);
        return released;
      };
      if (this.locks) this.locks.request(name, {}, hold).catch(() => resolve());
      else resolve();
    });
  }

  /** What the other end needs to watch our lock, once that is held. */
  get name(): string | undefined {
    return this.heldName && this.heldName + (this.isNearby ? NEARBY : '');
  }

  /** Calls `onGone` once the lock called `name` is lifted. */
  async watch(name: unknown, onGone: () => void): Promise<void> {
    if (!this.locks || typeof name !== 'string') return;
    const theirs = name.replace(NEARBY, '');
    // The locks of another origin cannot be seen, and asking for one would succeed at once.
    this.looked = this.locks.query().then(
      ({ held }) => void (this.isNearby = theirs !== name || held.some((lock) => lock.name === theirs)),
      () => {},
    );
    await this.looked;
    // It rejects when it is cut.
    if (this.isNearby) await this.locks.request(theirs, { signal: this.cut.signal }, onGone).catch(() => {});
  }

  end(): void {
    this.release();
    this.cut.abort();
  }
}
