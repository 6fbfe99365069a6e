/*
 * The draft of a map or a set, whose values are its members. A child belongs to an entry for as long as the version
 * has its stand-in at its key. The children of the base's entries are the family's, and those that were put in are the
 * draft's own.
 *
 * Some collections depend on what is in a value: a set or a BiMap with an equivalence or an order, and a cache, which
 * an edit renews. There the stand-in is a snapshot, and before it is used the draft *settles*: it takes new snapshots
 * of the children that have been edited since.
 */
import { callback } from '../../base/checks.js';
import { mapKeyOf } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { call, type Name } from '../../collections/common/methods.js';
import { setItems } from '../../collections/common/set-like.js';
import { hashOf, isValueObject, mix } from '../../equality/hash.js';
import { identityOf } from '../../equality/identity.js';
import { holds, spellingOf } from '../../protocol/containers.js';
import type { KeyedKind, Pair } from '../../protocol/kind.js';
import { iterateTrie } from '../../trees/hash-trie/iterate.js';
import { EMPTY, VALUE } from '../../trees/hash-trie/node.js';
import { lookup, put } from '../../trees/hash-trie/path.js';
import { type Callback, CollectionDraft, COMMON, forAll, type Handlers } from './collection-draft.js';
import { type DraftState, type FaceResolver, stateOf } from './draft.js';
import { type Replacement, withReplacements } from './replace-entries.js';
import { searchOurs } from './search-ours.js';

/** An entry as the version has it, or is about to. If `stored` is a snapshot, `watched` has the drafts that went into it. */
export type Slot = Readonly<{ key: unknown; stored: unknown; draft: DraftState | undefined; watched: DraftState[] }>;
export type Child = Slot & { readonly draft: DraftState; readonly index?: number | undefined };

const hash = (key: unknown, seed = 0): number => (isObject(key) ? mix(seed, identityOf(key)) : hashOf(key, seed));
/** Tells keys apart as they are stored, whatever the collection's own rules. */
const SPELLING = { hash, seededHash: hash, equals: Object.is };

export abstract class KeyedDraft extends CollectionDraft {
  declare readonly kind: KeyedKind;
  protected readonly family = {
    children: new Map<unknown, Child>(),
    /** The watched children, in the order in which they were edited. */
    edits: [] as Child[],
    /** Each face that may have gone in as a key, by its source. */
    keys: new Map<unknown, unknown>(),
  };
  /** The root of a persistent trie of the children that were put in, by key. */
  private placed = EMPTY;
  /** How many of the family's edits the version has taken in. */
  private settled = 0;
  /**
   * Members of a set that are equal to another, and so out of the version. In a loop that renumbers the members, that
   * lasts only until the next turn, so each time that the draft settles they are tried again.
   */
  protected aside: readonly Child[] = [];
  /** Whether a key may be a face, or hold one. */
  private hasNewKeys = false;

  /** Whether the collection depends on what is in this value. */
  protected abstract dependsOn(draft: DraftState): boolean;

  protected get isSettled(): boolean {
    return this.settled === this.family.edits.length || this.isWriting;
  }

  has(key: unknown): boolean {
    return this.kind.get(this.version, key, ABSENT) !== ABSENT;
  }

  /** What the version knows a key by. A face counts by its contents where keys do, and else as the same as its source. */
  keyFor(key: unknown): unknown {
    const draft = stateOf(key);
    const { keys } = this.family;
    if (!draft) return isObject(key) && keys.has(key) && this.has(keys.get(key)) ? keys.get(key) : key;
    const { equivalence, compare } = this.kind.options!(this.version);
    if (equivalence || compare || isValueObject(draft.base)) return this.scope.snapshot(key);
    const known = [key, draft.source, keys.get(draft.source)].find((one) => one && this.has(one));
    if (!known && this.kind.shape === 'map') keys.set(draft.source, key);
    return known ?? key;
  }

  override read(name: Name, args: unknown[]): unknown {
    return super.read(name, args.length === 0 ? args : [this.keyFor(args[0]), ...args.slice(1)]);
  }

  /** The face of the value at `key`, or the value itself if it needs none. */
  valueAt(key: unknown, fallback?: unknown): unknown {
    const stored = this.kind.get(this.version, key, ABSENT);
    if (!isObject(stored)) return stored === ABSENT ? fallback : stored;
    return this.pairOf([spellingOf(this.kind, this.version, key), stored])[1];
  }

  /** An entry of the version with its face, which in a set is also its key. */
  pairOf([key, stored]: Pair): Pair {
    let child = isObject(stored) ? this.childAt(key) : undefined;
    if (child?.stored !== stored) {
      const draft = this.scope.draft(stored, this.first, this.isClean ? stored : this.cleanAt(key));
      child = draft && this.tracked({ key, stored, draft, watched: this.dependsOn(draft) ? [draft] : [] });
      if (child) this.family.children.set(mapKeyOf(key), child);
    }
    const face = child?.draft.face ?? stored;
    return [this.kind.shape === 'set' ? face : key, face];
  }

  pairs(isBackwards?: boolean): Iterable<Pair> {
    const fork = this.fork();
    const { kind, version } = this;
    const entries = isBackwards ? (call(version, 'reversed', []) as Iterable<Pair>) : kind.entries(version);
    return this.each(entries, (item) => fork.pairOf(isBackwards && kind.shape === 'set' ? [item, item] : item));
  }

