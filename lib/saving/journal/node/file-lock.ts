/*
 * One writer for a file. Node has no lock that the system lifts when a process dies, so each writer leaves a *claim*:
 * an empty file whose name says which process it is. It then looks at the others' claims, removes those of dead
 * processes, and backs off if one is alive. Of two that start at once, at least one sees the other. No name is used
 * twice, so removing a dead claim never removes a live one.
 *
 * A process in another container looks dead, and loses its claim. So a writer asks `isHeld` around each write.
 */
import { readlinkSync } from 'node:fs';
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { kill, pid } from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { busy } from '../storage.js';
import { explained, hasCode, ifExists } from './files.js';

/** Two that start at once may both back off, so each tries again after a random wait of up to this many milliseconds. */
const LONGEST_WAIT = 30;
const ATTEMPTS = 5;
/** A writer whose claim was removed may have checked it just before. Its write gets this many milliseconds to arrive. */
const GRACE = 100;

/** A claim's name ends in the id of its process, the time at which that started, and a random part. */
const CLAIM = /^(\d+)-(\d*)-[\da-z]+$/;
/** In Linux's account of a process, counted from the field after its name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

/** The names of the claims that this thread has made and not removed. */
const ownClaims = new Set<string>();

interface Claim {
  readonly name: string;
  readonly id: number;
  readonly start: string;
}

export class Lock {
  private readonly folder: string;
  private readonly prefix: string;
  private readonly name: string;

  private constructor(path: string, owner: string) {
    this.folder = dirname(path);
    this.prefix = `${basename(path)}.lock-`;
    this.name = `${this.prefix}${owner}-${Math.random().toString(36).slice(2)}`;
  }

  static async take(path: string): Promise<Lock> {
    const id = ownId();
    const start = (await statusOf(id))?.[START_FIELD] ?? '';
    const lock = new Lock(path, `${id}-${start}`);
    for (let attempt = 1; ; attempt++) {
      const rival = await lock.claim((others) => lock.removeDead(others));
      if (rival === undefined) return lock;
      if (attempt < ATTEMPTS) await setTimeout(Math.random() * LONGEST_WAIT);
      // Only on Linux does the name tell, but there it does so for a second copy of this library too.
      else if (ownClaims.has(rival.name) || (start !== '' && rival.start === start && rival.id === id))
        throw busy('fileStorage', `${path} is already open in this thread; close that journal first`);
      else
        throw busy(
          'fileStorage',
          `${path} is open in another journal; the name of ${rival.name} has the id of its process`,
        );
    }
  }

  async isHeld(): Promise<boolean> {
    return (await ifExists(stat(join(this.folder, this.name)))) !== undefined;
  }

  /** Makes our claim again after something has removed it. If there is any other, dead as it may look, it gives its name. */
  async retake(): Promise<string | undefined> {
    const rival = await this.claim(async ([other]) => {
      if (other) return other;
      await setTimeout(GRACE);
      return (await this.otherClaims()).at(0);
    });
    return rival?.name;
  }

  release(): Promise<void> {
    ownClaims.delete(this.name);
    return rm(join(this.folder, this.name), { force: true });
  }

  /** Makes our claim, and removes it again if `rivalAmong` finds one to give way to. */
  private async claim(rivalAmong: (others: Claim[]) => Promise<Claim | undefined>): Promise<Claim | undefined> {
    await writeFile(join(this.folder, this.name), '').catch((error) => {
      if (!hasCode(error, 'EROFS', 'EACCES', 'EPERM')) throw error;
      throw explained(error, `the folder ${this.folder} is not writable; Journal.read needs no write access`);
    });
    ownClaims.add(this.name);
    try {
      const rival = await rivalAmong(await this.otherClaims());
      if (rival) await this.release();
      return rival;
    } catch (error) {
      await this.release();
      throw error;
    }
  }

  private async otherClaims(): Promise<Claim[]> {
    return (await readdir(this.folder)).flatMap((name) => {
      const owner = name.startsWith(this.prefix) && name !== this.name && CLAIM.exec(name.slice(this.prefix.length));
      return owner ? [{ name, id: Number(owner[1]), start: owner[2] }] : [];
    });
  }

  /** Stops at a claim that is alive, and gives it. */
  private async removeDead(claims: Claim[]): Promise<Claim | undefined> {
    for (const claim of claims) {
      if (await isAlive(claim.id, claim.start)) return claim;
      await rm(join(this.folder, claim.name), { force: true });
    }
    if (claims.length > 0) await setTimeout(GRACE);
    return undefined;
  }
}

/** On Linux it is the thread's id, which `isAlive` takes too. So a worker that has ended holds nothing up either. */
function ownId(): number {
  try {
    return Number(basename(readlinkSync('/proc/thread-self')));
  } catch {
    return pid;
  }
}

/** The start time tells a process from a later one with its id, as each run in a container has. */
async function isAlive(id: number, start: string): Promise<boolean> {
  const status = await statusOf(id);
  if (status) return status[STATE_FIELD] !== 'Z' && (start === '' || status[START_FIELD] === start);
  try {
    // Signal 0 only asks whether the process exists.
    kill(id, 0);
    return true;
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

/** What Linux says of a process. It is undefined on other systems. */
async function statusOf(id: number): Promise<string[] | undefined> {
  const contents = await readFile(`/proc/${id}/stat`).catch(() => undefined);
  const text = contents?.toString('utf8');
  return text?.slice(text.lastIndexOf(')') + 2).split(' ');
}
