// Finds, by the nodes that they share, the earlier versions of which a collection can be stored as a few edits.
import { coresOf } from '../../protocol/collection-kind.js';
import type { NodeWalker } from '../../base/node-walker.js';
import type { Steps } from '../../base/steps.js';
import { walkInSteps } from '../../protocol/walk.js';
import { knownKind, sizeOf } from './contents.js';

/** A list up to this size that shares no node is written whole. */
const SHORT_LIST = 16;

/** Most nodes of a large trie have only a few entries. One in so many of those is enough to find a relative by. */
const LARGE_SIZE = 1024;
const SMALL_NODES_PER_CLAIM = 64;

/** The first collection that was seen to have a node. */
interface Owner {
  /** A later owner has a higher order. */
  readonly order: number;
  /** Undefined once it is forgotten. Its nodes may live on in others. */
  collection: unknown;
  /** The latest collection whose newest shared node is one of this owner's. */
  heir: Owner | undefined;
  family: Family;
}

/** Collections that are linked by shared nodes, or by their ends. */
class Family {
  /** In the order in which they were seen. */
  private members: Owner[] = [];
  /** The forgotten ones are weeded out once there are this many. */
  private weedAt = 2;

  add(owner: Owner): void {
    if (this.members.push(owner) < this.weedAt) return;
    this.members = this.members.filter(({ collection }) => collection !== undefined);
    this.weedAt = 2 * this.members.length;
  }

  latest(test: (owner: Owner) => boolean): Owner | undefined {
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

  constructor(private readonly isWritten: (collection: unknown) => boolean) {}

  /**
   * Notes a new collection, and gives up to three relatives that are written, the likeliest first. The owner of its
   * newest shared node differs from it by about its new nodes. A run of edits to one leaf has the same owner throughout,
   * and there the heir is closer. After an edit that replaced the newest nodes, the family's latest is. Only new nodes
   * are entered, so each version costs only what it adds.
   */
  *add(collection: unknown, contents: unknown): Steps<unknown[]> {
    const claimant: Owner = { order: this.count++, collection, heir: undefined, family: new Family() };
    this.owners.set(collection, claimant);
    const claim = new Claim(this.owners, claimant, sizeOf(contents) > LARGE_SIZE);
    const [core] = coresOf(contents);
    yield* walkInSteps(core, claim);

    const { newest } = claim;
    const lookalike = this.latestWithSameEnd(claimant, core);
    const relatives = newest ? [newest.heir, newest, newest.family.latest(this.canBeBase)] : [lookalike];
    if (newest) newest.heir = claimant;
    claimant.family = (newest ?? lookalike ?? claimant).family;
    claimant.family.add(claimant);
    return [...new Set(relatives)].filter(this.canBeBase).map((owner) => owner!.collection);
  }

  /** Lets go of a collection, a node or an element. */
  forget(target: unknown): void {
    this.listsByEnd.delete(target);
    const owner = this.owners.get(target);
    if (!owner) return;
    if (owner.collection === target) owner.collection = undefined;
    this.owners.delete(target);
  }

  private readonly canBeBase = (owner: Owner | undefined): boolean =>
    owner?.collection !== undefined && this.isWritten(owner.collection);

  /** A list that `filter` made shares no node with its source, but most likely an element near one of its ends. */
  private latestWithSameEnd(claimant: Owner, core: unknown): Owner | undefined {
    const kind = knownKind(claimant.collection);
    const size = kind.size(claimant.collection);
    if (kind.shape !== 'list' || size <= SHORT_LIST) return undefined;
    let found: Owner | undefined;
    for (const index of [0, 1, size - 2, size - 1]) {
      const element = knownKind(core).get(core, index, undefined);
      const list = this.listsByEnd.get(element);
      if (list && list !== claimant) found ??= this.canBeBase(list) ? list : list.family.latest(this.canBeBase);
      this.listsByEnd.set(element, claimant);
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
  ) {}

  enter(node: object): boolean {
    const owner = this.owners.get(node);
    if (!owner) {
      const isSmall = this.isLarge && (node as unknown[]).length < WIDTH / 2;
      if (!isSmall || ++this.smallNodes % SMALL_NODES_PER_CLAIM === 0) this.owners.set(node, this.claimant);
      return true;
    }
    if (owner !== this.claimant && owner.order >= (this.newest?.order ?? 0)) this.newest = owner;
    return false;
  }
}
