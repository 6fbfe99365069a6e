import { enter, leave } from '../base/depth.js';
import { ABSENT, isObject, traitsOf } from '../base/protocol.js';
import { structural } from '../base/structural.js';
import { comparable, keyChanges } from './changes.js';
import { type Container, LIST, shapeOf, sizeOf, unwrap } from './containers.js';

/** Whether two values have the same contents all the way down, so that no patch need tell them apart. */
export function alike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!comparable(a, b)) return isObject(a) && !shapeOf(a) && structural.equals(a, b);
  if (traitsOf(a) && (a as Container).size !== (b as Container).size) return false;
  const ours = unwrap(a);
  const theirs = unwrap(b);
  enter('diff');
  try {
    if (shapeOf(ours) === LIST) {
      if (sizeOf(ours) !== sizeOf(theirs)) return false;
      const items = theirs[Symbol.iterator]();
      for (const item of ours) if (!alike(item, items.next().value)) return false;
    } else {
      for (const { before, after } of keyChanges(ours, theirs, alike)) {
        if (before === ABSENT || !alike(before, after)) return false;
      }
    }
    return true;
  } finally {
    leave();
  }
}
