// CRC-32 of text as UTF-16, low byte first.
const POLYNOMIAL = 0xedb88320;

function shifted(start: number, bits: number): number {
  let crc = start;
  for (let bit = 0; bit < bits; bit++) crc = (crc & 1) === 0 ? crc >>> 1 : (crc >>> 1) ^ POLYNOMIAL;
  return crc;
}

/** With a table for each byte of a code unit, neither look-up waits for the other. */
const LOW_BYTE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => shifted(byte, 16));
const HIGH_BYTE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => shifted(byte, 8));

/** It goes on from `previous`, which is the checksum of all the text before, or 0. */
export function checksumOf(text: string, previous: number): number {
  let crc = ~previous;
  for (let i = 0; i < text.length; i++) {
    crc ^= text.charCodeAt(i);
    crc = LOW_BYTE[crc & 0xff] ^ HIGH_BYTE[(crc >>> 8) & 0xff] ^ (crc >>> 16);
  }
  return ~crc >>> 0;
}
