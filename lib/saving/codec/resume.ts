import { isObject } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { contentsOf } from './contents.js';
import { collectionFormat, type CollectionName } from './kinds.js';
import { isWorthTracing } from './pack-collection.js';
import type { Reader } from './reader.js';
import type { Writer } from './writer.js';

/**
 * Makes a new Writer go on where the data that `reader` has read ends, as if it had written that. Of the objects, it
 * gets to know only those that are `inUse`.
 */
export function resumeAfter(writer: Writer, reader: Reader, inUse: (value: object) => boolean): void {
  writer.skipTo(
    reader.made.length,
    reader.shapes.map(({ names }) => [...names]),
  );
  reader.made.forEach((value, id) => {
    if (isObject(value) && !inUse(value)) return;
    writer.adopt(value, id, reader.heights[id]);
    const name = collectionKindOf(value)?.name as CollectionName | undefined;
    const contents = name && contentsOf(collectionFormat(name), value);
    if (name && isWorthTracing(contents)) writer.lineageOf(name).add(value, contents);
  });
}
