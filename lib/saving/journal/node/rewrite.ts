import { type FileHandle, open, rename, rm, stat, type Stats } from 'node:fs/promises';
import { busy } from '../storage.js';
import { EMPTY, type End, extended } from './file-end.js';
import { explained, hasCode, ifExists, patiently } from './files.js';
import { lineFor } from './lines.js';
import { copyPermissions, privateMode } from './permissions.js';

const temporaryFor = (path: string): string => `${path}.rewrite`;

/** Removes the temporary file, whoever made it. Only the holder of the lock may. */
export function removeLeftover(path: string): Promise<void> {
  return rm(temporaryFor(path), { force: true });
}

/** A temporary file, which is to take the place of the one at `path`. */
export class Rewrite {
  end: End = EMPTY;
  /** What the file was when it was closed. */
  private finished: Stats | undefined = undefined;

  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
  ) {}

  /** The file is always a new one, since another writer may still have the old one open. */
  static async start(path: string): Promise<Rewrite> {
    const old = await ifExists(stat(path));
    await removeLeftover(path);
    return new Rewrite(path, await open(temporaryFor(path), 'wx', old && privateMode(old)));
  }

  async add(chunk: string): Promise<void> {
    const bytes = lineFor(chunk, this.end);
    await this.file.writeFile(bytes);
    this.end = extended(this.end, bytes);
  }

  /** The contents are synced before the rename, or a power cut could leave the new name on an empty file. */
  async finish(): Promise<void> {
    const old = await ifExists(stat(this.path));
    if (old) await copyPermissions(old, this.file);
    await this.file.sync();
    this.finished = await this.file.stat();
    await this.file.close();
  }

  /** `check` comes right before each attempt, and rejects to prevent it. */
  async rename(check: () => Promise<unknown>): Promise<void> {
    const { path } = this;
    const temporary = temporaryFor(path);
    const lost = (): Error => busy('fileStorage', `something else has deleted or replaced ${temporary}`);
    try {
      await patiently(['EPERM', 'EACCES', 'EBUSY'], async () => {
        const isOurs = await this.isOurs();
        await check();
        if (!isOurs) throw lost();
        await rename(temporary, path);
      });
    } catch (error) {
      if (hasCode(error, 'ENOENT')) throw lost();
      if (!hasCode(error, 'EBUSY')) throw error;
      throw explained(
        error,
        `${path} is busy and cannot be replaced; if it is mounted, mount the folder and not the file`,
      );
    }
  }

  async discard(): Promise<void> {
    // Another writer's file may have the name by now.
    if (await this.isOurs().finally(() => this.file.close().catch(() => {}))) await removeLeftover(this.path);
  }

  /** The size counts too, since the inode of a file that was closed and deleted is used again. */
  private async isOurs(): Promise<boolean> {
    const own = this.finished ?? (await this.file.stat());
    const named = await ifExists(stat(temporaryFor(this.path)));
    return named?.ino === own.ino && named.size === own.size;
  }
}
