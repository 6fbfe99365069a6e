import { assert } from 'chai';
import { shuffle } from 'perdure';
import { sameItems, throwsCode } from '../../support/assertions.js';
import { range } from '../../support/range.js';

describe('shuffle', () => {
  it('gives each order equally often, over an even spread of random numbers', () => {
    const counts = new Map();
    for (const n of range(12 ** 3)) {
      const draws = [1, 12, 144].map((unit) => ((Math.floor(n / unit) % 12) + 0.5) / 12);
      const order = shuffle('abcd', () => draws.pop()).join('');
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    sameItems(counts.values(), Array(24).fill(72));
  });

  it('makes a new array of the same items', () => {
    const items = Object.freeze(range(100000));
    const shuffled = shuffle(items);
    assert.isTrue(shuffled.some((n, i) => n !== i));
    sameItems(
      shuffled.sort((a, b) => a - b),
      items,
    );
    sameItems(shuffle([]), []);
  });

  it('refuses bad arguments and bad random numbers', () => {
    throwsCode(() => shuffle(3), 'INVALID_ARGUMENT', /^shuffle: /);
    throwsCode(() => shuffle([], 0.5), 'INVALID_ARGUMENT', /^shuffle: /);
    for (const bad of [1, -0.1, NaN, undefined]) {
      throwsCode(() => shuffle([1, 2], () => bad), 'INVALID_ARGUMENT', new RegExp(`^shuffle: .*got ${bad}$`));
    }
  });
});
