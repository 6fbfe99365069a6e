// A bitmap is a 32-bit integer used as a set. A `bit` is such an integer with exactly one bit set.

/** How many bits are set. It adds them up in pairs, then in fours, then in bytes. */
export function bitCount(bits: number): number {
  // The `| 0` keeps the engine in integer arithmetic.
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  const bytes = (fours + (fours >>> 4)) & 0x0f0f0f0f;
  return Math.imul(bytes, 0x01010101) >>> 24;
}

export function lowestBit(bits: number): number {
  return bits & -bits;
}

export function withoutLowestBit(bits: number): number {
  return bits & (bits - 1);
}

/** The `n` for which `bit` is `1 << n`. */
export function positionOf(bit: number): number {
  return 31 - Math.clz32(bit);
}
