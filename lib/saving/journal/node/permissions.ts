// Gives a new file the owner, group and mode of the one that it replaces, and never lets more users in than that did.
import type { FileHandle, Stats } from 'node:fs/promises';
import { ifSupported } from './files.js';

const ALL_BITS = 0o777;
const OWNER_BITS = 0o700;
const OTHERS_BITS = 0o007;
const GROUP_SHIFT = 3;
/** As an id for `chown`. */
const UNCHANGED = -1;

/** The mode to create the new file with. Its group is not yet the right one. */
export function privateMode(old: Stats): number {
  return old.mode & OWNER_BITS;
}

/** It does as much as the process may. The owner comes last, since only the owner may change the rest. */
export async function copyPermissions(old: Stats, file: FileHandle): Promise<void> {
  const created = await file.stat();
  const hasGroup = created.gid === old.gid || (await ifSupported(file.chown(UNCHANGED, old.gid)));
  const mode = hasGroup ? old.mode & ALL_BITS : modeForAnyGroup(old);
  const changing = file.chmod(mode);
  const isTooOpen = (created.mode & ALL_BITS & ~old.mode) !== 0;
  await (isTooOpen ? changing : ifSupported(changing));
  if (created.uid !== old.uid) await ifSupported(file.chown(old.uid, UNCHANGED));
}

/** The group and the others get only what both had. */
function modeForAnyGroup(old: Stats): number {
  const shared = old.mode & (old.mode >> GROUP_SHIFT) & OTHERS_BITS;
  return privateMode(old) | (shared << GROUP_SHIFT) | shared;
}
