// Compares two of our values by all that a program can observe, and leaves what they hold to the runner.
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { sameOptions } from '../../protocol/containers.js';
import type { Kind, Pair } from '../../protocol/kind.js';
import { type DeepEqual, Pairing } from './pairing.js';

/** The comparisons under way. A runner's own guard against cycles does not reach through a plugin. */
const underWay: [unknown, unknown][] = [];

/** The verdict on two of our values, or undefined where the runner is to decide. */
export function compare(a: unknown, b: unknown, same: DeepEqual): boolean | undefined {
  if (!isOurs(a) || !isOurs(b)) return undefined;
  if (a === b || underWay.some(([first, second]) => first === a && second === b)) return true;
  underWay.push([a, b]);
  try {
    const kind = collectionKindOf(a);
    return kind ? sameCollections(kind, a, b, same) : sameComposites(a, b, same);
  } finally {
    underWay.pop();
  }
}

export function isOurs(value: unknown): boolean {
  return collectionKindOf(value) !== undefined || compositeOf(value) !== undefined;
}

function sameComposites(a: unknown, b: unknown, same: DeepEqual): boolean {
  const ours = compositeOf(a)!;
  const theirs = compositeOf(b);
  if (ours.name !== theirs?.name) return false;
  // Either may have fields that the other lacks, as a history does once it is rebased.
  return Object.keys({ ...ours.fields, ...theirs.fields }).every((name) =>
    same(ours.fields[name], theirs.fields[name]),
  );
}

function sameCollections(kind: Kind, a: unknown, b: unknown, same: DeepEqual): boolean {
  // It is another object than `kind` if `b` is from another loaded copy.
  const otherKind = collectionKindOf(b);
  if (otherKind?.name !== kind.name || !sameOptions(kind.options?.(a), otherKind.options?.(b))) return false;
  const ours = itemsOf(kind, a);
  const theirs = itemsOf(otherKind, b);
  if (ours.length !== theirs.length) return false;
  if (kind.ordered) return ours.every((item, i) => same(item, theirs[i]));
  const keyOf = kind.shape === 'map' && !kind.observe ? keyOfEntry : itself;
  return new Pairing(ours, theirs, keyOf, same).placeAll();
}

/** All that can be observed of a collection but its options: usually a map's entries, or else the elements. */
function itemsOf(kind: Kind, collection: unknown): unknown[] {
  if (kind.observe) return kind.observe(collection);
  const entries = [...kind.entries(collection)];
  return kind.shape === 'map' ? entries : entries.map(([, element]) => element);
}

function keyOfEntry(entry: unknown): unknown {
  return (entry as Pair)[0];
}

function itself(item: unknown): unknown {
  return item;
}
