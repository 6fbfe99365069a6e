// Pairs off the items of two unordered collections, by a runner's deep equality.

export type DeepEqual = (a: unknown, b: unknown) => boolean;

/** One of our items in search of a place, which is an index among their items. */
interface Claim {
  readonly index: number;
  /** For an item that has a place already: that place, and the claim that gets it if this one finds another. */
  readonly yields?: { readonly place: number; readonly to: Claim };
}

/**
 * A search for a place for each of our items. A matcher such as `expect.any` fits several items, so an earlier pair
 * gives way if it has another choice. The two sides have the same number of items.
 */
export class Pairing {
  /** The place of each of their keys. */
  private readonly placesByKey: Map<unknown, number>;
  /** For each place that is taken, the index of our item. */
  private readonly owners = new Map<number, number>();

  constructor(
    private readonly ours: readonly unknown[],
    private readonly theirs: readonly unknown[],
    private readonly keyOf: (item: unknown) => unknown,
    private readonly same: DeepEqual,
  ) {
    this.placesByKey = new Map(theirs.map((item, place) => [keyOf(item), place]));
  }

  /** Whether every item finds a place. */
  placeAll(): boolean {
    for (let index = 0; index < this.ours.length; index++) if (!this.place(index)) return false;
    return true;
  }

  /** Searches breadth first for a chain of moves that ends at a free place. */
  private place(index: number): boolean {
    const claims: Claim[] = [{ index }];
    const claimed = new Set<number>();
    // The loop also reaches the claims that it adds.
    for (const claim of claims) {
      const free = this.freePlaceFor(claim.index);
      if (free !== undefined) {
        this.grant(claim, free);
        return true;
      }
      for (const [place, owner] of this.owners) {
        if (claimed.has(place) || !this.fits(claim.index, place)) continue;
        claimed.add(place);
        claims.push({ index: owner, yields: { place, to: claim } });
      }
    }
    return false;
  }

  private freePlaceFor(index: number): number | undefined {
    // The place with the same key comes first, which keeps the usual case linear.
    const twin = this.placesByKey.get(this.keyOf(this.ours[index]));
    if (twin !== undefined && !this.owners.has(twin) && this.fits(index, twin)) return twin;
    for (let place = 0; place < this.theirs.length; place++) {
      if (!this.owners.has(place) && this.fits(index, place)) return place;
    }
    return undefined;
  }

  /** Moves an item to a free place, and each item that waited to the place that the one before it has left. */
  private grant(claim: Claim, free: number): void {
    this.owners.set(free, claim.index);
    for (let move = claim.yields; move; move = move.to.yields) this.owners.set(move.place, move.to.index);
  }

  private fits(index: number, place: number): boolean {
    return this.same(this.ours[index], this.theirs[place]);
  }
}
