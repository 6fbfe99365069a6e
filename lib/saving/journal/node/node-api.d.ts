// The parts of Node's API that this folder uses. The package has no dependency, not even on Node's types.

declare module 'node:fs/promises' {
  interface FileContents {
    readonly length: number;
    indexOf(byte: number, from: number): number;
    toString(encoding: 'utf8', from?: number, to?: number): string;
  }
  interface FileHandle {
    writeFile(text: string): Promise<void>;
    read(into: Uint8Array, offset: number, length: number, position: number): Promise<unknown>;
    stat(): Promise<{ size: number }>;
    chmod(mode: number): Promise<void>;
    sync(): Promise<void>;
    close(): Promise<void>;
  }
  function open(path: string, flags: string, mode?: number): Promise<FileHandle>;
  function readFile(path: string): Promise<FileContents>;
  function writeFile(path: string, text: string): Promise<void>;
  function readdir(path: string): Promise<string[]>;
  function readlink(path: string): Promise<string>;
  function realpath(path: string): Promise<string>;
  function rename(from: string, to: string): Promise<void>;
  function rm(path: string, options: { force: true }): Promise<void>;
  function stat(path: string): Promise<{ mode: number }>;
}

declare module 'node:path' {
  function basename(path: string): string;
  function dirname(path: string): string;
  function join(...parts: string[]): string;
  function resolve(...parts: string[]): string;
}

declare module 'node:process' {
  const pid: number;
  const platform: string;
  function kill(pid: number, signal: 0): void;
}

declare module 'node:timers/promises' {
  function setTimeout(milliseconds: number): Promise<void>;
}

declare module 'node:fs' {
  function readlinkSync(path: string): string;
}

declare module 'node:buffer' {
  const Buffer: { byteLength(text: string): number };
}
