// The draft of a multimap. It drafts the map of groups inside, so a group that is read is a draft, and so are its members.
import { ABSENT } from '../../base/objects.js';
import { sameKey } from '../../equality/equality.js';
import { rewrap, unwrap } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';
import { askSnapshot, CollectionDraft, COMMON, type Methods, searchKeyOf } from './collection-draft.js';
import { type Resolver, stateOf } from './draft.js';
import { MapOrSetDraft } from './keyed-methods.js';
import { snapshotOf } from './resolve.js';

/** The face of a Vector or of a HashSet. */
interface Group extends Iterable<unknown> {
  readonly size: number;
  push(member: unknown): unknown;
  add(member: unknown): unknown;
  remove(index: number): unknown;
  delete(member: unknown): unknown;
  findIndex(test: (member: unknown) => boolean): number;
}

export class MultimapDraft extends CollectionDraft {
  readonly groups = this.draftOfGroups();
  /** The group of a key that is absent. */
  private readonly blank = this.kind.wrapper!.blank!(this.base);

  protected methods(): Methods<MultimapDraft> {
    return MULTIMAP_METHODS;
  }

  /** The face of a key's group. An absent key gets an empty one, which is dropped at the end if it stays so. */
  groupAt(given: unknown): Group {
    const { groups } = this;
    const key = groups.keyFor(given);
    if (groups.kind.get(groups.version, key, ABSENT) === ABSENT) {
      groups.version = groups.kind.set(groups.version, key, groups.toStore(key, this.blank)) as object;
    }
    return groups.valueAt(key) as Group;
  }

  *pairs(): Generator<Pair> {
    for (const [key, group] of this.groups.pairs()) for (const member of group as Group) yield [key, member];
  }

  override property(name: string): unknown {
    return Reflect.get(snapshotOf(this.face) as object, name);
  }

  build(resolver: Resolver): unknown {
    return rewrap(this.kind, this.base, this.groups.build(resolver));
  }

  private draftOfGroups(): MapOrSetDraft {
    const inside = unwrap(this.kind, this.base) as object;
    return new MapOrSetDraft(this.scope, inside, this, this.isBaseClean ? inside : undefined);
  }
}

function isList(group: Group): boolean {
  return (stateOf(group) as CollectionDraft).kind.shape === 'list';
}

const MULTIMAP_METHODS: Methods<MultimapDraft> = {
  ...COMMON,
  keys: askSnapshot,
  get: (draft, _, [key]) => draft.groupAt(key),
  has: (draft, _, [key]) => draft.groupAt(key).size > 0,
  add(draft, _, [key, member]) {
    const group = draft.groupAt(key);
    if (isList(group)) group.push(member);
    else group.add(member);
    return draft.face;
  },
  remove(draft, _, [key, member]) {
    const group = draft.groupAt(key);
    if (isList(group)) {
      const { valueEquivalence } = draft.kind.options!(draft.base);
      const wanted = searchKeyOf(member);
      const index = group.findIndex((face) => sameKey(wanted, searchKeyOf(face), valueEquivalence));
      if (index >= 0) group.remove(index);
    } else {
      group.delete(member);
    }
    return draft.face;
  },
  delete(draft, name, [key]) {
    if (draft.groupAt(key).size > 0) draft.groups.write(name, [draft.groups.keyFor(key)]);
    return draft.face;
  },
  clear(draft, name) {
    if (draft.property('size') !== 0) draft.groups.write(name, []);
    return draft.face;
  },
};
