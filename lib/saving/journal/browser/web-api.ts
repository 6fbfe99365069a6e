// The parts of IndexedDB and Web Locks that this folder uses. The DOM's own types would be visible in all of lib/.

export interface Request<T> {
  readonly result: T;
  readonly error: unknown;
  onsuccess: (() => void) | null;
  onerror: (() => void) | null;
}

export interface ObjectStore {
  add(value: string): Request<number>;
  clear(): unknown;
  getAll(): Request<string[]>;
  openKeyCursor(range: null, direction: 'prev'): Request<{ readonly key: number } | null>;
}

export interface Transaction {
  readonly error: unknown;
  objectStore(name: string): ObjectStore;
  abort(): void;
  oncomplete: (() => void) | null;
  onabort: (() => void) | null;
}

export interface Database {
  createObjectStore(name: string, options: { autoIncrement: true }): unknown;
  transaction(store: string, mode: 'readonly' | 'readwrite', options: { durability: 'strict' }): Transaction;
  close(): void;
  onclose: (() => void) | null;
  onversionchange: (() => void) | null;
}

interface Globals {
  readonly indexedDB?: { open(name: string): Request<Database> & { onupgradeneeded: (() => void) | null } };
  readonly navigator?: {
    readonly locks?: { request(name: string, options: { signal: unknown }, hold: () => Promise<void>): Promise<void> };
  };
  readonly AbortSignal: { timeout(milliseconds: number): { readonly aborted: boolean } };
}

export const web = globalThis as unknown as Globals;
