// Gives keys and records names that a native Map can look up, so that all versions of one have the same name.
import { addTo, mapKeyOf } from '../../base/maps.js';
import { isObject } from '../../base/objects.js';
import type { Comparator } from '../../equality/compare.js';
import { hashKey, type Keying, sameKey } from '../../equality/equality.js';
import { isValueObject } from '../../equality/hash.js';
import type { Options } from '../../protocol/kind.js';
import { Catalogue, type Judge } from '../compare/catalogue.js';

type Named = readonly [key: unknown, name: symbol];

export class Names {
  private readonly contents: Catalogue;
  private readonly byContents: symbol[] = [];
  /** For each equivalence, the keys by their hash. For each comparator, the keys in order. */
  private readonly hashed = new Map<Keying, Map<number, Named[]>>();
  private readonly sorted = new Map<Comparator<unknown>, Named[]>();

  constructor(judge: Judge) {
    this.contents = new Catalogue(judge);
  }

  /** The name of a record's identity, or of anything else that goes by its contents. */
  ofContents(value: unknown): symbol {
    return (this.byContents[this.contents.numberOf(value)] ??= Symbol());
  }

  /** The name of a key in a container with these options. An object that is a key by its identity is one with its copy. */
  ofKey(key: unknown, options: Options | undefined): unknown {
    if (options?.compare) return this.inOrder(key, options.compare);
    if (options?.equivalence || (options && isValueObject(key))) return this.byHash(key, options.equivalence);
    return isObject(key) ? this.ofContents(key) : mapKeyOf(key);
  }

  private byHash(key: unknown, keying: Keying): symbol {
    if (!this.hashed.has(keying)) this.hashed.set(keying, new Map());
    const table = this.hashed.get(keying)!;
    const code = hashKey(key, keying, 0);
    const known = table.get(code)?.find(([other]) => sameKey(key, other, keying));
    if (known) return known[1];
    const name = Symbol();
    addTo(table, code, [key, name]);
    return name;
  }

  private inOrder(key: unknown, compare: Comparator<unknown>): symbol {
    if (!this.sorted.has(compare)) this.sorted.set(compare, []);
    const list = this.sorted.get(compare)!;
    let [low, high] = [0, list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = compare(list[middle][0], key);
      if (order === 0) return list[middle][1];
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    list.splice(low, 0, [key, Symbol()]);
    return list[low][1];
  }
}
