import { isPlainObject, ownEntries } from '../../base/objects.js';
import { Vector } from '../../collections/core/vector.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { Conversion } from './conversion.js';

export class FromPlain extends Conversion {
  constructor() {
    super('fromPlain');
  }

  protected isContainer(object: object): boolean {
    return (Array.isArray(object) || isPlainObject(object)) && !collectionKindOf(object);
  }

  protected rebuild(container: object): object {
    if (Array.isArray(container)) return Vector.from(this.convertInPlace([...container]));
    const entries = ownEntries(container);
    for (const entry of entries) entry[1] = this.convert(entry[1]);
    return OrderedMap.from(entries);
  }
}
