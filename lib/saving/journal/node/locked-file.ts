/*
 * The writes to a file that we have locked. A line means nothing without those before it, and the lock does not keep
 * everyone out. So a write first checks the file and the lock, and resolves only if the lock is still ours afterwards:
 * whoever takes the lock later than that reads what we wrote.
 */
import { constants } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { busy } from '../storage.js';
import { EMPTY, type End, endAt, endOf, extended, isSame, startsWith, takeBack } from './file-end.js';
import { Lock } from './file-lock.js';
import { syncName, withFile } from './files.js';
import { contentsOf, lineFor } from './lines.js';
import { removeLeftover, Rewrite } from './rewrite.js';

const NO_BYTES = EMPTY.tail;

export class LockedFile {
  /** The file as we last read or wrote it. */
  private end: End | undefined = undefined;
  /** The bytes of an append that failed. Any number of them may follow `end`. */
  private unsure = NO_BYTES;
  /** The size to cut the file to before the next append, if it ends in a torn line or a failed append. */
  private goodSize: number | undefined = undefined;
  private lastStart = 0;
  /** True from a rename until the rewrite has succeeded. */
  private isHalfCommitted = false;
  /** The end of a rewrite whose rename failed. On a network share, it may have taken effect all the same. */
  private perhapsRenamed: End | undefined = undefined;
  private rewrite: Rewrite | undefined = undefined;
  /** What another writer did. Once it is set, nothing more is written. */
  private intrusion: string | undefined = undefined;

  private constructor(
    private readonly path: string,
    private readonly lock: Lock,
  ) {}

  static async open(path: string): Promise<LockedFile> {
    const lock = await Lock.take(path);
    // A dead writer's rewrite takes room, and may hold data that has since been deleted.
    await removeLeftover(path).catch(() => {});
    return new LockedFile(path, lock);
  }

  async read(): Promise<string[]> {
    if (this.unsure.length > 0) await this.cut();
    const { chunks, end, lastStart } = await withFile(this.path, 'r', contentsOf);
    this.compare(end);
    this.settle(end);
    this.lastStart = lastStart;
    return chunks;
  }

  dropLast(): void {
    this.goodSize = this.lastStart;
  }

  async append(chunk: string): Promise<void> {
    if (this.goodSize !== undefined) await this.cut();
    try {
      // In append mode, even a write that meets another writer's overwrites nothing.
      const flags = constants.O_RDWR | constants.O_APPEND | (this.end?.size ? 0 : constants.O_CREAT);
      await withFile(this.path, flags, async (file) => {
        if (!(await this.check(file)) || !file) throw this.gone();
        await this.write(file, chunk);
      });
      await this.confirm();
      this.goodSize = undefined;
    } catch (error) {
      // If this fails too, it is tried again before the next append.
      if (this.goodSize !== undefined) await this.cut().catch(() => {});
      throw error;
    }
  }

  async stage(chunk: string): Promise<void> {
    await this.checkPath();
    this.rewrite ??= await Rewrite.start(this.path);
    await this.rewrite.add(chunk);
  }

  async commit(chunk: string): Promise<void> {
    await this.stage(chunk);
    const rewrite = this.rewrite!;
    await rewrite.finish();
    this.perhapsRenamed = rewrite.end;
    await rewrite.rename(() => this.checkPath());
    this.rewrite = undefined;
    this.settle(rewrite.end);
    this.isHalfCommitted = true;
    await syncName(this.path);
    await this.confirm();
  }

  async replace(chunk: string): Promise<void> {
    await this.discard();
    try {
      await this.commit(chunk);
    } catch (error) {
      // On a full disk, this gives the room back.
      await this.discard().catch(() => {});
      throw error;
    }
  }

  async discard(): Promise<void> {
    const { rewrite } = this;
    this.rewrite = undefined;
    await rewrite?.discard();
  }

  async recover(): Promise<boolean> {
    const isThere = await (this.goodSize === undefined ? this.checkPath() : this.cut());
    return isThere && !this.isHalfCommitted;
  }

  close(): Promise<void> {
    return this.discard().finally(() => this.lock.release());
  }

  private async write(file: FileHandle, chunk: string): Promise<void> {
    const start = this.end!;
    const bytes = lineFor(chunk, start);
    const end = extended(start, bytes);
    this.goodSize = start.size;
    this.perhapsRenamed = undefined;
    this.unsure = bytes;
    await file.writeFile(bytes);
    if (!(await startsWith(file, end))) {
      // Something came between the check and the write. After that, our line would be taken for damage.
      await takeBack(file, bytes);
      throw this.compare(await endOf(file)) ? this.refuse() : this.gone();
    }
    await file.sync();
    if (start.size === 0 || this.isHalfCommitted) await syncName(this.path);
    this.end = end;
    this.unsure = NO_BYTES;
  }

  /** Cuts the file to `goodSize`, and gives what `check` does. Windows cannot cut a file that is in append mode. */
  private cut(): Promise<boolean> {
    return withFile(this.path, 'r+', async (file) => {
      const end = file ? await endAt(file, this.goodSize!) : EMPTY;
      if (!(await this.check(file))) return false;
      await file?.truncate(end.size);
      this.end = end;
      // Or a power cut could leave the next line mixed with the old one.
      await file?.sync();
      this.settle(end);
      return true;
    });
  }

  private settle(end: End): void {
    this.end = end;
    this.unsure = NO_BYTES;
    this.goodSize = this.perhapsRenamed = undefined;
  }

  /** Rejects if another writer has been here, and gives false if the file was deleted or emptied. */
  private async check(file: FileHandle | undefined): Promise<boolean> {
    const isThere = this.compare(await endOf(file));
    // The lock comes last, so that the write follows at once.
    return (await this.lock.isHeld()) ? isThere : this.relock();
  }

  private checkPath(): Promise<boolean> {
    return withFile(this.path, 'r', (file) => this.check(file));
  }

  /** Ends a write. */
  private async confirm(): Promise<void> {
    if (!(await this.lock.isHeld()) && !(await this.relock())) throw this.gone();
    this.isHalfCommitted = false;
  }

  /** While the lock was gone, another writer may have come and left. */
  private async relock(): Promise<boolean> {
    const rival = await this.lock.retake();
    if (rival !== undefined)
      throw this.refuse(`another process, perhaps in another container, has taken over ${this.path} with ${rival}`);
    return this.compare(await withFile(this.path, 'r', endOf));
  }

  /** As `check`, for the file alone. */
  private compare(found: End): boolean {
    if (this.intrusion !== undefined) throw this.refuse();
    const end = (this.end ??= found);
    if (isSame(found, extended(end, this.unsure.subarray(0, Math.max(found.size - end.size, 0))))) return true;
    if (found.size === 0) return false;
    if (!this.perhapsRenamed || !isSame(found, this.perhapsRenamed)) throw this.refuse();
    this.settle(found);
    this.isHalfCommitted = true;
    return true;
  }

  private refuse(
    intrusion = `something else has written ${this.path}, such as a restored backup or a process in another container`,
  ): Error {
    this.intrusion ??= intrusion;
    return busy('fileStorage', `${this.intrusion}; close the journal and open it again`);
  }

  private gone(): Error {
    return busy('fileStorage', `something else has deleted or emptied ${this.path}`);
  }
}
