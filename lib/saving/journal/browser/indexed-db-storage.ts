import { expected } from '../../../base/checks.js';
import { typeError } from '../../../base/errors.js';
import { busy, type JournalStorage } from '../storage.js';
import { lock, type Unlock } from './tab-lock.js';
import { type Database, type ObjectStore, web } from './web-api.js';

const STORE = 'chunks';

/**
 * Returns a storage in the IndexedDB database called `name`. A write resolves once the browser has it on disk. From its
 * first use until it is closed, it refuses any other tab or worker. Import it from `perdure/browser`. O(1).
 */
export function indexedDbStorage(name: string): Required<JournalStorage> {
  if (typeof name !== 'string') throw expected('indexedDbStorage', 'a name', name);
  const chunks = new ChunkStore(name);
  return {
    read: () => chunks.read(),
    append: (chunk) => chunks.write(chunk, 'append'),
    replace: (chunk) => chunks.write(chunk, 'replace'),
    close: () => chunks.close(),
  };
}

class ChunkStore {
  private locked: Promise<Unlock | undefined> | undefined = undefined;
  private database: Database | undefined = undefined;
  /**
   * The key of the last chunk that we read or wrote, or 0 for none. Keys only rise, so another writer shows even where
   * there is no lock. It is undefined before the first use.
   */
  private lastKey: number | undefined = undefined;

  constructor(private readonly name: string) {}

  async read(): Promise<string[]> {
    const [all, key] = await this.transact('readonly', (store, lastKey) => [store.getAll(), lastKey] as const);
    this.lastKey = key;
    return all.result;
  }

  async write(chunk: string, method: 'append' | 'replace'): Promise<void> {
    const added = await this.transact('readwrite', (store, lastKey) => {
      // If the data was deleted meanwhile, a whole state may start it again.
      const startsAgain = lastKey === 0 && method === 'replace';
      if (this.lastKey !== undefined && lastKey !== this.lastKey && !startsAgain) {
        throw busy('indexedDbStorage', `another writer has changed "${this.name}"`);
      }
      if (method === 'replace') store.clear();
      return store.add(chunk);
    });
    this.lastKey = added.result;
  }

  async close(): Promise<void> {
    const { locked } = this;
    this.locked = undefined;
    this.lastKey = undefined;
    this.disconnect();
    await (
      await locked
    )?.();
  }

  /** Runs `use` in one transaction, and resolves when that is complete. With strict durability, it is then on disk. */
  private async transact<T>(
    mode: 'readonly' | 'readwrite',
    use: (store: ObjectStore, lastKey: number) => T,
  ): Promise<T> {
    const transaction = (await this.connect()).transaction(STORE, mode, { durability: 'strict' });
    const store = transaction.objectStore(STORE);
    return new Promise((resolve, reject) => {
      const last = store.openKeyCursor(null, 'prev');
      last.onsuccess = () => {
        try {
          const result = use(store, last.result?.key ?? 0);
          transaction.oncomplete = () => resolve(result);
        } catch (error) {
          reject(error);
          transaction.abort();
        }
      };
      transaction.onabort = () =>
        reject(transaction.error ?? new Error('indexedDbStorage: the transaction was aborted'));
    });
  }

  private async connect(): Promise<Database> {
    this.locked ??= lock(this.name).catch((error) => {
      this.locked = undefined;
      throw error;
    });
    await this.locked;
    if (this.database) return this.database;
    const database = await openDatabase(this.name);
    // The browser may close a connection, and an open one would block the deletion of the database.
    database.onclose = () => this.disconnect();
    database.onversionchange = () => this.disconnect();
    this.database = database;
    return database;
  }

  private disconnect(): void {
    this.database?.close();
    this.database = undefined;
  }
}

function openDatabase(name: string): Promise<Database> {
  return new Promise((resolve, reject) => {
    if (!web.indexedDB) throw typeError('NO_STORAGE', 'indexedDbStorage', 'there is no IndexedDB here');
    const request = web.indexedDB.open(name);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { autoIncrement: true });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
