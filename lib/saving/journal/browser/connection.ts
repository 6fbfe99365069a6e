// Runs transactions on our object store, over a connection that is opened again whenever it has gone.
import { openOrCreate, STORE } from './open-database.js';
import type { Database, Mode, ObjectStore, Request } from './web-api.js';

/** Has the outcome wait until `request`, and so each one before it, has its result. `next` can then make more requests. */
export type After = (request: Request<unknown>, next?: () => void) => void;

/** Makes the requests of a transaction, and returns what gives the outcome once that is complete. */
export type Work<T> = (store: ObjectStore, after: After) => () => T;

export class Connection {
  /** Set by the user once it has seen its data over this connection. A new one may lead to a new database. */
  isChecked = false;
  private database: Database | undefined = undefined;

  /** Each transaction is over all the `stores`. */
  constructor(
    private readonly name: string,
    private readonly stores: readonly string[] = [STORE],
  ) {}

  /** If the connection is open, `work` is called at once. */
  async run<T>(mode: Mode, work: Work<T>): Promise<T> {
    try {
      return await transact(this.database ?? (await this.open()), mode, work, this.stores);
    } catch (error) {
      if (isLost(error)) this.close();
      throw error;
    }
  }

  /** As `run`, with a second try if the connection was lost. So `work` must do no harm if it takes effect twice. */
  runAgainIfLost<T>(mode: Mode, work: Work<T>): Promise<T> {
    return this.run(mode, work).catch((error) => (isLost(error) ? this.run(mode, work) : Promise.reject(error)));
  }

  close(): void {
    this.database?.close();
    this.database = undefined;
    this.isChecked = false;
  }

  private async open(): Promise<Database> {
    const database = await openOrCreate(this.name, this.stores);
    // The browser may close a connection, and an open one would block the deletion of the database.
    database.onclose = database.onversionchange = () => {
      if (this.database === database) this.close();
    };
    this.database = database;
    return database;
  }
}

/** Whether `error` can mean that the connection has gone. Safari says so in no other way. */
export function isLost(error: unknown): boolean {
  return isNamed(error, 'InvalidStateError') || isNamed(error, 'UnknownError');
}

export function isNamed(error: unknown, name: string): boolean {
  return (error as Error | undefined)?.name === name;
}

/** Runs `work` in one transaction, and resolves when that is complete. With strict durability, it is then on disk. */
export async function transact<T>(
  database: Database,
  mode: Mode,
  work: Work<T>,
  stores: readonly string[] = [STORE],
): Promise<T> {
  const transaction = database.transaction(stores, mode, { durability: 'strict' });
  const outcome = await new Promise<() => T>((resolve, reject) => {
    const orAbort = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        reject(error);
        // Or else the requests so far would be committed without the rest.
        transaction.abort();
      }
    };
    // After `commit()`, Firefox gives the cause only with the request that failed.
    let cause: unknown;
    transaction.onerror = (event) => {
      const { error } = event.target;
      if (!isNamed(error, 'AbortError')) cause ??= error;
      // No abort need follow a read that fails after `commit()`.
      if (mode === 'readonly') reject(error);
    };
    transaction.onabort = () =>
      reject(cause ?? transaction.error ?? new Error('indexedDbStorage: the transaction was aborted'));

    // After `commit()`, Chromium reports the transaction as complete before it has handed over a large result.
    let result: () => T;
    let awaited = 1;
    const arrive = (): void => void (--awaited === 0 && resolve(result));
    const after: After = (request, next) => {
      awaited++;
      request.onsuccess = () => {
        if (next) orAbort(next);
        arrive();
      };
    };
    transaction.oncomplete = arrive;
    orAbort(() => (result = work(transaction.objectStore(STORE), after)));
  });
  return outcome();
}
