import { assert } from 'chai';
import { BoundedQueue, OrderedMap, OrderedSet, SortedMap, Vector } from 'perdure';
import { reads } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

const pairs = (size) => range(size).map((i) => [i, i]);

describe('equals of two versions', () => {
  it('agrees with arrays, wherever edits have shifted the shared nodes', () =>
    withSeeds(200, (random) => {
      const base = Vector.generate(1 + random.skewed(3000), () => (random.chance(0.02) ? 1 : 0));
      const edit = (vector) => {
        const [i, j] = [random.int(vector.size), random.int(vector.size)];
        return random.pick([
          () => vector.set(i, random.int(2)),
          () => vector.remove(i).insert(j, 0),
          () => vector.shift().push(0),
        ])();
      };
      const [a, b] = [0, 1].map(() => range(random.int(3)).reduce(edit, base));
      assert.strictEqual(a.equals(b), a.join() === b.join());
    }));

  const subjects = {
    Vector: [(size) => Vector.from(range(size)), (vector, i) => vector.remove(i).insert(i, i)],
    BoundedQueue: [(size) => BoundedQueue.from(range(size), size + 1), (queue) => queue.push(-1)],
    OrderedMap: [(size) => OrderedMap.from(pairs(size)), (map, i) => map.set(i, -1).set(i, i)],
    OrderedSet: [(size) => OrderedSet.from(range(size)), (set, i) => set.moveTo(i, 0).moveTo(i, i)],
    SortedMap: [(size) => SortedMap.from(pairs(size)), (map, i) => map.delete(i).set(i, i)],
  };

  for (const [name, [make, edit]] of Object.entries(subjects)) {
    it(`skips what two of a ${name} share`, () => {
      const [small, large] = [2000, 40_000].map((size) => {
        const base = make(size);
        return reads([edit(base, size >> 1), edit(base, size >> 2)], (a, b) => assert.isTrue(a.equals(b)));
      });
      assert.isBelow(large, 4 * small, 'reads at 20 times the size');
    });
  }
});
