// The parts of Node's API that this folder uses. The package has no dependency, not even on Node's types.

declare module 'node:fs/promises' {
  interface Stats {
    readonly size: number;
    readonly mode: number;
    readonly uid: number;
    readonly gid: number;
    readonly ino: number;
  }
  interface FileHandle {
    writeFile(bytes: Uint8Array): Promise<void>;
    read(into: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
    stat(): Promise<Stats>;
    chmod(mode: number): Promise<void>;
    chown(uid: number, gid: number): Promise<void>;
    truncate(size: number): Promise<void>;
    sync(): Promise<void>;
    close(): Promise<void>;
  }
  function open(path: string, flags: string | number, mode?: number): Promise<FileHandle>;
  function readFile(path: string): Promise<{ toString(encoding: 'utf8'): string }>;
  function writeFile(path: string, text: string): Promise<void>;
  function readdir(path: string): Promise<string[]>;
  function readlink(path: string): Promise<string>;
  function realpath(path: string): Promise<string>;
  function rename(from: string, to: string): Promise<void>;
  function rm(path: string, options: { force: true }): Promise<void>;
  function stat(path: string): Promise<Stats>;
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
  const constants: { O_RDWR: number; O_APPEND: number; O_CREAT: number };
  function readlinkSync(path: string): string;
}

declare module 'node:buffer' {
  const Buffer: {
    allocUnsafe(length: number): Uint8Array;
    from(text: string): Uint8Array;
    concat(parts: Uint8Array[]): Uint8Array;
    compare(a: Uint8Array, b: Uint8Array): number;
  };
  const constants: { MAX_STRING_LENGTH: number };
}

declare module 'node:string_decoder' {
  class StringDecoder {
    constructor(encoding: 'utf8');
    write(bytes: Uint8Array): string;
    end(bytes?: Uint8Array): string;
  }
}
