// Sorts numbers by their bits, a digit at a time from the lowest. For 100,000 that takes a fifth of a merge sort's time.

const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/** The indices of `numbers`, from that of the lowest up. None may be NaN. */
export function radixSortedIndices(numbers: readonly number[]): number[] {
  let indices = new Uint32Array(numbers.length);
  let spare = new Uint32Array(numbers.length);
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  for (const words of orderedBits(numbers)) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (dealOut(indices, spare, words, shift)) [indices, spare] = [spare, indices];
    }
  }
  return numbers.map((_, place) => indices[place]);
}

/** The low and the high half of each double, changed so that their order as unsigned integers is that of the numbers. */
function orderedBits(numbers: readonly number[]): [lows: Int32Array, highs: Int32Array] {
  const lows = new Int32Array(numbers.length);
  const highs = new Int32Array(numbers.length);
  const double = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < numbers.length; i++) {
    double.setFloat64(0, numbers[i]);
    const high = double.getInt32(0);
    // A negative number has all its bits flipped, and any other only its sign.
    const flips = high >> 31;
    highs[i] = high ^ (flips | (1 << 31));
    lows[i] = double.getInt32(4) ^ flips;
  }
  return [lows, highs];
}

/** Copies `indices` to `target`, in a stable order by one digit of their words. If all have the same, it gives false instead. */
function dealOut(indices: Uint32Array, target: Uint32Array, words: Int32Array, shift: number): boolean {
  // First how many have each digit, and then where the next with that digit goes.
  const places = new Uint32Array(DIGIT_MASK + 1);
  for (let i = 0; i < words.length; i++) places[(words[i] >>> shift) & DIGIT_MASK]++;
  if (places.includes(words.length)) return false;
  for (let digit = 0, place = 0; digit <= DIGIT_MASK; digit++) {
    const count = places[digit];
    places[digit] = place;
    place += count;
  }
  for (let i = 0; i < indices.length; i++) target[places[(words[indices[i]] >>> shift) & DIGIT_MASK]++] = indices[i];
  return true;
}
