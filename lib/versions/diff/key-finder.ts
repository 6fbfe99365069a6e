import { addTo } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import { Catalogue } from '../compare/catalogue.js';
import type { Comparer } from '../compare/comparer.js';
import type { KeyedKind } from '../../protocol/kind.js';
import type { Operation } from './operations.js';

/** Finds a container's own key for a copy of it, as the path of a patch holds after the patch was stored or sent. */
export class KeyFinder {
  private readonly catalogue: Catalogue;
  /** The container's keys that are objects, by their number in the catalogue. They are listed at the first need. */
  private keys: Map<number, unknown[]> | undefined;

  constructor(
    private readonly kind: KeyedKind,
    private readonly comparer: Comparer,
  ) {
    this.catalogue = new Catalogue(comparer);
  }

  /** The key that `step` means by `key`. `isLast` says that its path ends there. If it is unclear, this gives `key`. */
  find(container: unknown, key: unknown, step: Operation, isLast: boolean): unknown {
    const { kind } = this;
    if (!isObject(key) || kind.get(container, key, ABSENT) !== ABSENT) return key;
    this.keys ??= this.listKeys(container);
    const twins = this.keys.get(this.catalogue.numberOf(key)) ?? [];
    const present = twins.filter((twin) => kind.get(container, twin, ABSENT) !== ABSENT);
    if (present.length === 1) return present[0];
    return (isLast ? present.find((twin) => this.fits(container, twin, step)) : undefined) ?? key;
  }

  private fits(container: unknown, key: unknown, { index, previous }: Operation): boolean {
    const { kind } = this;
    if (index !== undefined && kind.positions) return kind.positions.indexOf(container, key) === index;
    return this.comparer.alike(kind.get(container, key, ABSENT), previous);
  }

  private listKeys(container: unknown): Map<number, unknown[]> {
    const keys = new Map<number, unknown[]>();
    for (const [key] of this.kind.entries(container)) {
      if (isObject(key)) addTo(keys, this.catalogue.numberOf(key), key);
    }
    return keys;
  }
}
