// The draft of one of our maps.
import { callback, entry, iterable } from '../../base/checks.js';
import { ABSENT } from '../../base/objects.js';
import { call } from '../../collections/common/methods.js';
import { objectFrom } from '../../collections/common/object-from.js';
import { isValueObject } from '../../equality/hash.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import type { Pair } from '../../protocol/kind.js';
import { type Callback, forAll, type Handlers, WHOLE } from './collection-draft.js';
import { type DraftState, stateOf } from './draft.js';
import { KEYED, KeyedDraft, keysIn, type Slot } from './keyed-draft.js';

export class DraftOfMap extends KeyedDraft {
  protected readonly handlers = this.kind.counted || this.kind.computed ? KEYS_ONLY : MAP_HANDLERS;

  protected dependsOn({ base }: DraftState): boolean {
    if (!this.kind.wrapper?.hasValue) return this.kind.setQuietly !== undefined;
    return this.kind.options!(this.version).valueEquivalence !== undefined || isValueObject(base);
  }

  /** A use that an edit to a value cannot affect need not wait for the draft to settle. */
  override prepare(name: string): void {
    if (!this.isSettled && !['get', 'has', 'size', 'delete'].includes(name)) this.settle();
  }

  /** In a BiMap, an edited draft whose source is the value of another key goes in as its face. */
  override slotFor(key: unknown, value: unknown): Slot {
    const slot = super.slotFor(key, value);
    if (!this.kind.wrapper?.hasValue || !slot.draft?.isChanged || slot.watched.length > 0) return slot;
    const holder = call(this.version, 'getKey', [this.valueFor(value), ABSENT]);
    if (holder === ABSENT) return slot;
    return { ...slot, stored: this.valueAt(holder) === value ? this.valueFor(value) : value };
  }

  /** `set`, or a method with its arguments. */
  setEntry(key: unknown, value: unknown, name = 'set', options?: unknown): void {
    const slot = this.settle().slotFor(this.keyFor(key), value);
    this.put(name, [slot.key, slot.stored, options], [slot]);
  }

  /** What a BiMap knows a value by. */
  valueFor(value: unknown): unknown {
    const draft = stateOf(value);
    if (!draft || this.kind.wrapper!.hasValue!(this.version, value)) return value;
    return this.dependsOn(draft) ? this.scope.snapshot(value) : draft.source;
  }
}

/** `setAll` and `merge`. The values are all worked out first, so that the map takes all of them or none. */
function setEach(draft: DraftOfMap, [entries, resolve]: unknown[], name: string): void {
  const choose = name === 'merge' && resolve !== undefined ? callback(name, resolve as Callback) : undefined;
  // An empty map with the same rules finds a key that comes twice.
  let earlier = choose && draft.read('clear', []);
  const slots = Array.from(iterable(name, entries as Iterable<Pair>), (pair) => {
    const key = draft.keyFor(entry(name, pair)[0]);
    const ours = choose ? draft.kind.get(earlier, key, draft.valueAt(key, ABSENT)) : ABSENT;
    const slot = draft.slotFor(key, ours === ABSENT ? pair[1] : choose!(ours, pair[1], pair[0]));
    earlier &&= draft.kind.set(earlier, key, slot.draft?.face ?? slot.stored);
    return slot;
  });
  draft.put('setAll', [slots.map(({ key, stored }) => [key, stored])], slots);
}

const MAP_HANDLERS: Handlers<DraftOfMap> = {
  ...KEYED,
  get(draft, [key, fallback]) {
    // In `edit`, an update looks the same on a draft and on a real collection, where it would be lost.
    const needsDraft = draft.scope.operation === 'edit' && collectionKindOf(fallback);
    return draft.valueAt(
      draft.keyFor(key),
      needsDraft ? draft.scope.draft(fallback, undefined, undefined)!.face : fallback,
    );
  },
  ...forAll<DraftOfMap>('toObject asObject', (draft, _, name) => objectFrom(name, draft.pairs())),
  getKey: (draft, [value, fallback], name) => call(draft.version, name, [draft.valueFor(value), fallback]),
  hasValue: (draft, [value], name) => call(draft.version, name, [draft.valueFor(value)]),
  deleteValue: (draft, [value], name) => draft.put(name, [draft.valueFor(value)], []),
  ...forAll<DraftOfMap>('set forceSet', (draft, [key, value, ttl], name) => draft.setEntry(key, value, name, ttl)),
  ...forAll('setAll merge', setEach),
  ...forAll<DraftOfMap>('update updateExisting', (draft, [key, change], name) => {
    const update = callback(name, change as Callback);
    const old = draft.valueAt(draft.keyFor(key), ABSENT);
    if (old !== ABSENT || name === 'update') draft.setEntry(key, update(old === ABSENT ? undefined : old));
  }),
  insertAt(draft, [position, key, value], name) {
    const slot = draft.slotFor(draft.keyFor(key), value);
    draft.put(name, [position, slot.key, slot.stored], [slot]);
  },
  replaceKey(draft, [old, key], name) {
    const value = draft.valueAt(draft.keyFor(old));
    draft.write(name, [old, key]);
    draft.setEntry(key, value);
  },
  mapValues(draft, [change], name) {
    const make = callback(name, change as Callback);
    const slots: Slot[] = [];
    const onFace: Callback = (stored, key) => {
      slots.push(draft.slotFor(key, make(draft.pairOf([key, stored])[1], key, draft.face)));
      return slots.at(-1)!.stored;
    };
    draft.put(name, [onFace], slots);
  },
};

/** A Multiset's values are counts, and a LazyMap's are computed. Neither can be edited, so their drafts have no children. */
const KEYS_ONLY: Handlers<DraftOfMap> = {
  ...WHOLE,
  ...forAll<DraftOfMap>('isSubsetOf sum union intersection difference', (draft, [other], name) => {
    // A Multiset may have too many occurrences to list.
    const operand = collectionKindOf(other)?.name === draft.kind.name ? other : keysIn(draft, other, name);
    return name === 'isSubsetOf' ? draft.read(name, [operand]) : draft.write(name, [operand]);
  }),
};
