/*
 * One writer for a file. Node has no lock that the system lifts when a process dies, so each writer leaves a *claim*:
 * an empty file whose name says which process it is. It then looks at the others' claims, removes those of dead
 * processes, and backs off if one is alive. Of two that start at once, at least one sees the other. No name is used
 * twice, so removing a dead claim never removes a live one.
 */
import { readlinkSync } from 'node:fs';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { kill, pid } from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { busy } from '../storage.js';
import { codeOf } from './files.js';

/** Two that start at once may both back off, so each tries again after a random wait of up to this many milliseconds. */
const LONGEST_WAIT = 30;
const ATTEMPTS = 5;

/** A claim's name ends in the id of its process, the time at which that started, and a random part. */
const CLAIM = /^(\d+)-(\d*)-[\da-z]+$/;
/** In Linux's account of a process, counted from the field after its name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

/** Returns the function that unlocks the file. */
export async function lock(path: string): Promise<() => Promise<void>> {
  const id = ownId();
  const start = (await statusOf(id))?.[START_FIELD] ?? '';
  const claim = `${path}.lock-${id}-${start}-${Math.random().toString(36).slice(2)}`;
  const unlock = (): Promise<void> => rm(claim, { force: true });
  for (let attempt = 1; ; attempt++) {
    await writeFile(claim, '');
    const rival = await liveRival(path, claim).catch(async (error) => {
      await unlock();
      throw error;
    });
    if (rival === undefined) return unlock;
    await unlock();
    if (attempt === ATTEMPTS)
      throw busy('fileStorage', `${path} is open in another journal; the name of ${rival} has the id of its process`);
    await setTimeout(Math.random() * LONGEST_WAIT);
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

async function liveRival(path: string, ownClaim: string): Promise<string | undefined> {
  const prefix = `${basename(path)}.lock-`;
  for (const name of await readdir(dirname(path))) {
    const owner = name.startsWith(prefix) && name !== basename(ownClaim) && CLAIM.exec(name.slice(prefix.length));
    if (!owner) continue;
    if (await isAlive(Number(owner[1]), owner[2])) return name;
    await rm(join(dirname(path), name), { force: true });
  }
  return undefined;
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
    return codeOf(error) === 'EPERM';
  }
}

/** What Linux says of a process. It is undefined on other systems. */
async function statusOf(id: number): Promise<string[] | undefined> {
  const contents = await readFile(`/proc/${id}/stat`).catch(() => undefined);
  const text = contents?.toString('utf8');
  return text?.slice(text.lastIndexOf(')') + 2).split(' ');
}
