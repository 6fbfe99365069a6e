import type { CodecOptions, Packed } from './format.js';
import { recordOf } from './pack-record.js';
import { registryOf } from './registry.js';
import { Writer } from './writer.js';

/**
 * Data that survives `JSON.stringify` and `structuredClone`, from which `unpack` restores `value`. What is shared
 * is stored once, and a version of a collection as its edits to another. O(n) in what is not shared.
 */
export function pack(value: unknown, options: CodecOptions = {}): Packed {
  return { format: 'perdure', ...new Writer(registryOf('pack', options), recordOf).nextPart(value) };
}