  /** The slot for a value that is to go in. */
  slotFor(key: unknown, value: unknown): Slot {
    const isSet = this.kind.shape === 'set';
    const draft = this.scope.draft(value, this, isObject(value) && !isSet ? this.cleanAt(key) : undefined);
    const watched: DraftState[] = [];
    const stored = draft && this.dependsOn(draft) ? this.scope.snapshot(draft.face, watched) : (draft?.source ?? value);
    this.hasNewKeys ||= !isSet && isObject(key);
    return { key: isSet ? stored : key, stored, draft, watched };
  }

  /** A write that brings in `slots`. A callback among the arguments may still add to them. */
  put(name: string, args: unknown[], slots: readonly Slot[]): void {
    super.write(name, args);
    this.place(slots);
  }

  override write(name: string, args: unknown[]): void {
    // The keys of a Multiset or a LazyMap come in this way.
    this.hasNewKeys ||= Boolean(this.kind.counted ?? this.kind.computed) && isObject(args[0]);
    super.write(
      name,
      args.map((arg) => this.keyFor(arg)),
    );
  }

  /** Members that were set aside stay gone once the one that they equal has been taken out, unless they are given here. */
  settle(aside?: readonly Child[]): this {
    if (this.isSettled && !aside) return this;
    const edited = [...new Set(this.family.edits.slice(this.settled))].filter((child) => this.owns(child));
    const changes = [...(aside ?? this.aside.filter(({ key }) => this.has(key))), ...edited].map((old) => {
      const slot = this.slotFor(old.key, old.draft.face) as Child;
      return { key: old.key, newKey: slot.key, value: slot.stored, index: old.index, slot, old };
    });
    const merged: typeof changes = [];
    const moved = changes.filter(({ value, old, index }) => value !== old.stored || index !== undefined);
    this.version = withReplacements(this.kind, this.version, moved, merged) as object;
    this.settled = this.family.edits.length;
    this.place(changes.map(({ slot }) => slot));
    this.aside = merged.map(({ slot, index }) => this.tracked({ ...slot, index }));
    return this;
  }

  build(resolver: FaceResolver): unknown {
    const own = this.isSettled ? this : this.fork().settle();
    const replacements: Replacement[] = [];
    for (const child of own.children()) {
      const { key, stored, draft } = child;
      const value =
        !(this.isAsRead(draft) && stored === draft.source) && own.owns(child) ? resolver.finish(draft) : stored;
      if (value !== stored) replacements.push({ key, newKey: this.kind.shape === 'set' ? value : key, value });
    }
    const built = withReplacements(this.kind, own.version, replacements);
    return this.isClean && !this.hasNewKeys ? built : searchOurs(resolver, built, this.clean);
  }

  /** Whether a child belongs to an entry of the version. */
  protected owns(child: Child): boolean {
    if (this.childAt(child.key) !== child) return false;
    const isUnwritten = this.version === this.base && this.placed === EMPTY;
    return isUnwritten || holds(this.kind, this.version, child.key, child.stored);
  }

  protected tracked(child: Child): Child {
    for (const draft of child.watched) draft.watch(() => this.family.edits.push(child));
    return child;
  }

  /** All children that the version may own. A small part of a family is spared those of the rest. */
  private children(): Child[] {
    const { kind, version, placed, family } = this;
    if (kind.size(version) < family.children.size)
      return [...kind.entries(version)].flatMap(([key]) => this.childAt(key) ?? []);
    return [...family.children.values(), ...(placed === EMPTY ? [] : iterateTrie<Child>(placed, VALUE))];
  }

  private childAt(key: unknown): Child | undefined {
    const placed = this.placed === EMPTY ? undefined : lookup(this.placed, key, SPELLING, VALUE, undefined);
    return (placed as Child | undefined) ?? this.family.children.get(mapKeyOf(key));
  }

  private place(slots: readonly Slot[]): void {
    const table = { root: this.placed, size: 0, equivalence: SPELLING };
    for (const { key, stored, draft, watched } of slots) {
      if (!draft || this.kind.get(this.version, key, ABSENT) !== stored) continue;
      const child = this.tracked({ key: spellingOf(this.kind, this.version, key), stored, draft, watched });
      put(table, this.placed, child.key, child, 'replace');
    }
    this.placed = table.root;
  }

  private cleanAt(key: unknown): unknown {
    return this.clean && this.kind.get(this.clean, key, undefined);
  }
}

/** An item as iteration gives it, with its face. */
function withFace(draft: KeyedDraft, item: unknown): unknown {
  return draft.kind.shape === 'set' ? draft.pairOf([item, item])[1] : item && draft.pairOf(item as Pair);
}

/** The keys in an argument, as the version knows them. */
export function keysIn(draft: KeyedDraft, keys: unknown, name: string): unknown[] {
  return [...setItems(name, keys as Iterable<unknown>)].map((key) => draft.keyFor(key));
}

/** What maps and sets do alike. */
export const KEYED: Handlers<KeyedDraft> = {
  ...COMMON,
  ...forAll<KeyedDraft>('at first last floor ceiling lower higher', (draft, args, name) =>
    withFace(draft, draft.read(name, args)),
  ),
  ...forAll<KeyedDraft>('deleteAll pick difference intersection', (draft, [keys], name) =>
    draft.write(name, [keysIn(draft, keys, name)]),
  ),
  filter(draft, [test], name) {
    const passes = callback(name, test as Callback);
    draft.write(name, [
      (stored: unknown, key: unknown) => passes(...draft.pairOf([key, stored]).toReversed(), draft.face),
    ]);
  },
  sort(draft, [compare], name) {
    const order = compare === undefined ? undefined : callback(name, compare as Callback);
    draft.write(name, [order && ((a: unknown, b: unknown) => order(withFace(draft, a), withFace(draft, b)))]);
  },
};
