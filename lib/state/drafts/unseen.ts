import { expected } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { collectionKindOf, coresOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { walkCore } from '../../protocol/walk.js';

/**
 * For a check that is to run on every state, at the cost of the change. Returns what a collection or an UndoHistory
 * holds outside the nodes that are in `seen`, and adds its nodes to `seen`. Some items may come again, and a map's
 * entry may come as a plain object. For any other value it returns undefined. O(log n) for each edit since then.
 */
export function unseenContents(value: unknown, seen: WeakSet<object>): unknown[] | undefined {
  if (!isObject(seen) || typeof seen.add !== 'function') throw expected('unseenContents', 'a WeakSet', seen);
  if (!collectionKindOf(value)) return compositeOf(value)?.parts.slice();
  const contents: unknown[] = [];
  // Any further core holds the same entries again.
  walkCore(coresOf(value)[0], {
    enter(node) {
      if (seen.has(node)) return false;
      seen.add(node);
      return true;
    },
    visit: (item) => contents.push(item),
  });
  return contents;
}
