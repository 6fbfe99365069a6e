import type { Steps } from '../../base/steps.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { contentsOf } from './contents.js';
import { collectionFormat, isCollectionName } from './kinds.js';
import { isWorthTracing } from './pack-collection.js';
import type { Reader } from './reader.js';
import type { SerialTable } from './serials.js';
import type { Writer } from './writer.js';

const RECORDS_PER_STEP = 256;

/**
 * Makes a new Writer go on where the data that `reader` has read ends, as if it had written that. It gets to know only
 * the values that are in its table of `serials` already.
 */
export function* resumeAfter(writer: Writer, reader: Reader, serials: SerialTable): Steps {
  const { made, heights, shapes } = reader;
  writer.skipTo(
    made.length,
    shapes.map(({ names }) => [...names]),
  );
  for (let id = 0; id < made.length; id++) {
    if (id % RECORDS_PER_STEP === RECORDS_PER_STEP - 1) yield;
    const value = made[id];
    const serial = serials.find(value);
    if (serial === undefined) continue;
    writer.adopt(serial, id, heights[id]);
    const name = collectionKindOf(value)?.name;
    if (!isCollectionName(name)) continue;
    const contents = contentsOf(collectionFormat(name), value);
    if (isWorthTracing(contents)) yield* writer.lineageOf(name).add(value, contents);
  }
}
