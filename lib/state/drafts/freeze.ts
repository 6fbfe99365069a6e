import { typeError } from '../../base/errors.js';
import { isObject, ownKeys } from '../../base/objects.js';
import { compositeOf } from '../../protocol/composite.js';
import { kindOf } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import { stateOf } from './draft.js';
import { WRITERS } from './mutable.js';
import { unseenContents } from './unseen.js';

/**
 * All that `freeze` has been through. `Object.isFrozen` cannot tell: it holds for an object that is frozen only at its
 * own level. The nodes of a collection are only noted here, since frozen arrays would slow every later read.
 */
const done = new WeakSet<object>();

/**
 * Freezes `value`, and all plain data and collections in it, so that a stray write throws. Instances of other classes
 * are left alone. It skips what it has frozen before, and returns `value`. O(log n) for each edit since then.
 */
export function freeze<T>(value: T): T {
  const pending: unknown[] = [value];
  while (pending.length > 0) {
    const item = pending.pop();
    if (isObject(item) && !done.has(item) && !stateOf(item)) freezeOne(item, pending);
  }
  return value;
}

/** Freezes one object, and adds what it holds to `pending`. */
function freezeOne(object: object, pending: unknown[]): void {
  const kind = kindOf(object);
  if (!kind && !compositeOf(object)) return;
  for (const item of unseenContents(object, done) ?? contentsOf(kind!, object)) pending.push(item);
  if (kind?.native && Object.isExtensible(object)) refuseWrites(object);
  done.add(Object.freeze(object));
}

function contentsOf(kind: Kind, container: object): unknown[] {
  if (kind.native) return [...kind.entries(container)].flat();
  return Array.isArray(container) ? container : ownKeys(container).map((key) => Reflect.get(container, key));
}

/** `Object.freeze` does not reach the contents of a native Map or Set. */
function refuseWrites(native: object): void {
  for (const name of WRITERS.filter((method) => method in native)) {
    const refuse = (): never => {
      throw typeError('FROZEN', name, 'this Map or Set is frozen');
    };
    Object.defineProperty(native, name, { value: refuse });
  }
}
