import { assert } from 'chai';
import { seq } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

describe('seq', () => {
  const records = [{}, { n: 2, first: true }, { n: 1, first: true }, {}, { n: 2 }, { n: 1 }];
  const keyOf = ({ n }) => n;

  it('gives the first item with the least or the greatest key, passing over undefined', () => {
    assert.strictEqual(seq(records).minBy(keyOf), records[2]);
    assert.strictEqual(seq(records).maxBy(keyOf), records[1]);
    assert.strictEqual(
      seq(['a', 'ccc', 'bb']).minBy(String, (a, b) => b.length - a.length),
      'ccc',
    );
    assert.isUndefined(seq([]).maxBy(keyOf));
    throwsCode(() => seq([1, NaN]).minBy(Number), 'NOT_COMPARABLE');
    throwsCode(() => seq([]).maxBy(), 'INVALID_ARGUMENT');
  });

  it('partitions in one pass', () => {
    assert.deepEqual(
      seq([5, 6, 7].values()).partition((n, index) => n === 6 || index === 2),
      [[6, 7], [5]],
    );
  });
});
