import { assert } from 'chai';

function prefixSums(sizes) {
  const sums = [0];
  for (const size of sizes) sums.push(sums.at(-1) + size);
  return sums;
}

/** Checks a measure of `vector`, whose elements have `sizes`, at both ends and in some random places. */
export function checkAgainst(sizes, { total, offsetOf, indexAt }, vector, random) {
  const sums = prefixSums(sizes);
  const end = sums.at(-1);
  assert.strictEqual(total(vector), end);
  for (const index of [0, sizes.length, ...random.array(5, () => random.int(sizes.length))]) {
    assert.strictEqual(offsetOf(vector, index), sums[index]);
    for (const offset of [sums[index], sums[index] - 0.25, random.next() * end]) {
      assert.strictEqual(indexAt(vector, offset), offset < end ? sums.findLastIndex((sum) => sum <= offset) : -1);
    }
  }
}
