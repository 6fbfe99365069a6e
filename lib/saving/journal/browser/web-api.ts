// The parts of the browser's API that this folder uses. The DOM's own types would be visible in all of lib/.

interface Failure {
  readonly target: { readonly error: unknown };
  preventDefault(): void;
  stopPropagation(): void;
}

export interface Request<T> {
  readonly result: T;
  onsuccess: (() => void) | null;
  onerror: ((event: Failure) => void) | null;
}

export interface OpenRequest extends Request<Database> {
  readonly error: unknown;
  readonly transaction: Transaction;
  onblocked: (() => void) | null;
  onupgradeneeded: (() => void) | null;
}

export type KeyRange = object;

export interface ObjectStore<Key = number, Value = string> {
  readonly transaction: Transaction;
  createIndex(name: string, keyPath: string, options: { unique: true; multiEntry: true }): unknown;
  /** With no key, it takes the next above all that the store has ever had. */
  add(value: Value, key?: Key): Request<Key>;
  put(value: Value, key: Key): unknown;
  delete(keys: Key | KeyRange): unknown;
  count(): Request<number>;
  get(key: Key): Request<string | undefined>;
  getKey(key: Key): Request<Key | undefined>;
  getAll(keys?: KeyRange): Request<string[]>;
  getAllKeys(keys?: KeyRange): Request<Key[]>;
}

export type Mode = 'readonly' | 'readwrite';

export interface Transaction {
  readonly error: unknown;
  objectStore<Key = number>(name: string): ObjectStore<Key>;
  abort(): void;
  commit(): void;
  oncomplete: (() => void) | null;
  onerror: ((event: Failure) => void) | null;
  onabort: (() => void) | null;
}

export interface Database {
  readonly version: number;
  readonly objectStoreNames: { contains(name: string): boolean };
  createObjectStore(name: string, options: { autoIncrement: true }): unknown;
  transaction(stores: readonly string[], mode: Mode, options: { durability: 'strict' }): Transaction;
  close(): void;
  onclose: (() => void) | null;
  onversionchange: (() => void) | null;
}

export type LockMode = 'exclusive' | 'shared';

export interface LockOptions {
  readonly mode?: LockMode;
  readonly ifAvailable?: true;
  readonly signal?: { readonly aborted: boolean };
}

export interface Locks {
  request(name: string, options: LockOptions, hold: (lock: object | null) => unknown): Promise<void>;
  query(): Promise<{ readonly held: readonly { readonly name: string }[] }>;
}

export interface Channel {
  onmessage: ((event: { readonly data: unknown }) => void) | null;
  postMessage(message: unknown): void;
  close(): void;
}

interface Globals {
  readonly BroadcastChannel: new (name: string) => Channel;
  readonly indexedDB?: {
    open(name: string, version?: number): OpenRequest;
    databases?(): Promise<{ readonly name: string }[]>;
  };
  readonly IDBKeyRange: {
    bound<Key>(lower: Key, upper: Key, lowerOpen?: boolean, upperOpen?: boolean): KeyRange;
    lowerBound(lower: number): KeyRange;
    upperBound(upper: number): KeyRange;
  };
  readonly navigator?: { readonly locks?: Locks; readonly userAgent: string };
  readonly document?: unknown;
  readonly AbortSignal: { timeout(milliseconds: number): { readonly aborted: boolean } };
  readonly performance: { now(): number };
  queueMicrotask(callback: () => void): void;
  addEventListener(type: string, listener: () => void): void;
  removeEventListener(type: string, listener: () => void): void;
  setInterval(callback: () => void, milliseconds: number): unknown;
  clearInterval(timer: unknown): void;
}

export const web = globalThis as unknown as Globals;
