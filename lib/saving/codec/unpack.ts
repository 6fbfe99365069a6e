import { rangeError, typeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { atOnce } from '../../base/steps.js';
import { codecOf, readerOf } from './codec.js';
import { type CodecOptions, type Packed, VERSION } from './format.js';

export interface UnpackOptions extends CodecOptions {
  /** Lifts the limit on work, which honest data reaches only by reusing very large keys, or with a very poor hash. */
  readonly trusted?: boolean | undefined;
}

/**
 * The value that `pack` stored. `data` may be untrusted: if it is not valid, the error has a code. `T` is not
 * checked. O(n log n) in the size of the data.
 */
export function unpack<T = unknown>(data: unknown, options: UnpackOptions = {}): T {
  const reader = readerOf(codecOf('unpack', options));
  const { shapes, records, root } = checkFormat(data);
  if (root === undefined) throw typeError('INVALID_DATA', 'unpack', 'the data has no root');
  return atOnce(reader.read({ shapes, records, root })) as T;
}

/** Checks that `data` says it is in a format that we know. The Reader checks the rest. */
function checkFormat(data: unknown): Packed {
  if (typeof data === 'string') throw typeError('INVALID_DATA', 'unpack', 'got text; pass it through JSON.parse first');
  const packed = (data ?? {}) as Packed;
  const { format, version } = packed;
  if (format !== 'perdure' || !Number.isInteger(version) || version < 1) {
    throw typeError('INVALID_DATA', 'unpack', `pack did not make ${show(data)}`);
  }
  if (version > VERSION) {
    throw rangeError('UNKNOWN_VERSION', 'unpack', `format version ${version} needs a newer release`);
  }
  return packed;
}
