/*
 * The frame around each chunk, by which a torn one is told from a damaged one. docs/format.md describes it.
 *
 *     length  space  JSON text  tab  checksum
 *
 * A crash leaves the start of a chunk, which then lacks both its length and its checksum. One changed character can
 * take away only one of the two. Each checksum goes on from the one before, so a missing or foreign chunk shows too.
 */
import { type CodedError, typeError } from '../../base/errors.js';

const FRAME = /^(\d+) (.*)\t([\da-f]{8})$/s;
const TRAILER = /\t[\da-f]{8}$/;
const TRAILER_LENGTH = 9;
const CRC_POLYNOMIAL = 0xedb88320;

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc & 1) === 0 ? crc >>> 1 : (crc >>> 1) ^ CRC_POLYNOMIAL;
  return crc;
});

/** CRC-32 of the text as UTF-16, low byte first, going on from `previous`. */
function checksumOf(text: string, previous: number): number {
  let crc = ~previous;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    crc = CRC_TABLE[(crc ^ unit) & 0xff] ^ (crc >>> 8);
    crc = CRC_TABLE[(crc ^ (unit >>> 8)) & 0xff] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

/** The chunk for `json`. `previous` is the checksum of the chunk before it, or 0. */
export function framed(json: string, previous: number): { chunk: string; checksum: number } {
  const checksum = checksumOf(json, previous);
  return { chunk: `${json.length} ${json}\t${checksum.toString(16).padStart(8, '0')}`, checksum };
}

export interface Unframed {
  /** The JSON text of each whole chunk. */
  readonly texts: string[];
  readonly checksum: number;
  readonly endsTorn: boolean;
}

export function unframed(chunks: readonly string[]): Unframed {
  const texts: string[] = [];
  let checksum = 0;
  for (const [index, stored] of chunks.entries()) {
    const isLast = index === chunks.length - 1;
    const chunk = isLast ? withoutFinalZeros(stored) : stored;
    const [, length, json, stated] = FRAME.exec(chunk) ?? [];
    const actual = json?.length === Number(length) ? checksumOf(json, checksum) : undefined;
    if (actual === undefined || actual !== Number.parseInt(stated, 16)) {
      // The first chunk is written by `replace`, which is atomic, so no crash tears it.
      if (index > 0 && isLast && isTorn(chunk)) return { texts, checksum, endsTorn: true };
      if (index === 0 && !/^\d+ /.test(chunk)) throw damaged('the data does not start as a journal does');
      throw damaged(`chunk ${index + 1} of ${chunks.length} is damaged`);
    }
    texts.push(json);
    checksum = actual;
  }
  return { texts, checksum, endsTorn: chunks.at(-1)!.endsWith('\0') };
}

/** After a power cut, a file may end in zeros where its last write never arrived. */
function withoutFinalZeros(chunk: string): string {
  let end = chunk.length;
  while (end > 0 && chunk[end - 1] === '\0') end--;
  return chunk.slice(0, end);
}

function isTorn(written: string): boolean {
  if (/^\d*$/.test(written)) return true;
  const [header] = /^\d+ /.exec(written) ?? [];
  if (header === undefined || TRAILER.test(written)) return false;
  return written.length < header.length + Number.parseInt(header, 10) + TRAILER_LENGTH;
}

export function damaged(problem: string): CodedError {
  return typeError('INVALID_DATA', 'Journal.open', problem);
}
