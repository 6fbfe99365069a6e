import { createRequire } from 'node:module';
import { assert } from 'chai';
import * as esm from 'perdure';
import { throwsCode } from './support/assertions.js';
import { range } from './support/range.js';

const cjs = createRequire(import.meta.url)('perdure');

describe('two loaded copies', () => {
  const shared = {};
  const id = (key) => key.id;
  const samples = {
    HashMap: (p) =>
      p.HashMap.from([
        [shared, p.Vector.of(1)],
        ['a', 2],
        [p.HashSet.of(shared), 3],
      ]),
    HashSet: (p) => p.HashSet.from(['A', 'b'], { equivalence: p.caseInsensitive }),
    'a set by a projection': (p) => p.HashSet.from([{ id: [1] }], { equivalence: p.by(id, p.structural) }),
    Vector: (p) =>
      p.Vector.generate(100, (i) => i)
        .remove(50)
        .remove(50)
        .push(shared),
  };

  it('are two copies with the same exports', () => {
    assert.notStrictEqual(cjs.HashMap, esm.HashMap);
    assert.sameMembers(Object.keys(cjs), Object.keys(esm));
  });

  for (const [name, make] of Object.entries(samples)) {
    it(`agree on ${name}`, () => {
      const [a, b] = [make(esm), make(cjs)];
      assert.isTrue(a.equals(b) && b.equals(a) && esm.isCollection(b));
      assert.strictEqual(esm.HashMap.from([[a, 'found']]).get(b), 'found');
      assert.strictEqual(cjs.HashMap.from([[b, 'found']]).get(a), 'found');
    });
  }

  it("know each other's natural order and histories", () => {
    const sorted = esm.SortedSet.from([2, 1], { compare: cjs.naturalOrder });
    assert.isTrue(sorted.equals(esm.SortedSet.of(1, 2)));
    assert.isTrue(esm.unpack(esm.pack(sorted)).equals(sorted));
    assert.deepEqual([...esm.seq([undefined, 1]).sortBy((n) => n, cjs.naturalOrder)], [1, undefined]);
    assert.deepEqual(
      [cjs.UndoHistory.of(0), {}, null].map((value) => value instanceof esm.UndoHistory),
      [true, false, false],
    );
  });

  it("draft, freeze and view each other's collections", () => {
    const state = cjs.produce(
      { list: samples.Vector(esm), map: esm.OrderedMap.fromObject({ a: { n: 1 } }) },
      (draft) => {
        assert.isTrue(esm.isDraft(draft.list));
        draft.list.insert(50, draft.map.get('a'));
        draft.map.get('a').n++;
      },
    );
    assert.deepEqual([state.list.get(50), state.list.size], [{ n: 2 }, 100]);
    assert.isFrozen(cjs.freeze(state).list.get(50));
    const total = cjs.view((map) => map).sum(({ n }) => n);
    assert.deepEqual([state.map, state.map.set('b', { n: 3 })].map(total), [2, 5]);
  });

  it("view, measure and sort by each other's lists and keys", () => {
    const list = esm.Vector.generate(2000, (i) => i)
      .remove(50)
      .remove(50)
      .push(1);
    const states = [list, list.insert(60, 3), cjs.Vector.from(list).remove(1), list.unshift(5)];
    const odd = cjs
      .view((state) => state)
      .filter((n) => n % 2)
      .map(String)
      .slice(0, 40);
    const { offsetOf } = cjs.measure((n) => n);
    for (const state of states) {
      assert.deepEqual(
        [...odd(state)],
        [...state]
          .filter((n) => n % 2)
          .map(String)
          .slice(0, 40),
      );
      assert.strictEqual(
        offsetOf(state, 1500),
        state.slice(0, 1500).reduce((a, b) => a + b),
      );
    }
    assert.deepEqual([...esm.Vector.of(1, null, 2).sortBy(cjs.descending)], [2, 1, null]);
  });

  it('compare 1,000 levels, and refuse more', () => {
    const wrappers = [
      ({ HashSet }, inner) => HashSet.of(inner),
      ({ HashMap }, inner) => HashMap.from([[inner, 0]]),
      ({ HashMap }, inner) => HashMap.from([[0, inner]]),
      ({ OrderedSet }, inner) => OrderedSet.of(inner),
      ({ Vector }, inner) => Vector.of(inner),
    ];
    for (const wrap of wrappers) {
      const nest = (copy, levels) => range(levels).reduce((inner) => wrap(copy, inner), 1);
      assert.isTrue(nest(esm, 1000).equals(nest(cjs, 1000)));
      throwsCode(() => nest(esm, 1001).equals(nest(cjs, 1001)), 'TOO_DEEP');
    }
  });

  it("take each other's collections as operands", () => {
    assert.sameMembers([...esm.HashSet.of(1, 2).union(cjs.HashSet.of(2, 3))], [1, 2, 3]);
    assert.deepEqual(esm.Vector.of(0).concat(samples.Vector(cjs)).toArray(), [0, ...samples.Vector(esm)]);
    assert.strictEqual(samples.HashMap(esm).merge(samples.HashMap(cjs)).size, 3);
  });
});
