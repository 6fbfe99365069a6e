/*
 * The draft of a map or a set. The faces of its values stay in a table beside the version, by key, so reading writes
 * nothing. A face counts for as long as the version has the value that it was read for at that key. A set's values are its members.
 */
import { mapKeyOf } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { spellingOf } from '../../protocol/containers.js';
import type { KeyedKind, Pair } from '../../protocol/kind.js';
import { CollectionDraft } from './collection-draft.js';
import { type DraftState, type Resolver, stateOf } from './draft.js';
import { withReplacements, type Replacement } from './replace-entries.js';
import { snapshotOf } from './resolve.js';

interface Opened {
  /** The spelling under which the version holds the key. */
  readonly key: unknown;
  /** What the version holds there, which is mostly the state's base. */
  readonly stored: unknown;
  readonly state: DraftState;
}

export abstract class KeyedDraft extends CollectionDraft {
  declare readonly kind: KeyedKind;
  private readonly opened = new Map<unknown, Opened>();
  /** In a kind that `expires`, the values that have been edited since the last write. */
  private readonly edited: Opened[] = [];
  private readonly entriesOfChildren = this.kind.expires ? new Map<DraftState, Opened>() : undefined;

  /** The face of the value at `key`, or the value itself if it needs none. */
  valueAt(key: unknown, fallback?: unknown): unknown {
    const value = this.kind.get(this.version, key, ABSENT);
    if (value === ABSENT) return fallback;
    return isObject(value) ? this.faceAt(spellingOf(this.kind, this.version, key), value) : value;
  }

  /** The same for an entry that the version has, in this spelling. */
  faceAt(key: unknown, value: unknown): unknown {
    if (!isObject(value)) return value;
    const known = this.opened.get(mapKeyOf(key));
    if (known?.stored === value) return known.state.face;
    const state = this.draftChild(value, this.cleanAt(key, value));
    if (!state) return value;
    const entry = { key, stored: value, state };
    this.opened.set(mapKeyOf(key), entry);
    this.entriesOfChildren?.set(state, entry);
    return state.face;
  }

  /** Makes a face from elsewhere stand for the entry at `key`, which the version has. */
  adopt(key: unknown, state: DraftState): void {
    const spelling = spellingOf(this.kind, this.version, key);
    this.opened.set(mapKeyOf(spelling), { key: spelling, stored: this.kind.get(this.version, key, undefined), state });
    this.markChanged();
  }

  isOwnMember(state: DraftState): boolean {
    return this.opened.get(state.base)?.state === state && this.holds(state.base, state.base);
  }

  /** Forgets the faces of the entries that have gone, so that they do not come back with them. */
  forgetGone(): void {
    for (const [spelling, { key, stored }] of this.opened) if (!this.holds(key, stored)) this.opened.delete(spelling);
  }

  override noteChangeOf(child: DraftState): void {
    const entry = this.entriesOfChildren?.get(child);
    if (entry) this.edited.push(entry);
    this.markChanged();
  }

  /** An edit renews its entry, which must happen before a later write lets that expire. */
  override write(name: string, args: readonly unknown[]): object {
    for (const entry of this.edited.splice(0)) {
      const isCurrent = this.opened.get(mapKeyOf(entry.key)) === entry && this.holds(entry.key, entry.stored);
      if (isCurrent) this.version = this.kind.set(this.version, entry.key, entry.state.face) as object;
    }
    return super.write(name, args);
  }

  *pairs(entries: Iterable<Pair> = this.kind.entries(this.version)): Generator<Pair> {
    const start = this.version;
    for (const [key, value] of entries) {
      this.checkOpen('iterate');
      // An entry that has gone meanwhile gets a face that leads nowhere.
      const known = this.opened.get(mapKeyOf(key));
      const isThere = this.version === start || known?.stored === value || this.holds(key, value);
      const face = isThere ? this.faceAt(key, value) : (this.draftChild(value, undefined)?.face ?? value);
      yield [this.kind.shape === 'set' ? face : key, face];
    }
  }

  /** What the version knows a key by. The face of an object stands for that object, if the version has it. */
  keyFor(key: unknown): unknown {
    const state = stateOf(key);
    if (!state) return key;
    if (state instanceof CollectionDraft && !this.isOwnMember(state)) return snapshotOf(key);
    const has = (candidate: unknown): boolean => this.kind.get(this.version, candidate, ABSENT) !== ABSENT;
    return this.isOwnMember(state) || (!(state.isChanged && has(key)) && has(state.base)) ? state.base : key;
  }

  /** What to store at `key` for `value`. The face that was read from there stays in the table, and any other goes. */
  toStore(key: unknown, value: unknown): unknown {
    if (this.opened.size === 0) return value;
    const old = this.kind.get(this.version, key, ABSENT);
    const spelling = mapKeyOf(old === ABSENT ? key : spellingOf(this.kind, this.version, key));
    const known = this.opened.get(spelling);
    if (known && known.state.face === value && known.stored === old) return old;
    this.opened.delete(spelling);
    return value;
  }

  build(resolver: Resolver): unknown {
    const replacements: Replacement[] = [];
    for (const { key, stored, state } of this.opened.values()) {
      if (!state.isChanged || (this.version !== this.base && !this.holds(key, stored))) continue;
      const value = resolver.resolve(state.face, undefined);
      replacements.push({ key, newKey: this.kind.shape === 'set' ? value : key, value });
    }
    const edited = withReplacements(this.kind, this.version, replacements);
    return this.version === this.clean ? edited : resolver.inOurs(edited as object, this.clean);
  }

  private holds(key: unknown, value: unknown): boolean {
    const { kind, version } = this;
    return Object.is(kind.get(version, key, ABSENT), value) && Object.is(spellingOf(kind, version, key), key);
  }

  /** A version of `value` that is known to hold no face. */
  private cleanAt(key: unknown, value: unknown): unknown {
    if (!this.isBaseClean) return undefined;
    return this.version === this.base ? value : this.kind.get(this.base, key, undefined);
  }
}
