// A collection's record lists the entries of its *contents*: the collection itself, or the simpler one in a wrapper.
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { rewrap, unwrap } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import type { CollectionFormat } from './kinds.js';

/** The kind of a value that is known to be a collection, and perhaps to have the shape of `K`. */
export function knownKind<K extends Kind = Kind>(collection: unknown): K {
  return collectionKindOf(collection) as K;
}

export function contentsOf(format: CollectionFormat, collection: unknown): unknown {
  const inside = unwrap(knownKind(collection), collection);
  return format.header ? format.header.split(inside).contents : inside;
}

/** What a record holds before the entries, or undefined if its format has no header. */
export function headerOf(format: CollectionFormat, collection: unknown): unknown {
  return format.header?.split(unwrap(knownKind(collection), collection)).header;
}

/** `collection` with other contents. It throws if they break the rule of its kind. */
export function withContents(
  format: CollectionFormat,
  collection: unknown,
  contents: unknown,
  header?: unknown,
): unknown {
  const inside = format.header ? format.header.join(header, contents) : contents;
  return rewrap(knownKind(collection), collection, inside);
}

/** How many entries a collection has. */
export function sizeOf(collection: unknown): number {
  return knownKind(collection).size(collection);
}
