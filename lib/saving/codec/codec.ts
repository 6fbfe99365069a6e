import { Budget } from './budget.js';
import type { CodecOptions } from './format.js';
import { Reader } from './reader.js';
import { type Registry, registryOf } from './registry.js';
import { makeValue } from './unpack-record.js';

/** The options of `unpack` once they are checked, and the operation that errors name. */
export interface Codec {
  readonly operation: string;
  readonly registry: Registry;
  readonly trusted: boolean | undefined;
}

export function codecOf(operation: string, options: CodecOptions & { readonly trusted?: boolean | undefined }): Codec {
  return { operation, registry: registryOf(operation, options), trusted: options.trusted };
}

export function readerOf({ registry, trusted }: Codec): Reader {
  return new Reader(registry, new Budget(trusted), makeValue);
}
