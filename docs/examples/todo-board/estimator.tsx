import { serve, type Store } from 'perdure';
import { type ReactNode, useEffect, useState } from 'react';
import type { History } from './todos.js';

/** While this is on the page, a worker shares the store and estimates hours. */
export function Estimator({ store }: { store: Store<History> }): ReactNode {
  const [note, setNote] = useState('Starting the worker…');

  useEffect(() => {
    const worker = new Worker('worker.js', { type: 'module' });
    const stop = serve(store, worker);
    worker.onmessage = ({ data }) => data === 'started' && setNote('A worker keeps the first 50 open todos estimated.');
    worker.onerror = ({ message = 'it did not load' }) => setNote(`The worker failed: ${message}`);
    return () => {
      stop();
      worker.terminate();
    };
  }, [store]);

  return note;
}
