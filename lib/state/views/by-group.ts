import { isObject } from '../../base/objects.js';
import { HashMap } from '../../collections/core/hash-map.js';
import type { AnyMap } from './maps.js';

/** Something for each group's name, which is made when it is first asked for. */
export class ByGroup<T extends object> {
  all = HashMap.empty<unknown, T>() as AnyMap<T>;
  /** A short cut for primitive names, which a native Map compares as a HashMap does. */
  private readonly byPrimitive = new Map<unknown, T>();

  constructor(private readonly make: () => T) {}

  of(name: unknown): T {
    let item = isObject(name) ? this.all.get(name) : this.byPrimitive.get(name);
    if (item === undefined) {
      item = this.make();
      this.all = this.all.set(name, item);
      if (!isObject(name)) this.byPrimitive.set(name, item);
    }
    return item;
  }
}
