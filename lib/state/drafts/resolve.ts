/*
 * Puts a value in the place of each face. A face that was not written gives its base. The recipe may also have put
 * faces inside new objects and new collections, so those are searched, and copied where they hold one. The search
 * skips whatever a new value shares with the one that was in its place.
 */
import { enter, leave } from '../../base/depth.js';
import { rangeError } from '../../base/errors.js';
import { type Hunk, refineHunk, wholeHunk } from '../../base/hunks.js';
import { isObject, ownKeys } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { commonKind, kindOf, rewrap, unwrap } from '../../protocol/containers.js';
import { elementsOf, keyedDifferences, listDifferences } from '../../protocol/differences.js';
import type { Entry, KeyedKind, Kind, ListKind, Pair } from '../../protocol/kind.js';
import { type DraftState, type Resolver, type Scope, stateOf } from './draft.js';
import { type Replacement, withReplacements } from './replace-entries.js';

/** What a face stands for now. Later edits do not change it. */
export function snapshotOf(face: unknown): unknown {
  const snapshot = new Resolution(undefined).resolve(face, undefined);
  if (collectionKindOf(snapshot)) snapshots.add(snapshot as object);
  return snapshot;
}

/** The collections that are known to hold no face, because they are snapshots. */
const snapshots = new WeakSet<object>();

/** A value that is being searched, or has been. */
interface Visit {
  result: unknown;
  isUnderWay: boolean;
  /** Whether the value was met again inside itself. */
  hasCycle: boolean;
}

export class Resolution implements Resolver {
  readonly isFinal: boolean;
  /** Through this, what occurs twice is searched once and stays one object. Most recipes never need it. */
  private visits: Map<object, Visit> | undefined = undefined;
  /** How many collections the search is inside of. */
  private collectionDepth = 0;

  /** With a `scope`, this ends that recipe, and leaves the faces of others alone. Without one, it takes a snapshot. */
  constructor(private readonly scope: Scope | undefined) {
    this.isFinal = scope !== undefined;
  }

  resolve(value: unknown, clean: unknown): unknown {
    if (!isObject(value) || value === clean) return value;
    const state = stateOf(value);
    if (!state) return this.searched(value, clean);
    if (state.scope !== this.scope) state.checkOpen(this.isFinal ? 'produce' : 'current');
    if (!this.isFinal) return this.built(state);
    if (state.scope !== this.scope) return value;
    state.result ??= this.built(state);
    return state.result;
  }

  private built(state: DraftState): unknown {
    if (!state.isChanged) return this.resolve(state.outerFace ?? state.base, state.clean);
    enter('produce');
    try {
      return state.build(this);
    } finally {
      leave();
    }
  }

  /** A value that the recipe made or brought in. */
  private searched(value: object, clean: unknown): unknown {
    const kind = kindOf(value);
    if ((!kind && !compositeOf(value)) || snapshots.has(value)) return value;
    this.visits ??= new Map();
    const known = this.visits.get(value);
    if (known) {
      if (known.isUnderWay) known.hasCycle = true;
      return known.result;
    }
    const visit: Visit = { result: value, isUnderWay: true, hasCycle: false };
    this.visits.set(value, visit);
    enter('produce');
    try {
      if (kind?.copy) visit.result = kind.native ? this.inNative(kind, value) : this.inPlain(kind, value, clean);
      else visit.result = this.inOurs(value, clean);
    } finally {
      leave();
    }
    visit.isUnderWay = false;
    if (!visit.hasCycle || visit.result === value) return visit.result;
    // The copy would lead back to the original, with its faces.
    throw rangeError('TOO_DEEP', 'produce', 'a new value with a cycle would have to be copied');
  }

  /** The recipe can still write to a new object through its own variable, so a snapshot copies it in any case. */
  private mustCopy(value: object): boolean {
    return !this.isFinal && this.collectionDepth === 0 && !Object.isFrozen(value);
  }

  private inPlain(kind: Kind, container: object, clean: unknown): unknown {
    let result: unknown = this.mustCopy(container) ? kind.copy!(container) : container;
    const hasClean = kindOf(clean) === kind;
    const keys = Array.isArray(container) ? container.keys() : ownKeys(container);
    for (const key of keys) {
      const item: unknown = Reflect.get(container, key);
      if (!isObject(item)) continue;
      const resolved = this.resolve(item, hasClean ? kind.get(clean, key, undefined) : undefined);
      if (resolved !== item) result = kind.set(result === container ? kind.copy!(container) : result, key, resolved);
    }
    return result;
  }

