// The draft of a multimap. It drafts the map of groups inside, so a group that is read is a draft, and so are its members.
import { call, type Name } from '../../collections/common/methods.js';
import { flattenGroups } from '../../collections/multi/pairs.js';
import { sameKey } from '../../equality/equality.js';
import { rewrap, spellingOf, unwrap } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';
import { CollectionDraft, COMMON, forAll, type Handlers } from './collection-draft.js';
import { type FaceResolver, stateOf } from './draft.js';
import { DraftOfMap } from './map-draft.js';

/** The version has the stand-ins of the groups' members. It serves only to count them, and to list the keys. */
export class MultimapDraft extends CollectionDraft {
  protected readonly handlers = MULTIMAP_HANDLERS;
  readonly groups = new DraftOfMap(
    this.scope,
    unwrap(this.kind, this.base)!,
    this,
    this.clean && unwrap(this.kind, this.clean),
  );
  /** The groups that are being watched, and the keys of those that have been written since the version took them in. */
  private readonly watched = new Set<unknown>();
  private readonly written: unknown[] = [];

  /** The face of a key's group. An absent key gets an empty one, which is dropped at the end if it stays so. */
  groupAt(given: unknown): object {
    const key = this.groups.keyFor(given);
    if (!this.groups.has(key)) this.groups.setEntry(key, this.kind.wrapper!.blank!(this.base));
    return this.followed(key, this.groups.valueAt(key));
  }

  /** Each group's iterator is made at once, so that it keeps to the contents of this time. */
  pairs(): Iterable<Pair> {
    const groups = [...this.groups.pairs()].map(([key, group]): Pair => [
      key,
      call(this.followed(key, group), 'values', []),
    ]);
    return flattenGroups(groups as [unknown, Iterable<unknown>][], (key, member): Pair => [key, member]);
  }

  override prepare(): void {
    for (const key of this.written.splice(0).filter((one) => this.groups.has(one))) {
      const group = stateOf(this.groupAt(key)) as CollectionDraft;
      group.prepare('size');
      this.version = this.kind.set(
        this.version,
        spellingOf(this.groups.kind, this.groups.version, key),
        group.version,
      ) as object;
    }
  }

  override read(name: Name, [key]: unknown[]): unknown {
    return super.read(name, [this.groups.keyFor(key)]);
  }

  build(resolver: FaceResolver): unknown {
    return rewrap(this.kind, this.base, this.groups.build(resolver));
  }

  private followed(key: unknown, group: unknown): object {
    const note = (): void => {
      this.watched.delete(group);
      this.written.push(key);
    };
    if (!this.watched.has(group)) stateOf(group)!.watch(note);
    this.watched.add(group);
    return group as object;
  }
}

const MULTIMAP_HANDLERS: Handlers<MultimapDraft> = {
  ...COMMON,
  get: (draft, [key]) => draft.groupAt(key),
  add(draft, [key, member]) {
    const group = draft.groupAt(key);
    // Only a key that gets a member keeps its spelling.
    if (!draft.read('has', [key])) {
      draft.groups.write('delete', [key]);
      draft.groups.setEntry(key, group);
    }
    call(group, 'push' in group ? 'push' : 'add', [member]);
  },
  remove(draft, [key, member]) {
    const group = draft.groupAt(key);
    if (!('push' in group)) return call(group, 'delete', [member]);
    const { valueEquivalence } = draft.kind.options!(draft.base);
    const isMember = (other: unknown): boolean => sameKey(member, other, valueEquivalence);
    const index = valueEquivalence ? call(group, 'findIndex', [isMember]) : call(group, 'indexOf', [member]);
    return index !== -1 && call(group, 'remove', [index]);
  },
  ...forAll<MultimapDraft>('delete clear', (draft, [key], name) => {
    draft.write(name, [draft.groups.keyFor(key)]);
    draft.groups.write(name, [key]);
  }),
};
