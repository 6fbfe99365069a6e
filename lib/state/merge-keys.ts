import { ABSENT, traitsOf } from '../base/protocol.js';
import { alike } from './alike.js';
import { keyChanges, partsOf } from './changes.js';
import { type Container, editable, insert, read, write } from './containers.js';
import type { Merger } from './merge-types.js';
import type { Path } from './path-types.js';

function keyAt(ordered: Container, index: number): unknown {
  const found = partsOf(ordered).list!.get(index) as { key: unknown } | undefined;
  return found ? found.key : ABSENT;
}

/** Carries their changes to a map, set or object over to ours. An absent key counts as holding `blank`. */
export function mergeKeys(
  merger: Merger,
  base: Container,
  ours: Container,
  theirs: Container,
  path: Path,
  blank: unknown,
): Container {
  const changes = keyChanges(base, theirs, alike);
  const ordered = traitsOf(ours) && ours.insertAt;
  const placed = (list: typeof changes): Set<unknown> => new Set(list.map((c) => c.before === ABSENT && c.index));
  const [ourPlaces, theirPlaces] = ordered ? [placed(keyChanges(base, ours, alike)), placed(changes)] : [];
  const weMoved = (key: unknown): boolean => !!ourPlaces?.has(ours.indexOf(key)) && base.has(key);
  let out = ours;

  /** The index in `out` of the next key that follows `key` in theirs. With `steady`, not one that only we moved. */
  const next = (key: unknown, steady: boolean): number => {
    for (let i = theirs.indexOf(key) + 1; i < theirs.size; i++) {
      const follower = keyAt(theirs, i);
      if (out.has(follower) && !(steady && !theirPlaces!.has(i) && weMoved(follower))) return out.indexOf(follower);
    }
    return out.size;
  };

  // In an ordered kind, from the last, so that each key finds the one that it goes before already in place.
  for (const { key, before, after } of ordered ? changes.reverse() : changes) {
    const [old, mine, other] = [read(base, key), read(ours, key), read(theirs, key)];
    // A key that they moved or respelled is removed and added. The addition deals with it.
    if (after === ABSENT && other !== ABSENT) continue;
    const theyMoved = before === ABSENT && old !== ABSENT;
    const here = [...path, key];
    const sides = [old, mine, other].map((side) => (side === ABSENT ? blank : side)) as [unknown, unknown, unknown];
    const movedAndDeleted = mine === ABSENT ? theyMoved : other === ABSENT && weMoved(key);
    const value = movedAndDeleted ? merger.settle('value', ...sides, here) : merger.merge(...sides, here);

    let index: number | undefined;
    let moves = value !== ABSENT && (mine === ABSENT || theyMoved);
    if (moves && ordered) {
      const now = out.indexOf(key);
      if (now >= 0 && next(key, false) === now + 1) moves = false;
      else if (now >= 0 && weMoved(key)) {
        const [from, ourPlace, theirPlace] = [base, ours, theirs].map((side) => side.indexOf(key));
        const agreed = Object.is(keyAt(ours, ourPlace - 1), keyAt(theirs, theirPlace - 1));
        index = agreed ? ourPlace : (merger.settle('position', from, ourPlace, theirPlace, here) as number);
        moves = index !== ourPlace;
      }
    }
    if (!moves && Object.is(value, mine)) continue;
    out = write(out === ours ? editable(ours) : out, key, moves ? ABSENT : value);
    if (moves) out = insert(out, key, value, ordered ? Math.min(index ?? next(key, true), out.size) : undefined);
  }
  return out;
}
