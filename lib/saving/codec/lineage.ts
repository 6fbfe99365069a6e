// Finds, by the nodes that they share, the earlier versions of which a collection can be stored as a few edits.
import { coresOf } from '../../protocol/collection-kind.js';
import type { NodeWalker } from '../../base/node-walker.js';
import { walkCore } from '../../protocol/walk.js';
import { knownKind } from './contents.js';

/** A list up to this size that shares no node is written whole. */
const SHORT_LIST = 16;

/** The first collection that was seen to have a node. */
interface Owner {
  /** A later owner has a higher order. */
  readonly order: number;
  readonly collection: unknown;
  /** The latest collection whose newest shared node is one of this owner's. */
  heir: unknown;
  /** Collections that are linked by shared nodes have one such object, with the last of them that was seen. */
  family: { latest: unknown };
}

/** Who first had each node, among the collections of one kind. */
export class Lineage {
  private readonly owners = new Map<object, Owner>();
  /** For each element that was near an end of a list, the latest such list. */
  private readonly listsByEnd = new Map<unknown, unknown>();

  /**
   * Notes a new collection, and gives up to three of its relatives, the likeliest first. The owner of its newest shared
   * node differs from it by about its new nodes. A run of edits to one leaf has the same owner throughout, and there
   * the heir is closer. After an edit that replaced the newest nodes, the family's latest is. Only new nodes are entered, so each version costs only what it adds.
   */
  add(collection: unknown, contents: unknown): unknown[] {
    const claimant: Owner = { order: this.owners.size, collection, heir: collection, family: { latest: collection } };
    const claim = new Claim(this.owners, claimant);
    const [core] = coresOf(contents);
    walkCore(core, claim);

    const { newest } = claim;
    const lookalike = this.latestWithSameEnd(collection, core);
    if (!newest) return lookalike ? [lookalike] : [];
    const relatives = new Set([newest.heir, newest.collection, newest.family.latest]);
    newest.heir = collection;
    newest.family.latest = collection;
    claimant.family = newest.family;
    return [...relatives];
  }

  /** A list that `filter` made shares no node with its source, but most likely an element near one of its ends. */
  private latestWithSameEnd(collection: unknown, core: unknown): unknown {
    const kind = knownKind(collection);
    const size = kind.size(collection);
    if (kind.shape !== 'list' || size <= SHORT_LIST) return undefined;
    let found: unknown;
    for (const index of [0, 1, size - 2, size - 1]) {
      const element = knownKind(core).get(core, index, undefined);
      const list = this.listsByEnd.get(element);
      if (list !== collection) found ??= list;
      this.listsByEnd.set(element, collection);
    }
    return found;
  }
}

/** Gives `claimant` the nodes that have no owner, and finds the newest owner of the others. */
class Claim implements NodeWalker {
  newest: Owner | undefined = undefined;

  constructor(
    private readonly owners: Map<object, Owner>,
    private readonly claimant: Owner,
  ) {}

  enter(node: object): boolean {
    const owner = this.owners.get(node);
    if (!owner) {
      this.owners.set(node, this.claimant);
      return true;
    }
    if (owner !== this.claimant && owner.order >= (this.newest?.order ?? 0)) this.newest = owner;
    return false;
  }
}
