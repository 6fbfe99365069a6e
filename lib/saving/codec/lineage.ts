// Finds, by the nodes that they share, the earlier versions of which a collection can be stored as a few edits.
import { coresOf } from '../../protocol/collection-kind.js';
import type { NodeWalker } from '../../base/node-walker.js';
import { isObject } from '../../base/objects.js';
import type { Steps } from '../../base/steps.js';
import { walkInSteps } from '../../protocol/walk.js';
import { knownKind, sizeOf } from './contents.js';
import type { Trail } from './trail.js';

/** A list up to this size that shares no node is written whole. */
const SHORT_LIST = 16;

/** Most nodes of a large trie have only a few entries. One in so many of those is enough to find a relative by. */
const LARGE_SIZE = 1024;
const SMALL_NODES_PER_CLAIM = 64;

/** Holds a collection until that is forgotten. Its nodes may live on in others. */
interface Holding {
  collection: unknown;
}

/** The first collection that was seen to have a node. No owner refers to another, or each would keep all later ones. */
interface Owner {
  /** A later owner has a higher order. */
  readonly order: number;
  readonly own: Holding;
  /** The latest collection whose newest shared node is one of this owner's. */
  heir: Holding | undefined;
  family: Family;
  /** The primitives under which it was put in `listsByEnd`. Nothing else would say when to let go of those. */
  ends: unknown[] | undefined;
}

/** Collections that are linked by shared nodes, or by their ends. */
class Family {
  /** In the order in which they were seen. */
  private members: Holding[] = [];
  /** The forgotten ones are weeded out once there are this many. */
  private weedAt = 2;

  add(member: Holding): void {
    if (this.members.push(member) < this.weedAt) return;
    this.members = this.members.filter(({ collection }) => collection !== undefined);
    this.weedAt = 2 * this.members.length;
  }

  latest(test: (member: Holding) => boolean): Holding | undefined {
    return this.members.findLast(test);
  }
}

/** Who first had each node, among the collections of one kind. */
export class Lineage {
  /** A collection is in here as well, as its own. */
  private readonly owners = new Map<unknown, Owner>();
  /** For each element that was near an end of a list, the latest such list. */
  private readonly listsByEnd = new Map<unknown, Owner>();
  private count = 0;

  constructor(
    private readonly isWritten: (collection: unknown) => boolean,
    private readonly trail: Trail | undefined,
  ) {}

  /**
   * Notes a new collection, and gives up to three relatives that are written, the likeliest first. The owner of its
   * newest shared node differs from it by about its new nodes. A run of edits to one leaf has the same owner throughout,
   * and there the heir is closer. After an edit that replaced the newest nodes, the family's latest is. Only new nodes
   * are entered, so each version costs only what it adds.
   */
  *add(collection: unknown, contents: unknown): Steps<unknown[]> {
    const own = { collection };
    const claimant: Owner = { order: this.count++, own, heir: undefined, family: new Family(), ends: undefined };
    const claim = new Claim(this.owners, claimant, sizeOf(contents) > LARGE_SIZE, this.trail);
    claim.take(collection);
    const [core] = coresOf(contents);
    yield* walkInSteps(core, claim);

    const { newest } = claim;
    const lookalike = this.latestWithSameEnd(claimant, core);
    const relatives = newest ? [newest.heir, newest.own, newest.family.latest(this.canBeBase)] : [lookalike?.own];
    if (newest) newest.heir = own;
    claimant.family = (newest ?? lookalike ?? claimant).family;
    claimant.family.add(own);
    return [...new Set(relatives)].filter(this.canBeBase).map((relative) => relative!.collection);
  }

  /** Lets go of a collection, a node or an element. */
  forget(target: unknown): void {
    this.listsByEnd.delete(target);
    const owner = this.owners.get(target);
    if (!owner) return;
    this.owners.delete(target);
    if (owner.own.collection !== target) return;
    owner.own.collection = undefined;
    for (const end of owner.ends ?? []) if (this.listsByEnd.get(end) === owner) this.listsByEnd.delete(end);
  }

  private readonly canBeBase = (relative: Holding | undefined): boolean =>
    relative?.collection !== undefined && this.isWritten(relative.collection);

  /** A list that `filter` made shares no node with its source, but most likely an element near one of its ends. */
  private latestWithSameEnd(claimant: Owner, core: unknown): Pick<Owner, 'own' | 'family'> | undefined {
    const kind = knownKind(claimant.own.collection);
    const size = kind.size(claimant.own.collection);
    if (kind.shape !== 'list' || size <= SHORT_LIST) return undefined;
    let found: Pick<Owner, 'own' | 'family'> | undefined;
    for (const index of [0, 1, size - 2, size - 1]) {
      const element = knownKind(core).get(core, index, undefined);
      const list = this.listsByEnd.get(element);
      if (list && list !== claimant && !found) {
        const own = this.canBeBase(list.own) ? list.own : list.family.latest(this.canBeBase);
        found = own && { own, family: list.family };
      }
      this.listsByEnd.set(element, claimant);
      if (!isObject(element)) (claimant.ends ??= []).push(element);
    }
    return found;
  }
}

/** Gives `claimant` the nodes that have no owner, and finds the newest owner of the others. */
class Claim implements NodeWalker {
  newest: Owner | undefined = undefined;
  private smallNodes = 0;

  constructor(
    private readonly owners: Map<unknown, Owner>,
    private readonly claimant: Owner,
    private readonly isLarge: boolean,
    private readonly trail: Trail | undefined,
  ) {}

  take(target: unknown): void {
    this.owners.set(target, this.claimant);
    this.trail?.claimed.push(target);
  }

  enter(node: object): boolean {
    const owner = this.owners.get(node);
    if (!owner) {
      const isSmall = this.isLarge && (node as unknown[]).length < WIDTH / 2;
      if (!isSmall || ++this.smallNodes % SMALL_NODES_PER_CLAIM === 0) this.take(node);
      return true;
    }
    if (owner !== this.claimant && owner.order >= (this.newest?.order ?? 0)) this.newest = owner;
    return false;
  }
}
