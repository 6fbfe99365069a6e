// The step of `merge`. Its result is `ours.merge(other)`: it has the kind, the options and the spellings of `ours`.
import { firstIndexWhere } from '../../base/search.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import { commonKind, spellingOf } from '../../protocol/containers.js';
import { type Delta, deltaBetween, type EntryChange, NO_DELTA } from './delta.js';
import { type AnyMap, checkMap, keepIfSame } from './maps.js';
import { Cell } from './memory.js';
import type { Step } from './step.js';

interface Sides {
  readonly ours: AnyMap;
  readonly other: AnyMap;
  /** The entries of `other`, in a map that compares keys as `ours` does. It is smaller if two keys are one there. */
  readonly theirs: AnyMap;
}

interface Merged extends Sides {
  readonly result: AnyMap;
}

export function mergeStep(parent: Step, otherStep: Step): Step {
  const memory = new Cell<Merged | undefined>(undefined);
  return {
    read(state) {
      const ours = checkMap('view.merge', parent.read(state));
      const other = checkMap('view.merge', otherStep.read(state));
      const last = memory.value;
      if (last?.ours === ours && last.other === other) return last.result;
      const merged = (last && updated(last, ours, other)) ?? afresh(ours, other, last);
      memory.write(merged);
      return merged.result;
    },
    followsOnly: (source) => parent.followsOnly(source) && otherStep.followsOnly(source),
  };
}

function afresh(ours: AnyMap, other: AnyMap, last: Merged | undefined): Merged {
  const theirs = commonKind(ours, other) ? other : ours.clear().setAll(other);
  return { ours, other, theirs, result: keepIfSame(last?.result, ours.merge(other)) };
}

function updated(last: Merged, ours: AnyMap, other: AnyMap): Merged | undefined {
  const size = ours.size + other.size;
  const delta = deltaBetween(last.ours, ours, size);
  const otherDelta = delta && deltaBetween(last.other, other, size);
  if (!otherDelta) return undefined;
  const changes = [...delta.changes, ...otherDelta.changes];
  // Once no old key is left, the new ones of a SortedMap may be of a type that the old ones cannot meet.
  if (changes.filter(({ type }) => type === 'remove').length === last.ours.size + last.other.size) return undefined;
  const theirs = commonKind(ours, other) ? other : withChanges(last.theirs, otherDelta.changes);
  // Of two keys that are one to us, the later wins, and any edit may change which that is.
  if (otherDelta !== NO_DELTA && (theirs.size < other.size || last.theirs.size < last.other.size)) return undefined;

  const theirUnsettled = unsettledKeys(otherDelta);
  const unsettled = [...unsettledKeys(delta), ...theirUnsettled.filter((key) => !ours.has(key))];
  let result = last.result.deleteAll(unsettled);
  for (const { key } of changes) if (result.has(key)) result = result.set(key, theirs.get(key, ours.get(key)));
  const sides = { ours, other, theirs };
  result = withKeys(result, unsettled, sides);
  if (endsInHashOrder(result, sides)) {
    if (theirUnsettled.length > 0 || unsettled.some((key) => theirs.has(key) && !ours.has(key))) return undefined;
  }
  // A key may have gone from one side to the other, and be just as it was.
  const isSame = unsettled.length > 0 && deltaBetween(last.result, result) === NO_DELTA;
  return { ...sides, result: isSame ? last.result : result };
}

function withChanges(map: AnyMap, changes: readonly EntryChange[]): AnyMap {
  return changes.reduce(
    (next, change) => (change.type === 'remove' ? next.delete(change.key) : next.set(change.key, change.after)),
    map,
  );
}

/** The keys that came, went or moved. */
function unsettledKeys({ changes, moved }: Delta): unknown[] {
  return [...changes.filter(({ type }) => type !== 'update').map(({ key }) => key), ...moved];
}

/** Puts in those of `keys` that a side has. In an OrderedMap, our keys come first, and then the rest of the other's. */
function withKeys(map: AnyMap, keys: readonly unknown[], { ours, other, theirs }: Sides): AnyMap {
  const kind = keyedKindOf(ours);
  const { positions } = kind;
  const otherPositions = keyedKindOf(other).positions;
  const ourKeys = keys.filter((key) => ours.has(key)).map((key) => spellingOf(kind, ours, key));
  const theirKeys = keys.filter((key) => !ours.has(key) && theirs.has(key)).map((key) => spellingOf(kind, theirs, key));
  const valueOf = (key: unknown): unknown => theirs.get(key, ours.get(key));
  if (!positions?.insertAt) return map.setAll([...ourKeys, ...theirKeys].map((key) => [key, valueOf(key)]));

  let result = map;
  const insert = (key: unknown, index: number): void => {
    if (!result.has(key)) result = positions.insertAt!(result, index, key, valueOf(key)) as AnyMap;
  };
  // Sorting the keys themselves would put `undefined` last.
  const ourIndices = ourKeys.map((key) => positions.indexOf(ours, key)).sort((a, b) => a - b);
  for (const index of ourIndices) insert(positions.keyAt(ours, index), index);
  const rankOf = (key: unknown): number => otherPositions?.indexOf(other, key) ?? 0;
  for (const key of theirKeys) {
    const rank = rankOf(key);
    const place = firstIndexWhere(ours.size, result.size, (index) => rankOf(positions.keyAt(result, index)) > rank);
    insert(key, place);
  }
  return result;
}

/** Whether an OrderedMap has got several keys from a HashMap. A key's place in the hash order cannot be looked up. */
function endsInHashOrder(result: AnyMap, { ours, other }: Sides): boolean {
  return !!keyedKindOf(ours).positions?.insertAt && !keyedKindOf(other).ordered && result.size > ours.size + 1;
}
