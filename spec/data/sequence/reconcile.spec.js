import { assert } from 'chai';
import { reconcile, shuffle, Vector } from 'perdure';
import { deepFreeze, sameItems, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

const IDS = [...range(8), '1', NaN, undefined, null, '__proto__'];
const idOf = (item) => item.id;

describe('reconcile', () => {
  it('matches a search of one list for each item of the other', () => {
    withSeeds(200, (random) => {
      const list = () =>
        shuffle(IDS, () => random.next())
          .slice(random.int(14))
          .map((id) => ({ id, tags: [random.int(2)] }));
      const [before, after] = deepFreeze([list(), list()]);
      const twin = (items, item) => items.find(({ id }) => Object.is(id, item.id));
      const kept = after.filter((item) => twin(before, item));
      const same = (item) => twin(before, item).tags[0] === item.tags[0];
      const result = reconcile(before.values(), Vector.from(after), idOf);
      sameItems(
        result.added,
        after.filter((item) => !twin(before, item)),
      );
      sameItems(
        result.removed,
        before.filter((item) => !twin(after, item)),
      );
      sameItems(result.unchanged, kept.filter(same));
      assert.deepEqual(
        result.updated,
        kept.filter((item) => !same(item)).map((item) => ({ before: twin(before, item), after: item })),
      );
    });
  });

  it('does linear work, with ids that compare by value', () => {
    const calls = { id: 0, equals: 0, same: 0 };
    const id = (n) => (calls.id++, { n, hashCode: () => n, equals: (other) => (calls.equals++, other.n === n) });
    const result = reconcile(range(50000), range(50001).slice(1).reverse(), id, (n) => (calls.same++, n !== 7));
    assert.deepEqual([result.added, result.removed, result.updated], [[50000], [0], [{ before: 7, after: 7 }]]);
    sameItems([calls.id, calls.same], [100000, 49999]);
    assert.isBelow(calls.equals, 400000);
  });

  it('needs its own `same` for items more than 1,000 deep', () => {
    const deep = () => [range(100000).reduce((inner) => ({ id: 1, inner }), {})];
    throwsCode(() => reconcile(deep(), deep(), idOf), 'TOO_DEEP');
    assert.lengthOf(reconcile(deep(), deep(), idOf, Object.is).updated, 1);
  });

  it('refuses a repeated id on either side, and bad arguments', () => {
    for (const id of [3, NaN, undefined]) {
      const twice = [{ id: 0 }, { id }, { id }];
      throwsCode(() => reconcile(twice, [], idOf), 'DUPLICATE_KEY', new RegExp(`^reconcile: ${id} `));
      throwsCode(() => reconcile([], twice, idOf), 'DUPLICATE_KEY');
    }
    for (const args of [
      [1, [], idOf],
      [[], null, idOf],
      [[], [], 'id'],
      [[], [], idOf, true],
    ]) {
      throwsCode(() => reconcile(...args), 'INVALID_ARGUMENT', /^reconcile: /);
    }
  });
});
