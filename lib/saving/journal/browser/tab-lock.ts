// One writer among the tabs and workers of an origin. The browser lifts a Web Lock when its holder closes or crashes.
import { busy } from '../storage.js';
import { web } from './web-api.js';

/** After a reload, the page that went may hold the lock for a moment longer. */
const PATIENCE_MS = 1000;

export type Unlock = () => Promise<void>;

/** It gives undefined where there are no Web Locks, as on a page that is served without HTTPS. */
export function lock(name: string): Promise<Unlock | undefined> {
  const locks = web.navigator?.locks;
  if (!locks) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const signal = web.AbortSignal.timeout(PATIENCE_MS);
    // The lock is held until the promise that this function returns has resolved.
    const hold = (): Promise<void> =>
      new Promise((release) => {
        resolve(() => {
          release();
          return released;
        });
      });
    const released = locks.request(`perdure-journal:${name}`, { signal }, hold);
    released.catch((error) =>
      reject(signal.aborted ? busy('indexedDbStorage', `another tab has "${name}" open`) : error),
    );
  });
}
