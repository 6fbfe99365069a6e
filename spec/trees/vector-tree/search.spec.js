import { assert } from 'chai';
// Both from one build, since each build has its own marker for the focus.
import { Vector } from '../../../dist/modules/collections/core/vector.js';
import { floorOf } from '../../../dist/modules/trees/vector-tree/search.js';
import { withSeeds } from '../../support/random.js';

describe('floorOf', () => {
  it('finds every element and every gap, in end buffers and in a focus too', () => {
    const met = new Set();
    withSeeds(12, (random) => {
      let vector = Vector.generate(random.skewed(1500), (i) => i);
      let spot = 0;
      const edits = [
        () => vector.push((vector.last() ?? 0) + 1),
        () => vector.unshift((vector.first() ?? 0) - 1),
        () => vector.pop(),
        () => vector.shift(),
        () => (spot < vector.size ? vector.remove(spot) : vector),
      ];
      for (let round = 0; round < 20; round++) {
        const edit = random.pick(edits);
        spot = random.int(vector.size);
        for (let n = random.skewed(50); n > 0; n--) vector = edit();
        met.add([vector.front, vector.tree.focus, vector.back].map(Boolean).join());
        const finds = (target, i) => {
          const { index, element } = floorOf(vector, target, (a, b) => a - b);
          return index === i && element === vector.get(i);
        };
        const wrong = vector.findIndex((item, i) => !finds(item, i) || !finds(item - 0.5, i - 1));
        assert.deepEqual([wrong, finds(Infinity, vector.size - 1)], [-1, true]);
      }
    });
    assert.isAtLeast(met.size, 6);
  });
});
