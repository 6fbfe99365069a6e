import type { Steps } from '../../base/steps.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { contentsOf } from './contents.js';
import { collectionFormat, isCollectionName } from './kinds.js';
import { isWorthTracing } from './pack-collection.js';
import type { Reader } from './reader.js';
import type { SerialTable } from './serials.js';
import type { Writer } from './writer.js';

const RECORDS_PER_STEP = 256;

/** Hears of a record that a Writer will not use: its value is of no concern, or is in a later record too. */
export type OnUnused = (id: number, isRepeated: boolean) => void;

/**
 * Makes a Writer go on where the data that `reader` has read ends, as if it had written that. It gets to know only
 * the values that are in its table of `serials` already.
 */
export function* resumeAfter(writer: Writer, reader: Reader, serials: SerialTable, onUnused?: OnUnused): Steps {
  const { made, shapes } = reader;
  for (let id = writer.skipTo(made.count, shapes); id < made.count; id++) {
    if (id % RECORDS_PER_STEP === RECORDS_PER_STEP - 1) yield;
    const slot = made.slotOf(id);
    const value = made.values[slot];
    const serial = serials.find(value);
    if (serial === undefined) {
      onUnused?.(id, false);
      continue;
    }
    const earlier = onUnused && writer.idOf(value);
    if (earlier !== undefined) onUnused!(earlier, true);
    writer.adopt(serial, id, made.heights[slot]!);
    const name = collectionKindOf(value)?.name;
    if (!isCollectionName(name)) continue;
    const contents = contentsOf(collectionFormat(name), value);
    if (isWorthTracing(contents)) yield* writer.lineageOf(name).add(value, contents);
  }
}
