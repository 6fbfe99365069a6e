// The step of `join`. It has two inputs, and keeps an index that leads from a change in the second to the pairs to redo.
import { keyedKindOf } from '../../collections/common/kinds.js';
import type { Pair } from '../../protocol/kind.js';
import { type Delta, deltaBetween } from './delta.js';
import { type AnyMap, checkMap, haveLikeKeys, keepIfSame, type OfEntry } from './maps.js';
import { Cell } from './memory.js';
import type { Step } from './step.js';
import { SubsetEdits } from './subset.js';

interface Joined {
  readonly input: AnyMap;
  readonly other: AnyMap;
  readonly referrers: Referrers;
  readonly result: AnyMap<Pair>;
}

/**
 * For each *reference*, which is a key that `keyOf` gave, the keys of the entries that gave it. The outer map has the
 * kind and the options of the other input, and the inner ones those of the first, so both compare keys as the inputs do.
 * It leaves out an entry that refers to its own key, where the input itself can lead to that. Indexing those would make
 * the first result of a join by id several times slower.
 */
type Referrers = AnyMap<AnyMap<null>>;

export class Join implements Step<AnyMap> {
  private readonly memory = new Cell<Joined | undefined>(undefined);

  constructor(
    private readonly parent: Step,
    private readonly otherStep: Step,
    private readonly keyOf: OfEntry,
  ) {}

  read(state: unknown): AnyMap {
    const input = checkMap('view.join', this.parent.read(state));
    const other = checkMap('view.join', this.otherStep.read(state));
    const last = this.memory.value;
    if (last?.input === input && last.other === other) return last.result;
    const joined = (last && this.updated(last, input, other)) ?? this.afresh(input, other, last);
    this.memory.write(joined);
    return joined.result;
  }

  followsOnly(source: Step): boolean {
    return this.parent.followsOnly(source) && this.otherStep.followsOnly(source);
  }

  private afresh(input: AnyMap, other: AnyMap, last: Joined | undefined): Joined {
    const old = last && haveLikeKeys(last.input, input) ? last.result : undefined;
    const isOwnKey = ownKeyTest(input, other);
    let keyLists = other.clear<unknown[]>();
    const result = input.mapValues((value, key) => {
      const reference = this.keyOf(value, key);
      if (!canHold(other, reference)) return pairOf(old?.get(key), value, undefined);
      if (!isOwnKey(reference, key)) {
        const keys = keyLists.get(reference);
        if (keys) keys.push(key);
        else keyLists = keyLists.set(reference, [key]);
      }
      return pairOf(old?.get(key), value, other.get(reference));
    });
    const none = input.clear<null>();
    const referrers = keyLists.mapValues((keys) => none.setAll(keys.map((key) => [key, null])));
    return { input, other, referrers, result: keepIfSame(old, result) };
  }

  private updated(last: Joined, input: AnyMap, other: AnyMap): Joined | undefined {
    const delta = deltaBetween(last.input, input);
    const otherDelta = delta && deltaBetween(last.other, other, Math.max(input.size, other.size));
    const isOwnKey = ownKeyTest(input, other);
    const remaining = otherDelta && this.withoutOldEntries(last.referrers, delta, isOwnKey);
    if (!remaining) return undefined;

    const edits = new SubsetEdits([...delta.moved]);
    for (const { key: reference } of otherDelta.changes) {
      const keys = [...(remaining.get(reference)?.keys() ?? [])];
      if (this.stayedWithOwnKey(reference, last.input, input, isOwnKey)) keys.push(reference);
      for (const key of keys) {
        edits.written.push([key, pairOf(last.result.get(key), input.get(key), other.get(reference))]);
      }
    }
    let referrers = remaining;
    for (const change of delta.changes) {
      if (change.type === 'remove') {
        edits.removed.push(change.key);
        continue;
      }
      const reference = this.keyOf(change.after, change.key);
      const isPossible = canHold(other, reference);
      if (isPossible && !isOwnKey(reference, change.key)) {
        referrers = referrers.set(reference, (referrers.get(reference) ?? input.clear<null>()).set(change.key, null));
      }
      edits.written.push([change.key, [change.after, isPossible ? other.get(reference) : undefined]]);
    }
    return { input, other, referrers, result: edits.applyTo(last.result, input) };
  }

  /** Whether both inputs have the same entry at `key`, and it refers to that key. */
  private stayedWithOwnKey(key: unknown, old: AnyMap, input: AnyMap, isOwnKey: OwnKeyTest): boolean {
    if (!isOwnKey(key, key) || !old.has(key) || !input.has(key)) return false;
    const value = input.get(key);
    return Object.is(old.get(key), value) && isOwnKey(this.keyOf(value, key), key);
  }

  /** It gives undefined if an entry is not under the reference that `keyOf` now gives for it. */
  private withoutOldEntries(referrers: Referrers, { changes }: Delta, isOwnKey: OwnKeyTest): Referrers | undefined {
    let remaining = referrers;
    for (const change of changes) {
      if (change.type === 'add') continue;
      const reference = this.keyOf(change.before, change.key);
      if (!canHold(remaining, reference) || isOwnKey(reference, change.key)) continue;
      const keys = remaining.get(reference);
      if (!keys?.has(change.key)) return undefined;
      remaining = keys.size === 1 ? remaining.delete(reference) : remaining.set(reference, keys.delete(change.key));
    }
    return remaining;
  }
}

type OwnKeyTest = (reference: unknown, key: unknown) => boolean;

/** Only a string or a number counts as an own key, and only where both maps know one spelling of it. */
function ownKeyTest(input: AnyMap, other: AnyMap): OwnKeyTest {
  if (!hashesPlainly(input) || !hashesPlainly(other)) return () => false;
  return (reference, key) => (typeof key === 'string' || typeof key === 'number') && reference === key;
}

function hashesPlainly(map: AnyMap): boolean {
  const kind = keyedKindOf(map);
  return kind.name !== 'SortedMap' && kind.options!(map).equivalence === undefined;
}

/** A map in the natural order would throw for null and undefined, which mean that there is no match. */
function canHold(map: AnyMap, key: unknown): boolean {
  if (key !== undefined && key !== null) return true;
  const kind = keyedKindOf(map);
  return kind.name !== 'SortedMap' || kind.options!(map).compare !== undefined;
}

/** The pair of a value and its match. It is `old` if that has both. */
function pairOf(old: Pair | undefined, value: unknown, match: unknown): Pair {
  return old && Object.is(old[0], value) && Object.is(old[1], match) ? old : [value, match];
}
