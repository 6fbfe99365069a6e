import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { edit, pack, unpack, Vector } from 'perdure';
import { WIDTH } from '../support/invariants.js';
import { withSeeds } from '../support/random.js';
import { range } from '../support/range.js';

const SHORTENINGS = {
  shift: (vector) => vector.shift(),
  pop: (vector) => vector.pop(),
  'remove first': (vector) => vector.remove(0),
  'remove in the middle': (vector) => vector.remove(vector.size >> 1),
  slice: (vector) => vector.slice(1),
  splice: (vector) => vector.splice(1, 2, 'new'),
  filter: (vector) => vector.filter((_, i) => i !== 1),
  batch: (vector) => vector.batch((draft) => draft.set(0, 'new').pop()),
  edit: (vector) => edit(vector, (draft) => draft.shift()),
};

function checkIfSmall(vector) {
  if (vector.size > WIDTH) return;
  deepStrictEqual(vector, Vector.of(...vector));
  deepStrictEqual(unpack(pack(vector)), vector);
  notDeepStrictEqual(vector, Vector.of(...vector).set(0, 'other'));
}

describe('a small Vector, under assert.deepStrictEqual', () => {
  for (const [name, shorten] of Object.entries(SHORTENINGS)) {
    it(`equals one that was made whole, after ${name}`, () => {
      for (let vector = Vector.from(range(WIDTH + 1)); vector.size >= 3; vector = shorten(vector)) checkIfSmall(vector);
    });
  }

  it('equals one that was made whole, after any history', () => {
    withSeeds(60, (random) => {
      let vector = Vector.from(range(random.int(3 * WIDTH)));
      for (let n = random.int(4 * WIDTH); n >= 0; n--) vector = random.chance(0.5) ? vector.push(n) : vector.unshift(n);
      for (; vector.size >= 3; vector = random.pick(Object.values(SHORTENINGS))(vector)) checkIfSmall(vector);
    });
  });
});
