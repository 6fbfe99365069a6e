// One journal, or any number of shared stores, among the tabs and workers of an origin.
// The browser lifts a Web Lock when its holder closes or crashes.
import { busy } from '../storage.js';
import { type LockMode, type LockOptions, type Locks, web } from './web-api.js';

/** After a reload, the page that went may hold the lock for a moment longer. */
const PATIENCE_MS = 1000;

const HELD_HERE = Symbol.for('perdure.locked-databases');

export type Unlock = () => Promise<void>;

/** It gives undefined where there are no Web Locks, as on a page that is served without HTTPS. */
export async function lock(name: string, mode: LockMode = 'exclusive'): Promise<Unlock | undefined> {
  const locks = web.navigator?.locks;
  if (!locks) return undefined;
  // On a busy thread the time can run out although the lock is free, so a timeout alone proves nothing.
  const unlock =
    (await request(locks, name, { mode, ifAvailable: true })) ??
    (await request(locks, name, { mode, signal: web.AbortSignal.timeout(PATIENCE_MS) })) ??
    (await request(locks, name, { mode, ifAvailable: true }));
  if (unlock) return unlock;
  const holder = heldHere().has(name) ? `this ${web.document ? 'page' : 'worker'} already` : 'another tab';
  throw busy('indexedDbStorage', `${holder} has "${name}" open${mode === 'shared' ? ' as a Journal' : ''}`);
}

/** For a holder of the lock: whether it is the only one. */
export async function isAlone(name: string): Promise<boolean> {
  const { held } = await web.navigator!.locks!.query();
  return held.filter((other) => other.name === lockName(name)).length === 1;
}

const lockName = (name: string): string => `perdure-journal:${name}`;

/** It gives undefined if the lock was not granted. */
function request(locks: Locks, name: string, options: LockOptions): Promise<Unlock | undefined> {
  return new Promise((resolve, reject) => {
    // The lock is held until the promise that this function returns has resolved.
    const hold = (): Promise<void> =>
      new Promise((release) => {
        heldHere().add(name);
        resolve(() => {
          heldHere().delete(name);
          release();
          return released;
        });
      });
    const released = locks.request(lockName(name), options, (granted) => granted && hold());
    released.then(
      () => resolve(undefined),
      (error) => (options.signal?.aborted ? resolve(undefined) : reject(error)),
    );
  });
}

/** The names that this page or worker has locked, through any copy of the package. */
function heldHere(): Set<string> {
  return ((globalThis as { [HELD_HERE]?: Set<string> })[HELD_HERE] ??= new Set());
}
