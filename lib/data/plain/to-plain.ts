import { isIterable } from '../../base/checks.js';
import { isPlainObject, ownEntries, tagOf } from '../../base/objects.js';
import { Collection } from '../../collections/common/collection.js';
import { addProperty } from '../../collections/common/object-from.js';
import { ReadableMap } from '../../collections/common/readable-map.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { refuseDrafts } from '../../protocol/draft-mark.js';
import type { Kind, Pair } from '../../protocol/kind.js';
import { Conversion } from './conversion.js';

export class ToPlain extends Conversion {
  /** The names that a new object has from its prototype. */
  private readonly inherited = new Set(Object.getOwnPropertyNames(Object.prototype));
  private readonly shortestInherited = Math.min(...[...this.inherited].map((name) => name.length));

  constructor() {
    super('toPlain');
  }

  protected isContainer(object: object): boolean {
    if (object instanceof Collection || collectionKindOf(object)) return true;
    refuseDrafts('toPlain', object);
    const tag = tagOf(object);
    return tag === 'Map' || tag === 'Set' || Array.isArray(object) || isPlainObject(object);
  }

  protected rebuild(container: object): object {
    if (container instanceof ReadableMap) return this.objectOf(container.toArray());
    const kind = collectionKindOf(container);
    if (kind?.shape === 'map' && !kind.counted) return this.objectOf([...kind.entries(container)]);
    if (kind) return this.convertInPlace(elementsOf(kind, container));
    const tag = tagOf(container);
    if (tag === 'Map') return this.objectOf([...(container as Map<unknown, unknown>)]);
    if (tag === 'Set' || Array.isArray(container)) return this.convertInPlace([...(container as Iterable<unknown>)]);
    return this.objectOf(ownEntries(container));
  }

  private objectOf(entries: readonly Pair[]): object {
    const object: Record<string, unknown> = {};
    // A map's keys are distinct, so while all are strings none can clash. Only an inherited name then needs care.
    let needsChecks = false;
    for (let i = 0; i < entries.length; i++) {
      const key = entries[i][0];
      const value = this.convert(entries[i][1]);
      needsChecks ||= typeof key !== 'string' || (key.length >= this.shortestInherited && this.inherited.has(key));
      if (needsChecks) addProperty('toPlain', object, key, value);
      else object[key as string] = value;
    }
    return object;
  }
}

/** A new array of what a list, a set or a counted map would iterate over. */
function elementsOf(kind: Kind, collection: object): unknown[] {
  if (collection instanceof Collection) return collection.toArray();
  if (isIterable(collection)) return [...collection];
  const elements: unknown[] = [];
  for (const [key, value] of kind.entries(collection)) {
    if (kind.shape === 'map') for (let i = 0; i < (value as number); i++) elements.push(key);
    else elements.push(value);
  }
  return elements;
}