  private inNative(kind: Kind, container: object): unknown {
    const entries: Pair[] = [];
    let isSame = !this.mustCopy(container);
    for (const [key, value] of kind.entries(container)) {
      const newKey = this.asKey(key);
      const newValue = kind.shape === 'set' ? newKey : this.resolve(value, undefined);
      if (!Object.is(newKey, key) || !Object.is(newValue, value)) isSame = false;
      entries.push([newKey, newValue]);
    }
    if (isSame) return container;
    return kind.shape === 'set' ? new Set(entries.map(([member]) => member)) : new Map(entries);
  }

  /** A key is found by its identity, so even a snapshot copies it only if it holds a face. */
  private asKey(key: unknown): unknown {
    this.collectionDepth++;
    try {
      return this.resolve(key, undefined);
    } finally {
      this.collectionDepth--;
    }
  }

  /** A collection, or else a composite such as an UndoHistory. */
  inOurs(value: object, clean: unknown): unknown {
    const kind = kindOf(value);
    this.collectionDepth++;
    try {
      if (!kind) return this.inComposite(value, clean);
      const old = commonKind(value, clean) ? clean : undefined;
      if (!kind.wrapper) return kind.shape === 'list' ? this.inList(kind, value, old) : this.inKeyed(kind, value, old);
      const inside = unwrap(kind, value);
      const oldInside = old && unwrap(kind, old);
      const resolved = collectionKindOf(inside)
        ? this.inOurs(inside as object, oldInside)
        : this.resolve(inside, oldInside);
      return resolved === inside ? value : rewrap(kind, value, resolved);
    } finally {
      this.collectionDepth--;
    }
  }

  private inComposite(value: object, clean: unknown): unknown {
    const { parts, withParts } = compositeOf(value)!;
    const oldParts = compositeOf(clean)?.parts;
    const resolved = parts.map((part, i) => this.resolve(part, oldParts?.[i]));
    return resolved.every((part, i) => Object.is(part, parts[i])) ? value : withParts(resolved);
  }

  /** The result is made from `old`, so it shares the nodes of the elements that were only read. */
  private inList(kind: ListKind, list: unknown, old: unknown): unknown {
    const elements = old ? [] : elementsOf(kind, list);
    const hunks = old ? listDifferences(kind, old, list) : [wholeHunk(elements, elements)];
    const edits: Hunk[] = [];
    const moved = new Set(old ? hunks.flatMap(({ before }) => before) : []);
    let hasFaces = false;
    for (const hunk of hunks) {
      const after: unknown[] = [];
      for (let i = 0; i < hunk.after.length; i++) {
        // In a list of versions, such as a history's, a new one is much like the one before it.
        const likeliest = old && (hunk.before[i] ?? kind.get(old, hunk.start - 1, undefined));
        after.push(moved.has(hunk.after[i]) ? hunk.after[i] : this.resolve(hunk.after[i], likeliest));
        if (!Object.is(after[i], hunk.after[i])) hasFaces = true;
      }
      refineHunk({ ...hunk, after }, edits);
    }
    if (!hasFaces) return list;
    const splices = edits.map(({ start, before, after }) => ({ index: start, count: before.length, items: after }));
    return kind.splice(old ?? list, splices);
  }

  private inKeyed(kind: KeyedKind, collection: unknown, old: unknown): unknown {
    const suspects: Entry[] = old
      ? keyedDifferences(kind, old, collection).flatMap(({ after }) => after)
      : Array.from(kind.entries(collection), ([key, value]) => ({ key, value }));
    const replacements: Replacement[] = [];
    for (let i = 0; i < suspects.length; i++) {
      const { key, value } = suspects[i];
      const newKey = this.resolve(key, undefined);
      const isSet = kind.shape === 'set';
      const oldValue = old && !isSet && isObject(value) ? kind.get(old, newKey, undefined) : undefined;
      const newValue = isSet ? newKey : this.resolve(value, oldValue);
      const isSame = Object.is(newKey, key) && (isSet || Object.is(newValue, value));
      if (!isSame) replacements.push({ key, newKey, value: newValue });
    }
    return withReplacements(kind, collection, replacements);
  }
}
