import type { CodecOptions, Operand, Packed } from './format.js';
import { recordOf } from './pack-record.js';
import { registryOf } from './registry.js';
import { Serials } from './serials.js';
import { Writer } from './writer.js';

/**
 * Data that survives `JSON.stringify` and `structuredClone`, from which `unpack` restores `value`. What is shared
 * is stored once, and a version of a collection as its edits to another. O(n) in what is not shared.
 */
export function pack(value: unknown, options: CodecOptions = {}): Packed {
  const writer = new Writer(registryOf('pack', options), recordOf, new Serials(), Infinity);
  const [{ version, shapes, records, root }] = writer.partsOf(value);
  return { format: 'perdure', version, shapes, records, root: root as Operand };
}
