// The public declarations of perdure/browser 0.2.0, written by freeze.js. Never edit them.
export declare function indexedDbStorage(name: string): Required<JournalStorage>;
interface JournalStorage {
  read(): Promise<string[]>;
  append(chunk: string): Promise<void>;
  replace(chunk: string): Promise<void>;
  close?(): void | Promise<void>;
}
export type {};
