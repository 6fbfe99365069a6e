import { assert } from 'chai';
import { ExpiringCache, freeze, HashMap, HashSet, ListMultimap, OrderedMap, SortedMap } from 'perdure';
import { UndoHistory, unseenContents, Vector } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

const HOLDERS = [
  (item) => Object.freeze([{ [Symbol('s')]: item }]),
  (item) => new Map([[item, 0]]),
  (item) => new Set([item]),
  (item) => Vector.generate(100, Number).insert(50, 0).insert(50, item),
  (item) => Vector.generate(100, Number).push(item),
  (item) => HashSet.of(item),
  (item) => OrderedMap.from([[item, 0]]),
  (item) => SortedMap.from([[0, item]]),
  (item) => ListMultimap.from([[0, item]]),
  (item) => ExpiringCache.from([[0, item]], { ttl: 1 }),
  (item) => UndoHistory.of(item).push(0),
  (item) => UndoHistory.of(0).push(1).rebase(item),
];

describe('freeze', () => {
  it('reaches into every container, and leaves other objects alone', () => {
    for (const hold of HOLDERS) {
      const item = { inner: {}, date: new Date(), bytes: new Uint8Array(1) };
      const holder = hold(item);
      assert.strictEqual(freeze(holder), holder);
      assert.deepEqual([holder, ...Object.values(item)].map(Object.isFrozen), [true, true, false, false]);
    }
  });

  it('makes native Maps and Sets refuse writes, and takes a cycle', () => {
    const state = { map: new Map([[1, 1]]), set: new Set([1]) };
    state.self = state;
    const { map, set } = freeze(state);
    for (const write of [() => map.set(1, 2), () => map.delete(1), () => set.add(2), () => set.clear()]) {
      throwsCode(write, 'FROZEN');
    }
  });

  for (const Kind of [HashMap, OrderedMap, SortedMap]) {
    it(`reads only the new nodes of the next version of a ${Kind.name}`, () => {
      const map = Kind.from(Array.from({ length: 5000 }, (_, id) => [id, { id }]));
      const next = freeze(map).set(7, {});
      assert.isFrozen(freeze(next).get(7));
      const seen = new WeakSet();
      assert.isAtLeast(unseenContents(map, seen).length, 5000);
      assert.isEmpty(unseenContents(map, seen).filter((_, i) => i > 100));
      assert.isBelow(unseenContents(next, seen).length, 200);
    });
  }

  it('has unseenContents refuse a missing WeakSet, and pass over plain data', () => {
    assert.isUndefined(unseenContents([1], new WeakSet()));
    throwsCode(() => unseenContents(Vector.of(1)), 'INVALID_ARGUMENT');
  });
});
