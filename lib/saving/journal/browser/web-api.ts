// The parts of the browser's API that this folder uses. The DOM's own types would be visible in all of lib/.

export interface Request<T> {
  readonly result: T;
  onsuccess: (() => void) | null;
}

export interface OpenRequest extends Request<Database> {
  readonly error: unknown;
  readonly transaction: Transaction;
  onerror: ((event: { preventDefault(): void }) => void) | null;
  onblocked: (() => void) | null;
  onupgradeneeded: (() => void) | null;
}

export type KeyRange = object;

export interface ObjectStore {
  readonly transaction: Transaction;
  add(value: string, key: number): unknown;
  put(value: string, key: number): unknown;
  delete(keys: number | KeyRange): unknown;
  count(): Request<number>;
  get(key: number): Request<string | undefined>;
  getKey(key: number): Request<number | undefined>;
  getAll(): Request<string[]>;
  getAllKeys(keys?: KeyRange): Request<number[]>;
}

export type Mode = 'readonly' | 'readwrite';

export interface Transaction {
  readonly error: unknown;
  objectStore(name: string): ObjectStore;
  abort(): void;
  commit(): void;
  oncomplete: (() => void) | null;
  onerror: ((event: { readonly target: { readonly error: unknown } }) => void) | null;
  onabort: (() => void) | null;
}

export interface Database {
  readonly version: number;
  readonly objectStoreNames: { contains(name: string): boolean };
  createObjectStore(name: string, options: { autoIncrement: true }): unknown;
  transaction(store: string, mode: Mode, options: { durability: 'strict' }): Transaction;
  close(): void;
  onclose: (() => void) | null;
  onversionchange: (() => void) | null;
}

export interface LockOptions {
  readonly ifAvailable?: true;
  readonly signal?: { readonly aborted: boolean };
}

export interface Locks {
  request(name: string, options: LockOptions, hold: (lock: object | null) => unknown): Promise<void>;
  query(): Promise<{ readonly held: readonly { readonly name: string }[] }>;
}

interface Globals {
  readonly indexedDB?: {
    open(name: string, version?: number): OpenRequest;
    databases?(): Promise<{ readonly name: string }[]>;
  };
  readonly IDBKeyRange: {
    bound(lower: number, upper: number, lowerOpen?: boolean, upperOpen?: boolean): KeyRange;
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
