import { isObject } from '../../base/objects.js';
import { HashMap } from '../../collections/core/hash-map.js';
import type { Keying } from '../../equality/equality.js';

/** Something for each group's name, which is made when it is first asked for. */
export class ByGroup<T extends object> {
  readonly entries: [name: unknown, item: T][] = [];
  /** By the default rules, a native Map compares primitive names as a HashMap does, and is quicker to fill. */
  private readonly byPrimitive = new Map<unknown, T>();
  private byOther: HashMap<unknown, T>;

  constructor(
    private readonly equivalence: Keying,
    private readonly make: () => T,
  ) {
    this.byOther = HashMap.empty({ equivalence });
  }

  of(name: unknown): T {
    const isPrimitive = this.equivalence === undefined && !isObject(name);
    let item = isPrimitive ? this.byPrimitive.get(name) : this.byOther.get(name);
    if (item === undefined) {
      item = this.make();
      this.entries.push([name, item]);
      if (isPrimitive) this.byPrimitive.set(name, item);
      else this.byOther = this.byOther.set(name, item);
    }
    return item;
  }
}
