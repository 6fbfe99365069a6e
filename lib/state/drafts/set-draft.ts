// The draft of a HashSet, an OrderedSet or a SortedSet.
import { callback } from '../../base/checks.js';
import { addTo } from '../../base/maps.js';
import { setItems } from '../../collections/common/set-like.js';
import { isValueObject } from '../../equality/hash.js';
import { type Callback, COMMON, forAll, type Handlers } from './collection-draft.js';
import { type DraftState, stateOf } from './draft.js';
import { type Child, KEYED, KeyedDraft, keysIn, type Slot } from './keyed-draft.js';

export class DraftOfSet extends KeyedDraft {
  protected readonly handlers = SET_HANDLERS;
  /** The children of the family, by their drafts. */
  private readonly members = new Map<DraftState | undefined, Child[]>();

  protected dependsOn({ base }: DraftState): boolean {
    const { equivalence, compare } = this.kind.options!(this.version);
    return Boolean(equivalence ?? compare) || isValueObject(base);
  }

  override prepare(): void {
    this.settle();
  }

  /** A member's own face takes out only that member, and not others that are equal to it for now. */
  delete(item: unknown): void {
    const others = this.aside.filter(({ draft, key }) => draft !== stateOf(item) && this.has(key));
    const isAside = this.aside.some(({ draft }) => draft === stateOf(item));
    const isOwn = isAside || this.memberFor(item) !== undefined;
    if (!isAside) this.write('delete', [item]);
    if (isOwn && this.aside.length > 0) this.settle(others);
  }

  override keyFor(item: unknown): unknown {
    return this.memberFor(item)?.stored ?? super.keyFor(item);
  }

  /** Among members that count by their identity, an edited draft is no longer its source, and goes in as its face. */
  override slotFor(_: unknown, item: unknown): Slot {
    const slot = super.slotFor(item, item);
    if (!slot.draft || slot.watched.length > 0) return slot;
    const stored = this.memberFor(item)?.stored ?? (slot.draft.isChanged || this.has(item) ? item : slot.stored);
    return { ...slot, key: stored, stored };
  }

  protected override tracked(child: Child): Child {
    addTo(this.members, child.draft, child);
    return super.tracked(child);
  }

  private memberFor(item: unknown): Child | undefined {
    return this.members.get(stateOf(item))?.findLast((child) => this.owns(child));
  }
}

/** A write that may bring in `items`. Of two that are one member, the first counts, and one that is there stays. */
function putItems(draft: DraftOfSet, name: string, items: unknown[], place: (standIns: unknown[]) => unknown[]): void {
  const slots = items.map((item) => draft.slotFor(item, item));
  const arriving = slots.filter(({ stored }) => name === 'replace' || !draft.has(stored));
  draft.put(name, place(slots.map(({ stored }) => stored)), arriving.reverse());
}

const SET_HANDLERS: Handlers<DraftOfSet> = {
  ...KEYED,
  keys: COMMON.values,
  ...forAll<DraftOfSet>('isSubsetOf isSupersetOf isDisjointFrom', (draft, [other], name) =>
    draft.read(name, [keysIn(draft, other, name)]),
  ),
  delete: (draft, [item]) => draft.delete(item),
  add: (draft, [item], name) => putItems(draft, name, [item], (standIns) => standIns),
  ...forAll<DraftOfSet>('insertAt replace', (draft, [where, item], name) =>
    putItems(draft, name, [item], (standIns) => [draft.keyFor(where), ...standIns]),
  ),
  ...forAll<DraftOfSet>('addAll union symmetricDifference', (draft, [other], name) =>
    putItems(draft, name, [...setItems(name, other as Iterable<unknown>)], (standIns) => [standIns]),
  ),
  map(draft, [change], name) {
    const make = callback(name, change as Callback);
    const slots: Slot[] = [];
    const onFace: Callback = (member) => {
      slots.push(draft.slotFor(member, make(...draft.pairOf([member, member]), draft.face)));
      return slots.at(-1)!.stored;
    };
    draft.put(name, [onFace], slots);
  },
};
