// Typed arrays, DataViews and ArrayBuffers, which are stored as their bytes in base 64.
import { tagOf } from '../../base/objects.js';
import { isBareBuiltIn } from '../../versions/compare/leaves.js';

// Every supported runtime has these two, though the language does not.
declare function btoa(binary: string): string;
declare function atob(base64: string): string;

const VIEW_NAMES = [
  'DataView',
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
];

/** How many bytes are passed as the arguments of one call. */
const RUN_LENGTH = 8192;

export type Binary = ArrayBuffer | ArrayBufferView;

/** Whether `object` is an instance of one of these very classes, from any realm. */
export function isBinary(object: object): object is Binary {
  const tag = tagOf(object);
  const isKnown = ArrayBuffer.isView(object) ? VIEW_NAMES.includes(tag) : tag === 'ArrayBuffer';
  return isKnown && isBareBuiltIn(object);
}

/** The text of more would pass the longest string that engines have. */
export const MOST_BYTES = 402_000_000;

/** Only the bytes that a view shows, since the rest of its buffer may hold anything. */
export function toBase64(binary: Binary): string {
  const bytes = ArrayBuffer.isView(binary)
    ? new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength)
    : new Uint8Array(binary);
  let text = '';
  for (let i = 0; i < bytes.length; i += RUN_LENGTH) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + RUN_LENGTH));
  }
  return btoa(text);
}

/** It gives undefined if `name` is none of the classes. */
export function fromBase64(name: unknown, base64: string): Binary | undefined {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  if (name === 'ArrayBuffer') return bytes.buffer;
  if (typeof name !== 'string' || !VIEW_NAMES.includes(name)) return undefined;
  return Reflect.construct(Reflect.get(globalThis, name), [bytes.buffer]);
}
